import type { BackendChoice } from '../compute/open';
import { thinned } from '../math/scalar';
import type { Plan } from '../planning/plan';
import type { Scenario } from '../scenario/scenario';
import { SimulatedImager } from './simulated';
import { idealised, simulationJobOf } from './job';
import { measureReflector, type ReflectorQuality } from './quality';
import { onDevice } from './resilient-device';

export interface QualityOptions {
  readonly backend?: BackendChoice;
  /** The design beam law, with no lost pulse, no noise and no clutter. */
  readonly ideal?: boolean;
  /** At most this many reflectors, evenly chosen; by default all. */
  readonly most?: number;
}

/** Simulates and focuses each reflector that the plan lights, in this thread. */
export async function measureQuality(
  scenario: Scenario,
  plan: Plan,
  { backend: choice = 'auto', ideal = false, most = Infinity }: QualityOptions = {},
): Promise<ReflectorQuality[]> {
  const imager = await SimulatedImager.open(simulationJobOf(ideal ? idealised(scenario) : scenario, plan));
  return onDevice(choice, async (runner) => {
    const found: (ReflectorQuality | undefined)[] = [];
    for (const reflector of thinned(imager.job.reflectors, most))
      found.push(await measureReflector(imager, runner, reflector));
    return found.filter((quality) => quality !== undefined);
  });
}
