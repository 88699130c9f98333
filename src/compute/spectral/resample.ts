import resample from '../../../shaders/spectral/resample.wgsl?raw';
import type { Backend, Kernel } from '../backend';
import { shader, workgroupsFor } from '../shader';
import { cubicsAt, cubicsOf, type Cubics, type Field } from './cubics';
import { zeroMatrix, type Axis, type Matrix } from './matrix';
import { firstTap, sincTable, SINC_TAPS, weightsAt } from './sinc-table';

const code = shader(resample);

/** Samples. */
const PLACE_TOLERANCE = 1e-3;

/** One part, real or imaginary, of a line that starts at `start` and has `count` samples `step` numbers apart. */
export function interpolateLine(
  values: Float64Array,
  start: number,
  step: number,
  count: number,
  place: number,
): number {
  const table = sincTable();
  const first = firstTap(place);
  const weights = weightsAt(place) - first;
  let total = 0;
  for (let i = Math.max(0, first); i < Math.min(count, first + SINC_TAPS); i++)
    total += table[weights + i] * values[start + i * step];
  return total;
}

interface Resampling {
  readonly source: Matrix;
  readonly target: Matrix;
  readonly axis: Axis;
  readonly places: Cubics;
}

const resampleKernel: Kernel<Resampling> = {
  reference(backend, { source, target, axis, places }) {
    const from = backend.values(source.data);
    const to = backend.values(target.data);
    const [step, count] = axis === 'rows' ? [2, source.columns] : [2 * source.columns, source.rows];
    for (let row = 0, at = 0; row < target.rows; row++) {
      for (let column = 0; column < target.columns; column++) {
        const start = 2 * (axis === 'rows' ? row * source.columns : column);
        const place = cubicsAt(places, row, column);
        to[at++] = interpolateLine(from, start, step, count, place);
        to[at++] = interpolateLine(from, start + 1, step, count, place);
      }
    }
  },

  wasm(backend, { source, target, axis, places }) {
    const tables = [sincTable(), places.coefficients];
    const sizes = [source.rows, source.columns, target.rows, target.columns];
    backend.call('resample', source.data, target.data, ...tables, ...sizes, places.shift, Number(axis === 'rows'));
  },

  webgpu(backend, { source, target, axis, places }) {
    const tables = [sincTable(), places.coefficients];
    const sizes = [source.rows, source.columns, target.rows, target.columns];
    backend.dispatch({
      code,
      integers: [...sizes, places.shift, places.piecesPerRow, Number(axis === 'rows')],
      arrays: [...tables, source.data, target.data],
      workgroups: workgroupsFor(target.rows * target.columns),
      work: SINC_TAPS * target.rows * target.columns,
    });
  },
};

/**
 * Interpolates each row, or each column, at its own places, into a matrix that replaces the source.
 * `place` gives, for a sample of the result, its index along that axis of the source; `length` is the result's.
 */
export function resampled(backend: Backend, source: Matrix, axis: Axis, length: number, place: Field): Matrix {
  const [rows, columns] = axis === 'rows' ? [source.rows, length] : [length, source.columns];
  const target = zeroMatrix(backend, rows, columns);
  backend.run(resampleKernel, { source, target, axis, places: cubicsOf(place, rows, columns, PLACE_TOLERANCE) });
  backend.free(source.data);
  return target;
}
