import FFT from 'fft.js';
import type { Samples } from '../compute/backend';
import { decibels, tabulate } from '../math/scalar';

/** One cut through the peak of a point response. Lengths are in samples of the chip. */
export interface Cut {
  readonly width: number;
  readonly pslrDb: number;
  readonly islrDb: number;
  /** From the chip's centre. */
  readonly peak: number;
  readonly power: number;
  /** Power against the peak's, `UPSAMPLING` values to a sample, from the chip's first sample. */
  readonly profile: Float64Array;
}

/** Samples along each side of the chips that are measured. */
export const CHIP_SIZE = 128;
export const UPSAMPLING = 32;
const SIDELOBE_NULLS = 10;

/** A line's spectrum: for each bin, its value and its frequency in bins, unwrapped about the line's own centroid. */
function spectrumOf(line: Float64Array, centre: number): { values: Float64Array; frequencies: number[] } {
  const size = line.length / 2;
  const values = new Float64Array(line.length);
  new FFT(size).transform(values, line);
  return { values, frequencies: tabulate(size, (k) => k - size * Math.round((k - centre * size) / size)) };
}

/** The mean frequency, in cycles a sample, between samples `stride` apart. */
function centroid(chip: Samples, stride: number): number {
  let re = 0;
  let im = 0;
  for (let a = 0, b = 2 * stride; b < chip.length; a += 2, b += 2) {
    re += chip[a] * chip[b] + chip[a + 1] * chip[b + 1];
    im += chip[a] * chip[b + 1] - chip[a + 1] * chip[b];
  }
  return Math.atan2(im, re) / (2 * Math.PI);
}

function upsampledPower(line: Float64Array, centre: number): Float64Array {
  const { values, frequencies } = spectrumOf(line, centre);
  const size = frequencies.length * UPSAMPLING;
  const padded = new Float64Array(2 * size);
  const fine = new Float64Array(2 * size);
  frequencies.forEach((frequency, k) => padded.set(values.subarray(2 * k, 2 * k + 2), 2 * ((frequency + size) % size)));
  new FFT(size).inverseTransform(fine, padded);
  return Float64Array.from({ length: size }, (_, i) => UPSAMPLING ** 2 * (fine[2 * i] ** 2 + fine[2 * i + 1] ** 2));
}

/** The line along `axis` through a fractional place on the other axis, by band-limited interpolation. */
function lineThrough(chip: Samples, size: number, axis: number, place: number, centre: number): Float64Array {
  const [along, across] = axis === 0 ? [size, 1] : [1, size];
  const line = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    const lag = place - k;
    const weight = Math.abs(lag) < 1e-9 ? 1 : Math.sin(Math.PI * lag) / (size * Math.tan((Math.PI * lag) / size));
    const re = weight * Math.cos(2 * Math.PI * centre * lag);
    const im = weight * Math.sin(2 * Math.PI * centre * lag);
    for (let i = 0; i < size; i++) {
      const at = 2 * (i * along + k * across);
      line[2 * i] += chip[at] * re - chip[at + 1] * im;
      line[2 * i + 1] += chip[at] * im + chip[at + 1] * re;
    }
  }
  return line;
}

const indexOfLargest = (values: ArrayLike<number>): number => {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
};

function measureCut(power: Float64Array): Cut {
  const top = indexOfLargest(power);
  const profile = power.map((value) => value / power[top]);
  const halves = [] as number[];
  const nulls = [] as number[];
  for (const step of [-1, 1]) {
    let i = top;
    while (profile[i + step] > 0.5) i += step;
    halves.push(i + (step * (profile[i] - 0.5)) / (profile[i] - (profile[i + step] ?? 0)));
    while (profile[i + step] < profile[i]) i += step;
    nulls.push(i);
  }
  const reach = (SIDELOBE_NULLS * (nulls[1] - nulls[0])) / 2;
  let main = 0;
  let side = 0;
  let highest = 0;
  profile.forEach((value, i) => {
    if (i >= nulls[0] && i <= nulls[1]) main += value;
    else if (Math.abs(i - top) <= reach) {
      side = side + value;
      highest = Math.max(highest, value);
    }
  });
  // A blur that fills the chip has no sidelobes to measure, and reads 0 dB.
  const before = profile[top - 1] ?? 1;
  const after = profile[top + 1] ?? 1;
  const peak = (top + ((before - after) / (2 * (before + after - 2)) || 0) - profile.length / 2) / UPSAMPLING;
  return {
    width: (halves[1] - halves[0]) / UPSAMPLING,
    pslrDb: decibels(highest || 1),
    islrDb: decibels(side / main || 1),
    peak,
    power: power[top],
    profile,
  };
}

/** The cuts along axis 0 and axis 1 through the brightest point of a square chip whose side is a power of two. */
export function measureResponse(chip: Samples, size: number): [Cut, Cut] {
  const centres = [centroid(chip, size), centroid(chip, 1)];
  const brightest = indexOfLargest(tabulate(size * size, (i) => chip[2 * i] ** 2 + chip[2 * i + 1] ** 2));
  const cutAlong = (axis: number, place: number) =>
    measureCut(upsampledPower(lineThrough(chip, size, axis, place, centres[1 - axis]), centres[axis]));
  let first = cutAlong(0, brightest % size);
  let second = cutAlong(1, first.peak + size / 2);
  for (let round = 0; round < 2; round++) {
    first = cutAlong(0, second.peak + size / 2);
    second = cutAlong(1, first.peak + size / 2);
  }
  return [first, second];
}
