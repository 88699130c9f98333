import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import { currentScenario, editScenario, tryEdit, useScenario } from './scenario-store';
import { setView, useView } from './view-store';

/** Of a draft, it is the draft's own object, without a proxy for each of the others. */
export const requestAt = ({ target, requests }: Scenario, index: number): Target =>
  index === 0 ? target : requests[index - 1];

/** The place of the request that the controls, the drawing tools and the charts belong to. */
export const shownRequestIndex = (): number => Math.min(useView.getState().request, currentScenario().requests.length);
export const shownRequest = (): Target => requestAt(currentScenario(), shownRequestIndex());

export function useRequestIndex(): number {
  const chosen = useView(({ request }) => request);
  return useScenario(({ requests }) => Math.min(chosen, requests.length));
}

export function useShownRequest(): Target {
  const index = useRequestIndex();
  return useScenario((scenario) => requestAt(scenario, Math.min(index, scenario.requests.length)));
}

export const useHasManyRequests = (): boolean => useScenario(({ requests }) => requests.length > 0);

export const showRequest = (request: number): void =>
  setView({ request, tool: undefined, vertex: undefined, satellite: undefined });

const inShownRequest = (change: (request: Target) => void) => (draft: Scenario) => {
  change(requestAt(draft, shownRequestIndex()));
};

/** Returns why not, if the change is refused. */
export const tryEditRequest = (change: (request: Target) => void): string | undefined =>
  tryEdit(inShownRequest(change));

export const editRequest = (change: (request: Target) => void): void => editScenario(inShownRequest(change));
