import type { Scenario } from '../scenario/scenario';
import { planCampaign } from './campaign/campaign';
import { withFailures } from './evaluation/failures';
import { planSingleTake } from './modes/single-take';
import type { Plan } from './plan';
import { finish, type Progress, type Work } from './progress';
import { satelliteWarnings } from './satellite-warnings';

export function* planning(scenario: Scenario): Work<Plan> {
  const plan = scenario.mode.type === 'terrain-matching' ? yield* planCampaign(scenario) : planSingleTake(scenario);
  return withFailures({ ...plan, warnings: [...satelliteWarnings(scenario, plan.acquisitions), ...plan.warnings] });
}

/** Plans a scenario in any mode. Throws an `InputError` if it cannot be planned at all, as with no line. */
export const planScenario = (scenario: Scenario, onProgress?: (progress: Progress) => void): Plan =>
  finish(planning(scenario), onProgress);
