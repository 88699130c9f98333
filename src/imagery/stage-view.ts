import FFT from 'fft.js';
import type { Samples } from '../compute/backend';
import type { Stage, StageAxis } from '../focus/focuser';
import type { EchoGate } from '../recording/gate';

/** A stage, small enough to draw: a line after a line. */
export interface StageView extends Omit<Stage, 'samples'> {
  readonly values: Float32Array;
  readonly quantity: 'power' | 'real part';
}

const MOST_SAMPLES = 512;

export const axisOf = (label: string, count: number, from: number, to: number): StageAxis => ({
  label,
  count,
  from,
  to,
});

/** Power, averaged down to a size that a screen can show. */
export function powerView({ samples, across, along, ...words }: Stage): StageView {
  const [lines, length] = [across, along].map((axis) => Math.min(axis.count, MOST_SAMPLES));
  const values = new Float32Array(lines * length);
  const counts = new Float32Array(lines * length);
  for (let line = 0; line < across.count; line++) {
    const first = Math.floor((line * lines) / across.count) * length;
    for (let n = 0, at = 2 * line * along.count; n < along.count; n++, at += 2) {
      const bin = first + Math.floor((n * length) / along.count);
      values[bin] += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
      counts[bin]++;
    }
  }
  return {
    ...words,
    quantity: 'power',
    values: values.map((total, bin) => total / counts[bin]),
    across: { ...across, count: lines },
    along: { ...along, count: length },
  };
}

/** The two-dimensional transform, with zero frequency in the middle. Both sizes are powers of two. */
export function centredSpectrum(image: Samples, lines: number, length: number): Float64Array {
  const spectrum = Float64Array.from(image);
  for (const [count, size, lineStride, stride] of [
    [lines, length, length, 1],
    [length, lines, 1, length],
  ]) {
    const fft = new FFT(size);
    const line = new Float64Array(2 * size);
    const transformed = new Float64Array(2 * size);
    for (let k = 0; k < count; k++) {
      const indexOf = (i: number) => 2 * (k * lineStride + (i >> 1) * stride) + (i & 1);
      for (let i = 0; i < 2 * size; i++) line[i] = spectrum[indexOf(i)];
      fft.transform(transformed, line);
      for (let i = 0; i < 2 * size; i++) spectrum[indexOf(i)] = transformed[(i + size) % (2 * size)];
    }
  }
  return spectrum;
}

export const lineOf = ({ samples }: EchoGate, lines: Samples, i: number) =>
  lines.subarray(2 * samples * i, 2 * samples * (i + 1));

export function timeAxis(pulses: EchoGate['pulses'], origin: number) {
  const [first, last] = [pulses[0], pulses[pulses.length - 1]].map((pulse) => 1000 * (pulse.time - origin));
  return axisOf('Pulse time (ms)', pulses.length, first, last);
}
