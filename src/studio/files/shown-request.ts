import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { useView } from '../state/view-store';

/** The place of the request that an import replaces or cuts. */
export function shownIndex(scenario: Scenario): number {
  const view = useView.getState();
  return Math.min('request' in view ? Number(view.request) : 0, scenario.requests.length);
}

export const shownRequest = (scenario: Scenario) => requestsOf(scenario)[shownIndex(scenario)];
