import { Matrix, QrDecomposition } from 'ml-matrix';
import { clamp, lastAtOrBefore, tabulate } from './scalar';

/** Coefficients from the constant term up. */
export type Polynomial = readonly number[];

export function polynomialAt(coefficients: Polynomial, x: number, derivative = 0): number {
  let value = 0;
  for (let power = coefficients.length - 1; power >= derivative; power--) {
    let factor = derivative > 0 ? power : 1;
    for (let k = 1; k < derivative; k++) factor *= power - k;
    value = value * x + factor * coefficients[power];
  }
  return value;
}

/** The x that brings `rows * x` closest to `values`. */
export function leastSquares(rows: number[][], values: readonly number[]): number[] {
  return new QrDecomposition(new Matrix(rows)).solve(Matrix.columnVector([...values])).to1DArray();
}

/** Least-squares fit. Keep `xs` near [-1, 1] when the degree is high. */
export function fitPolynomial(xs: readonly number[], ys: readonly number[], degree: number): number[] {
  return leastSquares(
    xs.map((x) => tabulate(degree + 1, (power) => x ** power)),
    ys,
  );
}

/** Piece `i` is a polynomial in `x - starts[i]`. The first and last pieces continue outwards. */
export interface Piecewise {
  readonly starts: readonly number[];
  readonly pieces: readonly Polynomial[];
}

export const singlePiece = (coefficients: Polynomial, start = 0): Piecewise => ({
  starts: [start],
  pieces: [coefficients],
});

export function piecewiseAt({ starts, pieces }: Piecewise, x: number, derivative = 0): number {
  const index = clamp(lastAtOrBefore(starts, x), 0, pieces.length - 1);
  return polynomialAt(pieces[index], x - starts[index], derivative);
}

/** `factor` times a curve, plus the line `constant + slope x`. */
export const scaledPlusLine = ({ starts, pieces }: Piecewise, factor: number, constant = 0, slope = 0): Piecewise => ({
  starts,
  pieces: pieces.map(([first, second = 0, ...rest], i) => [
    factor * first + constant + slope * starts[i],
    factor * second + slope,
    ...rest.map((term) => factor * term),
  ]),
});

/** Straight lines through the given points. */
export function piecewiseLinear(xs: readonly number[], ys: readonly number[]): Piecewise {
  const starts = xs.slice(0, -1);
  return { starts, pieces: starts.map((x, i) => [ys[i], (ys[i + 1] - ys[i]) / (xs[i + 1] - x)]) };
}

/** The integral of a curve from time zero. */
export function integralOf({ starts, pieces }: Piecewise): Piecewise {
  const integrals: Polynomial[] = [];
  pieces.forEach((piece, i) => {
    const carried = i > 0 ? polynomialAt(integrals[i - 1], starts[i] - starts[i - 1]) : 0;
    integrals.push([carried, ...piece.map((coefficient, power) => coefficient / (power + 1))]);
  });
  const atZero = piecewiseAt({ starts, pieces: integrals }, 0);
  return { starts, pieces: integrals.map(([constant, ...rest]) => [constant - atZero, ...rest]) };
}

/** The polynomial in `x` that equals one in `(x - origin) / unit`. */
export function unscaled(coefficients: Polynomial, origin: number, unit: number): number[] {
  let factorial = 1;
  return coefficients.map((_, power) => {
    factorial *= Math.max(1, power);
    return polynomialAt(coefficients, -origin / unit, power) / (factorial * unit ** power);
  });
}
