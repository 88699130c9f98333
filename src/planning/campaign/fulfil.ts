import { anglesTowards, restFrame } from '../../radar/beam';
import type { Scenario } from '../../scenario/scenario';
import { acquire, hasChosenLoss, type Stretch } from '../acquire';
import { steeringLimits, type SteeringLimits } from '../limits';
import { abeamViewer, rollObstacle, type Obstacle } from '../passes/abeam';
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

/** Plans as much of an assignment as proves possible, from its start. */
export function* fulfil(
  all: readonly TargetSample[],
  { survey, first, last }: Assignment,
): Work<PlannedAcquisition | Setback> {
  const { pass, reach } = survey;
  const { scenario } = pass;
  const limits = steeringLimits(scenario);
  const view = abeamViewer(scenario, pass);
  // One sample of overlap at each end leaves no gap to the neighbouring acquisitions.
  const isSeen = (i: number) => all[i]?.line === all[first].line && reach[i] >= 0;
  const from = isSeen(first - 1) ? first - 1 : first;
  let to = isSeen(last + 1) ? last + 1 : last;
  let obstacle: Obstacle = 'steering';
  let failedAt = to;

  for (let failures = 0; failures <= SHORTENINGS.length && to > from;) {
    const samples = all.slice(from, to + 1);
    const stretch = { pass, samples, views: samples.map(view).filter((seen) => typeof seen !== 'string') };
    const schedule = firstSchedule(scenario, stretch, limits);
    if (schedule.scanLoad > HOPEFUL_SCAN_LOAD) {
      to = from + Math.floor(0.95 * (to - from));
      continue;
    }
    const beyond = schedule.isEven ? beyondRoll(stretch, schedule, limits) : undefined;
    if (beyond) return { ...beyond, first: from + beyond.first, last: from + beyond.last };
    let result = yield* acquire(scenario, stretch, schedule);
    const slower =
      failures === 0 && limits.follows && shareOf(scenario, result) < 1
        ? scheduleOf(stretch.views, limits, LEISURE)
        : undefined;
    const retried = slower && slower.scanLoad < 1 ? yield* acquire(scenario, stretch, slower) : result;
    if (shareOf(scenario, retried) > shareOf(scenario, result)) result = retried;
    if (typeof result !== 'string') {
      const isStunted = failures > 0 && to - from < STUNTED * (last - first) && survey.stuntings++ < MOST_STUNTINGS;
      return isStunted ? { obstacle, first: to + 1, last: failedAt } : result;
    }
    failedAt = to;
    obstacle = result;
    to = from + Math.floor((SHORTENINGS[failures++] ?? 0) * (to - from));
  }
  return { obstacle, first, last };
}
