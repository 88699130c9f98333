import { sinc } from '../../math/scalar';
import { constant } from '../backend';

export const SINC_TAPS = 16;
const PHASES = 1024;
/** Signals that are interpolated must be sampled this many times faster than their band, to stay within -45 dB. */
export const SINC_OVERSAMPLING = 1.25;

const KAISER_BETA = 5;

function besselI0(x: number): number {
  let total = 1;
  let term = 1;
  for (let k = 1; k < 25; k++) total += term *= (x / (2 * k)) ** 2;
  return total;
}

/** The interpolation weight of a sample `offset` samples away: a sinc under a Kaiser window. */
function tapWeight(offset: number): number {
  const reach = 1 - ((2 * offset) / SINC_TAPS) ** 2;
  return reach > 0 ? (sinc(offset) * besselI0(KAISER_BETA * Math.sqrt(reach))) / besselI0(KAISER_BETA) : 0;
}

let table: Float32Array | undefined;

/** For a place `phase / PHASES` past a sample, the weights of the `SINC_TAPS` samples that start `SINC_TAPS / 2 - 1` before it. */
export const sincTable = (): Float32Array =>
  (table ??= constant(
    Float32Array.from({ length: (PHASES + 1) * SINC_TAPS }, (_, i) =>
      tapWeight((i % SINC_TAPS) - (SINC_TAPS / 2 - 1) - Math.floor(i / SINC_TAPS) / PHASES),
    ),
  ));

export const firstTap = (place: number): number => Math.floor(place) - (SINC_TAPS / 2 - 1);

/** Where a place's weights start in the table. */
export const weightsAt = (place: number): number => SINC_TAPS * Math.round((place - Math.floor(place)) * PHASES);
