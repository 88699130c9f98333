import { useMemo } from 'react';
import { create } from 'zustand';
import { clamp } from '../../../math/scalar';
import { prfAt } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import { delaysOf, type Delays } from '../../../planning/timing/delays';
import type { Scenario } from '../../../scenario/scenario';
import { trafficAt, type Traffic } from '../../../studies/pulse-traffic';
import { useCursorTime } from '../../state/plan-store';
import { currentScenario, tryEdit, useDocument, useScenario } from '../../state/scenario-store';

/** Trying a PRF needs no new plan, so it stays out of the scenario until it is flown. */
const useTrial = create<{ prf?: number }>(() => ({}));

/** Only terrain matching has a choice of sequence. */
export const fliesConstantPrf = ({ mode, planning }: Scenario): boolean =>
  mode.type === 'terrain-matching' && planning.timing === 'constant';

export const forgetTrialPrf = (): void => useTrial.setState({ prf: undefined });

useDocument.subscribe((now, before) => {
  if (now.id !== before.id || now.scenario.planning.timing !== before.scenario.planning.timing) forgetTrialPrf();
});

export function useTrialPrf({ acquisition, segments }: PlannedAcquisition): number {
  const constantPrfHz = useScenario(({ planning }) => planning.constantPrfHz);
  const { radar, duration } = acquisition;
  const usual =
    segments.length > 0
      ? clamp(constantPrfHz, radar.minPrfHz, radar.maxPrfHz)
      : Math.round(prfAt(acquisition, duration / 2));
  return useChosenPrf() ?? usual;
}

/** The constant PRF that is being flown or tried. Nothing while the plan's own pulses are looked at. */
export function useChosenPrf(): number | undefined {
  const flown = useScenario((scenario) => (fliesConstantPrf(scenario) ? scenario.planning.constantPrfHz : undefined));
  const tried = useTrial((state) => state.prf);
  return flown ?? tried;
}

export function setTrialPrf(prf: number): string | undefined {
  if (fliesConstantPrf(currentScenario())) return tryEdit(({ planning }) => void (planning.constantPrfHz = prf));
  if (prf < 50 || prf > 30_000) return 'Choose a PRF from 50 to 30,000 Hz.';
  useTrial.setState({ prf });
  return undefined;
}

/** The pulses round the time cursor: those of a constant PRF if one is given, and otherwise the plan's. */
export function useTraffic(planned: PlannedAcquisition, constantPrf?: number): Traffic {
  const delays = useDelays(planned);
  const time = useCursorTime();
  return useMemo(() => trafficAt(planned.acquisition, delays, time, constantPrf), [planned, delays, time, constantPrf]);
}

export const useDelays = ({ acquisition }: PlannedAcquisition): Delays =>
  useMemo(() => delaysOf(acquisition, acquisition.flown), [acquisition]);
