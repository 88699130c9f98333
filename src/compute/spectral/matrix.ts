import type { Backend, DeviceArray } from '../backend';

/** Complex samples, row by row. Both sides are multiples of 4, so that SIMD needs no remainder loop. */
export interface Matrix {
  readonly data: DeviceArray;
  readonly rows: number;
  readonly columns: number;
}

/** `rows` works along each row; `columns` down each column. */
export type Axis = 'rows' | 'columns';

export const multipleOfFour = (count: number): number => 4 * Math.ceil(count / 4);
export const powerOfTwoAbove = (count: number): number => Math.max(4, 2 ** Math.ceil(Math.log2(count)));

export function zeroMatrix(backend: Backend, rows: number, columns: number): Matrix {
  if (rows % 4 !== 0 || columns % 4 !== 0) throw new Error(`A matrix cannot be ${rows} by ${columns}.`);
  return { data: backend.allocate(2 * rows * columns), rows, columns };
}
