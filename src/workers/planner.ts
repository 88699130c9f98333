import { expose } from 'comlink';
import { planStrips } from '../planning/campaign/strips';
import { estimating } from '../planning/estimate';
import { errorToleranceOf } from '../planning/evaluation/tolerance';
import { lockPlan } from '../planning/lock/lock';
import { refitLock } from '../planning/lock/refit';
import { compareWithBaselines } from '../planning/modes/comparison';
import { placeOrbit } from '../planning/passes/place-orbit';
import type { Plan } from '../planning/plan';
import { planning, solverFor } from '../planning/planner';
import type { Progress, Work } from '../planning/progress';
import { compareModes, previewPass } from '../planning/what-if';
import type { Scenario } from '../scenario/scenario';
import type { PassName } from '../scenario/sections/planning';
import { plannedFigures } from '../validation/planned-figures';

/** Milliseconds of work between looks at the mailbox. */
const SLICE = 40;

/** A new job ends the one before it in its lane. */
const latestJobs = { planning: 0, estimate: 0, errors: 0, preview: 0, modes: 0 };

/** Runs work in slices until it ends or a newer job arrives, in which case there is no result. */
async function run<Result>(
  lane: keyof typeof latestJobs,
  work: Work<Result>,
  report?: (progress: Progress) => void,
): Promise<Result | undefined> {
  const job = ++latestJobs[lane];
  for (let sliceStart = performance.now(); job === latestJobs[lane];) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE && !step.value.partial) continue;
    report?.(step.value);
    await new Promise((resume) => setTimeout(resume));
    sliceStart = performance.now();
  }
  return undefined;
}

const planner = {
  async plan(scenario: Scenario, report: (progress: Progress) => void) {
    latestJobs.errors++;
    const job = ++latestJobs.planning;
    const solver = await solverFor(scenario);
    return job === latestJobs.planning ? run('planning', planning(scenario, solver), report) : undefined;
  },
  estimate: (scenario: Scenario, request: number) => run('estimate', estimating(scenario, request)),
  previewPass: (scenario: Scenario, request: number, pass: PassName) =>
    run('preview', previewPass(scenario, request, pass)),
  compareModes: (scenario: Scenario, request: number, report: (progress: Progress) => void) =>
    run('modes', compareModes(scenario, request), report),
  errorTolerance: (plan: Plan) => run('errors', errorToleranceOf(plan)),
  planStrips: (scenario: Scenario, coverage: number, report: (progress: Progress) => void) =>
    run('planning', planStrips(scenario, coverage), report),
  compareWithBaselines,
  lockPlan,
  refitLock,
  placeOrbit,
  plannedFigures,
  cancel: (lane: keyof typeof latestJobs = 'planning') => ++latestJobs[lane],
};

export type PlannerWorker = typeof planner;
expose(planner);
