import type { Plan, PlannedAcquisition, RequestOutcome } from '../../planning/plan';
import type { Target } from '../../scenario/sections/target';
import { formatMinute, formatPercent } from '../ui/format';
import { usePlan } from './plan-store';
import { requestAt, showRequest } from './shown-request';
import { setView } from './view-store';

/** A plan that is still being made has neither served such a request nor given up on it. */
export const isPending = ({ coverage, problems }: RequestOutcome): boolean => coverage === 0 && problems.length === 0;

/** Finds what became of a request. A stale plan says nothing of one that has been changed or moved since. */
export function useOutcomeOf(): (request: Target, index: number) => RequestOutcome | undefined {
  const plan = usePlan((state) => state.plan);
  const planned = usePlan((state) => state.scenario);
  return (request, index) => (planned && requestAt(planned, index) === request ? plan?.requests[index] : undefined);
}

export const coverageText = (outcome: RequestOutcome | undefined): string =>
  outcome && !isPending(outcome) ? formatPercent(outcome.coverage) : '–';

export const deliveryText = ({ deliveredAt }: PlannedAcquisition): string =>
  deliveredAt === undefined ? 'no station takes it' : formatMinute(deliveredAt);

/** The place of the request that an acquisition serves. */
export const requestServedBy = ({ requests }: Plan, acquisition: number): number =>
  Math.max(
    0,
    requests.findIndex(({ acquisitions }) => acquisitions.includes(acquisition)),
  );

/** Shows an acquisition, and the request that it serves. */
export function chooseAcquisition(plan: Plan, acquisition: number): void {
  showRequest(requestServedBy(plan, acquisition));
  setView({ acquisition });
}
