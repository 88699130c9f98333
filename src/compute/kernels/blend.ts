import code from '../../../shaders/blend.wgsl?raw';
import type { DeviceArray, Kernel } from '../backend';

/**
 * Adds to each target line a weighted sum of source lines, each moved by whole rows. That is upsampling across
 * columns, its transpose, and, with one column, a filter along range.
 */
export interface BlendJob {
  readonly source: DeviceArray;
  readonly target: DeviceArray;
  readonly images: number;
  readonly sourceColumns: number;
  readonly targetColumns: number;
  /** A multiple of four. Rows beyond a line's ends are zero. */
  readonly rows: number;
  /** For each target column, `terms` triples: the source column, the source row less the target row, and the weight. */
  readonly table: DeviceArray;
  readonly terms: number;
}

const shapeOf = (job: BlendJob): number[] => [job.sourceColumns, job.targetColumns, job.rows, job.terms];

export const blend: Kernel<BlendJob> = {
  reference(backend, job) {
    const { sourceColumns, targetColumns, rows, terms } = job;
    const [source, target, table] = [job.source, job.target, job.table].map((array) => backend.values(array));
    for (let line = 0; line < job.images * targetColumns; line++) {
      for (let term = 0; term < terms; term++) {
        const entry = 3 * ((line % targetColumns) * terms + term);
        const shift = table[entry + 1];
        const weight = table[entry + 2];
        const from = 2 * (rows * (Math.floor(line / targetColumns) * sourceColumns + table[entry]) + shift);
        const to = 2 * rows * line;
        const end = 2 * Math.min(rows, rows - shift);
        for (let k = 2 * Math.max(0, -shift); k < end; k++) target[to + k] += weight * source[from + k];
      }
    }
  },

  wasm(backend, job) {
    backend.call('blend', job.source, job.target, job.table, job.images, ...shapeOf(job));
  },

  webgpu(backend, job) {
    const lines = job.images * job.targetColumns;
    for (let first = 0; first < lines; first += 8192) {
      const count = Math.min(8192, lines - first);
      backend.dispatch({
        code,
        integers: [...shapeOf(job), first],
        arrays: [job.source, job.target, job.table],
        workgroups: [Math.ceil(job.rows / 128), count],
        work: count * job.rows * job.terms,
      });
    }
  },
};
