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

const correlation = (lag: number) => sinc(lag / GRID_OVERSAMPLING);
const solver = inverse(
  new Matrix(tabulate(SHORT_TAPS, (i) => tabulate(SHORT_TAPS, (j) => correlation(i - j)))),
).to2DArray();

/** A row: six taps, then how many of them are in use and which is the first of those. */
function fullRow(fraction: number): number[] {
  const wanted = tabulate(SHORT_TAPS, (i) => correlation(i - TAPS_BEFORE - fraction));
  return [...solver.map((row) => sum(row.map((value, i) => value * wanted[i]))), SHORT_TAPS, 0];
}

/** Close to a sample, it alone will do, or it and the slope between its neighbours: as far as they err by under -48 dB. */
function thriftyRow(fraction: number): number[] {
  const shift = fraction - Math.round(fraction);
  if (Math.abs(shift) > 0.036) return fullRow(fraction);
  const slope = (correlation(1 - shift) - correlation(1 + shift)) / (2 - 2 * correlation(2));
  const taps = Math.abs(shift) < 0.004 ? [1] : [-slope, 1, slope];
  const first = TAPS_BEFORE + Math.round(fraction) - (taps.length - 1) / 2;
  return [...tabulate(SHORT_TAPS, (i) => taps[i - first] ?? 0), taps.length, first];
}

const tableOf = (rowAt: (fraction: number) => number[]) =>
  Float64Array.from(tabulate(STEPS + 1, (step) => rowAt(step / STEPS)).flat());

/** The filters of least squared error over the band. */
export const interpolatorTable = tableOf(fullRow);
export const thriftyInterpolatorTable = tableOf(thriftyRow);

/** Where in the table the taps for a fraction of a sample start. */
export const tapsFor = (fraction: number): number => Math.round(fraction * STEPS) * ROW;
