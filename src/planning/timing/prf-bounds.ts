import { fromDecibels, linspace, maxOf, minOf } from '../../math/scalar';
import type { AmbiguityRatios } from '../../radar/ambiguity';
import type { Scenario } from '../../scenario/scenario';
import type { PrfBand } from './blind-ranges';

/** Covers the difference between the satellite's speeds against the ground and against the stars. */
const DOPPLER_HEADROOM = 1.045;
/** For the places between those that are looked at. */
const RESERVE_DB = 0.3;

/** The PRFs that the hardware and the beam's Doppler bandwidth allow. `low` exceeds `high` if there is none. */
export const allowedPrfBand = ({ radar, budgets }: Scenario, dopplerBandwidth: number): PrfBand => ({
  low: Math.max(radar.minPrfHz, DOPPLER_HEADROOM * radar.dopplerOversampling * dopplerBandwidth),
  high: Math.min(radar.maxPrfHz, budgets.maxDutyCycle / radar.pulseWidthS),
});

/** Noise and ambiguities at one place, as power ratios for any PRF. */
export interface ImageRatios extends AmbiguityRatios {
  readonly nesz: (prf: number) => number;
}

const TRIED_PRFS = 25;

/** For PRFs evenly across a band: the greatest share of a budget that any of the places uses. */
export function budgetLoads({ budgets }: Scenario, band: PrfBand, places: readonly ImageRatios[]) {
  const [azimuth, range, nesz] = [budgets.maxAzimuthAmbiguityDb, budgets.maxRangeAmbiguityDb, budgets.maxNeszDb].map(
    fromDecibels,
  );
  return linspace(band.low, band.high, TRIED_PRFS).map((prf) => ({
    prf,
    load: maxOf(places.map((at) => Math.max(at.azimuth(prf) / azimuth, at.range(prf) / range, at.nesz(prf) / nesz))),
  }));
}

/**
 * The longest run of PRFs in `band` that keeps the budgets of noise and ambiguity at every one of the places. Where none
 * does, the run that comes within a decibel of breaking them least.
 */
export function bandWithinBudgets(scenario: Scenario, band: PrfBand, places: readonly ImageRatios[]): PrfBand {
  const loads = budgetLoads(scenario, band, places);
  const least = minOf(loads.map(({ load }) => load));
  const most = [fromDecibels(-RESERVE_DB), 1].find((bound) => loads.filter(({ load }) => load <= bound).length > 1);
  let best: PrfBand | undefined;
  let low: number | undefined;
  for (const { prf, load } of loads) {
    low = load <= (most ?? least * fromDecibels(least <= 1 ? 0 : 1)) ? (low ?? prf) : undefined;
    if (low !== undefined && (!best || prf - low > best.high - best.low)) best = { low, high: prf };
  }
  return best ?? band;
}
