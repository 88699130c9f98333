import type { Vec3 } from '../math/vec3';
import { swathOutline } from '../radar/swath';
import { requestsOf, withOnlyRequest } from '../scenario/requests';
import type { Scenario } from '../scenario/scenario';
import { Crew } from './crew';
import { judgeLock } from './lock/judge';
import { oneStripFor } from './modes/serve-in-mode';
import { isNamed, withMarksOf } from './passes/names';
import { WHOLE, type Plan } from './plan';
import type { Work } from './progress';
import { byRepeatability, hasMatches } from './repeats/matches';
import {
  after,
  refuseLongSearch,
  usablePasses,
  type Candidate,
  type Prospect,
  type Sighted,
  type Situation,
} from './requests/prospect';
import { prospectOf } from './requests/schedule';
import { lengthOf, type Sampling, type TargetSample } from './targets';

/** What one request will probably get. It holds no commands, so nothing can be flown, exported or imaged from it. */
export interface Estimate {
  /** Whether all of the request can be delivered, some or none. */
  readonly served: 'whole' | 'part' | 'none';
  readonly coverage: number;
  /** For each acquisition in time order, roughly the edge of the ground that it lights. Repeats are left out. */
  readonly swaths: readonly (readonly Vec3[])[];
  /** The runs of a line that no pass is left for. */
  readonly gaps?: readonly (readonly Vec3[])[];
}

const ROUGH: Sampling = { usualCount: 250, widestSpacing: 600, mostCount: 1500 };

const servedAt = (coverage: number, isComplete: boolean): Estimate['served'] =>
  coverage === 0 ? 'none' : coverage >= WHOLE && isComplete ? 'whole' : 'part';

/** The verdict of a full plan on one request, in an estimate's terms. */
export function servedIn(plan: Plan, request: number): Estimate['served'] {
  const { coverage, acquisitions, problems } = plan.requests[request];
  const isFlyable = acquisitions.every((i) => plan.acquisitions[i].evaluation.flyable);
  return isFlyable ? servedAt(coverage, problems.length === 0) : 'none';
}

function estimateFrom(plan: Plan, request: number): Estimate {
  const { coverage, acquisitions } = plan.requests[request];
  const own = acquisitions.map((i) => plan.acquisitions[i]).filter(({ repeat }) => !repeat);
  return {
    served: servedIn(plan, request),
    coverage,
    swaths: own.map(({ evaluation }) => swathOutline(evaluation.swath)),
  };
}

/** The candidates that the planner would choose if each turned out as geometry says, and the samples that they leave. */
function* likelyCover(prospect: Prospect): Work<{ chosen: Candidate[]; wanted: readonly number[] }> {
  const { scenario, ground } = prospect.findings;
  const usable = usablePasses(prospect.findings);
  const chosen: Candidate[] = [];
  let left: Situation = { wanted: [...ground.samples.keys()], passes: usable, taken: [] };
  const takeFrom = (passes: readonly Sighted[]): boolean => {
    const next = left.wanted.length > 0 ? prospect.next({ ...left, passes }) : undefined;
    const then = next ? after(left, next) : left;
    if (!next || then.wanted.length === left.wanted.length) return false;
    chosen.push(next);
    left = then;
    return true;
  };
  for (const sighted of usable) if (isNamed(scenario.planning.pinned, sighted.opportunity)) takeFrom([sighted]);
  for (const passes of byRepeatability(usable, scenario.target.repeats))
    while (takeFrom(passes)) yield { stage: 'Estimating' };
  return { chosen, wanted: left.wanted };
}

function runsOf(samples: readonly TargetSample[], some: readonly number[]): Vec3[][] {
  const runs: Vec3[][] = [];
  some.forEach((i, k) => {
    if (some[k - 1] !== i - 1 || samples[i - 1].line !== samples[i].line) runs.push([]);
    runs[runs.length - 1].push(samples[i].position);
  });
  return runs;
}

function* estimateCampaign(scenario: Scenario): Work<Estimate> {
  refuseLongSearch(scenario);
  const prospect = yield* prospectOf(scenario, { sampling: ROUGH, crew: new Crew(), keepsBudgets: true });
  const { chosen, wanted } = yield* likelyCover(prospect);
  const { samples, kind } = prospect.findings.ground;
  const isRepeated = ({ sighted }: Candidate) => hasMatches(sighted, usablePasses(prospect.findings));
  const delivered = new Set(chosen.filter(isRepeated).flatMap((candidate) => candidate.samples));
  const coverage = lengthOf(samples.filter((_, i) => delivered.has(i))) / lengthOf(samples);
  return {
    served: servedAt(coverage, chosen.every(isRepeated)),
    coverage,
    swaths: chosen.toSorted((a, b) => a.slot.start.time - b.slot.start.time).map(({ sketch }) => sketch()),
    gaps: kind === 'line' ? runsOf(samples, wanted) : undefined,
  };
}

/**
 * A quick answer for one request, as if it had the satellites to itself. Passes are found and assigned as the planner does,
 * on fewer samples, but no law is polished, timed or judged. A lock and a mode's one strip need no search, so they are judged in full.
 */
export function* estimating(whole: Scenario, request: number): Work<Estimate> {
  if (whole.lock) return estimateFrom(judgeLock(whole, whole.lock), request);
  const marked = withMarksOf(whole, request);
  const triesOneStrip = whole.mode.type !== 'terrain-matching' && whole.requests.length === 0;
  const strip = triesOneStrip ? oneStripFor(whole) : undefined;
  if (strip?.toBeat === 1) return estimateFrom(strip.single, 0);
  const campaign = yield* estimateCampaign(withOnlyRequest(marked, requestsOf(whole)[request]));
  return strip && campaign.coverage <= strip.toBeat ? estimateFrom(strip.single, 0) : campaign;
}
