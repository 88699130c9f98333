import { linspace, maxOf, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { ambiguityRatios } from '../../radar/ambiguity';
import { beamAt } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import type { Dwell } from '../../radar/resolution';
import type { PulseTrain } from '../../radar/acquisition';
import type { Scenario } from '../../scenario/scenario';
import { passageOf } from '../evaluation/points';
import { continuousPulses } from './continuous';
import { delaysOf, type Flight } from './delays';
import { allowedPrfBand, unambiguousBand } from './prf-bounds';
import { dataLossOf, segmentedPulses } from './pulse-train';
import { segmentedTiming, type Timing, type TimingTask } from './segmented';

export interface LitPlace {
  readonly position: Vec3;
  readonly dwell: Dwell;
}

const AMBIGUITY_PLACES = 32;

/**
 * Times a flight as its radar says. If a tolerated nadir return then lies in the echo for longer than the budget, a
 * timing that avoids it is taken instead, if there is one.
 */
export function withinNadirBudget<Timed extends { readonly pulses: PulseTrain } | undefined>(
  { budgets }: Scenario,
  flight: Flight,
  time: (flight: Flight) => Timed,
): Timed {
  const tolerant = time(flight);
  if (!tolerant || tolerant.pulses.nadirOverlap <= budgets.maxNadirOverlap) return tolerant;
  const avoiding = time({ ...flight, radar: { ...flight.radar, nadir: 'avoid' } });
  const lossOf = ({ pulses }: NonNullable<Timed>) => dataLossOf(pulses, flight.duration);
  return avoiding && lossOf(avoiding) <= Math.max(budgets.maxDataLoss, lossOf(tolerant)) ? avoiding : tolerant;
}

/**
 * The pulse train that the scenario asks for, or nothing if the radar cannot time this beam law.
 * The ambiguity budgets narrow the choice of PRF at `places`, unless that leaves no timing at all.
 */
export const designTiming = (scenario: Scenario, task: TimingTask, places: readonly LitPlace[]): Timing | undefined =>
  withinNadirBudget(scenario, task.flight, (flight) => timeAsAsked(scenario, { ...task, flight }, places));

function timeAsAsked(scenario: Scenario, task: TimingTask, places: readonly LitPlace[]): Timing | undefined {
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

  const dopplerAt = (time: number) =>
    beamDopplerBandwidth(radar, beamAt(trajectory, design, time), velocityAt(trajectory, time));
  const allowed = allowedPrfBand(scenario, maxOf(linspace(0, duration, 33).map(dopplerAt)));
  if (allowed.low > allowed.high) return undefined;
  const ratios = thinned(places, AMBIGUITY_PLACES).map(({ position, dwell }) =>
    ambiguityRatios(radar, passageOf(flight, design, dwell, position)),
  );
  const unambiguous = unambiguousBand(scenario, allowed, ratios);
  const { timing } = scenario.planning;
  if (timing === 'continuous' || (timing === 'balanced' && radar.tracksRange)) {
    const wish = { allowed, preferred: unambiguous ?? allowed };
    return {
      flown: steppedDesign,
      segments: [],
      pulses: continuousPulses(flight, delaysOf(flight, steppedDesign), wish),
    };
  }
  return (unambiguous && segmentedTiming(scenario, task, unambiguous)) ?? segmentedTiming(scenario, task, allowed);
}
