import type { Backend } from '../compute/backend';
import { fft, inverseFft } from '../compute/spectral/fft';
import { powerOfTwoAbove, type Matrix } from '../compute/spectral/matrix';
import { reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import { SINC_TAPS } from '../compute/spectral/sinc-table';
import type { Polynomial } from '../math/polynomial';
import { roundTripTime, SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import type { EchoLayout } from './echo-layout';
import { does, type ProcessorOptions } from './options';

/** The moment of a range history at which the range changes at a given rate. */
interface StationaryPoint {
  /** From closest approach. */
  readonly time: number;
  /** The range beyond the closest then: the migration. */
  readonly migration: number;
  /** That, less the rate times the time: the range whose phase the azimuth spectrum has. */
  readonly spectralRange: number;
  readonly curvature: number;
}

/** By Newton's method, so a history may have any order and need not be a hyperbola. */
export function stationaryPoint(history: Polynomial, rate: number): StationaryPoint {
  let time = rate / (2 * history[2]);
  for (let round = 0; ; round++) {
    let value = 0;
    let slope = 0;
    let halfCurvature = 0;
    for (let power = history.length - 1; power >= 0; power--) {
      halfCurvature = halfCurvature * time + slope;
      slope = slope * time + value;
      value = value * time + history[power];
    }
    if (round === 2)
      return { time, migration: value, spectralRange: value - rate * time, curvature: 2 * halfCurvature };
    time -= (slope - rate) / (2 * halfCurvature);
  }
}

export const rangeRateOf = (doppler: number, frequency: number): number =>
  (-SPEED_OF_LIGHT * doppler) / (2 * frequency);

/** Phase fields ask for the same few columns in every row. */
export function remembered<T>(valueAt: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    const value = known.get(key) ?? valueAt(key);
    known.set(key, value);
    return value;
  };
}

export interface ChirpScaling {
  /** How the columns were sampled. */
  readonly echoes: EchoLayout;
  /** Without the step `chirp-scaling`, every range is taken to migrate as the middle one does. */
  readonly options: ProcessorOptions;
  /** The true Doppler frequency of a row, not its alias. */
  readonly dopplerAt: (row: number) => number;
  /** The closest range of the result's middle column, and how far the result must reach either side. */
  readonly range: number;
  readonly halfDepth: number;
  /** The range beyond the closest, against time from closest approach, for targets `r` metres beyond `range`. */
  readonly historyAt: (r: number) => Polynomial;
  /** A phase to apply with the azimuth matched filter, for a Doppler frequency and an `r`. */
  readonly alsoApply?: (doppler: number) => (r: number) => number;
}

/** The step in range over which the change of migration is measured. */
const RANGE_STEP = 100;

/**
 * Chirp scaling [Raney-scaling] for any range history. It takes raw chirps whose rows are Doppler frequencies, and
 * returns them compressed in range, with migration and azimuth phase removed. The bulk filter is exact at the middle
 * range, so it holds the higher-order terms too.
 */
export function chirpScale(backend: Backend, chirps: Matrix, job: ChirpScaling): Matrix {
  const data = reframed(backend, chirps, chirps.rows, powerOfTwoAbove(chirps.columns));
  const { echoes, dopplerAt, range, halfDepth, alsoApply } = job;
  const { carrier, chirpRate, spacing } = echoes;
  const historyAt = remembered(job.historyAt);
  const middle = historyAt(0);
  const wavenumber = twoWayWavenumber(carrier);
  const shift = range - echoes.range;

  const isScaled = does(job.options, 'chirp-scaling');

  const lines = Array.from({ length: data.rows }, (_, row) => {
    const doppler = dopplerAt(row);
    const rate = rangeRateOf(doppler, carrier);
    const { migration, spectralRange, curvature } = stationaryPoint(middle, rate);
    const scaling = isScaled ? (stationaryPoint(historyAt(RANGE_STEP), rate).migration - migration) / RANGE_STEP : 0;
    // Migration curves across the band, which changes the chirp's rate in this domain.
    const seenRate = 1 / (1 / chirpRate - (2 * rate * rate) / (SPEED_OF_LIGHT * carrier * curvature));
    return { doppler, rate, migration, spectralRange, scaling, seenRate };
  });

  multiplyPhase(backend, data, (row) => {
    const { seenRate, scaling, migration } = lines[row];
    return (column) =>
      Math.PI * seenRate * scaling * roundTripTime((column - data.columns / 2) * spacing - shift - migration) ** 2;
  });

  fft(backend, data, 'rows');
  const frequencyStep = 1 / (data.columns * roundTripTime(spacing));
  multiplyPhase(backend, data, (row) => {
    const { doppler, seenRate, scaling, spectralRange } = lines[row];
    const spread = Math.PI * (1 / chirpRate - scaling / (seenRate * (1 + scaling)));
    return (column) => {
      const offset = (column - data.columns / 2) * frequencyStep;
      const frequency = carrier + offset;
      const bulk = stationaryPoint(middle, rangeRateOf(doppler, frequency)).spectralRange + shift;
      return twoWayWavenumber(frequency) * bulk - wavenumber * spectralRange + spread * offset * offset;
    };
  });
  inverseFft(backend, data, 'rows');

  const needed = 8 * Math.ceil((halfDepth / spacing + SINC_TAPS / 2) / 4);
  const kept = reframed(backend, data, data.rows, Math.min(needed, chirps.columns));
  multiplyPhase(backend, kept, (row) => {
    const { doppler, rate, seenRate, scaling } = lines[row];
    const extra = alsoApply?.(doppler);
    return (column) => {
      const r = (column - kept.columns / 2) * spacing;
      const residual = Math.PI * seenRate * scaling * (1 + scaling) * roundTripTime(r) ** 2;
      return wavenumber * stationaryPoint(historyAt(r), rate).spectralRange - residual + (extra?.(r) ?? 0);
    };
  });
  return kept;
}

/** What brings the result of `chirpScale` back to a unit peak in range. */
export const rangeGain = ({ columns, chirpRate, bandwidth }: EchoLayout): number =>
  Math.sqrt(Math.abs(chirpRate)) / (bandwidth * powerOfTwoAbove(columns));

/** Hertz a second, at closest approach. */
export const fmRateOf = (history: Polynomial, carrier: number): number => (4 * history[2] * carrier) / SPEED_OF_LIGHT;

/** What brings a matched filter of unit size, between transforms of `rows` samples `interval` apart, to a plain sum. */
export const azimuthGain = (fmRate: number, rows: number, interval: number): number =>
  1 / (rows * interval * Math.sqrt(fmRate));
