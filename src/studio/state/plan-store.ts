import { proxy } from 'comlink';
import { useDeferredValue, useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { clamp } from '../../math/scalar';
import type { Strips } from '../../planning/campaign/strips';
import type { Plan, PlannedAcquisition } from '../../planning/plan';
import type { Progress } from '../../planning/progress';
import { loadHeightsFor } from '../../scenario/heights';
import type { Scenario } from '../../scenario/scenario';
import { adviceIn, unpackerFor, type Advice } from '../../workers/plan-post';
import type { PlannerWorker } from '../../workers/planner';
import { explanationOf, notifyError } from './notices';
import { useOnline } from './online';
import { onOnlineTerrain, wantsOnlineTerrain } from './online-terrain';
import { afterRenaming } from './renaming';
import { currentScenario, useDocument } from './scenario-store';
import { useRequestIndex } from './shown-request';
import { setView, useView, type View } from './view-store';
import { supervisedWorker } from './worker';

export interface PlanState {
  /** The latest plan, and the scenario that it was made for. Both stay while the next is on its way. */
  readonly plan?: Plan;
  readonly scenario?: Scenario;
  /** The fixes that help, which are tried after the plan is shown, so that its image need not wait for them. */
  readonly advice?: Advice;
  /** Unless it is `current`, the plan is stale or partial. */
  readonly status: 'planning' | 'current' | 'cancelled' | 'refused';
  /** Whether the plan is the part made so far for the present inputs. */
  readonly isPartial?: boolean;
  readonly progress?: Progress;
  readonly refusal?: string;
  readonly strips?: Strips;
  readonly stripsProgress?: Progress;
}

export const usePlan = create<PlanState>(() => ({ status: 'planning' }));

/** For what is slow to draw. A new plan changes much of the page at once, and this follows in a task of its own. */
export const useDeferredPlan = () =>
  useDeferredValue(
    usePlan(useShallow(({ plan, scenario, status }) => ({ plan, scenario, isCurrent: status === 'current' }))),
  );

/** The plan with its advice, once that has come. */
export function useAdvisedPlan(): Plan | undefined {
  const [plan, advice] = usePlan(useShallow((state) => [state.plan, state.advice] as const));
  return useMemo(() => plan && { ...plan, ...advice }, [plan, advice]);
}

const startPlanner = () => new Worker(new URL('../../workers/planner.ts', import.meta.url), { type: 'module' });
export const planner = supervisedWorker<PlannerWorker>(startPlanner);
/** For comparisons and validation, which must not interrupt the open scenario's plan. */
export const sidePlanner = supervisedWorker<PlannerWorker>(startPlanner);

/** Edits that follow each other within this many milliseconds are planned once. */
const SETTLING = 60;

let latestRequest = 0;

const isHandsOn = ({ tool, isReshaping }: View) => tool === 'draw' || isReshaping;

export async function replan(): Promise<void> {
  const request = ++latestRequest;
  const update = (change: Partial<PlanState>) => request === latestRequest && usePlan.setState(change);
  update({
    status: 'planning',
    isPartial: false,
    advice: undefined,
    progress: undefined,
    refusal: undefined,
    strips: undefined,
    stripsProgress: undefined,
  });
  await new Promise((resume) => setTimeout(resume, SETTLING));
  if (request !== latestRequest || isHandsOn(useView.getState())) return;

  if (wantsOnlineTerrain(currentScenario())) update({ progress: { stage: 'Fetching heights' } });
  const scenario = await onOnlineTerrain(currentScenario(), () => request === latestRequest && void replan());
  if (request !== latestRequest) return;
  // Parcels travel on their own channel, so the last of them can arrive after a refusal.
  const updateWhilePlanning = (change: Partial<PlanState>) =>
    usePlan.getState().status === 'planning' && update(change);
  const unpack = unpackerFor({
    onProgress: (progress) => updateWhilePlanning({ progress: { ...usePlan.getState().progress, ...progress } }),
    onAdvice: (advice) => update({ advice }),
    onPlan(plan, isPartial) {
      updateWhilePlanning({ plan, scenario, isPartial: true });
      // A current plan sets imaging going, which is kept out of the task that shows it.
      if (!isPartial) setTimeout(() => updateWhilePlanning({ status: 'current', isPartial, progress: undefined }));
    },
  });
  try {
    await loadHeightsFor(scenario);
    if (request !== latestRequest) return;
    await planner((api) => api.postPlan(scenario, proxy(unpack)));
  } catch (error) {
    update({ status: 'refused', progress: undefined, refusal: explanationOf(error) });
  }
}

export function cancelPlanning(): void {
  latestRequest++;
  usePlan.setState(({ status }) => ({
    status: status === 'planning' ? 'cancelled' : status,
    progress: undefined,
    stripsProgress: undefined,
  }));
  planner((api) => api.cancel()).catch(notifyError);
}

export async function compareWithStrips(): Promise<void> {
  const { plan, scenario } = usePlan.getState();
  if (!plan || !scenario) return;
  const request = ++latestRequest;
  const report = (stripsProgress: Progress) => {
    if (request === latestRequest && usePlan.getState().stripsProgress) usePlan.setState({ stripsProgress });
  };
  usePlan.setState({ stripsProgress: { stage: 'Planning parallel strips' } });
  const strips = await planner((api) => api.planStrips(scenario, plan.coverage, proxy(report))).catch(notifyError);
  if (request === latestRequest) usePlan.setState({ strips: strips ?? undefined, stripsProgress: undefined });
}

const PLANNED_PARTS = [
  'seed',
  'mode',
  'target',
  'requests',
  'stations',
  'satellites',
  'platformName',
  'radar',
  'agility',
  'budgets',
  'platforms',
  'window',
  'planning',
  'lock',
] as const;

const planningInputs = (scenario: Scenario) => [
  ...PLANNED_PARTS.map((part) => scenario[part]),
  scenario.scene.relief,
  // The budgets of noise and ambiguity are those of the processor in use.
  scenario.imaging.window,
  scenario.imaging.compensatePattern,
];

export function hasSameInputs(a: Scenario, b: Scenario): boolean {
  const inputs = planningInputs(b);
  return planningInputs(a).every((input, i) => input === inputs[i]);
}

/** Carries the plan over an edit that only renames requests. Returns whether it could. */
function keepsPlan(before: Scenario, now: Scenario): boolean {
  const { plan, advice, scenario, status } = usePlan.getState();
  const { target, requests } = now;
  if (!plan || !advice || !scenario || status !== 'current' || !hasSameInputs({ ...before, target, requests }, now))
    return false;
  const renamed = afterRenaming({ ...plan, ...advice }, before, now);
  if (renamed)
    usePlan.setState({ plan: renamed, advice: adviceIn(renamed), scenario: { ...scenario, target, requests } });
  return !!renamed;
}

/** Plans now, and again after every edit that bears on the plan. Ground being drawn or dragged waits until it is finished. */
export function startPlanning(): void {
  useDocument.subscribe((now, before) => {
    if (!hasSameInputs(now.scenario, before.scenario) && !keepsPlan(before.scenario, now.scenario)) void replan();
  });
  useOnline.subscribe((now, before) => (now.isOn || before.isOn) && void replan());
  useView.subscribe((now, before) => {
    if (isHandsOn(before) && !isHandsOn(now) && usePlan.getState().status === 'planning') void replan();
  });
  void replan();
}

/** The place in the plan of the acquisition that the charts show. It is one of the shown request's, or −1 if that has none. */
export function acquisitionIndexIn(plan: Plan | undefined, request: number, chosen: number): number {
  if (!plan) return -1;
  if (plan.requests.length <= 1 && request === 0) return Math.min(chosen, plan.acquisitions.length - 1);
  const own = plan.requests.at(request)?.acquisitions ?? [];
  return own.includes(chosen) ? chosen : (own.at(0) ?? -1);
}

export function useAcquisitionIndex(): number {
  const request = useRequestIndex();
  const chosen = useView((view) => view.acquisition);
  return usePlan(({ plan }) => acquisitionIndexIn(plan, request, chosen));
}

export function usePlanned(): PlannedAcquisition | undefined {
  const index = useAcquisitionIndex();
  return usePlan(({ plan }) => plan?.acquisitions[index]);
}

/** The time cursor, in seconds from the start of the chosen acquisition. It changes at every frame during play. */
export function useCursorTime(): number {
  return useView((view) => view.cursor) * (usePlanned()?.acquisition.duration ?? 0);
}

export const seekTo = ({ acquisition }: PlannedAcquisition, time: number): void =>
  setView({ cursor: clamp(time / acquisition.duration, 0, 1), isPlaying: false });
