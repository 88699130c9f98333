import type { Plan } from '../plan';
import { shortfall, type Problem } from '../take';
import { passes, type Check } from './checks';

export function failureInWords({ label, value, bound, sense, unit }: Check): string {
  const amount = (figure: number) => `${Number(figure.toPrecision(4))}${/^[°×]/.test(unit) ? '' : ' '}${unit}`.trim();
  return `${label} ${sense === 'at least' ? 'falls to' : 'reaches'} ${amount(value)}, and must be ${sense} ${amount(bound)}.`;
}

/** The worst failure of each check of one kind, and the acquisition's place in the list. The one that is farthest over is first. */
export function failuresOf(
  acquisitions: Plan['acquisitions'],
  kind: Check['kind'],
): { check: Check; acquisition: number }[] {
  const failed = acquisitions.flatMap(({ evaluation }, acquisition) =>
    evaluation.checks.filter((check) => check.kind === kind && !passes(check)).map((check) => ({ check, acquisition })),
  );
  const worstLast = failed.sort((a, b) => a.check.load - b.check.load || 0);
  const worstOfEach = [...new Map(worstLast.map((failure) => [failure.check.label, failure])).values()];
  return worstOfEach.sort((a, b) => b.check.load - a.check.load || 0);
}

export const brokenLimitsOf = (acquisitions: Plan['acquisitions']): Problem[] =>
  failuresOf(acquisitions, 'limit').map(({ check }) => ({
    ...shortfall('limit', failureInWords(check)),
    position: check.worst?.position,
  }));
