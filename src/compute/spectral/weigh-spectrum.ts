import weigh from '../../../shaders/spectral/weigh-spectrum.wgsl?raw';
import type { Kernel } from '../backend';
import { shader, workgroupsFor } from '../shader';
import type { Matrix } from './matrix';

const code = shader(weigh);

export interface WeighJob {
  /** Its sides are powers of two. It repeats beyond them, as a sampled spectrum does. */
  readonly spectrum: Matrix;
  readonly weights: Matrix;
}

const shapeOf = ({ spectrum, weights }: WeighJob) => [spectrum.rows, spectrum.columns, weights.rows, weights.columns];

/** Multiplies complex weights, in place, by a spectrum of another size with the same middle. */
export const weighSpectrum: Kernel<WeighJob> = {
  reference(backend, { spectrum, weights }) {
    const from = backend.values(spectrum.data);
    const into = backend.values(weights.data);
    for (let at = 0; at < into.length; at += 2) {
      const row = (Math.floor(at / 2 / weights.columns) + (spectrum.rows - weights.rows) / 2) & (spectrum.rows - 1);
      const column = (((at / 2) % weights.columns) + (spectrum.columns - weights.columns) / 2) & (spectrum.columns - 1);
      const source = 2 * (row * spectrum.columns + column);
      const real = into[at];
      into[at] = real * from[source] - into[at + 1] * from[source + 1];
      into[at + 1] = real * from[source + 1] + into[at + 1] * from[source];
    }
  },

  wasm(backend, job) {
    backend.call('weighSpectrum', job.spectrum.data, job.weights.data, ...shapeOf(job));
  },

  webgpu(backend, job) {
    const count = job.weights.rows * job.weights.columns;
    backend.dispatch({
      code,
      integers: shapeOf(job),
      arrays: [job.spectrum.data, job.weights.data],
      workgroups: workgroupsFor(count),
      work: count,
    });
  },
};
