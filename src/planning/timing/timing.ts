import { linspace, maxOf, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { ambiguityRatios } from '../../radar/ambiguity';
import { beamAt } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import type { Dwell } from '../../radar/resolution';
import type { Scenario } from '../../scenario/scenario';
import { passageOf } from '../evaluation/points';
import { continuousPulses } from './continuous';
import { delaysOf } from './delays';
import { allowedPrfBand, unambiguousBand } from './prf-bounds';
import { segmentedPulses } from './pulse-train';
import { segmentedTiming, type Timing, type TimingTask } from './segmented';

export interface LitPlace {
  readonly position: Vec3;
  readonly dwell: Dwell;
}

const AMBIGUITY_PLACES = 32;

/**
 * The pulse train that the scenario asks for, or nothing if the radar cannot time this beam law.
 * The ambiguity budgets narrow the choice of PRF at `places`, unless that leaves no timing at all.
 */
export function designTiming(scenario: Scenario, task: TimingTask, places: readonly LitPlace[]): Timing | undefined {
  const { flight, design, steppedDesign } = task;
  const { radar, trajectory, duration } = flight;
  if (scenario.planning.timing === 'constant') {
    const segments = [{ start: 0, end: duration, prf: scenario.planning.constantPrfHz }];
    return {
      flown: steppedDesign,
      segments,
      pulses: segmentedPulses(radar, delaysOf(flight, steppedDesign), segments),
    };
  }

  if (scenario.planning.timing === 'continuous') {
    return { flown: steppedDesign, segments: [], pulses: continuousPulses(flight, steppedDesign) };
  }

  const dopplerAt = (time: number) =>
    beamDopplerBandwidth(radar, beamAt(trajectory, design, time), velocityAt(trajectory, time));
  const allowed = allowedPrfBand(scenario, maxOf(linspace(0, duration, 33).map(dopplerAt)));
  if (allowed.low > allowed.high) return undefined;
  const ratios = thinned(places, AMBIGUITY_PLACES).map(({ position, dwell }) =>
    ambiguityRatios(radar, passageOf(flight, design, dwell, position)),
  );
  const unambiguous = unambiguousBand(scenario, allowed, ratios);
  return (unambiguous && segmentedTiming(scenario, task, unambiguous)) ?? segmentedTiming(scenario, task, allowed);
}
