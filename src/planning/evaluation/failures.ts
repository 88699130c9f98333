import type { Plan } from '../plan';
import type { Problem } from '../take';
import { passes, type Check } from './checks';

function problemOf({ label, value, bound, sense, unit, worst, fix }: Check): Problem {
  const amount = (figure: number) => `${Number(figure.toPrecision(4))}${/^[°×]/.test(unit) ? '' : ' '}${unit}`.trim();
  return {
    cause: `${label} ${sense === 'at least' ? 'falls to' : 'reaches'} ${amount(value)}, and must be ${sense} ${amount(bound)}.`,
    fix,
    position: worst?.position,
  };
}

/** The worst failure of each check of one kind, over all acquisitions. The one that is farthest over is first. */
function failures(
  acquisitions: Plan['acquisitions'],
  kind: Check['kind'],
): { problem: Problem; acquisition: number }[] {
  const failed = acquisitions.flatMap(({ evaluation }, acquisition) =>
    evaluation.checks.filter((check) => check.kind === kind && !passes(check)).map((check) => ({ check, acquisition })),
  );
  const worstLast = failed.sort((a, b) => a.check.load - b.check.load);
  const worstOfEach = [...new Map(worstLast.map((failure) => [failure.check.label, failure])).values()];
  return worstOfEach
    .sort((a, b) => b.check.load - a.check.load || 0)
    .map(({ check, acquisition }) => ({ problem: problemOf(check), acquisition }));
}

export const brokenLimitsOf = (acquisitions: Plan['acquisitions']): Problem[] =>
  failures(acquisitions, 'limit').map(({ problem }) => problem);

/** Among several acquisitions, each says in which it is worst. */
function failuresIn({ acquisitions, requests }: Plan, kind: Check['kind']): Problem[] {
  return failures(acquisitions, kind).map(({ problem, acquisition }) => {
    const owner =
      requests.length > 1 ? requests.find((request) => request.acquisitions.includes(acquisition)) : undefined;
    const where = ` That is in acquisition ${acquisition + 1}${owner ? `, of ${owner.name}` : ''}.`;
    return {
      ...problem,
      cause: problem.cause + (owner || acquisitions.length > 1 ? where : ''),
      ...(kind === 'budget' && { overBudget: acquisition }),
    };
  });
}

/** A plan whose problems start with its broken limits, and whose warnings end with its broken budgets. */
export const withFailures = (plan: Plan): Plan => ({
  ...plan,
  problems: [...failuresIn(plan, 'limit'), ...plan.problems],
  warnings: [...plan.warnings, ...failuresIn(plan, 'budget')],
});
