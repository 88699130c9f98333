import weighImageCode from '../../../shaders/weigh-image.wgsl?raw';
import type { DeviceArray, Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { lerp } from '../../math/scalar';

const code = shader(weighImageCode);

export interface WeighImageJob {
  /** Complex, a line to a column. */
  readonly image: DeviceArray;
  readonly columns: number;
  readonly rows: number;
  /** `side` by `side`, laid out as the image is, from its one corner to the other. */
  readonly gains: readonly number[];
  readonly side: number;
}

/** Multiplies an image by a gain that is bilinear between the nodes of a table. */
export const weighImage: Kernel<WeighImageJob> = {
  reference(backend, { image, columns, rows, gains, side }) {
    const values = backend.values(image);
    for (let at = 0; at < columns * rows; at++) {
      const a = ((Math.floor(at / rows) + 0.5) * (side - 1)) / columns;
      const b = (((at % rows) + 0.5) * (side - 1)) / rows;
      const node = Math.floor(a) * side + Math.floor(b);
      const between = (first: number) => lerp(gains[first], gains[first + side], a % 1);
      const gain = lerp(between(node), between(node + 1), b % 1);
      values[2 * at] *= gain;
      values[2 * at + 1] *= gain;
    }
  },

  wasm(backend, { image, columns, rows, gains, side }) {
    backend.call('weighImage', image, gains, columns, rows, side);
  },

  webgpu(backend, { image, columns, rows, gains, side }) {
    backend.dispatch({
      code,
      integers: [columns, rows, side],
      arrays: [image, gains],
      workgroups: workgroupsFor(columns * rows),
      work: columns * rows,
    });
  },
};
