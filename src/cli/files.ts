import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { draftOf, removeQuietly, unwritable } from '../formats/whole-files';

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** A reader, or a run that resumes, sees the whole file or none of it. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const draft = draftOf(path);
  try {
    writeFileSync(draft, contents);
    renameSync(draft, path);
  } catch (error) {
    removeQuietly(draft);
    throw unwritable(path, error);
  }
}
