import hashCode from '../../../shaders/ground/hash.wgsl?raw';
import phasors from '../../../shaders/phasors.wgsl?raw';
import scatterCode from '../../../shaders/scatter.wgsl?raw';
import { constant, type DeviceArray, type Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import type { Grid } from '../../focus/backprojection/aperture-tree';
import { hash } from '../../math/hash';
import { GRID_OVERSAMPLING } from '../../math/interpolator';
import { leastSquares } from '../../math/polynomial';
import { sinc, tabulate } from '../../math/scalar';

const code = shader(hashCode, phasors, scatterCode);

/** Scatterers along the side of a square. The kernels repeat this, and the sizes below. */
export const SQUARE_SIDE = 16;
const PHASES = 64;
const SIZES = 1024;
const NEIGHBOURS = [-1, 0, 1];
const alike = (apart: number) => sinc(apart / GRID_OVERSAMPLING);

/**
 * First, for each place between two nodes, the three weights whose spectrum is nearest to a point's there, over the
 * grid's band, and a zero. Then sizes with Rayleigh's distribution.
 */
const table = constant(
  Float64Array.from([
    ...tabulate(PHASES, (phase) => [
      ...leastSquares(
        NEIGHBOURS.map((a) => NEIGHBOURS.map((b) => alike(a - b))),
        NEIGHBOURS.map((node) => alike(node + 0.5 - (phase + 0.5) / PHASES)),
      ),
      0,
    ]).flat(),
    ...tabulate(SIZES, (i) => Math.sqrt(-Math.log((i + 0.5) / SIZES))),
  ]),
);

/**
 * A square's record: its key, then three polynomials in `a` and `b`, a scatterer's whole steps from the one in the middle,
 * and `h`, its height. The column and the row have terms in `1, a, b, h`. The cycles of the way out and back have those,
 * and then `aa, ab, bb, ah, bh, hh`. Node `k` spans the places from `k` to `k + 1`, and the row is before the column's shear.
 */
export const PLACEMENT = { column: 2, row: 6, cycles: 10, size: 20 } as const;

export interface ScatterJob {
  /** From `sampleCover`. */
  readonly samples: DeviceArray;
  readonly placements: readonly number[];
  readonly seed: number;
  /** The root of the area that a scatterer stands for. */
  readonly gain: number;
  readonly grid: Grid;
  /** It starts as zeros. */
  readonly image: DeviceArray;
}

function spread(
  image: Float64Array,
  { columns, rows, offsets }: Grid,
  column: number,
  row: number,
  re: number,
  im: number,
): void {
  if (column < 1 || column >= columns - 1) return;
  const across = 4 * Math.floor((column - Math.floor(column)) * PHASES);
  const along = 4 * Math.floor((row - Math.floor(row)) * PHASES);
  for (let a = 0; a < 3; a++) {
    const j = Math.floor(column) - 1 + a;
    const first = Math.floor(row) - 1 - offsets[j];
    if (first < 0 || first > rows - 3) continue;
    for (let b = 0; b < 3; b++) {
      const weight = table[across + a] * table[along + b];
      image[2 * (j * rows + first + b)] += weight * re;
      image[2 * (j * rows + first + b) + 1] += weight * im;
    }
  }
}

const shapeOf = ({ placements, seed, grid }: ScatterJob) => [
  placements.length / PLACEMENT.size,
  seed,
  grid.columns,
  grid.rows,
];

/**
 * Gives each scatterer a random size and phase, which is speckle, and adds it to the three by three nodes round where the
 * radar sees it. On the nearest node alone, it would lie in another place on every grid, and so would the speckle.
 */
export const scatter: Kernel<ScatterJob> = {
  reference(backend, job) {
    const { placements, seed, gain, grid } = job;
    const samples = backend.values(job.samples);
    const image = backend.values(job.image);
    for (let sample = 0; 2 * sample < samples.length; sample++) {
      const record = PLACEMENT.size * Math.floor(sample / SQUARE_SIDE ** 2);
      const i = sample % SQUARE_SIDE;
      const j = Math.floor(sample / SQUARE_SIDE) % SQUARE_SIDE;
      const a = i - SQUARE_SIDE / 2;
      const b = j - SQUARE_SIDE / 2;
      const h = samples[2 * sample + 1];
      const terms = [1, a, b, h, a * a, a * b, b * b, a * h, b * h, h * h];
      const valueOf = (first: number, count: number) => {
        let total = 0;
        for (let k = 0; k < count; k++) total += placements[record + first + k] * terms[k];
        return total;
      };
      const bits = hash(placements[record] + i, placements[record + 1] + j, seed);
      const size = gain * samples[2 * sample] * table[4 * PHASES + ((bits >>> 12) & (SIZES - 1))];
      const phase = 2 * Math.PI * ((bits >>> 22) / 1024 - valueOf(PLACEMENT.cycles, 10));
      spread(
        image,
        grid,
        valueOf(PLACEMENT.column, 4),
        valueOf(PLACEMENT.row, 4),
        size * Math.cos(phase),
        size * Math.sin(phase),
      );
    }
  },

  wasm(backend, job) {
    backend.call('scatter', job.samples, job.placements, job.grid.offsets, table, job.image, ...shapeOf(job), job.gain);
  },

  webgpu(backend, job) {
    const { samples, placements, grid, image } = job;
    for (const isFinishing of [0, 1]) {
      backend.dispatch({
        code,
        integers: [...shapeOf(job), isFinishing],
        floats: [job.gain],
        arrays: [samples, isFinishing ? [] : placements, grid.offsets, table, image],
        workgroups: workgroupsFor(isFinishing ? image.length : samples.length / 2),
        work: isFinishing ? image.length : 20 * samples.length,
      });
    }
  },
};
