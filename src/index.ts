import { openBackend, type BackendChoice } from './compute/open';
import { Imager } from './imagery/imager';
import { idealised, imagingJobOf } from './imagery/job';
import { measureReflector, type ReflectorQuality } from './imagery/quality';
import type { Plan } from './planning/plan';
import type { Scenario } from './scenario/scenario';

export { describePlan, planTables } from './formats/plan-files';
export { InputError } from './math/errors';
export { placeOrbit } from './planning/passes/place-orbit';
export { isFlyable } from './planning/plan';
export { planScenario } from './planning/planner';
export { exampleScenario } from './scenario/examples';
export { linkToScenario, scenarioToFragment } from './scenario/link';
export { parseScenario } from './scenario/scenario';
export type { Plan, ReflectorQuality, Scenario };

export interface QualityOptions {
  readonly backend?: BackendChoice;
  /** The design beam law, with no lost pulse, no noise and no clutter. */
  readonly ideal?: boolean;
}

/** Simulates and focuses each reflector that the plan lights, in this thread. */
export async function measureQuality(
  scenario: Scenario,
  plan: Plan,
  { backend: choice = 'auto', ideal = false }: QualityOptions = {},
): Promise<ReflectorQuality[]> {
  const imager = await Imager.open(imagingJobOf(ideal ? idealised(scenario) : scenario, plan));
  const backend = await openBackend(choice);
  const found: ReflectorQuality[] = [];
  try {
    for (const reflector of imager.job.reflectors) {
      const quality = await measureReflector(imager, { backend }, reflector);
      if (quality) found.push(quality);
    }
    return found;
  } finally {
    backend.dispose();
  }
}
