import { fitPolynomial, piecewiseAt, polynomialAt, type Piecewise, type Polynomial } from '../../math/polynomial';
import { linspace, maxOf, tabulate } from '../../math/scalar';
import { velocityAt } from '../../orbit/trajectory';
import type { PulseTrain } from '../../radar/acquisition';
import { beamAt, type BeamLaw } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import { obstacleAt } from './blind-ranges';
import { delaysOf, type Delays, type Flight } from './delays';
import { markRecorded } from './pulse-train';

const ORDER = 5;
/** Seconds kept between the echo and an obstacle, for the fit's error. */
const FIT_ALLOWANCE = 1e-6;
/** Keeps the PRF this far inside its limits, for the same reason. */
const PRF_ALLOWANCE = 1.002;

export const middleDelay = ({ near, far }: Delays, sample: number): number => (near[sample] + far[sample]) / 2;

/**
 * The pulse interval, as a polynomial in time from the sample `first`, that centres every echo between two transmissions
 * `rank` pulses after its own (Wang et al., range sweep, equations 2 to 7). The `rank + 1/2` intervals that an echo waits
 * sum to the interval halfway through its flight, so that is the one fitted.
 */
export function fitInterval(delays: Delays, rank: number, first = 0, last = delays.times.length - 1): Polynomial {
  const samples = tabulate(last - first + 1, (i) => first + i);
  const span = Math.max(delays.times[last] - delays.times[first], 1e-3);
  const intervals = samples.map((i) => middleDelay(delays, i) / (rank + 0.5));
  const xs = samples.map((i, k) => (delays.times[i] - delays.times[first] + ((rank - 0.5) * intervals[k]) / 2) / span);
  const fit = fitPolynomial(xs, intervals, Math.min(ORDER, samples.length - 1));
  return fit.map((coefficient, power) => coefficient / span ** power);
}

/** Each pulse follows the last by the interval at that time (equation 8). */
export function pulseTimes(interval: Piecewise, duration: number): Float64Array {
  const times: number[] = [];
  for (let time = 0; time < duration; time += piecewiseAt(interval, time)) times.push(time);
  return Float64Array.from(times);
}

/** Samples `first` to `last`, with `rank` pulses in flight. */
interface Run {
  readonly rank: number;
  readonly first: number;
  readonly last: number;
}

/** Few, long runs that keep the PRF in its limits and, wherever some rank can, the echo clear of the nadir return. */
function rankRuns(flight: Flight, law: BeamLaw, delays: Delays): Run[] {
  const { radar, trajectory } = flight;
  const wary = { ...radar, guardS: radar.guardS + FIT_ALLOWANCE };
  const ranksAt = delays.times.map((time, i) => {
    const band = beamDopplerBandwidth(radar, beamAt(trajectory, law, time), velocityAt(trajectory, time));
    const lowest = Math.max(radar.minPrfHz, radar.dopplerOversampling * band) * PRF_ALLOWANCE;
    const delay = middleDelay(delays, i);
    const most = Math.max(0, Math.floor((radar.maxPrfHz / PRF_ALLOWANCE) * delay - 0.5));
    const least = Math.min(most, Math.ceil(lowest * delay - 0.5));
    const allowed = tabulate(most - least + 1, (k) => least + k);
    const clear = allowed.filter((rank) => !obstacleAt(wary, delays, i, (rank + 0.5) / delay));
    return clear.length > 0 ? clear : allowed;
  });

  const runs: Run[] = [];
  const end = delays.times.length - 1;
  for (let first = 0; first < end; first = runs[runs.length - 1].last) {
    const reach = (rank: number): Run => {
      let last = first + 1;
      while (last < end && ranksAt[last].includes(rank) && ranksAt[last + 1].includes(rank)) last++;
      return { rank, first, last };
    };
    runs.push(ranksAt[first].map(reach).reduce((best, run) => (run.last > best.last ? run : best)));
  }
  return runs;
}

/** One polynomial for a run, or more where the range bends too often for one. */
function fitRun(delays: Delays, { rank, first, last }: Run): { start: number; piece: Polynomial }[] {
  const piece = fitInterval(delays, rank, first, last);
  const misses = linspace(first, last, last - first + 1).map((sample) => {
    const i = Math.round(sample);
    const waited = polynomialAt(piece, delays.times[i] - delays.times[first] + middleDelay(delays, i) / 2);
    return Math.abs((rank + 0.5) * waited - middleDelay(delays, i));
  });
  if (last - first < 4 * ORDER || maxOf(misses) <= FIT_ALLOWANCE) return [{ start: delays.times[first], piece }];
  const middle = (first + last) >> 1;
  return [...fitRun(delays, { rank, first, last: middle }), ...fitRun(delays, { rank, first: middle, last })];
}

/**
 * Pulses whose interval follows the slant range, for any beam law whose footprint stays on the Earth.
 * Over a long change of range the nadir return would drift through the echo, so the number of pulses in flight steps
 * just before it does. A step needs no pause: it costs only some of the echoes then in flight.
 */
export function continuousPulses(flight: Flight, law: BeamLaw): PulseTrain {
  const delays = delaysOf(flight, law);
  const fits = rankRuns(flight, law, delays).flatMap((run) => fitRun(delays, run));
  const interval = { starts: fits.map(({ start }) => start), pieces: fits.map(({ piece }) => piece) };
  const times = pulseTimes(interval, flight.duration);
  return { times, recorded: markRecorded(flight.radar, delays, times) };
}
