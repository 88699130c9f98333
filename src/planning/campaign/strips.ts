import { fitPolynomial, singlePiece } from '../../math/polynomial';
import { clamp, maxOf, minOf, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { anglesTowards, restFrame } from '../../radar/beam';
import { swathOutline } from '../../radar/swath';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import { MAX_DAYS } from '../../scenario/sections/planning';
import { deliveryJudge } from '../evaluation/delivery';
import { evaluateTake, keepsBudgets } from '../evaluation/evaluate';
import { hidingInDwell } from '../evaluation/hidden';
import { stintOf } from '../flight';
import { steeringLimits } from '../limits';
import { findPasses } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import { groundOfRequest } from '../requests/ground';
import { sharePointing } from '../steering/share';
import { groundOf, lengthOf, type TargetSample } from '../targets';
import { designTiming } from '../timing/timing';
import { bestStrip, stripView, type StripView } from './strip-choice';
import { totalsOf, type CampaignTotals } from './totals';

export interface Strips {
  readonly totals: CampaignTotals;
  readonly outlines: readonly (readonly Vec3[])[];
}

/** The last slivers of a line take a strip each, so the comparison stops short of them, in the strips' favour. */
const ENOUGH = 0.95;
const MOST_STRIPS = 400;
/** The horizon grows until there are this many passes to choose from for each strip. */
const CHOICE = 2;

/** A constant roll and a constant scan rate through the chosen samples, timed and judged like any acquisition. */
function flyStrip(
  { pass, sliding }: StripView,
  chosen: StripView['seen'],
  samples: readonly TargetSample[],
  cellSize?: number,
): PlannedAcquisition | undefined {
  const { scenario } = pass;
  const limits = steeringLimits(scenario);
  const middle = (chosen[0].time + chosen[chosen.length - 1].time) / 2;
  const points = chosen.map(({ sample }) => samples[sample]);
  const times = chosen.map(({ time }) => middle + (time - middle) / sliding);
  const anglesAt = (time: number, i: number) =>
    anglesTowards(restFrame(pass.trajectory, time, limits.zeroDoppler), points[i].position);
  const angles = times.map(anglesAt);
  const restingRate = anglesAt(times[0] + 1, 0).scan - angles[0].scan;
  const rolls = angles.map(({ roll }) => roll);
  const roll =
    Math.sign(rolls[0]) * clamp(Math.abs(maxOf(rolls) + minOf(rolls)) / 2, limits.leastRoll, limits.mostRoll);
  const lead =
    (3 * limits.halfAzimuth + limits.pointingError - restingRate * limits.timingError) /
    Math.abs(restingRate * sliding);
  const from = times[0] - lead;
  const to = times[times.length - 1] + lead;
  const isLong = to - from > 4 * lead && (limits.follows || sliding < 1);
  const scan = isLong
    ? fitPolynomial(
        times.map((time) => time - middle),
        angles.map((at) => at.scan),
        1,
      )
    : [0, restingRate * (1 - sliding)];

  const { origin, flight } = stintOf(
    pass,
    scenario,
    [from, to],
    points.map(({ height }, i) => ({ time: times[i], height })),
    { ...groundOf(points), ...(cellSize && { spacing: cellSize }) },
  );
  const pointing = {
    zeroDoppler: limits.zeroDoppler,
    roll: singlePiece([roll]),
    scan: singlePiece(scan, middle - origin),
  };
  const design = sharePointing(scenario.agility, pointing, flight.duration);
  const steppedDesign = { ...design, scanStep: limits.scanStep };
  const task = {
    flight,
    design,
    steppedDesign,
    fly: () => ({ law: steppedDesign, holds: true }),
    sensitivity: () => 0,
  };
  const timing = designTiming(scenario, task, []);
  if (!timing) return undefined;
  const take = {
    acquisition: { ...flight, design, flown: timing.flown, pulses: timing.pulses },
    points,
    segments: timing.segments,
  };
  const evaluation = evaluateTake(scenario, take);
  return evaluation.flyable && keepsBudgets(evaluation) ? { ...take, evaluation } : undefined;
}

/** Only the totals are wanted, and hundreds of pulse trains would fill the memory. */
function withoutPulses(planned: PlannedAcquisition): PlannedAcquisition {
  const none = {
    times: new Float64Array(),
    recorded: new Uint8Array(),
    windowStarts: new Float32Array(),
    windowLengths: new Float32Array(),
  };
  return { ...planned, acquisition: { ...planned.acquisition, pulses: { ...planned.acquisition.pulses, ...none } } };
}

/** Greedy cover: always the strip, on any unused pass, that takes in the most of what is left. */
function* coverWithStrips<Result>(
  views: readonly StripView[],
  samples: readonly TargetSample[],
  goal: number,
  fly: (
    view: StripView,
    chosen: StripView['seen'],
  ) => { result: Result; covers: (sample: number) => boolean } | undefined,
): Work<{ results: Result[]; coverage: number }> {
  const isWanted = samples.map(() => true);
  // A pass's gain only ever falls, so only the leader needs a fresh look.
  const queue = views.map((view) => ({ view, gain: view.seen.length }));
  const results: Result[] = [];
  let coverage = 0;
  while (coverage < goal && results.length < MOST_STRIPS && queue.length > 0) {
    queue.sort((a, b) => b.gain - a.gain || a.view.pass.epoch - b.view.pass.epoch);
    const chosen = bestStrip(queue[0].view, isWanted);
    queue[0].gain = chosen.length;
    if (chosen.length < (queue[1]?.gain ?? 0)) continue;
    if (chosen.length === 0) break;
    const [{ view }] = queue.splice(0, 1);
    const flown = fly(view, chosen);
    if (!flown) continue;
    results.push(flown.result);
    for (const { sample } of view.seen) isWanted[sample] &&= !flown.covers(sample);
    coverage = 1 - lengthOf(samples.filter((_, i) => isWanted[i])) / lengthOf(samples);
    yield { stage: 'Planning parallel strips', share: coverage / goal };
  }
  return { results, coverage };
}

/** Conventional strips parallel to the track, on the same orbits, for as many days as they need to match `coverage`. */
export function* planStrips(scenario: Scenario, coverage: number): Work<Strips> {
  const { samples, spacing, kind } = groundOfRequest(scenario);
  const goal = Math.min(coverage, ENOUGH);
  const positions = thinned(samples, 400).map((sample) => sample.position);
  let views: StripView[] = [];
  for (let days = Math.max(scenario.window.days, 1); ; days = Math.min(2 * days, MAX_DAYS)) {
    const { passes } = findPasses({ ...scenario, window: { ...scenario.window, days } }, positions);
    views = [];
    for (const pass of passes) {
      const view = stripView(pass, samples);
      if (view) views.push(view);
      yield { stage: `Searching ${Math.round(days)} days for strips` };
    }
    const estimate = yield* coverWithStrips(views, samples, goal, (_, chosen) => {
      const taken = new Set(chosen.map(({ sample }) => sample));
      return { result: 0, covers: (sample) => taken.has(sample) };
    });
    if (days === MAX_DAYS || (estimate.coverage >= goal && views.length >= CHOICE * estimate.results.length)) break;
  }

  const relief = reliefOf(scenario);
  const planned = yield* coverWithStrips(views, samples, goal, (view, chosen) => {
    const result = flyStrip(view, chosen, samples, kind === 'cells' ? spacing : undefined);
    if (!result) return undefined;
    const judge = deliveryJudge(result.acquisition);
    const covers = (sample: number) => {
      const lit = judge(samples[sample]);
      return !!lit?.covered && !hidingInDwell(relief, result.acquisition.trajectory, samples[sample], lit);
    };
    return { result: withoutPulses(result), covers };
  });
  return {
    totals: totalsOf(scenario, { acquisitions: planned.results, coverage: planned.coverage }),
    outlines: planned.results.map(({ evaluation }) => swathOutline(thinned(evaluation.swath, 9))),
  };
}
