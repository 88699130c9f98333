import { polynomialAt, type Piecewise, type Polynomial } from './polynomial';
import { clamp, lastAtOrBefore, tabulate } from './scalar';

/** B-splines. Over span `j`, coefficient `j + k` multiplies `shapes[j][k]`, a polynomial in `x - starts[j]`. */
export interface SplineBasis {
  readonly size: number;
  readonly starts: readonly number[];
  readonly end: number;
  readonly shapes: readonly (readonly Polynomial[])[];
}

const CUBIC_SHAPES = [
  [1, -3, 3, -1],
  [4, 0, -6, 3],
  [1, 3, 3, -3],
  [0, 0, 0, 1],
];

/** Cubics over equal spans. With one span this is any single cubic. */
export function cubicBasis(from: number, to: number, spans: number): SplineBasis {
  const width = (to - from) / spans;
  const shape = CUBIC_SHAPES.map((terms) => terms.map((term, power) => term / 6 / width ** power));
  const starts = tabulate(spans, (j) => from + j * width);
  return { size: spans + 3, starts, end: to, shapes: starts.map(() => shape) };
}

/** Straight lines between the knots, whose values are the coefficients. */
export function linearBasis(knots: readonly number[]): SplineBasis {
  const starts = knots.slice(0, -1);
  const shapes = starts.map((start, j) => [
    [1, -1 / (knots[j + 1] - start)],
    [0, 1 / (knots[j + 1] - start)],
  ]);
  return { size: knots.length, starts, end: knots[knots.length - 1], shapes };
}

export function curveOf({ starts, shapes }: SplineBasis, coefficients: ArrayLike<number>, factor = 1): Piecewise {
  const pieces = shapes.map((shape, j) =>
    shape[0].map(
      (_, power) => factor * shape.reduce((total, terms, k) => total + terms[power] * coefficients[j + k], 0),
    ),
  );
  return { starts, pieces };
}

/** Calls `visit` with each coefficient that acts at `x`, and its weight in the given derivative. */
export function visitWeights(
  { starts, shapes }: SplineBasis,
  x: number,
  derivative: number,
  visit: (coefficient: number, weight: number) => void,
): void {
  const j = clamp(lastAtOrBefore(starts, x), 0, starts.length - 1);
  for (let k = 0; k < shapes[j].length; k++) visit(j + k, polynomialAt(shapes[j][k], x - starts[j], derivative));
}
