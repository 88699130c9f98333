import { basename, dirname } from 'node:path';
import type { Runner } from '../compute/backend';
import type { RecordedBox } from '../imagery/record-box';
import { echoFile } from './recordings/write';
import { rawFiles, type Pieces } from './recordings/write-raw';
import { writeTogether } from './whole-files';

/** A zip without Zip64 ends here. */
const MOST_ZIP_BYTES = 4e9;
const MOST_ECHO_BYTES = 8e9;

/** A reader sees the whole file or none of it. */
export const writePieces = (path: string, pieces: Pieces): Promise<void> =>
  writeTogether(dirname(path), { [basename(path)]: pieces });

export const mostEchoBytes = (path: string): number => (/\.zip$/i.test(path) ? MOST_ZIP_BYTES : MOST_ECHO_BYTES);

/** CPHD if the path ends in `.cphd`, and otherwise a raw recording: in a zip if it ends in `.zip`, or else in a folder. */
export async function saveEchoes(runner: Runner, box: RecordedBox, path: string): Promise<void> {
  if (/\.(cphd|zip)$/i.test(path))
    return writePieces(path, echoFile(runner, box, /\.zip$/i.test(path) ? 'raw' : 'cphd'));
  return writeTogether(path, rawFiles(runner, box));
}
