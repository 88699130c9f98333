import type { Grid } from '../focus/backprojection/aperture-tree';
import { GRID_OVERSAMPLING } from '../math/interpolator';
import { leastSquares } from '../math/polynomial';
import { sinc, tabulate } from '../math/scalar';

const PHASES = 64;
const NEIGHBOURS = [-1, 0, 1];
const alike = (apart: number) => sinc(apart / GRID_OVERSAMPLING);

/** For each place between two nodes, the three weights whose spectrum is nearest to a point's there, over the grid's band. */
const WEIGHTS = Float64Array.from(
  tabulate(PHASES, (phase) =>
    leastSquares(
      NEIGHBOURS.map((a) => NEIGHBOURS.map((b) => alike(a - b))),
      NEIGHBOURS.map((node) => alike(node + 0.5 - (phase + 0.5) / PHASES)),
    ),
  ).flat(),
);

/**
 * Adds a point to the three by three nodes round it. On the nearest node alone, it would lie in another place on every
 * grid, and so would the speckle. Node `k` spans the places from `k` to `k + 1`, and `row` is before the column's shear.
 */
export function spreadPoint(
  image: Float32Array,
  grid: Grid,
  column: number,
  row: number,
  re: number,
  im: number,
): void {
  const { columns, rows, offsets } = grid;
  const nearestColumn = Math.floor(column);
  const nearestRow = Math.floor(row);
  if (nearestColumn < 1 || nearestColumn > columns - 2) return;
  const across = 3 * Math.floor((column - nearestColumn) * PHASES);
  const along = 3 * Math.floor((row - nearestRow) * PHASES);
  for (let a = 0; a < 3; a++) {
    const j = nearestColumn - 1 + a;
    const first = nearestRow - 1 - offsets[j];
    if (first < 0 || first > rows - 3) continue;
    for (let b = 0; b < 3; b++) {
      const weight = WEIGHTS[across + a] * WEIGHTS[along + b];
      const at = 2 * (j * rows + first + b);
      image[at] += weight * re;
      image[at + 1] += weight * im;
    }
  }
}
