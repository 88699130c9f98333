import { inverse, Matrix } from 'ml-matrix';
import { sinc, tabulate } from './scalar';

/** Signals are sampled this many times more finely than their band needs, so that a short filter interpolates them. */
export const GRID_OVERSAMPLING = 2;
/** A value between samples `i` and `i + 1` is made from samples `i - 2` to `i + 3`. */
export const SHORT_TAPS = 6;
export const TAPS_BEFORE = 2;
/** The table's steps in one sample, and the numbers in each of its rows. The kernels repeat these. */
const STEPS = 512;
const ROW = 8;

function designTaps(): Float64Array {
  const correlation = (lag: number) => sinc(lag / GRID_OVERSAMPLING);
  const solver = inverse(new Matrix(tabulate(SHORT_TAPS, (i) => tabulate(SHORT_TAPS, (j) => correlation(i - j)))));
  const table = new Float64Array((STEPS + 1) * ROW);
  for (let step = 0; step <= STEPS; step++) {
    const wanted = tabulate(SHORT_TAPS, (i) => correlation(i - TAPS_BEFORE - step / STEPS));
    table.set(solver.mmul(Matrix.columnVector(wanted)).to1DArray(), step * ROW);
  }
  return table;
}

/** The filters of least squared error over the band. */
export const interpolatorTable = designTaps();

/** Where in the table the taps for a fraction of a sample start. */
export const tapsFor = (fraction: number): number => Math.round(fraction * STEPS) * ROW;
