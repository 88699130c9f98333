import locate from '../../../shaders/locate-samples.wgsl?raw';
import type { DeviceArray, Kernel, Table } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { lerp } from '../../math/scalar';

const code = shader(locate);

/**
 * A block's record: `x, y` at its four corners, row by row, all at one height; the change of `x, y` for a metre of height;
 * the stretches between posts along its side, or none on level ground; and where its posts' rises start.
 */
export const BLOCK = { lean: 8, spans: 10, firstRise: 11, size: 12 } as const;

export interface LocateJob {
  readonly records: Float64Array;
  /** How far each post lies above its block's corners. */
  readonly rises: readonly number[];
  /** Samples along a block's side. */
  readonly side: number;
  readonly places: DeviceArray;
}

const shapeOf = ({ records, side }: LocateJob) => [records.length / BLOCK.size, side];

const bilinear = (values: Table, at: number, right: number, down: number, s: number, t: number) =>
  lerp(lerp(values[at], values[at + right], s), lerp(values[at + down], values[at + down + right], s), t);

/** Writes the `x, y` of every sample of some blocks, a block after a block and a row after a row. */
export const locateSamples: Kernel<LocateJob> = {
  reference(backend, { records, rises, side, places }) {
    const into = backend.values(places);
    for (let sample = 0; 2 * sample < into.length; sample++) {
      const record = BLOCK.size * Math.floor(sample / (side * side));
      const spans = records[record + BLOCK.spans];
      const s = ((sample % side) + 0.5) / side;
      const t = ((Math.floor(sample / side) % side) + 0.5) / side;
      const post = records[record + BLOCK.firstRise] + Math.floor(t * spans) * (spans + 1) + Math.floor(s * spans);
      const rise = spans > 0 ? bilinear(rises, post, 1, spans + 1, (s * spans) % 1, (t * spans) % 1) : 0;
      for (let axis = 0; axis < 2; axis++)
        into[2 * sample + axis] =
          bilinear(records, record + axis, 2, 4, s, t) + rise * records[record + BLOCK.lean + axis];
    }
  },

  wasm(backend, job) {
    backend.call('locateSamples', job.records, job.rises, job.places, ...shapeOf(job));
  },

  webgpu(backend, job) {
    const { records, rises, places } = job;
    backend.dispatch({
      code,
      integers: shapeOf(job),
      arrays: [records, rises, places],
      workgroups: workgroupsFor(places.length / 2),
      work: places.length,
    });
  },
};
