import { InputError } from '../../math/errors';

export const MAX_FILE_BYTES = 100e6;
export const MAX_UNPACKED_BYTES = 100e6;
const MAX_NESTING = 64;
export const MAX_FILE_VERTICES = 1_000_000;
export const MAX_PIECES = 50_000;

export const counted = (count: number): string => count.toLocaleString('en-US');

export function refuseOver(count: number, most: number, things: string): void {
  if (count > most)
    throw new InputError(
      `It has more than the limit of ${counted(most)} ${things}. Export only the part that you need.`,
    );
}

export const refuseNesting = (depth: number): void => refuseOver(depth, MAX_NESTING, 'levels of nesting');
export const refuseVertices = (count: number): void => refuseOver(count, MAX_FILE_VERTICES, 'vertices');
