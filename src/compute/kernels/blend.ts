import blendLines from '../../../shaders/blend.wgsl?raw';
import type { DeviceArray, Kernel, Table } from '../backend';
import { shader, workgroupsFor } from '../shader';

const code = shader(blendLines);

/** For each target column, `terms` triples: the source column, the source row less the target row, and the weight. */
export interface Recipes {
  readonly table: Table;
  readonly terms: number;
  readonly sourceColumns: number;
  readonly targetColumns: number;
}

/**
 * Makes each target line a weighted sum of source lines, each moved by whole rows. That is upsampling across
 * columns, its transpose, and, with one column, a filter along range.
 */
export interface BlendJob extends Recipes {
  readonly source: DeviceArray;
  readonly target: DeviceArray;
  readonly images: number;
  /** A multiple of four. Rows beyond a line's ends are zero. */
  readonly rows: number;
}

const shapeOf = (job: BlendJob): number[] => [job.images, job.sourceColumns, job.targetColumns, job.rows, job.terms];

export const blend: Kernel<BlendJob> = {
  reference(backend, job) {
    const { sourceColumns, targetColumns, rows, terms, table } = job;
    const source = backend.values(job.source);
    const target = backend.values(job.target).fill(0);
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
    const work = backend.allocate(4 * job.terms, 'anything');
    backend.call('blend', job.source, job.target, job.table, work, ...shapeOf(job));
    backend.free(work);
  },

  webgpu(backend, job) {
    const samples = job.images * job.targetColumns * job.rows;
    backend.dispatch({
      code,
      integers: shapeOf(job),
      arrays: [job.source, job.target, job.table],
      workgroups: workgroupsFor(samples / 4),
      work: samples * job.terms,
    });
  },
};
