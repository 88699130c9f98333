import { anglesTowards, restFrame } from '../../radar/beam';
import type { Scenario } from '../../scenario/scenario';
import { acquire, hasChosenLoss, type Stretch } from '../acquire';
import { taskOf, type Crew, type Task } from '../crew';
import { steeringLimits, type SteeringLimits } from '../limits';
import { abeamViewer, rollObstacle, type Obstacle } from '../passes/abeam';
import type { Pass } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import { runUp } from '../steering/pace';
import { scheduleOf, type Schedule } from '../steering/schedule';
import { sweepSchedule } from '../steering/sweep';
import type { TargetSample } from '../targets';
import type { Assignment } from './cover';

/** Samples that the pass turns out unable to image. */
export interface Setback {
  readonly obstacle: Obstacle;
  readonly first: number;
  readonly last: number;
}

/** Each failure keeps this share of the stretch for the next try. */
const SHORTENINGS = [0.9, 0.85, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3];
const BUDGET_STRIDE = 3;
/** Sharp corners take longer than the first schedule thinks, so a slower start is tried before any of the line is given up. */
const LEISURE = 1.4;
/** A stretch cut to under this share has met a local obstacle. */
const STUNTED = 0.4;
/** So many times a pass may try to do better beyond one. */
const MOST_STUNTINGS = 2;
/** The polish can often do with less scan than the first schedule, but not with much less. */
const HOPEFUL_SCAN_LOAD = 1.1;

/** The first run of samples that the Earth's turning, between abeam and their scheduled time, takes beyond the roll. */
function beyondRoll(
  { pass, samples, views }: Stretch,
  { times }: Schedule,
  limits: SteeringLimits,
): Setback | undefined {
  const obstacleAt = (i: number) => {
    const { roll } = anglesTowards(restFrame(pass.trajectory, times[i], limits.zeroDoppler), samples[i].position);
    return rollObstacle(roll, runUp(views[i], views[i + 1] ?? views[i - 1], limits), limits);
  };
  for (let first = 0; first < samples.length; first++) {
    const obstacle = obstacleAt(first);
    if (!obstacle) continue;
    let last = first;
    while (last + 1 < samples.length && obstacleAt(last + 1)) last++;
    return { obstacle, first, last };
  }
  return undefined;
}

function shareOf(scenario: Scenario, result: PlannedAcquisition | Obstacle): number {
  if (typeof result === 'string') return 0;
  return result.evaluation[hasChosenLoss(scenario) ? 'design' : 'flown'].coveredShare;
}

/** One sweep is quicker and gentler than following the bends, wherever it takes them in. */
export function firstSchedule({ agility }: Scenario, { views }: Stretch, limits: SteeringLimits): Schedule {
  const sweep = limits.sweeps ? sweepSchedule(views, limits, agility.maxImagingPerOrbitS) : undefined;
  return sweep && (!limits.follows || sweep.scanLoad <= HOPEFUL_SCAN_LOAD) ? sweep : scheduleOf(views, limits);
}

export function stretchOf(pass: Pass, all: readonly TargetSample[], from: number, to: number): Stretch {
  const samples = all.slice(from, to + 1);
  const views = samples.map(abeamViewer(pass.scenario, pass)).filter((seen) => typeof seen !== 'string');
  return { pass, samples, views };
}

interface Trial {
  readonly to: number;
  readonly result: PlannedAcquisition | Obstacle | Setback;
}

/** One try at the quickest pace, on as much of the samples up to `farthest` as the scan may reach. Nothing if that is none. */
export function* tryBriskly(
  pass: Pass,
  all: readonly TargetSample[],
  from: number,
  farthest: number,
): Work<Trial | undefined> {
  const { scenario } = pass;
  const limits = steeringLimits(scenario);
  for (let to = farthest; to > from; to = from + Math.floor(0.95 * (to - from))) {
    const stretch = stretchOf(pass, all, from, to);
    const schedule = firstSchedule(scenario, stretch, limits);
    if (schedule.scanLoad > HOPEFUL_SCAN_LOAD) continue;
    const beyond = schedule.isEven ? beyondRoll(stretch, schedule, limits) : undefined;
    if (beyond) return { to, result: { ...beyond, first: from + beyond.first, last: from + beyond.last } };
    return { to, result: yield* acquire(scenario, stretch, schedule) };
  }
  return undefined;
}

export function* tryAtLeisure(
  pass: Pass,
  all: readonly TargetSample[],
  from: number,
  to: number,
): Work<PlannedAcquisition | Obstacle> {
  const stretch = stretchOf(pass, all, from, to);
  const schedule = scheduleOf(stretch.views, steeringLimits(pass.scenario), LEISURE);
  return schedule.scanLoad < 1 ? yield* acquire(pass.scenario, stretch, schedule) : 'steering';
}

/** One sample of overlap at each end leaves no gap to the neighbouring acquisitions. */
function endsOf(all: readonly TargetSample[], { survey, first, last }: Assignment): [from: number, to: number] {
  const isSeen = (i: number) => all[i]?.line === all[first].line && survey.reach[i] >= 0;
  return [isSeen(first - 1) ? first - 1 : first, isSeen(last + 1) ? last + 1 : last];
}

export const firstTryAt = (all: readonly TargetSample[], assignment: Assignment): Task =>
  taskOf(tryBriskly, assignment.survey.pass, all, ...endsOf(all, assignment));

/** Plans as much of an assignment as proves possible, from its start. */
export function* fulfil(
  all: readonly TargetSample[],
  assignment: Assignment,
  crew: Crew,
): Work<PlannedAcquisition | Setback> {
  const { survey, first, last } = assignment;
  const { pass } = survey;
  const { scenario } = pass;
  const [from, end] = endsOf(all, assignment);
  const shortened = (to: number, failures: number) => from + Math.floor((SHORTENINGS[failures] ?? 0) * (to - from));
  const tryAt = (to: number) => taskOf(tryBriskly, pass, all, from, to);
  let obstacle: Obstacle = 'steering';
  let failedAt = end;

  for (let failures = 0, farthest = end; farthest > from; farthest = shortened(failedAt, failures++)) {
    // Most first tries succeed, so a shorter one is worth starting only after one has not.
    const trial = yield* crew.perform(tryAt(farthest), failures > 0 ? [tryAt(shortened(farthest, failures))] : []);
    if (!trial) break;
    const { to } = trial;
    let { result } = trial;
    if (typeof result !== 'string' && 'obstacle' in result) return result;
    if (failures === 0 && result !== 'budget' && steeringLimits(scenario).follows && shareOf(scenario, result) < 1) {
      const fallbacks = typeof result === 'string' ? [tryAt(shortened(to, 0))] : [];
      const retried = yield* crew.perform(taskOf(tryAtLeisure, pass, all, from, to), fallbacks);
      if (shareOf(scenario, retried) > shareOf(scenario, result)) result = retried;
    }
    if (typeof result !== 'string') {
      const isStunted = failures > 0 && to - from < STUNTED * (last - first) && survey.stuntings++ < MOST_STUNTINGS;
      // Another thread's points are copies, and a booking knows the request's samples by identity.
      return isStunted ? { obstacle, first: to + 1, last: failedAt } : { ...result, points: all.slice(from, to + 1) };
    }
    failedAt = to;
    // Only much less squint brings a stretch back within its budgets.
    if (result === 'budget') failures += BUDGET_STRIDE;
    obstacle = result;
  }
  return { obstacle, first, last };
}
