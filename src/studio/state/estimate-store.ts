import { create } from 'zustand';
import type { Estimate } from '../../planning/estimate';
import { withHeightTiles } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import { explanationOf, notifyError } from './notices';
import { wantsOnlineTerrain } from './online-terrain';
import { planner, usePlan } from './plan-store';
import { currentScenario, useDocument } from './scenario-store';
import { shownRequestIndex } from './shown-request';
import { useView } from './view-store';

/** What the dragged request will probably get, or why it cannot be planned. It stands in until the plan arrives. */
export interface EstimateState {
  readonly estimate?: Estimate;
  readonly refusal?: string;
}

export const useEstimate = create<EstimateState>(() => ({}));

/** The latest edit of a drag, for as long as no plan has overtaken it. */
let dragged: { scenario: Scenario; request: number } | undefined;
let isEstimating = false;

function forget(): void {
  dragged = undefined;
  useEstimate.setState({}, true);
}

/** A drag cannot wait for a server, so it uses the heights that the last plan fetched. */
const onKnownHeights = (scenario: Scenario) =>
  wantsOnlineTerrain(scenario) ? withHeightTiles(scenario, usePlan.getState().scenario?.scene.heightTiles) : scenario;

/** One estimate is made at a time, always of the latest edit, so that none queue up behind a quick hand. */
async function catchUp(): Promise<void> {
  isEstimating = true;
  for (let done: typeof dragged; dragged && dragged !== done;) {
    const { scenario, request } = (done = dragged);
    const state = await planner((api) => api.estimate(onKnownHeights(scenario), request)).then(
      (estimate): EstimateState => ({ estimate }),
      (error: unknown) => ({ refusal: explanationOf(error) }),
    );
    if (dragged) useEstimate.setState(state, true);
  }
  isEstimating = false;
}

export function startEstimating(): void {
  useView.subscribe((now, before) => {
    if (now.isReshaping && !before.isReshaping) planner((api) => api.cancel()).catch(notifyError);
  });
  useDocument.subscribe(() => {
    if (!useView.getState().isReshaping) return forget();
    dragged = { scenario: currentScenario(), request: shownRequestIndex() };
    if (!isEstimating) void catchUp();
  });
  usePlan.subscribe((now, before) => {
    if (now.plan !== before.plan || now.status !== 'planning') forget();
  });
}
