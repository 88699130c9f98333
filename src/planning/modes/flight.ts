import type { Piecewise } from '../../math/polynomial';
import { clamp, linspace, maxOf, radians } from '../../math/scalar';
import { isUsable } from '../../orbit/orbit';
import { velocityAt, type Trajectory } from '../../orbit/trajectory';
import type { Acquisition, PulseTrain } from '../../radar/acquisition';
import { beamAt, type BeamLaw } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import type { Dwell } from '../../radar/resolution';
import { retimeCurve, stintOf } from '../flight';
import type { PrfSegment, Problem } from '../take';
import { clearPrfBands, leastLossPrf } from '../timing/blind-ranges';
import { delaysOf, echoExtent, type Delays } from '../timing/delays';
import { segmentedPulses } from '../timing/pulse-train';
import { spoken, Unflyable, warnIf } from './design';
import type { Site } from './site';

/** An acquisition that lacks only its pulses. */
export type Untimed = Omit<Acquisition, 'pulses'>;

const MOST_PULSES = 4e6;

/** Cuts `span` out of a pass. `crossingTime` is the pass clock's zero on the acquisition's clock. */
export function flightOver(site: Site, trajectory: Trajectory, law: BeamLaw, span: Dwell) {
  if (!(span.end > span.start && Math.max(-span.start, span.end) <= trajectory.halfSpan)) {
    throw new Unflyable(
      'The beam cannot be steered over the whole strip in this pass.',
      'Shorten the line, ask for resolutions nearer to each other and to stripmap’s, or place an orbit for the line.',
    );
  }
  const { satellite, epoch, orbit } = site.crossing;
  if (!isUsable(orbit, epoch, span.start, span.end)) {
    throw new Unflyable(
      `The acquisition would run past the end of a usable span of the ephemeris of ${satellite}.`,
      'Import an ephemeris that holds the whole pass in one segment, or move the window to another pass.',
    );
  }
  const pass = { satellite, epoch, trajectory };
  const stint = stintOf(pass, site.scenario.radar, [span.start, span.end], [{ time: 0, height: site.strip.height }]);
  const { origin } = stint;
  const retimed = (curve?: Piecewise) => curve && retimeCurve(curve, origin);
  const design: BeamLaw = {
    roll: retimeCurve(law.roll, origin),
    scan: retimeCurve(law.scan, origin),
    yaw: retimed(law.yaw),
    pitch: retimed(law.pitch),
    scanStep: 0,
  };
  const flown = { ...design, scanStep: radians(site.scenario.agility.scanStepDeg) };
  const flight: Untimed = { ...stint.flight, design, flown };
  return { flight, crossingTime: -origin };
}

/** The echo's delays under the flown beam, of a flight small enough to time. */
export function delaysOfFlight(flight: Untimed): Delays {
  const delays = delaysOf(flight, flight.flown);
  if (!delays.far.every(Number.isFinite)) {
    throw new Unflyable('The beam reaches past the horizon.', 'Use a nearer pass or a larger antenna.', 'place-orbit');
  }
  if (flight.duration * flight.radar.minPrfHz > MOST_PULSES) {
    throw new Unflyable(
      `This needs more than ${MOST_PULSES / 1e6} million pulses.`,
      'Shorten the line, or allow a lower PRF.',
    );
  }
  return delays;
}

/** The widest Doppler band that the beam lights at one time. */
export const widestDopplerBand = ({ radar, trajectory, design, duration }: Untimed): number =>
  maxOf(
    linspace(0, duration, 21).map((time) =>
      beamDopplerBandwidth(radar, beamAt(trajectory, design, time), velocityAt(trajectory, time)),
    ),
  );

/** The PRF nearest to `wanted`, or for 0 the lowest, that samples the beam and keeps its echo clear all through. */
export function choosePrf(flight: Untimed, wanted: number): { prf: number; warnings: Problem[] } {
  const { radar } = flight;
  const delays = delaysOfFlight(flight);
  const floor = Math.ceil(Math.max(radar.minPrfHz, radar.dopplerOversampling * widestDopplerBand(flight) * 1.001));
  const allowed = { low: Math.min(floor, radar.maxPrfHz), high: radar.maxPrfHz };
  const choices = clearPrfBands(radar, echoExtent(delays, 0, delays.times.length - 1, 1e-7), allowed).map(
    ({ low, high }) => clamp(Math.round(clamp(wanted, low + 0.5, high - 0.5)), low, high),
  );
  if (choices.length === 0) {
    const fallback = wanted > 0 ? clamp(wanted, radar.minPrfHz, radar.maxPrfHz) : undefined;
    return {
      prf: fallback ?? leastLossPrf(radar, delays, allowed, 0, delays.times.length - 1),
      warnings: warnIf(
        true,
        `No constant PRF from ${spoken(allowed.low)} to ${spoken(allowed.high)} Hz keeps the echo clear of transmissions and nadir returns.`,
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

export function steadyPulses(flight: Untimed, prf: number): { pulses: PulseTrain; segments: PrfSegment[] } {
  const segments = [{ start: 0, end: flight.duration, prf }];
  return { pulses: segmentedPulses(flight.radar, delaysOfFlight(flight), segments), segments };
}
