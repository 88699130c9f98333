import phasors from '../../../shaders/phasors.wgsl?raw';
import addPointEchoes from '../../../shaders/point-echoes.wgsl?raw';
import type { DeviceArray, Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { sinc } from '../../math/scalar';

const code = shader(phasors, addPointEchoes);

/** The reach of a bright point's response, in resolution cells. The kernels repeat it. */
export const POINT_REACH = 200;
/** An echo's record: the sample at its peak, the cells from one sample to the next, and its complex amplitude. */
export const ECHO_SIZE = 4;

export interface PointEchoesJob {
  readonly lines: DeviceArray;
  /** In each line; a multiple of four. */
  readonly samples: number;
  readonly echoes: readonly number[];
  /** Each line's first echo, and the count of echoes last. */
  readonly firstEchoes: readonly number[];
}

/** Adds compressed echoes, each an ideal sinc, to lines. */
export const pointEchoes: Kernel<PointEchoesJob> = {
  reference(backend, { lines, samples, echoes, firstEchoes }) {
    const values = backend.values(lines);
    for (let line = 0; line < firstEchoes.length - 1; line++) {
      for (let echo = firstEchoes[line]; echo < firstEchoes[line + 1]; echo++) {
        const [peak, step, re, im] = echoes.slice(ECHO_SIZE * echo, ECHO_SIZE * (echo + 1));
        const last = Math.min(samples - 1, peak + POINT_REACH / step);
        for (let n = Math.max(0, Math.ceil(peak - POINT_REACH / step)); n <= last; n++) {
          const response = sinc((n - peak) * step);
          values[2 * (line * samples + n)] += re * response;
          values[2 * (line * samples + n) + 1] += im * response;
        }
      }
    }
  },

  wasm(backend, { lines, samples, echoes, firstEchoes }) {
    backend.call('addPointEchoes', lines, echoes, firstEchoes, firstEchoes.length - 1, samples);
  },

  webgpu(backend, { lines, samples, echoes, firstEchoes }) {
    const fours = (samples * (firstEchoes.length - 1)) / 4;
    backend.dispatch({
      code,
      integers: [fours, samples / 4],
      arrays: [lines, echoes, firstEchoes],
      workgroups: workgroupsFor(fours),
      work: echoes.length * samples,
    });
  },
};
