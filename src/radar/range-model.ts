import { fitPolynomial, leastSquares, polynomialAt, type Polynomial } from '../math/polynomial';
import { linspace, maxOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import { effectiveRange } from './echo-path';
import { placeOnStrip, type Strip } from '../earth/strip';

/** When, and at what range, the satellite is closest to a point. */
export interface Approach {
  readonly time: number;
  readonly range: number;
}

export function closestApproach(trajectory: Trajectory, target: Vec3, guess: number): Approach {
  const step = 0.05;
  let time = guess;
  for (let round = 0, change = 1; round < 20 && Math.abs(change) > 1e-3; round++) {
    const [before, here, after] = [-step, 0, step].map((offset) => effectiveRange(trajectory, time + offset, target));
    change = (step * (before - after)) / (2 * (before - 2 * here + after));
    time += change;
  }
  return { time, range: effectiveRange(trajectory, time, target) };
}

/**
 * `R = R0 + k2 x^2 + k3 x^3 + k4 x^4`, with `x` the time from closest approach. The coefficients vary over the scene
 * with `r` and `t`, the offsets of that approach from the centre's [Liu-MEO, eqs. 1 to 3].
 */
export interface SceneRangeModel {
  readonly centre: Approach;
  /** The factors of 1, r, t, r^2, r t and t^2. */
  readonly k2: readonly number[];
  /** The factors of 1, r and t. */
  readonly k3: readonly number[];
  readonly k4: number;
}

const monomials = (r: number, t: number) => [1, r, t, r * r, r * t, t * t];
/** The model is fitted over at least this many metres each way, so that a bare line still fixes its variation. */
const LEAST_EXTENT = 2000;

/** The range beyond the closest, to the seventh order in time from it, fitted over `halfAperture` seconds each way. */
export function taylorSeries(
  trajectory: Trajectory,
  target: Vec3,
  { time, range }: Approach,
  halfAperture: number,
): number[] {
  const xs = linspace(0, Math.PI, 15).map(Math.cos);
  const ranges = xs.map((x) => effectiveRange(trajectory, time + x * halfAperture, target) - range);
  return fitPolynomial(xs, ranges, 7).map((coefficient, power) => coefficient / halfAperture ** power);
}

/** One model for the whole strip, fitted to the true orbit at 5 x 5 places. `aperture` is in seconds. */
export function fitSceneModel(trajectory: Trajectory, strip: Strip, aperture: number, guess: number): SceneRangeModel {
  const centre = closestApproach(trajectory, strip.centre, guess);
  const spread = (extent: number) => linspace(-0.5, 0.5, 5).map((share) => share * Math.max(extent, LEAST_EXTENT));
  const samples = spread(strip.length).flatMap((along) =>
    spread(strip.width).map((across) => {
      const target = placeOnStrip(strip, along, across);
      const approach = closestApproach(trajectory, target, centre.time);
      const series = taylorSeries(trajectory, target, approach, Math.max(aperture / 2, 1));
      return { r: approach.range - centre.range, t: approach.time - centre.time, series };
    }),
  );
  const rScale = maxOf(samples.map(({ r }) => r));
  const tScale = maxOf(samples.map(({ t }) => t));
  const scales = monomials(rScale, tScale);
  const fit = (power: number, terms: number) =>
    leastSquares(
      samples.map(({ r, t }) => monomials(r / rScale, t / tScale).slice(0, terms)),
      samples.map(({ series }) => series[power]),
    ).map((factor, term) => factor / scales[term]);
  return { centre, k2: fit(2, 6), k3: fit(3, 3), k4: fit(4, 1)[0] };
}

/** The range beyond the closest, against time from closest approach. */
export function historyInScene({ k2, k3, k4 }: SceneRangeModel, r: number, t: number): Polynomial {
  const quadratic = k2[0] + r * (k2[1] + r * k2[3] + t * k2[4]) + t * (k2[2] + t * k2[5]);
  return [0, 0, quadratic, k3[0] + r * k3[1] + t * k3[2], k4];
}

/**
 * The new clock `t + s1 t^2 + s2 t^3` on which the FM rate is the same all along the middle range
 * [Liu-MEO, eqs. 4 to 8].
 */
export function evenRateClock({ k2 }: SceneRangeModel): Polynomial {
  const first = k2[2] / (4 * k2[0]);
  return [0, 1, first, (k2[5] / k2[0] - 4 * first ** 2) / 6];
}

/** A range model under which, on its own clock, all targets at one range have one history. */
export interface ClockedModel {
  readonly centre: Approach;
  /** Against time from the centre's closest approach. */
  readonly clock: Polynomial;
  /** The range beyond the closest, against the clock's time from closest approach, `r` metres beyond the centre. */
  readonly historyAt: (r: number) => Polynomial;
}

export const PLAIN_CLOCK: Polynomial = [0, 1];

/** The time at which a clock that runs close to true time shows `reading`. */
export function timeOfReading(clock: Polynomial, reading: number): number {
  let time = reading;
  for (let round = 0; round < 4; round++) time -= (polynomialAt(clock, time) - reading) / polynomialAt(clock, time, 1);
  return time;
}

/**
 * A history of closest approach `t`, as a cubic clock sees it [Liu-MEO, eqs. 9 to 11], by reversing the clock's series.
 */
export function historyOnClock([, , k2, k3, k4]: Polynomial, clock: Polynomial, t: number): Polynomial {
  const a1 = polynomialAt(clock, t, 1);
  const a2 = polynomialAt(clock, t, 2) / 2;
  const a3 = polynomialAt(clock, t, 3) / 6;
  const b1 = 1 / a1;
  const b2 = -a2 / a1 ** 3;
  const b3 = (2 * a2 ** 2 - a1 * a3) / a1 ** 5;
  const quartic = k2 * (b2 ** 2 + 2 * b1 * b3) + 3 * k3 * b1 ** 2 * b2 + k4 * b1 ** 4;
  return [0, 0, k2 * b1 ** 2, 2 * k2 * b1 * b2 + k3 * b1 ** 3, quartic];
}

/** The range of a straight flight at `speed`, beyond the closest, to the sixth order. */
export function hyperbola(range: number, speed: number): number[] {
  const k2 = speed ** 2 / (2 * range);
  return [0, 0, k2, 0, -(k2 ** 2) / (2 * range), 0, k2 ** 3 / (2 * range ** 2)];
}

/** The two-way phase, in radians, by which a modelled range misses the true one at the given times. */
export function phaseErrors(
  trajectory: Trajectory,
  target: Vec3,
  times: readonly number[],
  modelledRange: (time: number) => number,
  wavelength: number,
): number[] {
  return times.map(
    (time) => ((4 * Math.PI) / wavelength) * (effectiveRange(trajectory, time, target) - modelledRange(time)),
  );
}

/** Beyond this error a response is visibly defocused. */
export const PHASE_LIMIT = Math.PI / 4;
