import { maxOf, minOf, runningTotal, sum } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import { hidingAtTime } from '../evaluation/hidden';
import { steeringLimits, type SteeringLimits } from '../limits';
import { NO_MARGINS } from '../margins';
import { azimuthStep, cutBends, paceOf, runUp, squintPenalty } from '../steering/pace';
import { sweepReach } from '../steering/sweep';
import { lengthOf, type TargetSample } from '../targets';
import { abeamViewer, obstacles, rollObstacle, USABLE_RADIUS, type Abeam, type Obstacle } from './abeam';
import { breadthAcross, NO_STEP, withoutMargins, type Breadth } from './breadth';
import { opportunityOf, type Opportunity } from './opportunity';
import type { Pass } from './search';

/** A pass, with one entry for each sample of the target. */
export interface Survey {
  readonly pass: Pass;
  /** The last sample that an acquisition starting here should reach; -1 where the pass cannot image this one. */
  readonly reach: Int32Array;
  /** 1 where the relief hides a sample when it is abeam. The beam flies on over those, so they do not end a reach. */
  readonly hidden?: Uint8Array;
  /** Abeam time and roll, and the beam's running time from the start of the visible run. */
  readonly times: Float32Array;
  readonly rolls: Float32Array;
  readonly elapsed: Float32Array;
  readonly opportunity: Opportunity;
  /** The middle of its best stretch. */
  readonly place: Vec3;
  /** Whether a limit ends its best acquisition before the end of the line that it sees. */
  readonly isOutrun: boolean;
  /** How often a plan for this pass has fallen far short of its reach. */
  stuntings: number;
}

/** The typical scan of an acquisition that uses the whole reach, as a share of the limit. */
const TYPICAL_SCAN = 0.55;

interface Run {
  readonly first: number;
  readonly views: Abeam[];
}

/** What the line's direction at a visible sample puts in the way. */
function headingObstacle(view: Abeam, next: Abeam, limits: SteeringLimits): Obstacle | undefined {
  // A sweep runs along the track, whichever way the line does.
  const along = limits.sweeps ? 1 : azimuthStep(view, next, 0, limits);
  const across = limits.sweeps ? 0 : (next.roll - view.roll) / limits.halfElevation;
  const isTooWide = (breadth: Breadth) => breadthAcross(breadth, along, across) > 0.95 * USABLE_RADIUS;
  if (isTooWide(view.breadth)) return isTooWide(withoutMargins(view.breadth)) ? 'corridor' : 'margins';
  return rollObstacle(view.roll, Math.max(0, runUp(view, next, limits)), limits);
}

function visibleRuns(
  scenario: Scenario,
  pass: Pass,
  samples: readonly TargetSample[],
  hinder: (sample: number, obstacle: Obstacle) => void,
): Run[] {
  const limits = steeringLimits(scenario);
  const views = samples.map(abeamViewer(scenario, pass));
  const runs: Run[] = [];
  let open: Run | undefined;
  const close = (i: number, obstacle: Obstacle) => {
    hinder(i, obstacle);
    open = undefined;
  };
  views.forEach((view, i) => {
    const neighbour = views[samples[i + 1]?.line === samples[i].line ? i + 1 : i - 1];
    if (typeof view === 'string') return close(i, view);
    const obstacle = typeof neighbour === 'string' ? undefined : headingObstacle(view, neighbour, limits);
    if (obstacle) return close(i, obstacle);
    if (!open || samples[i].line !== samples[i - 1].line) runs.push((open = { first: i, views: [] }));
    open.views.push(view);
  });
  return runs.filter((run) => run.views.length > 1);
}

/** For each start, how far the beam gets before it trails by more than the scan allows, flying either way along the run. */
function followingReach({ agility }: Scenario, { views }: Run, limits: SteeringLimits) {
  const penalties = views.map((view) => squintPenalty(view.roll, TYPICAL_SCAN * limits.scan));
  const { steps, delay } = paceOf(views, cutBends(views, limits), limits, { penalties });
  const elapsed = runningTotal(steps);
  const gains = steps.map((_, i) => views[i + 1].time - views[i].time);
  const scanUse = [1, -1].map((direction) =>
    runningTotal(steps.map((step, i) => Math.max(0, step - direction * gains[i]) / (2 * views[i].lag))),
  );
  const scanLoad = (from: number, to: number) =>
    minOf(scanUse.map((use) => use[to] - use[from])) + views[from].dwell / (2 * views[from].lag);
  const timeLoad = (from: number, to: number) =>
    (Math.max(elapsed[to] - elapsed[from], Math.abs(views[to].time - views[from].time) - 2 * views[from].lag) +
      2 * views[from].dwell) /
    (0.97 * agility.maxImagingPerOrbitS);
  let last = 0;
  const reach = views.map((_, first) => {
    last = Math.max(last, first);
    while (last + 1 < views.length && scanLoad(first, last + 1) <= 1 && timeLoad(first, last + 1) <= 1) last++;
    return last;
  });
  const slowing = delay / sum([...steps]);
  const agile = limits.scanHasInertia ? 'Body agility' : 'Roll agility';
  return {
    reach,
    elapsed,
    scanLoad,
    timeLoad,
    scanLimit: slowing > 0.2 ? agile : limits.scanHasInertia ? 'Pitch' : 'Scan',
  };
}

type Reaches = ReturnType<typeof followingReach>;

