import { linspace, maxOf } from '../../math/scalar';
import { isUsable } from '../../orbit/orbit';
import { velocityAt, type Trajectory } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { beamAt, type BeamLaw } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import type { Dwell } from '../../radar/resolution';
import { retimeCurve, stintOf } from '../flight';
import { steeringLimits } from '../limits';
import { sharePointing } from '../steering/share';
import { delaysOf, type Delays } from '../timing/delays';
import { Unflyable } from './design';
import type { Site } from './site';
import { stripGround } from './strip';

/** An acquisition that lacks only its pulses. */
export type Untimed = Omit<Acquisition, 'pulses'>;

const MOST_PULSES = 4e6;

/** Cuts `span` out of a pass, and shares its pointing among the platform's axes. `crossingTime` is the pass clock's zero on the acquisition's clock. */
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
  const { scenario, strip, terrain } = site;
  const stint = stintOf(
    pass,
    scenario,
    [span.start, span.end],
    [{ time: 0, height: strip.height }],
    stripGround(strip, terrain),
  );
  const { origin } = stint;
  const pointing = {
    zeroDoppler: law.zeroDoppler,
    yaw: law.yaw && retimeCurve(law.yaw, origin),
    roll: retimeCurve(law.roll, origin),
    scan: retimeCurve(law.scan, origin),
  };
  const design = sharePointing(scenario.agility, pointing, stint.flight.duration);
  const flown = { ...design, scanStep: steeringLimits(scenario).scanStep };
  const flight: Untimed = { ...stint.flight, design, flown };
  return { flight, crossingTime: -origin };
}

/** The echo's delays under the flown beam, of a flight small enough to time. */
export function delaysOfFlight(flight: Untimed): Delays {
  const delays = delaysOf(flight, flight.flown);
  if (!delays.footprint.far.every(Number.isFinite)) {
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
