import { useMemo } from 'react';
import { create } from 'zustand';
import { clamp } from '../../../math/scalar';
import { prfAt } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import { delaysOf, type Delays } from '../../../planning/timing/delays';
import { currentScenario, tryEdit, useScenario } from '../../state/scenario-store';

/** Trying a PRF needs no new plan, so it stays out of the scenario until it is flown. */
const useTrial = create<{ prf?: number }>(() => ({}));

export function useTrialPrf({ acquisition, segments }: PlannedAcquisition): number {
  const { timing, constantPrfHz } = useScenario((scenario) => scenario.planning);
  const tried = useTrial((state) => state.prf);
  const { radar, duration } = acquisition;
  const usual =
    segments.length > 0
      ? clamp(constantPrfHz, radar.minPrfHz, radar.maxPrfHz)
      : Math.round(prfAt(acquisition, duration / 2));
  return timing === 'constant' ? constantPrfHz : (tried ?? usual);
}

export function setTrialPrf(prf: number): string | undefined {
  if (currentScenario().planning.timing === 'constant')
    return tryEdit(({ planning }) => void (planning.constantPrfHz = prf));
  if (prf < 50 || prf > 30_000) return 'Choose a PRF from 50 to 30,000 Hz.';
  useTrial.setState({ prf });
  return undefined;
}

export const useDelays = ({ acquisition }: PlannedAcquisition): Delays =>
  useMemo(() => delaysOf(acquisition, acquisition.flown), [acquisition]);
