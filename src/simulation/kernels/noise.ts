import addNoiseToLines from '../../../shaders/noise.wgsl?raw';
import { constant, type DeviceArray, type Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { seededRandom } from '../../math/random';

const code = shader(addNoiseToLines);

/** The kernels repeat this. */
const NOISE_SAMPLES = 2 ** 18;
let table: Float32Array | undefined;

/** Complex Gaussian numbers of unit power. */
function makeNoise(): Float32Array {
  const noise = new Float32Array(2 * NOISE_SAMPLES);
  const random = seededRandom(1);
  for (let i = 0; i < noise.length; i += 2) {
    const size = Math.sqrt(-Math.log(1 - random()));
    const angle = 2 * Math.PI * random();
    noise[i] = size * Math.cos(angle);
    noise[i + 1] = size * Math.sin(angle);
  }
  return constant(noise);
}

const noiseTable = (): Float32Array => (table ??= makeNoise());

/** A key as a small whole number, which float32 holds exactly. */
export const noiseKey = (bits: number): number => bits & (NOISE_SAMPLES - 1);

/** Adds complex noise of this root power to a line on the host. The same `key` gives the same noise. */
export function addNoise(line: Float32Array | Float64Array, size: number, key: number): void {
  const noise = noiseTable();
  for (let k = 0; k < line.length; k++) line[k] += size * noise[(2 * key + k) & (2 * NOISE_SAMPLES - 1)];
}

export interface NoiseJob {
  readonly lines: DeviceArray;
  /** In each line; a multiple of four. */
  readonly samples: number;
  /** For each line, the root of its noise's power and its `noiseKey`. */
  readonly levels: Float64Array;
}

/** Adds noise to lines on the device. */
export const noise: Kernel<NoiseJob> = {
  reference(backend, { lines, samples, levels }) {
    const values = backend.values(lines);
    for (let at = 0; at < levels.length; at += 2)
      addNoise(values.subarray(samples * at, samples * (at + 2)), levels[at], levels[at + 1]);
  },

  wasm(backend, { lines, samples, levels }) {
    backend.call('addNoise', lines, levels, noiseTable(), levels.length / 2, samples);
  },

  webgpu(backend, { lines, samples, levels }) {
    const count = (samples * levels.length) / 2;
    backend.dispatch({
      code,
      integers: [count, samples],
      arrays: [lines, levels, noiseTable()],
      workgroups: workgroupsFor(count),
      work: count,
    });
  },
};