function sweepingReach({ agility }: Scenario, { views }: Run, limits: SteeringLimits): Reaches {
  const { reach, sliding, load } = sweepReach(views, limits, agility.maxImagingPerOrbitS);
  const elapsed = runningTotal(views.slice(1).map((view, i) => Math.abs(view.time - views[i].time) / sliding));
  // A sweep that ends before its run does, with time to spare, has met a bend that is wider than the beam.
  const isTooWide = reach[0] < views.length - 1 && load(0, Math.max(0, reach[0])) < 0.9;
  const scanLoad = (from: number, to: number) => (isTooWide ? 1 : sliding < 1 ? load(from, to) : 0);
  return {
    reach,
    elapsed,
    scanLoad,
    timeLoad: (from, to) => (sliding < 1 ? 0 : load(from, to)),
    scanLimit: isTooWide ? 'Beam height' : 'Scan',
  };
}

/** Why a sweep cannot take in some of a run that it sees. */
function sweepObstacle({ agility }: Scenario, { views }: Run, limits: SteeringLimits): Obstacle {
  const reachesWith = (breadthOf: (breadth: Breadth) => Breadth) => {
    const eased = views.map((view) => ({ ...view, breadth: breadthOf(view.breadth) }));
    const { reach } = sweepReach(eased, { ...limits, ...NO_MARGINS }, agility.maxImagingPerOrbitS);
    return reach.filter((last) => last >= 0).length;
  };
  const asAsked = sweepReach(views, limits, agility.maxImagingPerOrbitS).reach.filter((last) => last >= 0).length;
  if (asAsked > 0) return 'too-far';
  if (reachesWith(withoutMargins) > 0) return 'margins';
  if (reachesWith((breadth) => withoutMargins({ ...breadth, corridor: NO_STEP })) > 0) return 'corridor';
  const isBeyond = views.every(({ roll }) => Math.abs(roll) > limits.mostRoll || Math.abs(roll) < limits.leastRoll);
  return isBeyond && limits.leastRoll < limits.mostRoll ? 'too-far' : 'resolution';
}

function reachAlong(scenario: Scenario, run: Run, limits: SteeringLimits): Reaches {
  if (!limits.sweeps) return followingReach(scenario, run, limits);
  const sweeping = sweepingReach(scenario, run, limits);
  if (!limits.follows) return sweeping;
  const following = followingReach(scenario, run, limits);
  const better = sum(sweeping.reach) >= sum(following.reach) ? sweeping : following;
  return { ...better, reach: sweeping.reach.map((last, first) => Math.max(last, following.reach[first])) };
}

function tightestLimit(
  views: readonly Abeam[],
  reaches: Reaches,
  [from, to]: [number, number],
  limits: SteeringLimits,
): string {
  const rolls = views.slice(from, to + 1).map((view) => Math.abs(view.roll));
  const loads: [string, number][] = [
    ['Roll', Math.min(0.99, maxOf(rolls) / limits.mostRoll)],
    ['Look angle', Math.min(0.99, limits.leastRoll / minOf(rolls))],
    ['Imaging time', reaches.timeLoad(from, to)],
    [reaches.scanLimit, reaches.scanLoad(from, to)],
  ];
  return loads.reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}

/** Nothing if the pass sees none of the target. `hindrances` gains, for each sample, the nearest that any pass came. */
export function surveyPass(pass: Pass, samples: readonly TargetSample[], hindrances: Uint8Array): Survey | undefined {
  const { scenario } = pass;
  const hinder = (i: number, obstacle: Obstacle) => {
    hindrances[i] = Math.max(hindrances[i], obstacles.indexOf(obstacle));
  };
  const runs = visibleRuns(scenario, pass, samples, hinder);
  if (runs.length === 0) return undefined;
  const limits = steeringLimits(scenario);
  const reach = new Int32Array(samples.length).fill(-1);
  const [times, rolls, elapsed] = [0, 1, 2].map(() => new Float32Array(samples.length));
  const relief = reliefOf(scenario);
  const hidden = relief && new Uint8Array(samples.length);

  const bests = runs.map((run) => {
    const reaches = reachAlong(scenario, run, limits);
    const obstacle = reaches.reach.includes(-1) ? sweepObstacle(scenario, run, limits) : 'resolution';
    run.views.forEach((view, k) => {
      const i = run.first + k;
      if (reaches.reach[k] < 0) return hinder(i, obstacle);
      reach[i] = run.first + reaches.reach[k];
      times[i] = view.time;
      rolls[i] = view.roll;
      elapsed[i] = reaches.elapsed[k];
      if (!hidden || !hidingAtTime(relief, pass.trajectory, view.time, samples[i])) return;
      hidden[i] = 1;
      hinder(i, 'hidden');
    });
    const from = reaches.reach.reduce(
      (best, last, first) => (last - first > reaches.reach[best] - best ? first : best),
      0,
    );
    const to = reaches.reach[from];
    const stretch = samples.slice(run.first + from, run.first + to + 1);
    return { run, reaches, from, to, length: lengthOf(stretch.filter((_, k) => !hidden?.[run.first + from + k])) };
  });

  const { run, reaches, from, to, length } = bests.reduce((a, b) => (b.length > a.length ? b : a));
  if (to < from) return undefined;
  const place = samples[run.first + ((from + to) >> 1)].position;
  const opportunity = {
    ...opportunityOf(pass, run.views.slice(from, to + 1), place),
    share: length / lengthOf(samples),
    tightestLimit: tightestLimit(run.views, reaches, [from, to], limits),
    scanLoad: reaches.scanLoad(from, to),
  };
  const isOutrun = from > 0 || to < run.views.length - 1;
  return {
    pass,
    reach,
    hidden: hidden?.includes(1) ? hidden : undefined,
    times,
    rolls,
    elapsed,
    opportunity,
    place,
    isOutrun,
    stuntings: 0,
  };
}

/** Takes the samples `first` to `last` out of what a pass is expected to image. */
export function withdraw({ reach }: Survey, first: number, last: number): void {
  reach.fill(-1, first, last + 1);
  for (let i = first - 1; i >= 0 && reach[i] >= first; i--) reach[i] = first - 1;
}
