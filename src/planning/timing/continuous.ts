import { fitPolynomial, piecewiseAt, polynomialAt, type Piecewise, type Polynomial } from '../../math/polynomial';
import { linspace, maxOf, mean, tabulate } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import type { Radar } from '../../radar/radar';
import { isLostAt, type PrfBand } from './blind-ranges';
import { fittingPrf, type Delays, type Flight } from './delays';
import { listenTo } from './pulse-train';

const ORDER = 5;
/** Seconds kept between the echo and an obstacle, for the fit's error. */
const FIT_ALLOWANCE = 1e-6;
/** Keeps the PRF this far inside its limits, for the same reason. */
const PRF_ALLOWANCE = 1.002;
/** Shares of an interval by which an echo may lie off the middle between two transmissions, to get clear of a nadir return. */
const OFF_CENTRE = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((k) => [k / 32, -k / 32]);

export const middleDelay = ({ footprint }: Delays, sample: number): number =>
  (footprint.near[sample] + footprint.far[sample]) / 2;

/**
 * The pulse interval, as a polynomial in time from the sample `first`, that centres every echo between two
 * transmissions `rank` pulses after its own [Wang-sweep, eqs. 2 to 7]. The `rank + 1/2` intervals that an echo waits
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

/** Each pulse follows the last by the interval at that time [Wang-sweep, eq. 8]. */
export function pulseTimes(interval: Piecewise, duration: number): Float64Array {
  const times: number[] = [];
  for (let time = 0; time < duration; time += piecewiseAt(interval, time)) times.push(time);
  return Float64Array.from(times);
}

/** Samples `first` to `last`, with `rank` pulses in flight. Its fraction, if any, is how far off centre the echo lies. */
interface Run {
  readonly rank: number;
  readonly first: number;
  readonly last: number;
}

/** The PRFs that may be flown, and those that are liked best. */
export interface PrfWish {
  readonly allowed: PrfBand;
  readonly preferred: PrfBand;
}

/** Few, long runs that keep the PRF in its limits and, wherever some rank can, the echo clear and the PRF as preferred. */
function rankRuns(radar: Radar, delays: Delays, { allowed, preferred }: PrfWish): Run[] {
  const wary = { ...radar, guardS: radar.guardS + FIT_ALLOWANCE };
  const prfOf = (rank: number, i: number) => (rank + 0.5) / middleDelay(delays, i);
  const choicesAt = (i: number, shifts: readonly number[]) => {
    const delay = middleDelay(delays, i);
    const most = Math.max(0, Math.floor((allowed.high / PRF_ALLOWANCE) * delay - 0.5));
    const least = Math.min(most, Math.ceil(allowed.low * PRF_ALLOWANCE * delay - 0.5));
    const ranks = tabulate(most - least + 1, (k) => least + k);
    const shifted = tabulate(most - least + 3, (k) => shifts.map((shift) => least - 1 + k + shift))
      .flat()
      .filter(
        (rank) => prfOf(rank, i) >= allowed.low * PRF_ALLOWANCE && prfOf(rank, i) <= allowed.high / PRF_ALLOWANCE,
      );
    // Both are asked, since a footprint that only just fits without the allowance does not fit with it.
    const isClear = (rank: number) =>
      !isLostAt(radar, delays, i, prfOf(rank, i)) && !isLostAt(wary, delays, i, prfOf(rank, i));
    const clear = [...ranks, ...shifted].filter(isClear);
    const liked = clear.filter((rank) => prfOf(rank, i) >= preferred.low && prfOf(rank, i) <= preferred.high);
    return { liked, best: [liked, clear].find((some) => some.length > 0) ?? ranks };
  };
  const centred = delays.times.map((_, i) => choicesAt(i, []));
  const needsShifts = radar.nadir === 'avoid' && centred.some(({ liked }) => liked.length === 0);
  const ranksAt = centred.map(({ best }, i) => (needsShifts ? choicesAt(i, OFF_CENTRE).best : best));
  /** How far a run's PRF strays from the preferred ones; then, how often it hears only part of the footprint. */
  const drawback = ({ rank, first, last }: Run) =>
    mean(
      [first, (first + last) >> 1, last].map((i) => {
        const prf = prfOf(rank, i);
        const stray = Math.max(0, preferred.low - prf, prf - preferred.high) / prf;
        return stray + (prf > fittingPrf(radar, delays.depth[i]) ? 1e-3 : 0) + 1e-4 * (1 - prf / allowed.high);
      }),
    );

  const runs: Run[] = [];
  const end = delays.times.length - 1;
  for (let first = 0; first < end; first = runs[runs.length - 1].last) {
    const reach = (rank: number): Run => {
      let last = first + 1;
      while (last < end && ranksAt[last].includes(rank) && ranksAt[last + 1].includes(rank)) last++;
      return { rank, first, last };
    };
    runs.push(ranksAt[first].map(reach).sort((a, b) => b.last - a.last || drawback(a) - drawback(b))[0]);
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
 * Pulses whose interval follows the slant range, with a fixed number of them in flight. That number steps only where the
 * PRF would leave its limits, or just before a nadir return that must be avoided drifts into the echo. A step needs no
 * pause: it costs only some of the echoes then in flight.
 */
export function continuousPulses({ radar, duration }: Flight, delays: Delays, wish: PrfWish): PulseTrain {
  const fits = rankRuns(radar, delays, wish).flatMap((run) => fitRun(delays, run));
  const interval = { starts: fits.map(({ start }) => start), pieces: fits.map(({ piece }) => piece) };
  return listenTo(radar, delays, pulseTimes(interval, duration));
}
