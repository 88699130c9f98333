import { InputError } from '../../math/errors';
import type { Scenario } from '../../scenario/scenario';
import { isFlyable } from '../plan';
import { planning, solverFor } from '../planner';
import { finish } from '../progress';
import { lockPlan, unlock } from './lock';
import { onLockedPasses } from './locked-passes';

/** Plans a locked scenario again, on the passes of its lock only, and locks that plan. */
export async function refitLock(scenario: Scenario): Promise<Scenario> {
  const { lock } = scenario;
  if (!lock) throw new InputError('This scenario is not locked, so there is nothing to refit. Lock its plan first.');
  const open = onLockedPasses(scenario, lock);
  const plan = open && finish(planning(open, await solverFor(open)));
  if (plan && isFlyable(plan)) return lockPlan(unlock(scenario), plan);
  const cause = plan ? (plan.problems[0]?.cause ?? '') : 'No satellite of the scenario flies them.';
  throw new InputError(
    `Nothing can be flown on the locked passes, so the lock stays. ${cause} Unlock the plan to use other passes.`,
  );
}
