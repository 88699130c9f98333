import { linspace, maxOf, mean, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { PulseTrain } from '../../radar/acquisition';
import { beamAt, type BeamLaw } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import type { Dwell } from '../../radar/resolution';
import type { Scenario } from '../../scenario/scenario';
import { prfAt } from '../evaluation/motion';
import { apertureOf, imageRatiosAt } from '../evaluation/points';
import type { PrfBand } from './blind-ranges';
import { continuousPulses } from './continuous';
import { delaysOf, type Delays, type Flight } from './delays';
import { allowedPrfBand, bandWithinBudgets } from './prf-bounds';
import { dataLossOf, segmentedPulses } from './pulse-train';
import { segmentedTiming, type Timing, type TimingTask } from './segmented';

export interface LitPlace {
  readonly position: Vec3;
  readonly dwell: Dwell;
}

const BUDGET_PLACES = 16;
/** Avoiding the nadir return is worth this much more data loss, and a PRF so much lower that NESZ rises by 2 dB. */
const CHEAP = { loss: 0.002, prfShare: 0.63 };

/**
 * Times a flight as its radar says. If a tolerated nadir return then lies in the echo, a timing that avoids it is taken
 * instead where that costs little and keeps the PRF in `wanted`. Past the nadir's budget, it is taken at any cost but data.
 */
export function avoidingNadir<Timed extends { readonly pulses: PulseTrain } | undefined>(
  { budgets }: Scenario,
  flight: Flight,
  wanted: PrfBand,
  time: (flight: Flight) => Timed,
): Timed {
  const tolerant = time(flight);
  if (!tolerant || tolerant.pulses.nadirOverlap === 0) return tolerant;
  const avoiding = time({ ...flight, radar: { ...flight.radar, nadir: 'avoid' } });
  if (!avoiding) return tolerant;
  const [loss, otherLoss] = [tolerant, avoiding].map(({ pulses }) => dataLossOf(pulses, flight.duration));
  if (otherLoss > Math.max(budgets.maxDataLoss, loss)) return tolerant;
  if (tolerant.pulses.nadirOverlap > budgets.maxNadirOverlap) return avoiding;
  const [prfs, otherPrfs] = [tolerant, avoiding].map((timed) =>
    linspace(0, flight.duration, 9).map((when) => prfAt(timed, when)),
  );
  const strayOf = (some: number[]) => maxOf(some.map((prf) => Math.max(0, wanted.low - prf, prf - wanted.high)));
  const isCheap =
    otherLoss <= loss + CHEAP.loss &&
    mean(otherPrfs) >= CHEAP.prfShare * mean(prfs) &&
    strayOf(otherPrfs) <= strayOf(prfs);
  return isCheap ? avoiding : tolerant;
}

/** The PRFs that keep a flight's budgets of noise and ambiguity at the places that it lights, or come nearest to that. */
export function preferredBand(
  scenario: Scenario,
  flight: Flight,
  law: BeamLaw,
  places: readonly LitPlace[],
  allowed: PrfBand,
): PrfBand {
  const aperture = apertureOf(scenario);
  const ratios = thinned(places, BUDGET_PLACES).map(({ position, dwell }) =>
    imageRatiosAt(flight, law, dwell, position, aperture),
  );
  return bandWithinBudgets(scenario, allowed, ratios);
}

/**
 * The pulse train that the scenario asks for, or nothing if the radar cannot time this beam law.
 * The budgets narrow the choice of PRF at `places`, unless that leaves no timing at all.
 */
export function designTiming(scenario: Scenario, task: TimingTask, places: readonly LitPlace[]): Timing | undefined {
  const { design, steppedDesign } = task;
  const { radar, trajectory, duration } = task.flight;
  const { timing, constantPrfHz } = scenario.planning;
  if (timing === 'constant') {
    const segments = [{ start: 0, end: duration, prf: constantPrfHz }];
    return {
      flown: steppedDesign,
      segments,
      pulses: segmentedPulses(radar, delaysOf(task.flight, steppedDesign), segments),
    };
  }
  const dopplerAt = (time: number) =>
    beamDopplerBandwidth(radar, beamAt(trajectory, design, time), velocityAt(trajectory, time));
  const allowed = allowedPrfBand(scenario, maxOf(linspace(0, duration, 33).map(dopplerAt)));
  if (allowed.low > allowed.high) return undefined;
  const preferred = preferredBand(scenario, task.flight, design, places, allowed);
  if (timing === 'continuous' || (timing === 'balanced' && radar.tracksRange)) {
    const delays = delaysOf(task.flight, steppedDesign);
    const timed = (flight: Flight, heard: Delays) => ({
      flown: steppedDesign,
      segments: [],
      pulses: continuousPulses(flight, heard, { allowed, preferred }),
    });
    return avoidingNadir(scenario, task.flight, preferred, (flight) => {
      const whole = timed(flight, delays);
      const loss = dataLossOf(whole.pulses, duration);
      if (flight.radar === radar || loss <= CHEAP.loss) return whole;
      // A footprint with no room beside the nadir return may still leave room for the ground that was asked for.
      const narrow = timed(flight, delaysOf(flight, steppedDesign, { isGroundOnly: true }));
      return dataLossOf(narrow.pulses, duration) < loss ? narrow : whole;
    });
  }
  const isNarrowed = preferred.low > allowed.low || preferred.high < allowed.high;
  return avoidingNadir(scenario, task.flight, preferred, (flight) => {
    const within = (band: PrfBand) => segmentedTiming(scenario, { ...task, flight }, band);
    return within(preferred) ?? (isNarrowed ? within(allowed) : undefined);
  });
}
