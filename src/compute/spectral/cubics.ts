/** A smooth function over a matrix. It is given the row first, so that it can do a row's work once. */
export type Field = (row: number) => (column: number) => number;

/**
 * A field as float32 can hold it: each row is cut into pieces of `2^shift` columns, and each piece is a cubic
 * in the whole number of columns from its middle.
 */
export interface Cubics {
  readonly shift: number;
  readonly piecesPerRow: number;
  /** Four for each piece, from the constant term up. */
  readonly coefficients: Float64Array;
}

const LONGEST_SHIFT = 10;
/** Beyond this, float32 would round a term by more than 1e-4. */
const LARGEST_TERM = 1024;

/** Fits through four columns of the piece that starts at `first`, all inside the matrix. */
function fitPiece(
  valueAt: (column: number) => number,
  first: number,
  length: number,
  columns: number,
  into: Float64Array,
  at: number,
) {
  const step = (Math.min(length, columns - first) - 1) / 3;
  const y0 = valueAt(first);
  const y1 = valueAt(first + step) - y0;
  const y2 = valueAt(first + 2 * step) - y0;
  const y3 = valueAt(first + 3 * step) - y0;
  const d1 = y1 / step;
  const d2 = (y2 - 2 * y1) / (2 * step * step);
  const d3 = (y3 - 3 * y2 + 3 * y1) / (6 * step * step * step);
  // Newton's form, expanded about the piece's middle.
  const a = length / 2;
  const b = length / 2 - step;
  const c = length / 2 - 2 * step;
  into[at] = y0 + a * (d1 + b * (d2 + c * d3));
  into[at + 1] = d1 + d2 * (a + b) + d3 * (a * b + a * c + b * c);
  into[at + 2] = d2 + d3 * (a + b + c);
  into[at + 3] = d3;
}

const cubicAt = (coefficients: Float64Array, at: number, n: number): number =>
  coefficients[at] + n * (coefficients[at + 1] + n * (coefficients[at + 2] + n * coefficients[at + 3]));

function piecesHold(field: Field, rows: number, columns: number, length: number, tolerance: number): boolean {
  const piece = new Float64Array(4);
  return [0, rows >> 2, rows >> 1, rows - 1].every((row) => {
    const valueAt = field(row);
    for (let first = 0; first < columns; first += length) {
      fitPiece(valueAt, first, length, columns, piece, 0);
      const probe = Math.min(length, columns - first) / 8;
      const error = Math.abs(cubicAt(piece, 0, probe - length / 2) - valueAt(first + probe));
      if (error > tolerance || Math.abs(piece[2]) * (length / 2) ** 2 > LARGEST_TERM) return false;
    }
    return true;
  });
}

/** With the longest pieces that keep within `tolerance`. */
export function cubicsOf(field: Field, rows: number, columns: number, tolerance: number): Cubics {
  let shift = Math.min(LONGEST_SHIFT, Math.ceil(Math.log2(columns)));
  while (shift > 2 && !piecesHold(field, rows, columns, 1 << shift, tolerance)) shift--;
  const piecesPerRow = Math.ceil(columns / (1 << shift));
  const coefficients = new Float64Array(4 * rows * piecesPerRow);
  for (let row = 0; row < rows; row++) {
    const valueAt = field(row);
    for (let piece = 0; piece < piecesPerRow; piece++) {
      fitPiece(valueAt, piece << shift, 1 << shift, columns, coefficients, 4 * (row * piecesPerRow + piece));
    }
  }
  return { shift, piecesPerRow, coefficients };
}

export function cubicsAt({ shift, piecesPerRow, coefficients }: Cubics, row: number, column: number): number {
  const piece = column >> shift;
  return cubicAt(coefficients, 4 * (row * piecesPerRow + piece), column - (piece << shift) - (1 << (shift - 1)));
}
