import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Runner } from '../compute/backend';
import type { RecordedBox } from '../imagery/record-box';
import { InputError } from '../math/errors';
import { echoFile } from './recordings/write';
import { rawFiles, type Pieces } from './recordings/write-raw';

/** A zip without Zip64 ends here. */
const MOST_ZIP_BYTES = 4e9;
const MOST_ECHO_BYTES = 8e9;

/** A reader sees the whole file or none of it. */
export async function writePieces(path: string, pieces: Pieces): Promise<void> {
  const draft = `${path}.${randomUUID()}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(pieces, createWriteStream(draft));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
    throw new InputError(
      `Cannot write ${path}: the system says ${String(error.code)}. Give another path, or make room.`,
    );
  }
}

export const mostEchoBytes = (path: string): number => (/\.zip$/i.test(path) ? MOST_ZIP_BYTES : MOST_ECHO_BYTES);

/** CPHD if the path ends in `.cphd`, and otherwise a raw recording: in a zip if it ends in `.zip`, or else in a folder. */
export async function saveEchoes(runner: Runner, box: RecordedBox, path: string): Promise<void> {
  if (/\.(cphd|zip)$/i.test(path))
    return writePieces(path, echoFile(runner, box, /\.zip$/i.test(path) ? 'raw' : 'cphd'));
  for (const [name, pieces] of Object.entries(rawFiles(runner, box))) await writePieces(join(path, name), pieces);
}
