import { create } from 'zustand';
import { nameOf } from '../../planning/passes/names';
import type { Opportunity } from '../../planning/passes/opportunity';
import type { Plan } from '../../planning/plan';
import { explanationOf } from './notices';
import { sidePlanner, usePlan } from './plan-store';
import { showRequest } from './shown-request';
import { useView } from './view-store';

/** A pass that the plan does not use, and what it would give alone. With neither a plan nor a refusal, it is on its way. */
interface Preview {
  readonly pass?: Opportunity;
  readonly plan?: Plan;
  readonly refusal?: string;
}

export const usePreview = create<Preview>(() => ({}));

export const closePreview = (): void => usePreview.setState({}, true);

usePlan.subscribe(({ plan }, before) => {
  if (plan !== before.plan) closePreview();
});

useView.subscribe(({ request, step }, before) => {
  if (request !== before.request || step !== before.step) closePreview();
});

export async function previewPass(pass: Opportunity): Promise<void> {
  const { scenario } = usePlan.getState();
  if (!scenario || usePreview.getState().pass === pass) return;
  showRequest(pass.request);
  usePreview.setState({ pass }, true);
  const result = await sidePlanner((api) => api.previewPass(scenario, pass.request, nameOf(pass))).then(
    (plan): Preview => (plan ? { plan } : { refusal: 'No acquisition can be planned on this pass.' }),
    (error: unknown) => ({ refusal: explanationOf(error) }),
  );
  if (usePreview.getState().pass === pass) usePreview.setState(result);
}
