import { expose } from 'comlink';
import { planStrips } from '../planning/campaign/strips';
import { placeOrbit } from '../planning/passes/place-orbit';
import { planning } from '../planning/planner';
import type { Progress, Work } from '../planning/progress';
import type { Scenario } from '../scenario/scenario';
import { plannedFigures } from '../validation/planned-figures';

/** Milliseconds of work between looks at the mailbox. */
const SLICE = 40;

let latestJob = 0;

/** Runs work in slices until it ends or a newer job arrives, in which case there is no result. */
async function run<Result>(work: Work<Result>, report: (progress: Progress) => void): Promise<Result | undefined> {
  const job = ++latestJob;
  for (let sliceStart = performance.now(); job === latestJob;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE && !step.value.partial) continue;
    report(step.value);
    await new Promise((resume) => setTimeout(resume));
    sliceStart = performance.now();
  }
  return undefined;
}

const planner = {
  plan: (scenario: Scenario, report: (progress: Progress) => void) => run(planning(scenario), report),
  planStrips: (scenario: Scenario, coverage: number, report: (progress: Progress) => void) =>
    run(planStrips(scenario, coverage), report),
  placeOrbit,
  plannedFigures,
  cancel: () => ++latestJob,
};

export type PlannerWorker = typeof planner;
expose(planner);
