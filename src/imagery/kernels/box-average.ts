import averageBoxes from '../../../shaders/box-average.wgsl?raw';
import type { DeviceArray, Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';

const code = shader(averageBoxes);

export interface BoxAverageJob {
  readonly powers: DeviceArray;
  readonly width: number;
  readonly side: number;
  /** Narrower and shorter by `side - 1`. */
  readonly means: DeviceArray;
}

/** The mean over a square of `side` pixels. Gaps, which are NaN, stay gaps and count for nothing. */
export const boxAverage: Kernel<BoxAverageJob> = {
  reference(backend, { width, side, ...arrays }) {
    const powers = backend.values(arrays.powers);
    const means = backend.values(arrays.means);
    const trimmed = width - side + 1;
    for (let pixel = 0; pixel < means.length; pixel++) {
      const first = Math.floor(pixel / trimmed) * width + (pixel % trimmed);
      let total = 0;
      let count = 0;
      for (let k = 0; k < side * side; k++) {
        const power = powers[first + Math.floor(k / side) * width + (k % side)];
        if (Number.isNaN(power)) continue;
        total += power;
        count++;
      }
      means[pixel] = Number.isNaN(powers[first + (side >> 1) * (width + 1)]) ? NaN : total / count;
    }
  },

  wasm(backend, { powers, means, width, side }) {
    backend.call('boxAverage', powers, means, means.length, width, side);
  },

  webgpu(backend, { powers, means, width, side }) {
    backend.dispatch({
      code,
      integers: [means.length, width, side],
      arrays: [powers, means],
      workgroups: workgroupsFor(means.length),
      work: means.length * side * side,
    });
  },
};
