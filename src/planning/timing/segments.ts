import { piecewiseAt, type Piecewise } from '../../math/polynomial';
import { runningTotal } from '../../math/scalar';
import type { Radar } from '../../radar/radar';
import { clearBandsOver, type PrfBand } from './blind-ranges';
import type { Delays } from './delays';

/**
 * For each sample, the last one to which a single PRF stays clear. Any part of a clear stretch is clear, so the reach
 * never falls, and always going as far as it allows gives the fewest segments there can be.
 */
export function clearReach(radar: Radar, delays: Delays, band: PrfBand, margin: number): number[] {
  const isClear = (first: number, last: number) => {
    const { footprint, ground } = clearBandsOver(radar, delays, band, first, last, margin);
    return footprint.length + ground.length > 0;
  };
  let last = 0;
  return delays.times.map((_, first) => {
    last = Math.max(last, first);
    while (last + 1 < delays.times.length && isClear(first, last + 1)) last++;
    return last;
  });
}

/** Infinite where some moment has no clear PRF. */
export function fewestSegments(reach: readonly number[]): number {
  let count = 0;
  for (let at = 0; at < reach.length - 1; at = reach[at], count++) if (reach[at] === at) return Infinity;
  return count;
}

/**
 * Returns the squared error in resolution, summed between two samples, that holding the scan to its mean rate causes.
 * `sensitivity` is the relative change of resolution for each radian a second.
 */
export function rateError(
  scan: Piecewise,
  times: readonly number[],
  sensitivity: (time: number) => number,
): (first: number, last: number) => number {
  const angles = times.map((time) => piecewiseAt(scan, time));
  const rateOver = (first: number, last: number) => (angles[last] - angles[first]) / (times[last] - times[first]);
  const weighted = (power: number) =>
    runningTotal(times.slice(1).map((time, i) => sensitivity(time) ** 2 * rateOver(i, i + 1) ** power));
  const [weights, rates, squares] = [0, 1, 2].map(weighted);
  return (first, last) => {
    const rate = rateOver(first, last);
    return (
      squares[last] -
      squares[first] -
      2 * rate * (rates[last] - rates[first]) +
      rate ** 2 * (weights[last] - weights[first])
    );
  };
}

/** Returns the squared departure of the scan from the straight line between two samples, summed between them. */
export function angleError(scan: Piecewise, times: readonly number[]): (first: number, last: number) => number {
  const angles = times.map((time) => piecewiseAt(scan, time));
  const [sums, moments, squares] = [angles, angles.map((a, i) => a * i), angles.map((a) => a * a)].map(runningTotal);
  return (first, last) => {
    const count = last - first;
    const start = angles[first];
    const slope = (angles[last] - angles[first]) / (last - first);
    const total = sums[last] - sums[first];
    const moment = moments[last] - moments[first] - first * total;
    const line = count * (start * start + (count - 1) * slope * (start + (slope * (2 * count - 1)) / 6));
    return squares[last] - squares[first] - 2 * (start * total + slope * moment) + line;
  };
}

export interface Division {
  /** Sample numbers, from the first to the last. */
  readonly boundaries: number[];
  readonly error: number;
}

/** The least error up to each sample with one more segment, and where that segment starts. */
function addSegment(errors: Float64Array, segmentErrors: readonly Float64Array[], leastLength: number) {
  const next = new Float64Array(errors.length).fill(Infinity);
  const origin = new Int32Array(errors.length);
  for (let first = 0; first < errors.length - 1; first++) {
    if (errors[first] === Infinity) continue;
    const onwards = segmentErrors[first];
    for (let last = first + leastLength; last < onwards.length; last++) {
      const error = errors[first] + onwards[last];
      if (error >= next[last]) continue;
      next[last] = error;
      origin[last] = first;
    }
  }
  return { next, origin };
}

/** By dynamic programming, the division with the least error for each count of segments up to `most` that has one. */
export function bestDivisions(
  reach: readonly number[],
  errorOf: (first: number, last: number) => number,
  shortest: number,
  most: number,
): Division[] {
  const end = reach.length - 1;
  const divisions: Division[] = [];
  const origins: Int32Array[] = [];
  const leastLength = Math.min(shortest, end);
  const segmentErrors = reach.map((farthest, first) => {
    const row = new Float64Array(farthest + 1);
    for (let last = first + leastLength; last <= farthest; last++) row[last] = errorOf(first, last);
    return row;
  });
  let errors = new Float64Array(end + 1).fill(Infinity, 1);
  for (let count = 1; count <= most; count++) {
    const { next, origin } = addSegment(errors, segmentErrors, leastLength);
    origins.unshift(origin);
    errors = next;
    if (errors[end] === Infinity) continue;
    const boundaries = origins.reduce((later, from) => [from[later[0]], ...later], [end]);
    divisions.push({ boundaries, error: errors[end] });
  }
  return divisions;
}
