import FFT from 'fft.js';
import fftPass from '../../../shaders/spectral/fft-pass.wgsl?raw';
import { constant, type Backend, type Kernel } from '../backend';
import { shader, workgroupsFor } from '../shader';
import { type Axis, type Matrix } from './matrix';
import { mixRowsInto } from './mix-rows';

const code = shader(fftPass);

interface Transform {
  readonly matrix: Matrix;
  readonly axis: Axis;
  readonly inverse: boolean;
}

const layoutOf = ({ matrix: { rows, columns }, axis }: Transform) =>
  axis === 'rows'
    ? { length: columns, lines: rows, sampleStep: 1, lineStep: columns }
    : { length: rows, lines: columns, sampleStep: columns, lineStep: 1 };

const twiddleTables = new Map<number, Float32Array>();

/** `exp(-2 pi j k / length)`, rounded once from float64. */
function twiddlesOf(length: number): Float32Array {
  const table =
    twiddleTables.get(length) ??
    Float32Array.from({ length: 2 * length }, (_, i) =>
      (i % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (i >> 1)) / length),
    );
  twiddleTables.set(length, table);
  return constant(table);
}

/** Lines go through WebAssembly four at a time. This many samples of them stay in the second-level cache. */
const CACHED_SAMPLES = 32_768;

const fftKernel: Kernel<Transform> = {
  reference(backend, job) {
    const { length, lines, sampleStep, lineStep } = layoutOf(job);
    const values = backend.values(job.matrix.data);
    const engine = new FFT(length);
    const input = new Float64Array(2 * length);
    const output = new Float64Array(2 * length);
    // Swapping real and imaginary parts, before and after, inverts the transform.
    const [real, imaginary] = job.inverse ? [1, 0] : [0, 1];
    for (let line = 0; line < lines; line++) {
      const place = (sample: number) => 2 * (line * lineStep + (sample ^ (length / 2)) * sampleStep);
      for (let i = 0; i < length; i++) {
        input[2 * i] = values[place(i) + real];
        input[2 * i + 1] = values[place(i) + imaginary];
      }
      engine.transform(output, input);
      for (let i = 0; i < length; i++) {
        values[place(i) + real] = output[2 * i];
        values[place(i) + imaginary] = output[2 * i + 1];
      }
    }
  },

  wasm(backend, job) {
    const { length } = layoutOf(job);
    const { data, rows, columns } = job.matrix;
    // Columns are gathered at least a cache line at a time.
    const groups = job.axis === 'rows' ? 1 : Math.max(2, Math.min(8, CACHED_SAMPLES / 4 / length));
    const twiddles = twiddlesOf(length);
    const work = backend.allocate(groups * (8 * length + 16) + length);
    const kernel = job.axis === 'rows' ? 'fftRows' : 'fftColumns';
    backend.call(kernel, data, rows, columns, Number(job.inverse), twiddles, work, groups);
    backend.free(work);
  },

  webgpu(backend, job) {
    const { length, lines, sampleStep, lineStep } = layoutOf(job);
    const { matrix } = job;
    const twiddles = twiddlesOf(length);
    const spare = backend.allocate(matrix.data.length, 'anything');
    let from = matrix.data;
    let to = spare;
    for (let done = 1; done < length;) {
      const radix = Math.log2(length / done) % 2 === 1 ? 2 : 4;
      backend.dispatch({
        code,
        integers: [length, lines, sampleStep, lineStep, done, radix, job.inverse ? -1 : 1],
        arrays: [twiddles, from, to],
        workgroups: workgroupsFor((lines * length) / radix),
        work: 2 * lines * length,
      });
      [from, to, done] = [to, from, done * radix];
    }
    if (from === spare) mixRowsInto(backend, { ...matrix, data: spare }, matrix, { rowAt: (row) => row });
    backend.free(spare);
  },
};

function transform(backend: Backend, job: Transform): void {
  const { length } = layoutOf(job);
  if (!Number.isInteger(Math.log2(length))) throw new Error(`A transform cannot have ${length} points.`);
  backend.run(fftKernel, job);
}

/** In place and unscaled. Time and frequency are both centred: their zeros are at index `length / 2`. */
export const fft = (backend: Backend, matrix: Matrix, axis: Axis): void =>
  transform(backend, { matrix, axis, inverse: false });

export const inverseFft = (backend: Backend, matrix: Matrix, axis: Axis): void =>
  transform(backend, { matrix, axis, inverse: true });
