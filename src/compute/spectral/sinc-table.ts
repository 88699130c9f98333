import { sinc } from '../../math/scalar';

export const TAPS = 16;
const PHASES = 1024;
/** Signals that are interpolated must be sampled this many times faster than their band, to stay within -45 dB. */
export const OVERSAMPLING = 1.25;

const KAISER_BETA = 5;

function besselI0(x: number): number {
  let [total, term] = [1, 1];
  for (let k = 1; k < 25; k++) total += term *= (x / (2 * k)) ** 2;
  return total;
}

/** The interpolation weight of a sample `offset` samples away: a sinc under a Kaiser window. */
function tapWeight(offset: number): number {
  const reach = 1 - ((2 * offset) / TAPS) ** 2;
  return reach > 0 ? (sinc(offset) * besselI0(KAISER_BETA * Math.sqrt(reach))) / besselI0(KAISER_BETA) : 0;
}

let table: Float32Array | undefined;

/** For a place `phase / PHASES` past a sample, the weights of the `TAPS` samples that start `TAPS / 2 - 1` before it. */
export const sincTable = (): Float32Array =>
  (table ??= Float32Array.from({ length: (PHASES + 1) * TAPS }, (_, i) =>
    tapWeight((i % TAPS) - (TAPS / 2 - 1) - Math.floor(i / TAPS) / PHASES),
  ));

export const firstTap = (place: number): number => Math.floor(place) - (TAPS / 2 - 1);

/** Where a place's weights start in the table. */
export const weightsAt = (place: number): number => TAPS * Math.round((place - Math.floor(place)) * PHASES);
