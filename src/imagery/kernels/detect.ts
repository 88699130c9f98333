import detectPixels from '../../../shaders/detect.wgsl?raw';
import type { DeviceArray, Kernel, Table } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';

const code = shader(detectPixels);

export interface DetectJob {
  /** Complex, in square blocks of `side` samples across. */
  readonly samples: DeviceArray;
  readonly side: number;
  /** For each block of the raster, `blockColumns` to a row: which of those in `samples` it is. */
  readonly slots: Table;
  readonly blockColumns: number;
  /** Samples along the side of a pixel. */
  readonly looksAcross: number;
  /** One for each pixel. Only those of `owner` are written, and those with none, which become NaN. */
  readonly owners: DeviceArray;
  readonly owner: number;
  readonly width: number;
  readonly powers: DeviceArray;
}

/** Where in `samples` the sample in a column and a row of the whole raster is. */
export function sampleIndex(
  { side, slots, blockColumns }: Pick<DetectJob, 'side' | 'slots' | 'blockColumns'>,
  column: number,
  row: number,
): number {
  const slot = slots[Math.floor(row / side) * blockColumns + Math.floor(column / side)];
  return (slot * side + (row % side)) * side + (column % side);
}

const shapeOf = (job: DetectJob) => [
  job.powers.length,
  job.width,
  job.owner,
  job.looksAcross,
  job.side,
  job.blockColumns,
];

/** Gives each pixel the mean power of its looks. */
export const detect: Kernel<DetectJob> = {
  reference(backend, job) {
    const { looksAcross, width } = job;
    const [samples, owners, powers] = [job.samples, job.owners, job.powers].map((array) => backend.values(array));
    owners.forEach((owner, pixel) => {
      if (owner < 0) powers[pixel] = NaN;
      if (owner !== job.owner) return;
      const left = (pixel % width) * looksAcross;
      const top = Math.floor(pixel / width) * looksAcross;
      powers[pixel] = 0;
      for (let look = 0; look < looksAcross ** 2; look++) {
        const at = 2 * sampleIndex(job, left + (look % looksAcross), top + Math.floor(look / looksAcross));
        powers[pixel] += (samples[at] ** 2 + samples[at + 1] ** 2) / looksAcross ** 2;
      }
    });
  },

  wasm(backend, job) {
    backend.call('detect', job.samples, job.slots, job.owners, job.powers, ...shapeOf(job));
  },

  webgpu(backend, job) {
    const arrays = [job.samples, job.slots, job.owners, job.powers];
    backend.dispatch({
      code,
      integers: shapeOf(job),
      arrays,
      workgroups: workgroupsFor(job.powers.length),
      work: job.samples.length,
    });
  },
};
