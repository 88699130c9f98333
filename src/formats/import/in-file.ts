import { InputError, isInputError } from '../../math/errors';
import type { ColumnUse } from '../deck/columns';

/** Puts the file's name before what is wrong with it. */
export async function inFile<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (isInputError(error)) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

export const ORBIT_FORMATS = 'TLE, OMM, OEM, STK, SP3, modified ITC or an ESA orbit file';

/** A file that cannot be used as it was read. It comes with its columns, if it has any, since assigning them may mend that. */
export class ColumnsRefused extends InputError {
  constructor(
    message: string,
    readonly columns: ColumnUse[] = [],
  ) {
    super(message);
  }
}

/** A file that is no route and no orbit at all, such as the notes that come in an archive. */
export class Unrecognised extends ColumnsRefused {}
