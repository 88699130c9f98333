import { fromDecibels, linspace, maxOf } from '../../math/scalar';
import type { AmbiguityRatios } from '../../radar/ambiguity';
import type { Scenario } from '../../scenario/scenario';
import type { PrfBand } from './blind-ranges';

/** Covers the difference between the satellite's speeds against the ground and against the stars. */
const DOPPLER_HEADROOM = 1.045;
const AMBIGUITY_RESERVE_DB = 0.3;

/** The PRFs that the hardware and the beam's Doppler bandwidth allow. `low` exceeds `high` if there is none. */
export const allowedPrfBand = ({ radar, budgets }: Scenario, dopplerBandwidth: number): PrfBand => ({
  low: Math.max(radar.minPrfHz, DOPPLER_HEADROOM * radar.dopplerOversampling * dopplerBandwidth),
  high: Math.min(radar.maxPrfHz, budgets.maxDutyCycle / radar.pulseWidthS),
});

/** The longest run of PRFs in `band` that keeps both ambiguity budgets at every one of the places, if there is any. */
export function unambiguousBand(
  { budgets }: Scenario,
  band: PrfBand,
  places: readonly AmbiguityRatios[],
): PrfBand | undefined {
  const azimuthLimit = fromDecibels(budgets.maxAzimuthAmbiguityDb - AMBIGUITY_RESERVE_DB);
  const rangeLimit = fromDecibels(budgets.maxRangeAmbiguityDb - AMBIGUITY_RESERVE_DB);
  const keeps = (prf: number) =>
    maxOf(places.map((place) => Math.max(place.azimuth(prf) / azimuthLimit, place.range(prf) / rangeLimit))) <= 1;
  let [best, low]: [PrfBand | undefined, number | undefined] = [undefined, undefined];
  for (const prf of linspace(band.low, band.high, 17)) {
    low = keeps(prf) ? (low ?? prf) : undefined;
    if (low !== undefined && prf - low > (best ? best.high - best.low : 0)) best = { low, high: prf };
  }
  return best;
}
