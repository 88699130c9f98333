import { InputError, isInputError } from '../../math/errors';

/** Puts the file's name before what is wrong with it. */
export async function inFile<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (isInputError(error)) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

/** A file that is no route and no orbit at all, such as the notes that come in an archive. */
export class Unrecognised extends InputError {}
