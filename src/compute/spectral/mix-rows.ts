import mixRows from '../../../shaders/spectral/mix-rows.wgsl?raw';
import type { Backend, Kernel } from '../backend';
import { shader, workgroupsFor } from '../shader';
import { zeroMatrix, type Matrix } from './matrix';
import { firstTap, sincTable, SINC_TAPS, weightsAt } from './sinc-table';

const code = shader(mixRows);

interface Mix {
  readonly source: Matrix;
  readonly target: Matrix;
  readonly taps: number;
  /** For each target row: its first source row, then `taps` weights. Rows outside the source count as zero. */
  readonly recipes: Float32Array;
  readonly firstColumn: number;
  readonly add: boolean;
}

const mixKernel: Kernel<Mix> = {
  reference(backend, { source, target, taps, recipes, firstColumn, add }) {
    const from = backend.values(source.data);
    const to = backend.values(target.data);
    if (!add) to.fill(0);
    const start = Math.max(0, -firstColumn);
    const end = Math.min(target.columns, source.columns - firstColumn);
    for (let row = 0; row < target.rows; row++) {
      for (let tap = 0; tap < taps; tap++) {
        const sourceRow = recipes[row * (taps + 1)] + tap;
        const weight = recipes[row * (taps + 1) + 1 + tap];
        if (sourceRow < 0 || sourceRow >= source.rows) continue;
        const read = 2 * (sourceRow * source.columns + firstColumn);
        const write = 2 * row * target.columns;
        for (let i = 2 * start; i < 2 * end; i++) to[write + i] += weight * from[read + i];
      }
    }
  },

  wasm(backend, { source, target, taps, recipes, firstColumn, add }) {
    const sizes = [source.rows, source.columns, target.rows, target.columns];
    backend.call('mixRows', source.data, target.data, recipes, ...sizes, taps, firstColumn, Number(add));
  },

  webgpu(backend, { source, target, taps, recipes, firstColumn, add }) {
    backend.dispatch({
      code,
      integers: [source.rows, source.columns, target.rows, target.columns, taps, firstColumn, Number(add)],
      arrays: [recipes, source.data, target.data],
      workgroups: workgroupsFor(target.rows * target.columns),
      work: taps * target.rows * target.columns,
    });
  },
};

export interface RowMap {
  /** The place in the source of each target row, in rows. Places between rows are interpolated. */
  readonly rowAt: (row: number) => number;
  /** The source column under the target's first: even, and negative to pad. */
  readonly firstColumn?: number;
  /** Adds to the target instead of replacing it. */
  readonly add?: boolean;
}

/** Crops, pads, shifts or resamples whole rows. Whatever lies outside the source is zero. */
export function mixRowsInto(
  backend: Backend,
  source: Matrix,
  target: Matrix,
  { rowAt, firstColumn = 0, add = false }: RowMap,
): void {
  if (firstColumn % 2 !== 0) throw new Error(`Rows cannot be cut at column ${firstColumn}.`);
  const places = Float64Array.from({ length: target.rows }, (_, row) => rowAt(row));
  const taps = places.every(Number.isInteger) ? 1 : SINC_TAPS;
  const recipes = new Float32Array(target.rows * (taps + 1)).fill(1);
  places.forEach((place, row) => {
    recipes[row * (taps + 1)] = taps === 1 ? place : firstTap(place);
    if (taps > 1)
      recipes.set(sincTable().subarray(weightsAt(place), weightsAt(place) + SINC_TAPS), row * (taps + 1) + 1);
  });
  backend.run(mixKernel, { source, target, taps, recipes, firstColumn, add });
}

/** Adds to each target row a weighted sum of source rows, from the one that `firstRowOf` gives. */
export function filterRowsInto(
  backend: Backend,
  source: Matrix,
  target: Matrix,
  weights: readonly number[],
  firstRowOf: (row: number) => number,
): void {
  const taps = weights.length;
  const recipes = new Float32Array(target.rows * (taps + 1));
  for (let row = 0; row < target.rows; row++) {
    const first = firstRowOf(row);
    recipes[row * (taps + 1)] = first;
    if (first > -taps && first < source.rows) recipes.set(weights, row * (taps + 1) + 1);
  }
  backend.run(mixKernel, { source, target, taps, recipes, firstColumn: 0, add: true });
}

/** A matrix of a new size in place of the source, which is freed. Columns stay centred, and so do rows unless mapped. */
export function reframed(
  backend: Backend,
  source: Matrix,
  rows: number,
  columns: number,
  rowAt?: RowMap['rowAt'],
): Matrix {
  if (!rowAt && rows === source.rows && columns === source.columns) return source;
  const target = zeroMatrix(backend, rows, columns);
  mixRowsInto(backend, source, target, {
    rowAt: rowAt ?? ((row) => row + (source.rows - rows) / 2),
    firstColumn: (source.columns - columns) / 2,
  });
  backend.free(source.data);
  return target;
}
