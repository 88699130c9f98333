import { mkdirSync } from 'node:fs';
import { causeOf } from '../formats/disk-input';
import { InputError } from '../math/errors';

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot write to ${path}: ${causeOf(error)}. Give --out another folder.`);
  }
}
