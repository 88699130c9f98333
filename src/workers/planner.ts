import { expose, wrap } from 'comlink';
import { tabulate } from '../math/scalar';
import { planStrips } from '../planning/campaign/strips';
import { Crew, type Helper } from '../planning/crew';
import { estimating } from '../planning/estimate';
import { errorToleranceOf } from '../planning/evaluation/tolerance';
import { lockPlan } from '../planning/lock/lock';
import { refitLock } from '../planning/lock/refit';
import { compareWithBaselines } from '../planning/modes/comparison';
import { placeOrbit } from '../planning/passes/place-orbit';
import type { Plan } from '../planning/plan';
import { advising, planning, solverFor } from '../planning/planner';
import type { Progress } from '../planning/progress';
import { compareModes, previewPass } from '../planning/what-if';
import { loadHeightsFor } from '../scenario/heights';
import type { Scenario } from '../scenario/scenario';
import type { PassName } from '../scenario/sections/planning';
import { plannedFigures } from '../validation/planned-figures';
import { helperOn, MOST_PLANNING_THREADS, type HelperService } from './helper-service';
import { Lane } from './lane';
import { adviceIn, parcelsOf, type Parcel } from './plan-post';

/** A new job ends the one before it in its lane. */
const lanes = {
  planning: new Lane(),
  estimate: new Lane(),
  advice: new Lane(),
  errors: new Lane(),
  preview: new Lane(),
  modes: new Lane(),
};

function startHelper(): Helper {
  const worker = new Worker(new URL('./planner-helper.ts', import.meta.url), { type: 'module' });
  return helperOn(wrap<HelperService>(worker), (fail) =>
    worker.addEventListener('error', (event) => {
      // Otherwise it would count as a crash of this worker, which can go on alone.
      event.preventDefault();
      fail(event);
    }),
  );
}

/** They stay from one plan to the next, with their code compiled. */
let helpers: readonly Helper[] | undefined;
const hire = () =>
  (helpers ??= tabulate(Math.min(navigator.hardwareConcurrency, MOST_PLANNING_THREADS) - 1, startHelper));

async function plan(scenario: Scenario, report: (progress: Progress) => void): Promise<Plan | undefined> {
  lanes.errors.clear();
  lanes.advice.clear();
  const isWanted = lanes.planning.clear();
  const [solver] = await Promise.all([solverFor(scenario), loadHeightsFor(scenario)]);
  const crew = new Crew(hire);
  return isWanted() ? lanes.planning.run(planning(scenario, solver, crew), report, crew) : undefined;
}

/** The same work, once the world's heights are at hand if the scenario needs them. */
const onGround =
  <Rest extends unknown[], Result>(work: (scenario: Scenario, ...rest: Rest) => Result) =>
  async (scenario: Scenario, ...rest: Rest): Promise<Awaited<Result>> => {
    await loadHeightsFor(scenario);
    return await work(scenario, ...rest);
  };

const planner = {
  plan,
  /** Progress, partial plans, the plan itself and then its advice all go by `post`. It ends once they have arrived, or a newer job has. */
  async postPlan(scenario: Scenario, post: (parcel: Parcel) => unknown) {
    const whole = await plan(scenario, ({ partial, ...progress }) => {
      for (const parcel of [{ progress }, ...(partial ? parcelsOf(partial, true) : [])]) post(parcel);
    });
    if (!whole) return;
    const isWanted = lanes.advice.clear();
    await Promise.all(parcelsOf(whole, false).map((parcel) => post(parcel)));
    const solver = await solverFor(scenario);
    const advised = isWanted() ? await lanes.advice.run(advising(scenario, whole, solver)) : undefined;
    if (advised) await post({ advice: adviceIn(advised) });
  },
  estimate: onGround((scenario: Scenario, request: number) => lanes.estimate.run(estimating(scenario, request))),
  previewPass: onGround((scenario: Scenario, request: number, pass: PassName) =>
    lanes.preview.run(previewPass(scenario, request, pass)),
  ),
  compareModes: onGround((scenario: Scenario, request: number, report: (progress: Progress) => void) =>
    lanes.modes.run(compareModes(scenario, request), report),
  ),
  errorTolerance: (made: Plan) => lanes.errors.run(errorToleranceOf(made)),
  planStrips: onGround((scenario: Scenario, coverage: number, report: (progress: Progress) => void) =>
    lanes.planning.run(planStrips(scenario, coverage), report),
  ),
  compareWithBaselines: onGround(compareWithBaselines),
  lockPlan,
  refitLock: onGround(refitLock),
  placeOrbit: onGround(placeOrbit),
  plannedFigures,
  cancel(lane: keyof typeof lanes = 'planning') {
    lanes[lane].clear();
    if (lane === 'planning') lanes.advice.clear();
  },
};

export type PlannerWorker = typeof planner;
expose(planner);
