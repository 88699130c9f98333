import { clamp } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import { isPlainMode } from '../../scenario/sections/mode';
import { prfAt } from '../evaluation/motion';
import type { PrfSegment, Problem } from '../take';
import { clearBandsOver, leastLossPrf, type PrfBand } from '../timing/blind-ranges';
import { continuousPulses } from '../timing/continuous';
import { segmentedPulses } from '../timing/pulse-train';
import { withinNadirBudget } from '../timing/timing';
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

/** The PRF nearest to `wanted`, or for 0 the lowest, that samples the beam and keeps its echo clear all through. */
function choosePrf(flight: Untimed, allowed: PrfBand, wanted: number): Pick<Timed, 'prf' | 'warnings'> {
  const { radar } = flight;
  const delays = delaysOfFlight(flight);
  const last = delays.times.length - 1;
  const { footprint, ground } = clearBandsOver(radar, delays, allowed, 0, last, 1e-7);
  const choices = [...footprint, ...ground].map(({ low, high }) =>
    clamp(Math.round(clamp(wanted, low + 0.5, high - 0.5)), low, high),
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
  const prf = choices.reduce((best, next) => (Math.abs(next - wanted) < Math.abs(best - wanted) ? next : best));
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

/** One PRF throughout, as the papers' processors need. */
export function timeSteadily(site: Site, flight: Untimed, wanted: number): Timed {
  return withinNadirBudget(site.scenario, flight, ({ radar }) => {
    const chosen = choosePrf({ ...flight, radar }, allowedBand(site, flight), wanted);
    return { ...chosen, ...steadyPulses({ ...flight, radar }, chosen.prf) };
  });
}

/** A PRF near `wanted` that follows the range, if the radar's does and the mode's focuser can take it; otherwise a steady one. */
export function timeFlight(site: Site, flight: Untimed, wanted: number): Timed {
  if (!flight.radar.tracksRange || !isPlainMode(site.scenario.mode)) return timeSteadily(site, flight, wanted);
  const allowed = allowedBand(site, flight);
  const wish = { allowed, preferred: wanted > 0 ? { low: wanted, high: wanted } : allowed };
  return withinNadirBudget(site.scenario, flight, (timed) => {
    const pulses = continuousPulses(timed, delaysOfFlight(flight), wish);
    return { prf: prfAt({ pulses }, flight.duration / 2), pulses, segments: [], warnings: [] };
  });
}
