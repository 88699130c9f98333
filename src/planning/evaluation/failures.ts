import type { Plan } from '../plan';
import type { Problem } from '../take';
import { passes, type Check } from './checks';

function problemOf({ label, value, bound, sense, unit, worst, fix }: Check): Problem {
  const amount = (figure: number) => `${Number(figure.toPrecision(4))}${/^[°×]/.test(unit) ? '' : ' '}${unit}`.trim();
  return {
    cause: `${label} reaches ${amount(value)}, and must be ${sense} ${amount(bound)}.`,
    fix,
    position: worst?.position,
  };
}

/** The worst failure of each check of one kind, over all acquisitions. The one that is farthest over is first. */
function failures(acquisitions: Plan['acquisitions'], kind: Check['kind']): Problem[] {
  const failed = acquisitions.flatMap(({ evaluation }) =>
    evaluation.checks.filter((check) => check.kind === kind && !passes(check)),
  );
  const worstLast = failed.sort((a, b) => a.load - b.load);
  const worstOfEach = [...new Map(worstLast.map((check) => [check.label, check])).values()];
  return worstOfEach.sort((a, b) => b.load - a.load || 0).map(problemOf);
}

export const brokenLimitsOf = (acquisitions: Plan['acquisitions']): Problem[] => failures(acquisitions, 'limit');

/** A plan whose problems start with its broken limits, and whose warnings end with its broken budgets. */
export const withFailures = (plan: Plan): Plan => ({
  ...plan,
  problems: [...brokenLimitsOf(plan.acquisitions), ...plan.problems],
  warnings: [...plan.warnings, ...failures(plan.acquisitions, 'budget')],
});
