import type { Runner } from '../../compute/backend';
import type { RecordedBox } from '../../imagery/record-box';
import { cphdFile } from './cphd/write';
import { rawFiles, zipped, type Pieces } from './write-raw';

/** Simulated echoes as one file: CPHD, or a zip of a raw recording. */
export const echoFile = (runner: Runner, box: RecordedBox, format: 'cphd' | 'raw'): Pieces =>
  format === 'cphd' ? cphdFile(runner, box) : zipped(rawFiles(runner, box));
