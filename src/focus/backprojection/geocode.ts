import readGrid from '../../../shaders/geocode.wgsl?raw';
import { constant, type DeviceArray, type Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../../math/interpolator';
import type { FocusOutput } from '../focuser';
import type { Grid } from './aperture-tree';

const code = shader(readGrid);
const taps = constant(interpolatorTable);

export interface GeocodeJob {
  /** Twice oversampled, and at baseband. */
  readonly image: DeviceArray;
  /** Which of several images in turn, if not the first. */
  readonly index?: number;
  readonly grid: Grid;
  readonly places: DeviceArray;
  readonly output: FocusOutput;
}

const integersOf = ({ index = 0, grid, places, output }: GeocodeJob) => [
  places.length / 2,
  output.first,
  index * grid.columns * grid.rows,
  grid.columns,
  grid.rows,
];
const floatsOf = ({ grid, output }: GeocodeJob) => [1 / grid.columnSpacing, 1 / grid.rowSpacing, output.gain];

/** Reads an image at places in the radar's coordinates. Zero off the grid. */
export const geocode: Kernel<GeocodeJob> = {
  reference(backend, job) {
    const { index = 0, grid, output } = job;
    const { columns, rows, offsets } = grid;
    const image = backend.values(job.image).subarray(2 * index * columns * rows);
    const places = backend.values(job.places);
    const samples = backend.values(output.samples).subarray(2 * output.first);
    for (let at = 0; at < places.length; at += 2) {
      const x = places[at] / grid.columnSpacing + (columns - 1) / 2;
      const y = places[at + 1] / grid.rowSpacing + rows / 2;
      const across = tapsFor(x - Math.floor(x));
      const along = tapsFor(y - Math.floor(y));
      const firstColumn = Math.floor(x) - TAPS_BEFORE;
      if (!(firstColumn >= 0 && firstColumn + SHORT_TAPS <= columns)) continue;
      for (let a = 0; a < SHORT_TAPS; a++) {
        const firstRow = Math.floor(y) - TAPS_BEFORE - offsets[firstColumn + a];
        if (firstRow < 0 || firstRow + SHORT_TAPS > rows) continue;
        for (let b = 0, from = 2 * ((firstColumn + a) * rows + firstRow); b < SHORT_TAPS; b++, from += 2) {
          const weight = output.gain * taps[across + a] * taps[along + b];
          samples[at] += weight * image[from];
          samples[at + 1] += weight * image[from + 1];
        }
      }
    }
  },

  wasm(backend, job) {
    const { image, places, grid, output } = job;
    backend.call('geocode', image, places, output.samples, grid.offsets, taps, ...integersOf(job), ...floatsOf(job));
  },

  webgpu(backend, job) {
    const { image, places, grid, output } = job;
    backend.dispatch({
      code,
      integers: integersOf(job),
      floats: floatsOf(job),
      arrays: [image, places, output.samples, grid.offsets, taps],
      workgroups: workgroupsFor(places.length / 2),
      work: (SHORT_TAPS ** 2 * places.length) / 2,
    });
  },
};
