import type { Scenario } from '../scenario/scenario';
import { planCampaign } from './campaign/campaign';
import { passes, type Check } from './evaluation/checks';
import { evaluateTake } from './evaluation/evaluate';
import { planMode } from './modes';
import type { Plan } from './plan';
import { finish, type Progress, type Work } from './progress';
import type { Problem } from './take';

function planSingleTake(scenario: Scenario): Plan {
  const { take, ...rest } = planMode(scenario);
  const acquisitions = take ? [{ ...take, evaluation: evaluateTake(scenario, take) }] : [];
  return {
    ...rest,
    acquisitions,
    coverage: acquisitions[0]?.evaluation.design.coveredShare ?? 0,
    shares: [],
    opportunities: [],
  };
}

function problemOf({ label, value, bound, sense, unit, worst, fix }: Check): Problem {
  const amount = (figure: number) => `${Number(figure.toPrecision(4))}${/^[°×]/.test(unit) ? '' : ' '}${unit}`.trim();
  return {
    cause: `${label} reaches ${amount(value)}, and must be ${sense} ${amount(bound)}.`,
    fix,
    position: worst?.position,
  };
}

/** The worst failure of each check of one kind, over all acquisitions. */
function failures({ acquisitions }: Plan, kind: Check['kind']): Problem[] {
  const failed = acquisitions.flatMap(({ evaluation }) =>
    evaluation.checks.filter((check) => check.kind === kind && !passes(check)),
  );
  const worstLast = failed.sort((a, b) => a.load - b.load);
  return [...new Map(worstLast.map((check) => [check.label, problemOf(check)])).values()];
}

export function* planning(scenario: Scenario): Work<Plan> {
  const plan = scenario.mode.type === 'terrain-matching' ? yield* planCampaign(scenario) : planSingleTake(scenario);
  return {
    ...plan,
    problems: [...plan.problems, ...failures(plan, 'limit')],
    warnings: [...plan.warnings, ...failures(plan, 'budget')],
  };
}

/** Plans a scenario in any mode. Throws an `InputError` if it cannot be planned at all, as with no line. */
export const planScenario = (scenario: Scenario, onProgress?: (progress: Progress) => void): Plan =>
  finish(planning(scenario), onProgress);
