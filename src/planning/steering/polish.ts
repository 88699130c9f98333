import { descend } from '../../math/least-squares';
import { piecewiseAt, type Piecewise } from '../../math/polynomial';
import { clamp, linspace, maxOf, mean, minOf } from '../../math/scalar';
import { cubicBasis, linearBasis, type SplineBasis } from '../../math/spline';
import { fitLaws, type Waypoint } from './fit';
import { lawsOf, steeringObjective, type SteeringTrial, type Unknowns } from './objective';
import type { Schedule } from './schedule';
import { aimAt, litSpan, sight, type Aim, type Course } from './sighting';

export interface Steering extends SteeringTrial {
  readonly basis: SplineBasis;
  readonly aims: readonly Aim[];
}

const ROUNDS = 9;
const ITERATIONS = 8;

/** One descent, after the aims are renewed about the times that have moved. */
function improve(
  course: Course,
  unknowns: Unknowns,
  x: Float64Array,
  aims: readonly Aim[],
  times: readonly number[],
): Steering {
  const { limits, points } = course;
  const fresh = aims.map((aim, i) => (Math.abs(times[i] - aim.time) > 0.5 ? aimAt(course, points[i], times[i]) : aim));
  const laws = lawsOf(unknowns, x, limits);
  const sightings = fresh.map((aim, i) => sight(aim, laws, limits, times[i]));
  const attempt = steeringObjective(unknowns, course, fresh, sightings);
  return { ...descend(attempt(x, { sightings }), attempt, ITERATIONS), basis: unknowns.basis, aims: fresh };
}

const timesOf = ({ sightings }: Pick<Steering, 'sightings'>) => sightings.map((at) => at.time);

/** Along the laws, and straight on beyond their basis, where a cubic would run wild. */
function waypointsOn({ laws, basis }: Steering, times: readonly number[]): Waypoint[] {
  return times.map((time) => {
    const known = clamp(time, basis.starts[0], basis.end);
    const angle = (law: Piecewise) => piecewiseAt(law, known) + (time - known) * piecewiseAt(law, known, 1);
    return { time, scan: angle(laws.scan), roll: angle(laws.roll) };
  });
}

/** A span lasts two dwells at least. */
const basisOver = (from: number, to: number, dwell: number, mostSpans: number) =>
  cubicBasis(from, to, clamp(Math.floor((to - from) / (2 * dwell)), 1, mostSpans));

/** The laws that a first schedule gives, before any polish. */
export function firstFit(
  course: Course,
  times: readonly number[],
  waypointsFor: Schedule['waypointsFor'],
  mostSpans: number,
): { aims: readonly Aim[]; dwell: number; basis: SplineBasis; x: Float64Array } {
  const aims = course.points.map((point, i) => aimAt(course, point, times[i]));
  const dwell = mean(aims.map((aim) => aim.dwell[0]));
  const basis = basisOver(minOf(times) - dwell, maxOf(times) + dwell, dwell, mostSpans);
  return { aims, dwell, basis, x: fitLaws(basis, waypointsFor(aims), course.limits) };
}

/**
 * Cubic B-spline laws of at most `mostSpans` spans, fitted to a first schedule and then polished by least squares under
 * the limits. Yields each round's result; the basis follows the lit span as the polish stretches it.
 */
export function* polishLaws(
  course: Course,
  times: readonly number[],
  waypointsFor: Schedule['waypointsFor'],
  mostSpans: number,
): Generator<Steering> {
  const { limits } = course;
  const first = firstFit(course, times, waypointsFor, mostSpans);
  const { dwell } = first;
  let { aims, basis, x } = first;

  for (let round = 0, cost = Infinity; round < ROUNDS; round++) {
    const steering = improve(course, { basis }, x, aims, times);
    yield steering;
    x = steering.x;
    aims = steering.aims;
    times = timesOf(steering);
    const [from, to] = litSpan(aims, steering.laws, steering.sightings, limits);
    const early = from - basis.starts[0];
    const late = basis.end - to;
    const slack = Math.max(dwell, (to - from) / 40);
    if (Math.min(early, late) < 0 || (round < ROUNDS / 2 && Math.max(early, late) > 3 * slack)) {
      basis = basisOver(from - (1 + round / 3) * slack, to + (1 + round / 3) * slack, dwell, mostSpans);
      x = fitLaws(basis, waypointsOn(steering, linspace(basis.starts[0], basis.end, 4 * basis.size)), limits);
    } else if (Math.abs(steering.residuals.cost() - cost) < 0.05 * cost) return;
    cost = steering.residuals.cost();
  }
}

/** The scan that serves the points best at a constant rate between the knots, under the design's roll. */
export function polishFlownScan(course: Course, design: Steering, knots: readonly number[]): Steering {
  const x = Float64Array.from(knots, (time) => piecewiseAt(design.laws.scan, time) / course.limits.halfAzimuth);
  const unknowns = {
    basis: linearBasis(knots),
    givenRoll: design.laws.roll,
    givenEnds: [x[0], x[x.length - 1]] as const,
  };
  const first = improve(course, unknowns, x, design.aims, timesOf(design));
  return improve(course, unknowns, first.x, first.aims, timesOf(first));
}
