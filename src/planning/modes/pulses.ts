import { clamp, thinned } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import { bestDwell, dwellFinder } from '../../radar/dwell';
import { isPlainMode } from '../../scenario/sections/mode';
import { prfAt } from '../evaluation/motion';
import type { PrfSegment, Problem } from '../take';
import { clearBandsOver, leastLossPrf, type PrfBand } from '../timing/blind-ranges';
import { continuousPulses, type PrfWish } from '../timing/continuous';
import { segmentedPulses } from '../timing/pulse-train';
import { avoidingNadir, preferredBand } from '../timing/timing';
import { spoken, warnIf } from './design';
import { delaysOfFlight, widestDopplerBand, type Untimed } from './flight';
import type { Site } from './site';

interface Timed {
  /** In the middle of the acquisition, where it varies. */
  readonly prf: number;
  readonly pulses: PulseTrain;
  readonly segments: PrfSegment[];
  readonly warnings: Problem[];
}

function allowedBand({ scenario }: Site, flight: Untimed): PrfBand {
  const { radar } = flight;
  const floor = Math.ceil(Math.max(radar.minPrfHz, radar.dopplerOversampling * widestDopplerBand(flight) * 1.001));
  const withinDuty = scenario.budgets.maxDutyCycle / radar.pulseWidthS;
  // Where the duty cycle leaves no PRF, it is the limit that is shown to be broken.
  const high = withinDuty >= floor ? Math.min(withinDuty, radar.maxPrfHz) : radar.maxPrfHz;
  return { low: Math.min(floor, high), high };
}

/** The PRF nearest to `wanted`, or for 0 the lowest within the budgets, that samples the beam and keeps its echo clear all through. */
function choosePrf(flight: Untimed, { allowed, preferred }: PrfWish, wanted: number): Pick<Timed, 'prf' | 'warnings'> {
  const { radar } = flight;
  const delays = delaysOfFlight(flight);
  const last = delays.times.length - 1;
  const { footprint, ground } = clearBandsOver(radar, delays, allowed, 0, last, 1e-7);
  const choices = [...footprint, ...ground].map(({ low, high }) =>
    clamp(Math.round(clamp(preferred.low, low + 0.5, high - 0.5)), low, high),
  );
  if (choices.length === 0) {
    return {
      prf: wanted > 0 ? clamp(wanted, radar.minPrfHz, radar.maxPrfHz) : leastLossPrf(radar, delays, allowed, 0, last),
      warnings: warnIf(
        true,
        `No constant PRF from ${spoken(allowed.low)} to ${spoken(allowed.high)} Hz keeps the echo clear of transmissions${radar.nadir === 'avoid' ? ' and nadir returns' : ''}.`,
        'Shorten the pulse or the line, or use a taller antenna.',
      ),
    };
  }
  const missOf = (prf: number) => Math.max(0, preferred.low - 1 - prf, prf - preferred.high) + 1e-6 * prf;
  const prf = choices.reduce((best, next) => (missOf(next) < missOf(best) ? next : best));
  const reason =
    wanted < allowed.low || wanted > allowed.high ? 'is outside what the radar and its beam allow' : 'is blind here';
  return {
    prf,
    warnings: warnIf(
      wanted > 0 && Math.abs(prf - wanted) > 1,
      `A PRF of ${wanted} Hz ${reason}, so ${prf.toFixed(0)} Hz is used.`,
      'Enter that PRF, or 0 to have one chosen.',
    ),
  };
}

export function steadyPulses(flight: Untimed, prf: number): Pick<Timed, 'pulses' | 'segments'> {
  const segments = [{ start: 0, end: flight.duration, prf }];
  return { pulses: segmentedPulses(flight.radar, delaysOfFlight(flight), segments), segments };
}

/** The PRF that the user wants or, for 0, those that keep the budgets all over the strip. */
function wishFor(site: Site, flight: Untimed, wanted: number): PrfWish {
  const allowed = allowedBand(site, flight);
  if (wanted > 0) return { allowed, preferred: { low: wanted, high: wanted } };
  const dwellsOf = dwellFinder(flight, flight.design);
  const places = thinned(flight.requested.positions, 40).flatMap((position) => {
    const dwell = bestDwell(dwellsOf(position));
    return dwell ? { position, dwell } : [];
  });
  return { allowed, preferred: preferredBand(site.scenario, flight, flight.design, places, allowed) };
}

/** One PRF throughout, as the papers' processors need. */
export function timeSteadily(site: Site, flight: Untimed, wanted: number): Timed {
  const wish = wishFor(site, flight, wanted);
  return avoidingNadir(site.scenario, flight, wish.preferred, ({ radar }) => {
    const chosen = choosePrf({ ...flight, radar }, wish, wanted);
    return { ...chosen, ...steadyPulses({ ...flight, radar }, chosen.prf) };
  });
}

/** A PRF near `wanted` that follows the range, if the radar's does and the mode's focuser can take it; otherwise a steady one. */
export function timeFlight(site: Site, flight: Untimed, wanted: number): Timed {
  if (!flight.radar.tracksRange || !isPlainMode(site.scenario.mode)) return timeSteadily(site, flight, wanted);
  const wish = wishFor(site, flight, wanted);
  return avoidingNadir(site.scenario, flight, wish.preferred, (timed) => {
    const pulses = continuousPulses(timed, delaysOfFlight(flight), wish);
    return { prf: prfAt({ pulses }, flight.duration / 2), pulses, segments: [], warnings: [] };
  });
}
