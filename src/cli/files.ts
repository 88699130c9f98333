import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { causeOf } from '../formats/disk-input';
import { InputError } from '../math/errors';

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot write to ${path}: ${causeOf(error)}. Give --out another folder.`);
  }
}

/** A reader, or a run that resumes, sees the whole file or none of it. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const draft = `${path}.${randomUUID()}.part`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
