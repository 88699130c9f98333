import { InputError } from '../math/errors';
import { canVaryInterval } from '../radar/radar';
import { platformsInUse } from '../scenario/platforms/fleet';
import type { Scenario } from '../scenario/scenario';
import { withRemedies } from './advice/remedies';
import { Crew } from './crew';
import { assemblePlan } from './judge/assemble';
import { sharedContradictionOf } from './judge/contradictions';
import { doubtsOf } from './judge/doubts';
import { judgeLock } from './lock/judge';
import { unlock } from './lock/lock';
import { serveInMode } from './modes/serve-in-mode';
import type { Plan } from './plan';
import { finish, type Progress, type Work } from './progress';
import { Ledger } from './requests/ledger';
import { opportunitiesOf, planAlone, schedule } from './requests/schedule';
import { loadSolver, type Solver } from './requests/solver';

function refuseRigidRadars(scenario: Scenario): void {
  const rigid = platformsInUse(scenario).find(({ radar }) => !canVaryInterval(radar));
  if (scenario.mode.type !== 'terrain-matching' || scenario.planning.timing !== 'continuous' || !rigid) return;
  throw new InputError(
    `The radar of ${rigid.name} cannot vary its pulse interval continuously. Allow that in the radar’s settings, or choose a segmented timing.`,
  );
}

function* planRequests(scenario: Scenario, solver: Solver | undefined, crew: Crew): Work<Plan> {
  refuseRigidRadars(scenario);
  const contradiction = scenario.requests.length === 0 && sharedContradictionOf(scenario);
  if (contradiction) return assemblePlan(scenario, [contradiction], new Ledger(scenario));
  if (scenario.requests.length === 0)
    return yield* (scenario.mode.type === 'terrain-matching' ? planAlone : serveInMode)(scenario, crew);
  if (solver) return yield* schedule(scenario, solver, crew);
  throw new InputError(
    'Several requests need the solver, which takes a moment to load. Await scheduleScenario in place of planScenario.',
  );
}

/** Several requests need a `solver`. With a `crew` that has helpers, the caller must heed its `waiting`. */
export function* planning(scenario: Scenario, solver?: Solver, crew = new Crew()): Work<Plan> {
  const plan = scenario.lock ? judgeLock(scenario, scenario.lock) : yield* planRequests(scenario, solver, crew);
  return { ...plan, warnings: [...doubtsOf(scenario, plan), ...plan.warnings] };
}

/** What a plan leaves for later, since nothing else waits for it: the fixes that help, and the passes beside a lock's. */
export function* advising(scenario: Scenario, plan: Plan, solver?: Solver): Work<Plan> {
  const opportunities = scenario.lock ? yield* opportunitiesOf(unlock(scenario)) : plan.opportunities;
  return yield* withRemedies(scenario, { ...plan, opportunities }, (changed) => planning(changed, solver));
}

/** A plan with all its advice. */
export function* planningFully(scenario: Scenario, solver?: Solver, crew?: Crew): Work<Plan> {
  return yield* advising(scenario, yield* planning(scenario, solver, crew), solver);
}

/** Plans one request in any mode. Throws an `InputError` if it cannot be planned at all, as with no line. */
export const planScenario = (scenario: Scenario, onProgress?: (progress: Progress) => void): Plan =>
  finish(planningFully(scenario), onProgress);

let loading: Promise<Solver> | undefined;

/** The solver, if the scenario needs it. */
export async function solverFor({ requests }: Scenario): Promise<Solver | undefined> {
  if (requests.length === 0) return undefined;
  return (loading ??= loadSolver().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}

/** As `planScenario`, for any number of requests. */
export const scheduleScenario = async (scenario: Scenario, onProgress?: (progress: Progress) => void): Promise<Plan> =>
  finish(planningFully(scenario, await solverFor(scenario)), onProgress);
