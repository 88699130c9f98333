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

/**
 * A line's record: the root of its noise's power, and its `noiseKey`. Noise that decays starts at a sample, and its power
 * then falls as `(1 + decay samples)^-1.5`. With a decay of 0 it fills the line.
 */
export const NOISE_SIZE = 4;

/** Adds complex noise to a line on the host, as its record says. */
export function addNoise(line: Float32Array | Float64Array, size: number, key: number, start = 0, decay = 0): void {
  const noise = noiseTable();
  for (let k = decay > 0 ? 2 * Math.max(0, Math.ceil(start)) : 0; k < line.length; k++) {
    const profile = decay > 0 ? (1 + decay * ((k >> 1) - start)) ** -0.75 : 1;
    line[k] += profile * size * noise[(2 * key + k) & (2 * NOISE_SAMPLES - 1)];
  }
}

export interface NoiseJob {
  readonly lines: DeviceArray;
  /** In each line; a multiple of four. */
  readonly samples: number;
  /** A record for each line. */
  readonly levels: Float64Array;
}

/** Adds noise to lines on the device. */
export const noise: Kernel<NoiseJob> = {
  reference(backend, { lines, samples, levels }) {
    const values = backend.values(lines);
    for (let line = 0; line < levels.length / NOISE_SIZE; line++) {
      const [size, key, start, decay] = levels.subarray(NOISE_SIZE * line);
      addNoise(values.subarray(2 * samples * line, 2 * samples * (line + 1)), size, key, start, decay);
    }
  },

  wasm(backend, { lines, samples, levels }) {
    backend.call('addNoise', lines, levels, noiseTable(), levels.length / NOISE_SIZE, samples);
  },

  webgpu(backend, { lines, samples, levels }) {
    const count = (samples * levels.length) / NOISE_SIZE;
    backend.dispatch({
      code,
      integers: [count, samples],
      arrays: [lines, levels, noiseTable()],
      workgroups: workgroupsFor(count),
      work: count,
    });
  },
};
