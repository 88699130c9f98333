import type { Backend } from '../compute/backend';
import { fft, inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove, type Matrix } from '../compute/spectral/matrix';
import { reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import { SINC_OVERSAMPLING } from '../compute/spectral/sinc-table';
import { clamp } from '../math/scalar';
import type { RangeSpan } from '../radar/footprint';
import { SPEED_OF_LIGHT } from '../radar/radar';
import type { PhaseHistory, RawChirps } from './recording';

/** A chirp's spectrum has skirts that reach this many times the root of its rate beyond its band. */
const SKIRT = 2;
/** The share of the sampling rate that the tones of dechirped echoes may span. */
const TONE_ROOM = 0.9;

const bandwidthOf = ({ rates, widths }: Omit<RawChirps, 'read'>, pulse: number): number =>
  Math.abs(rates[pulse]) * widths[pulse];
const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

/** Whether the samples are too few for a chirp's band, and make sense only once they are dechirped. */
export const isUndersampled = (chirps: Omit<RawChirps, 'read'>): boolean =>
  bandwidthOf(chirps, chirps.rates.length >> 1) > 1.0001 * chirps.samplingHz;

/** The delay of an echo whose centre falls on a sample. */
export const delayOfSample = (
  { windowStarts, widths, samplingHz }: Omit<RawChirps, 'read'>,
  pulse: number,
  sample: number,
): number => windowStarts[pulse] + sample / samplingHz - widths[pulse] / 2;

/** The ranges whose whole chirp lies in a pulse's window. */
export function wholeChirpRanges(chirps: Omit<RawChirps, 'read'>, pulse: number): RangeSpan {
  const { samples, samplingHz, widths, rates } = chirps;
  const spare = samples / samplingHz - widths[pulse];
  const depth = isUndersampled(chirps) ? Math.min(spare, (TONE_ROOM * samplingHz) / Math.abs(rates[pulse])) : spare;
  const middle = delayOfSample(chirps, pulse, samples / 2);
  return { near: (SPEED_OF_LIGHT * (middle - depth / 2)) / 2, far: (SPEED_OF_LIGHT * (middle + depth / 2)) / 2 };
}

/** How much of a column, `offset` columns from the middle, lies within `half` columns of it. */
export const shareWithin = (half: number, offset: number): number => clamp(half - Math.abs(offset) + 0.5, 0, 1);

/** Lines in a matrix of any width, each starting at its own whole column. */
export function uploadLines(
  backend: Backend,
  lines: Float32Array,
  samples: number,
  columns: number,
  firstColumnOf: (row: number) => number,
): Matrix {
  const count = lines.length / (2 * samples);
  const rows = multipleOfFour(count);
  const placed = new Float32Array(2 * rows * columns);
  for (let row = 0; row < count; row++) {
    placed.set(lines.subarray(2 * samples * row, 2 * samples * (row + 1)), 2 * (row * columns + firstColumnOf(row)));
  }
  return { data: backend.upload(placed), rows, columns };
}

/**
 * Takes the chirp out of raw samples. The filter only turns phases, since a chirp's own spectrum is flat. Undersampled
 * chirps are dechirped instead, and lose their residual video phase; a sample's time then stands for a frequency.
 */
export function historyOfChirps(chirps: RawChirps, carriers: Float64Array): PhaseHistory {
  const { samples, samplingHz, rates, widths } = chirps;
  const isDechirped = isUndersampled(chirps);
  const spare = samples - widths[rates.length >> 1] * samplingHz;
  // A transform wraps only the echoes that the window cut short, and onto ranges that are not used.
  const length = powerOfTwoAbove(Math.max(samples, SINC_OVERSAMPLING * spare));
  const padding = (length - samples) >> 1;
  const stepOf = (pulse: number) => (isDechirped ? rates[pulse] / samplingHz : samplingHz / length);
  const middleDelayOf = (pulse: number) => delayOfSample(chirps, pulse, length / 2 - padding);
  const halfColumnsOf = (pulse: number, bandShare: number) => {
    const skirt = bandShare < 1 ? 0 : SKIRT * Math.sqrt(Math.abs(rates[pulse]));
    return Math.min(length / 2, ((bandShare * bandwidthOf(chirps, pulse)) / 2 + skirt) / Math.abs(stepOf(pulse)));
  };
  const widest = largest(rates.map((_, pulse) => halfColumnsOf(pulse, 1)));
  const columnsFor = (bandShare: number) =>
    powerOfTwoAbove(Math.max(16, 2 * SINC_OVERSAMPLING * bandShare * widest + 2));

  return {
    middleOf: (pulse) => carriers[pulse],
    stepOf,
    referenceOf: (pulse) => (SPEED_OF_LIGHT * middleDelayOf(pulse)) / 2,
    columnsFor,
    async read(backend, first, count, bandShare) {
      const pulseOf = (row: number) => first + Math.min(row, count - 1);
      const raw = uploadLines(backend, await chirps.read(first, count), samples, length, () => padding);
      if (isDechirped) {
        const turn = (bendOf: (rate: number) => number) =>
          multiplyPhase(backend, raw, (row) => (column) => bendOf(rates[pulseOf(row)]) * (column - length / 2) ** 2);
        turn((rate) => (-Math.PI * rate) / samplingHz ** 2);
        fft(backend, raw, 'rows');
        turn((rate) => (-Math.PI * (samplingHz / length) ** 2) / rate);
        inverseFft(backend, raw, 'rows');
      } else fft(backend, raw, 'rows');

      const spectra = reframed(backend, raw, raw.rows, columnsFor(bandShare));
      const middle = spectra.columns / 2;
      const phase = (row: number) => {
        const pulse = pulseOf(row);
        const turned = 2 * Math.PI * ((carriers[pulse] * middleDelayOf(pulse)) % 1);
        if (isDechirped) return () => turned;
        const constant = turned - (Math.sign(rates[pulse]) * Math.PI) / 4;
        return (column: number) => constant + (Math.PI * ((column - middle) * stepOf(pulse)) ** 2) / rates[pulse];
      };
      const half = halfColumnsOf(pulseOf(count >> 1), bandShare);
      multiplyPhase(backend, spectra, phase, {
        column: (column) => shareWithin(half, column - middle),
        row(row) {
          const pulse = pulseOf(row);
          const sum = isDechirped
            ? widths[pulse] * samplingHz
            : bandwidthOf(chirps, pulse) / Math.sqrt(Math.abs(rates[pulse]));
          return 1 / (length * bandShare * sum);
        },
      });
      return spectra;
    },
  };
}
