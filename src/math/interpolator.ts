import { inverse, Matrix } from 'ml-matrix';
import { sinc, sum, tabulate } from './scalar';

/** Signals are sampled this many times more finely than their band needs, so that a short filter interpolates them. */
export const GRID_OVERSAMPLING = 2;
/** A value between samples `i` and `i + 1` is made from samples `i - 2` to `i + 3`. */
export const SHORT_TAPS = 6;
export const TAPS_BEFORE = 2;
/** The table's steps in one sample, and the numbers in each of its rows. The kernels repeat these. */
const STEPS = 512;
const ROW = 8;

/** A row: six taps, then how many of them are in use and which is the first of those. */
function designTaps(tapsAt: (fromNearest: number) => number): Float64Array {
  const correlation = (lag: number) => sinc(lag / GRID_OVERSAMPLING);
  const solverFor = (count: number) =>
    inverse(new Matrix(tabulate(count, (i) => tabulate(count, (j) => correlation(i - j))))).to2DArray();
  const solvers: number[][][] = [];
  const table = new Float64Array((STEPS + 1) * ROW);
  for (let step = 0; step <= STEPS; step++) {
    const fraction = step / STEPS;
    const nearest = Math.round(fraction);
    const count = tapsAt(Math.abs(fraction - nearest));
    const first = count === SHORT_TAPS ? 0 : TAPS_BEFORE + nearest - (count - 1) / 2;
    const wanted = tabulate(count, (i) => correlation(first + i - TAPS_BEFORE - fraction));
    const taps = (solvers[count] ??= solverFor(count)).map((row) => sum(row.map((value, i) => value * wanted[i])));
    table.set(taps, step * ROW + first);
    table.set([count, first], step * ROW + SHORT_TAPS);
  }
  return table;
}

/** The filters of least squared error over the band. */
export const interpolatorTable = designTaps(() => SHORT_TAPS);

/** The same with fewer taps close to a sample, as far as their error stays under -49 dB. */
export const thriftyInterpolatorTable = designTaps((fromNearest) =>
  fromNearest < 0.004 ? 1 : fromNearest < 0.036 ? 3 : SHORT_TAPS,
);

/** Where in the table the taps for a fraction of a sample start. */
export const tapsFor = (fraction: number): number => Math.round(fraction * STEPS) * ROW;
