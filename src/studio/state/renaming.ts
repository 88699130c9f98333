import type { Plan } from '../../planning/plan';
import { requestName, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';

const differsOnlyInName = (a: Target, b: Target): boolean =>
  Object.keys({ ...a, ...b }).every((key) => key === 'name' || Reflect.get(a, key) === Reflect.get(b, key));

/**
 * The plan for an edit that only renames requests, without planning again. Nothing if the edit does more to them, if a lock
 * knows them by name, or if the plan's explanations name one.
 */
export function afterRenaming(plan: Plan, before: Scenario, now: Scenario): Plan | undefined {
  const [old, present] = [before, now].map(requestsOf);
  if (now.lock || old.length !== present.length || !old.every((request, i) => differsOnlyInName(request, present[i])))
    return undefined;
  const names = present.map(requestName);
  const gone = plan.requests.filter(({ name }, i) => name !== names[i]);
  const problems = [plan.problems, plan.warnings, ...plan.requests.map((outcome) => outcome.problems)].flat();
  if (problems.some(({ cause }) => gone.some(({ name }) => cause.includes(name)))) return undefined;
  return { ...plan, requests: plan.requests.map((outcome, i) => ({ ...outcome, name: names[i] })) };
}
