import { leastSquares, polynomialAt } from './polynomial';
import { maxOf, mean, tabulate } from './scalar';

/** `terms[i][j]` multiplies `u^i v^j`, with `u` and `v` measured from `origin` in units of `scale`. */
export interface PolynomialSurface {
  readonly origin: readonly [number, number];
  readonly scale: readonly [number, number];
  readonly terms: readonly (readonly number[])[];
}

export interface SurfaceSample {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

/** Least-squares fit with every term whose powers add up to at most `degree`. By default it is about the samples' mean. */
export function fitSurface(
  samples: readonly SurfaceSample[],
  degree: number,
  origin: readonly [number, number] = [mean(samples.map(({ x }) => x)), mean(samples.map(({ y }) => y))],
): PolynomialSurface {
  const scale = [
    maxOf(samples.map(({ x }) => Math.abs(x - origin[0]))),
    maxOf(samples.map(({ y }) => Math.abs(y - origin[1]))),
  ] as const;
  const powers = tabulate(degree + 1, (i) => tabulate(degree + 1 - i, (j) => [i, j])).flat();
  const solution = leastSquares(
    samples.map(({ x, y }) =>
      powers.map(([i, j]) => ((x - origin[0]) / scale[0]) ** i * ((y - origin[1]) / scale[1]) ** j),
    ),
    samples.map(({ value }) => value),
  );
  const terms = tabulate(degree + 1, (i) => solution.filter((_, term) => powers[term][0] === i));
  return { origin, scale, terms };
}

export function surfaceAt({ origin, scale, terms }: PolynomialSurface, x: number, y: number): number {
  const u = (x - origin[0]) / scale[0];
  const v = (y - origin[1]) / scale[1];
  let value = 0;
  for (let power = terms.length - 1; power >= 0; power--) value = value * u + polynomialAt(terms[power], v);
  return value;
}

/** The factors of `x^i y^j` themselves, as a square table, for a surface whose origin is zero. */
export const plainTerms = ({ scale, terms }: PolynomialSurface): number[][] =>
  terms.map((row, i) => terms.map((_, j) => (row[j] ?? 0) / (scale[0] ** i * scale[1] ** j)));
