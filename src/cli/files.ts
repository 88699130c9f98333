import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '../math/errors';

const causes: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  EEXIST: 'a file has that name',
  ENOTDIR: 'part of the path is a file',
  EROFS: 'the disk is read-only',
};

function causeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return causes[code] ?? `the system says ${code}`;
}

/** Refuses a file of more than `mostBytes` without reading it. */
export function readInput(path: string, mostBytes: number): Uint8Array {
  try {
    if (statSync(path).size <= mostBytes) return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}. Check the path.`);
  }
  throw new InputError(
    `${path} is larger than the limit of ${mostBytes / 1e6} MB. Export only the part that you need.`,
  );
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot write to ${path}: ${causeOf(error)}. Give --out another folder.`);
  }
}
