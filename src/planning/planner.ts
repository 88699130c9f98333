import { InputError } from '../math/errors';
import { canVaryInterval } from '../radar/radar';
import { platformsInUse } from '../scenario/platforms/fleet';
import type { Scenario } from '../scenario/scenario';
import { Crew } from './crew';
import { withFailures } from './evaluation/failures';
import { judgeLock } from './lock/judge';
import { serveInMode } from './modes/serve-in-mode';
import type { Plan } from './plan';
import { finish, type Progress, type Work } from './progress';
import { planAlone, schedule } from './requests/schedule';
import { loadSolver, type Solver } from './requests/solver';
import { satelliteWarnings } from './satellite-warnings';

function refuseRigidRadars(scenario: Scenario): void {
  const rigid = platformsInUse(scenario).find(({ radar }) => !canVaryInterval(radar));
  if (scenario.mode.type !== 'terrain-matching' || scenario.planning.timing !== 'continuous' || !rigid) return;
  throw new InputError(
    `The radar of ${rigid.name} cannot vary its pulse interval continuously. Allow that in the radar’s settings, or choose a segmented timing.`,
  );
}

function planRequests(scenario: Scenario, solver: Solver | undefined, crew: Crew): Work<Plan> {
  refuseRigidRadars(scenario);
  if (scenario.requests.length === 0)
    return scenario.mode.type === 'terrain-matching' ? planAlone(scenario, crew) : serveInMode(scenario, crew);
  if (solver) return schedule(scenario, solver, crew);
  throw new InputError(
    'Several requests need the solver, which takes a moment to load. Await scheduleScenario in place of planScenario.',
  );
}

/** Several requests need a `solver`. With a `crew` that has helpers, the caller must heed its `waiting`. */
export function* planning(scenario: Scenario, solver?: Solver, crew = new Crew()): Work<Plan> {
  const plan = scenario.lock ? judgeLock(scenario, scenario.lock) : yield* planRequests(scenario, solver, crew);
  return withFailures({ ...plan, warnings: [...satelliteWarnings(scenario, plan.acquisitions), ...plan.warnings] });
}

/** Plans one request in any mode. Throws an `InputError` if it cannot be planned at all, as with no line. */
export const planScenario = (scenario: Scenario, onProgress?: (progress: Progress) => void): Plan =>
  finish(planning(scenario), onProgress);

let loading: Promise<Solver> | undefined;

/** The solver, if the scenario needs it. */
export async function solverFor({ requests, lock }: Scenario): Promise<Solver | undefined> {
  if (requests.length === 0 || lock) return undefined;
  return (loading ??= loadSolver().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}

/** As `planScenario`, for any number of requests. */
export const scheduleScenario = async (scenario: Scenario, onProgress?: (progress: Progress) => void): Promise<Plan> =>
  finish(planning(scenario, await solverFor(scenario)), onProgress);
