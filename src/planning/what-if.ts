import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../earth/time';
import { isInputError } from '../math/errors';
import { sum } from '../math/scalar';
import { soloOf } from '../scenario/platforms/fleet';
import { requestsOf } from '../scenario/requests';
import type { Scenario } from '../scenario/scenario';
import { modeSchema, type ModeType } from '../scenario/sections/mode';
import type { PassName } from '../scenario/sections/planning';
import { unlock } from './lock/lock';
import { withMarksOf } from './passes/names';
import { finishOf, isFlyable, worstResolutionOf, type Plan } from './plan';
import { planning } from './planner';
import type { Work } from './progress';
import type { Problem } from './take';

/** Seconds either side of a pass's name that hold all of it, and no other. */
const HALF_PASS = 900;

/** One request with the satellites to itself, planned afresh. */
const aloneIn = (scenario: Scenario, request: number): Scenario => ({
  ...unlock(withMarksOf(scenario, request)),
  target: requestsOf(scenario)[request],
  requests: [],
});

/** The plan of one request from one pass alone. */
export function previewPass(scenario: Scenario, request: number, { satellite, utc }: PassName): Work<Plan> {
  const alone = aloneIn(scenario, request);
  return planning({
    ...soloOf(alone, scenario.satellites.find(({ name }) => name === satellite) ?? scenario.satellites[0]),
    target: { ...alone.target, repeats: 1 },
    window: { startUtc: secondsToUtc(utcToSeconds(utc) - HALF_PASS), days: (2 * HALF_PASS) / SECONDS_PER_DAY },
    planning: { ...scenario.planning, pinned: [], dropped: [] },
  });
}

/** What one mode makes of a request. Times are seconds, and the volume bytes. */
export interface ModeComparison {
  readonly type: ModeType;
  readonly coverage: number;
  readonly acquisitions: number;
  readonly imagingTime: number;
  readonly worstResolution?: number;
  readonly dataVolume: number;
  /** Since 1970. */
  readonly finish?: number;
  /** The weightiest reason why it does not serve the request whole. */
  readonly problem?: Problem;
}

function comparisonOf(type: ModeType, plan?: Plan, problem = plan?.problems[0]): ModeComparison {
  if (!plan || !isFlyable(plan)) return { type, coverage: 0, acquisitions: 0, imagingTime: 0, dataVolume: 0, problem };
  return {
    type,
    coverage: plan.coverage,
    acquisitions: plan.acquisitions.length,
    imagingTime: sum(plan.acquisitions.map(({ acquisition }) => acquisition.duration)),
    worstResolution: worstResolutionOf(plan)?.resolution,
    dataVolume: sum(plan.acquisitions.map(({ evaluation }) => evaluation.dataVolume)),
    finish: finishOf(plan),
    problem,
  };
}

/** Every mode on one request, with the scenario's own satellites. Its present mode keeps its settings. */
export function* compareModes(scenario: Scenario, request: number): Work<ModeComparison[]> {
  const types = modeSchema.options.map(({ shape }) => shape.type.value);
  const rows: ModeComparison[] = [];
  for (const [done, type] of types.entries()) {
    const mode = type === scenario.mode.type ? scenario.mode : modeSchema.parse({ type });
    try {
      const work = planning({ ...aloneIn(scenario, request), mode });
      let step = work.next();
      for (; !step.done; step = work.next()) yield { stage: 'Comparing the modes', share: done / types.length };
      rows.push(comparisonOf(type, step.value));
    } catch (error) {
      if (!isInputError(error)) throw error;
      rows.push(comparisonOf(type, undefined, { cause: error.message, fix: '' }));
    }
  }
  return rows;
}
