import { singlePiece, fitPolynomial } from '../../math/polynomial';
import { clamp, maxOf, minOf, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { anglesTowards, orbitFrame } from '../../radar/beam';
import { swathOutline } from '../../radar/swath';
import type { Scenario } from '../../scenario/scenario';
import { MAX_DAYS } from '../../scenario/sections/planning';
import { dwellJudge } from '../evaluation/dwells';
import { evaluateTake } from '../evaluation/evaluate';
import { stintOf } from '../flight';
import { steeringLimits } from '../limits';
import { findPasses } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import { lengthOf, sampleTarget, type TargetSample } from '../targets';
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
  scenario: Scenario,
  { pass, sliding }: StripView,
  chosen: StripView['seen'],
  samples: readonly TargetSample[],
): PlannedAcquisition | undefined {
  const limits = steeringLimits(scenario);
  const middle = (chosen[0].time + chosen[chosen.length - 1].time) / 2;
  const points = chosen.map(({ sample }) => samples[sample]);
  const times = chosen.map(({ time }) => middle + (time - middle) / sliding);
  const anglesAt = (time: number, i: number) => anglesTowards(orbitFrame(pass.trajectory, time), points[i].position);
  const angles = times.map(anglesAt);
  const restingRate = anglesAt(times[0] + 1, 0).scan - angles[0].scan;
  const rolls = angles.map(({ roll }) => roll);
  const roll =
    Math.sign(rolls[0]) * clamp(Math.abs(maxOf(rolls) + minOf(rolls)) / 2, limits.leastRoll, limits.mostRoll);
  const lead = (3 * limits.halfAzimuth) / Math.abs(restingRate * sliding);
  const [from, to] = [times[0] - lead, times[times.length - 1] + lead];
  const isLong = to - from > 4 * lead;
  const scan = isLong
    ? fitPolynomial(
        times.map((time) => time - middle),
        angles.map((at) => at.scan),
        1,
      )
    : [0, restingRate * (1 - sliding)];

  const { origin, flight } = stintOf(
    pass,
    scenario.radar,
    [from, to],
    points.map(({ height }, i) => ({ time: times[i], height })),
  );
  const design = { roll: singlePiece([roll]), scan: singlePiece(scan, middle - origin), scanStep: 0 };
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
  // Only the totals are wanted, and hundreds of pulse trains would fill the memory.
  const pulses = { times: new Float64Array(), recorded: new Uint8Array() };
  return evaluation.flyable ? { ...take, acquisition: { ...take.acquisition, pulses }, evaluation } : undefined;
}

/** Greedy cover: always the strip, on any unused pass, that takes in the most of what is left. */
function* coverWithStrips<Result>(
  views: readonly StripView[],
  samples: readonly TargetSample[],
  goal: number,
  halfElevation: number,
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
    const chosen = bestStrip(queue[0].view, isWanted, halfElevation);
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
  const samples = sampleTarget(scenario);
  const { halfElevation } = steeringLimits(scenario);
  const goal = Math.min(coverage, ENOUGH);
  const positions = samples.map((sample) => sample.position);
  let views: StripView[] = [];
  for (let days = Math.max(scenario.window.days, 1); ; days = Math.min(2 * days, MAX_DAYS)) {
    const { passes } = findPasses({ ...scenario, window: { ...scenario.window, days } }, positions);
    views = [];
    for (const pass of passes) {
      const view = stripView(scenario, pass, samples);
      if (view) views.push(view);
      yield { stage: `Searching ${Math.round(days)} days for strips` };
    }
    const estimate = yield* coverWithStrips(views, samples, goal, halfElevation, (_, chosen) => {
      const taken = new Set(chosen.map(({ sample }) => sample));
      return { result: 0, covers: (sample) => taken.has(sample) };
    });
    if (days === MAX_DAYS || (estimate.coverage >= goal && views.length >= CHOICE * estimate.results.length)) break;
  }

  const planned = yield* coverWithStrips(views, samples, goal, halfElevation, (view, chosen) => {
    const result = flyStrip(scenario, view, chosen, samples);
    if (!result) return undefined;
    const judge = dwellJudge(result.acquisition, result.acquisition.design);
    return { result, covers: (sample) => judge(samples[sample])?.covered ?? false };
  });
  return {
    totals: totalsOf(scenario, { acquisitions: planned.results, coverage: planned.coverage }),
    outlines: planned.results.map(({ evaluation }) => swathOutline(thinned(evaluation.swath, 9))),
  };
}
