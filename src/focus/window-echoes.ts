import type { Backend } from '../compute/backend';
import { fft, inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove, zeroMatrix, type Matrix } from '../compute/spectral/matrix';
import { mixRowsInto, reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import { resampled } from '../compute/spectral/resample';
import { SINC_OVERSAMPLING, SINC_TAPS } from '../compute/spectral/sinc-table';
import { interpolate, maxOf, mean, minOf, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { effectiveRange } from '../radar/echo-path';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { heardCount, rangeCell, type EchoBlock, type EchoGate, type GatedPulse } from '../recording/gate';
import type { EvenPulses, RawEchoes } from './echo-layout';

/**
 * Raw up-chirps in a receive window that follows each pulse's `range`. They are sampled only as fast as their spread of
 * delays needs after dechirping, which may be far below their bandwidth.
 */
export interface TrackedEchoes {
  readonly matrix: Matrix;
  readonly pulses: readonly GatedPulse[];
  readonly sampleTime: number;
  readonly pulseWidth: number;
}

/** Fewer pulses than this make no image. */
export const isSilent = (gate: EchoGate): boolean => heardCount(gate) < 4;

/** A window's chirps are never squeezed into fewer samples than this. */
const SHORTEST_CHIRP = 32;

/** The block's lines, with rows of zeros to make a matrix. Its data is freed. */
function linesOf(backend: Backend, { data, pulses, samples }: EchoBlock, columns: number): Matrix {
  const lines = { data, rows: pulses.length, columns: samples };
  return reframed(backend, lines, multipleOfFour(pulses.length), columns, (row) => row);
}

/**
 * Turns a block that follows `centre` into a source of the raw echoes of the same ground, for any stretch within it of up
 * to `longest` seconds. Each line is convolved with the chirp and put back at its own delay. A chirp longer than the
 * window's spare columns is shortened to them, as if partly compressed on board, because the whole of it could need many
 * times the memory. `weights` has one for each line of the block, whose data is freed.
 */
export function rawSource(
  backend: Backend,
  block: EchoBlock,
  centre: Vec3,
  weights: readonly number[],
  longest = Infinity,
) {
  const { pulses, samples, recording } = block;
  const { carrier, bandwidth, interval: lineInterval, time: firstLine } = pulses[0];
  const spacing = rangeCell(bandwidth) / SINC_OVERSAMPLING;
  const sampleTime = roundTripTime(spacing);
  const linesAtOnce = Math.min(pulses.length, Math.ceil(longest / lineInterval) + 2);
  const spanOf = (some: readonly GatedPulse[]) =>
    maxOf(some.map(({ range }) => range)) - minOf(some.map(({ range }) => range));
  const walk = Math.max(spanOf(pulses.slice(0, linesAtOnce)), spanOf(pulses.slice(-linesAtOnce)));
  const filled = (samples * block.spacing + walk) / spacing;
  const columns = powerOfTwoAbove(filled + SHORTEST_CHIRP);
  const ownRate = recording.bandwidth / recording.pulseWidth;
  const chirpRate = Math.max(ownRate, bandwidth / ((columns - filled) * sampleTime));

  const spectra = resampled(backend, linesOf(backend, block, samples), 'rows', columns, () => (column) => {
    return samples / 2 + ((column - columns / 2) * spacing) / block.spacing;
  });
  fft(backend, spectra, 'rows');
  const times = pulses.map(({ time }) => time);

  const sampling = { spacing, carrier, bandwidth, chirpRate };
  const record = (evenPulses: EvenPulses): RawEchoes => {
    const { firstTime, interval, lines } = evenPulses;
    const timeAt = (row: number) => firstTime + row * interval;
    const ranges = tabulate(lines, (row) => effectiveRange(recording.trajectory, timeAt(row), centre));
    const range = (maxOf(ranges) + minOf(ranges)) / 2;
    const matrix = zeroMatrix(backend, multipleOfFour(lines), columns);
    // Following the centre leaves so narrow a Doppler band that presummed lines can be interpolated back to every pulse.
    mixRowsInto(backend, spectra, matrix, {
      rowAt: (row) => Math.round(((timeAt(row) - firstLine) / lineInterval) * 1024) / 1024,
    });
    const phase = (row: number) => (column: number) => {
      const offset = (column - columns / 2) / (columns * sampleTime);
      const beyond = (ranges[row] ?? range) - range;
      return Math.PI * (0.25 - (4 * (carrier + offset) * beyond) / SPEED_OF_LIGHT - (offset * offset) / chirpRate);
    };
    const size = (bandwidth * interval) / (Math.sqrt(chirpRate) * columns * lineInterval);
    multiplyPhase(backend, matrix, phase, {
      row: (row) => (row < lines ? size * interpolate(times, weights, timeAt(row)) : 0),
    });
    inverseFft(backend, matrix, 'rows');
    return { ...evenPulses, ...sampling, matrix, columns, range };
  };
  return Object.assign(record, { sampling });
}

/**
 * The same ground as raw echoes for a dechirping processor. A line's spectrum, delayed in proportion to frequency, is the
 * raw line over the chirp's own phase. The pulse is the radar's, or longer if the block is deeper than half of it.
 */
export function trackedEchoes(backend: Backend, block: EchoBlock, weights: readonly number[]): TrackedEchoes {
  const { pulses, spacing, samples, recording } = block;
  const lineStep = roundTripTime(spacing);
  const pulseWidth = Math.max(recording.pulseWidth, 2 * samples * lineStep);
  const bandwidthAt = (row: number) => pulses[Math.min(row, pulses.length - 1)].bandwidth;
  const lineColumns = powerOfTwoAbove(SINC_OVERSAMPLING * samples);
  let matrix = linesOf(backend, block, lineColumns);
  const videoPhase = (row: number) => (column: number) =>
    ((Math.PI * bandwidthAt(row)) / pulseWidth) * ((column - lineColumns / 2) * lineStep) ** 2;
  multiplyPhase(backend, matrix, videoPhase, { row: (row) => (weights[row] ?? 0) * bandwidthAt(row) * lineStep });
  fft(backend, matrix, 'rows');

  const windowTime = SINC_OVERSAMPLING * pulseWidth + samples * lineStep;
  const beatBand = (mean(pulses.map(({ bandwidth }) => bandwidth)) / pulseWidth) * samples * lineStep;
  const columns = powerOfTwoAbove(SINC_OVERSAMPLING * beatBand * windowTime + SINC_TAPS);
  const sampleTime = windowTime / columns;
  const timeAt = (column: number) => (column - columns / 2) * sampleTime;
  matrix = resampled(backend, matrix, 'rows', columns, (row) => (column) => {
    return lineColumns * (0.5 + (bandwidthAt(row) / pulseWidth) * timeAt(column) * lineStep);
  });
  multiplyPhase(
    backend,
    matrix,
    (row) => (column) => ((Math.PI * bandwidthAt(row)) / pulseWidth) * timeAt(column) ** 2,
  );
  return { matrix, pulses, sampleTime, pulseWidth };
}
