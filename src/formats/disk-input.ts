import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../math/errors';
import type { ReadOptions } from './import/features';
import { MAX_FILE_BYTES } from './import/limits';
import type { Imported } from './import/read';

const causes: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  EEXIST: 'a file has that name',
  ENOTDIR: 'part of the path is a file',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full, as far as your quota goes',
  EFBIG: 'the file is larger than this disk or your limit allows',
};

export function causeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return causes[code] ?? `the system says ${code}`;
}

export const unreadable = (path: string, error: unknown): InputError =>
  new InputError(`Cannot read ${path}: ${causeOf(error)}. Check the path.`);

/** Refuses a file of more than `mostBytes` without reading it. */
export function readInput(path: string, mostBytes: number): Uint8Array {
  try {
    if (statSync(path).size <= mostBytes) return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  throw new InputError(
    `${path} is larger than the limit of ${mostBytes / 1e6} MB. Export only the part that you need.`,
  );
}

/** Reads a route, orbit, platform or scenario file, with the files of the same name that describe it. */
export async function importFile(path: string, options?: ReadOptions): Promise<Imported> {
  const { readImport, SIDECARS } = await import('./import/read');
  const stem = path.replace(/\.\w+$/, '');
  const beside = SIDECARS.flatMap(
    (extension) => [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`].find(existsSync) ?? [],
  );
  const files = [path, ...beside].map((each) => ({ name: basename(each), bytes: readInput(each, MAX_FILE_BYTES) }));
  return readImport(files, options);
}
