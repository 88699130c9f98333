import { maxOf, thinned } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
import type { Work } from '../progress';
import { swarmCubics, type SwarmHistory } from './cubic-swarm';
import { polishLaws, type Steering } from './polish';
import type { Schedule } from './schedule';
import { coarseness, sight, type Course } from './sighting';

export interface Steered {
  /** The course with only the points that the laws were fitted to. */
  readonly course: Course;
  readonly steering: Steering;
  readonly convergence: readonly number[];
  readonly swarm?: SwarmHistory;
}

const GENTLE = { points: 200, spans: 20 };
const WINDING = { points: 1200, spans: 48 };
/** A little inside the tolerance of coverage, for the points between those that are fitted. */
const COARSEST = 1.09;

const covers = ({ sightings }: Steering) => maxOf(sightings.map(coarseness)) <= COARSEST;

/** The course with only the points that the laws are fitted to, their times, and the most spans that the laws may have. */
export function fittingOf({ planning }: Scenario, whole: Course, schedule: Schedule) {
  const size = schedule.gentle ? GENTLE : WINDING;
  return {
    course: { ...whole, points: thinned(whole.points, size.points) },
    times: thinned(schedule.times, size.points),
    mostSpans: planning.steering === 'cubic' ? 1 : size.spans,
  };
}

/** Roll and scan laws of the scenario's kind that cover every point of the course, if the search finds any. */
export function* steer(scenario: Scenario, whole: Course, schedule: Schedule): Work<Steered | undefined> {
  const isCubic = scenario.planning.steering === 'cubic';
  const { course, times, mostSpans } = fittingOf(scenario, whole, schedule);
  let steering: Steering | undefined;
  let convergence: number[] = [];
  let swarm: SwarmHistory | undefined;
  for (const polished of polishLaws(course, times, schedule.waypointsFor, mostSpans)) {
    // A round that moves the basis can lose what an earlier one had.
    if (!steering || covers(polished) || !covers(steering)) steering = polished;
    convergence = [...convergence, Math.sqrt(steering.residuals.cost() / times.length)];
    yield { stage: 'Fitting the beam laws', convergence };
  }
  if (!steering) return undefined;

  if (isCubic && maxOf(steering.sightings.map(coarseness)) < 1.3) {
    const { aims, sightings } = steering;
    let { laws } = steering;
    convergence = [];
    for (const best of swarmCubics(steering, course, scenario.seed)) {
      laws = best.laws;
      convergence = [...convergence, best.cost];
      swarm = [...(swarm ?? []), best.particles];
      yield { stage: 'Searching with the particle swarm', convergence, swarm };
    }
    steering = {
      ...steering,
      laws,
      sightings: aims.map((aim, i) => sight(aim, laws, course.limits, sightings[i].time)),
    };
  }
  return covers(steering) ? { course, steering, convergence, swarm } : undefined;
}
