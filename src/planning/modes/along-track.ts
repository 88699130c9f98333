import { singlePiece, type Piecewise } from '../../math/polynomial';
import { clamp, maxOf, minOf, radians } from '../../math/scalar';
import { dot, subtract, type Vec3 } from '../../math/vec3';
import { isPlainMode } from '../../scenario/sections/mode';
import { canTurnToZeroDoppler, GREATEST_DRIFT_DEG, steeringLimits } from '../limits';
import type { Take } from '../take';
import { flightOver } from './flight';
import { timeFlight } from './pulses';
import { arcAbout } from './pass';
import { errorOverrun, footprintLength, stripmapResolution, widthWarnings, type Site } from './site';
import { anglesFrom, spanOver, steady, timeAtOffset, type Sweep } from './steering';
import { targetPoints } from './strip';
import { stripCorners } from '../../earth/strip';

/** How many half beamwidths beyond the strip's ends the beam starts and stops, which leaves room for the scan's steps. */
const OVERRUN = 1.1;

export const distanceAlong = ({ strip }: Site, position: Vec3): number =>
  dot(subtract(position, strip.centre), strip.along);

/** The scan rate at which the footprint moves fast enough, or slowly enough, for a resolution. */
export const scanRateFor = (site: Site, resolution: number): number =>
  ((resolution / stripmapResolution(site) - 1) * site.groundSpeed) / site.slantRange;

export const footprintSpeedAt = (site: Site, scanRate: number): number => site.groundSpeed + scanRate * site.slantRange;

/**
 * Whether the beam is steered to zero Doppler. The papers' processors need that. Backprojection does not, so the plain
 * modes do without it on a body that cannot turn so.
 */
export function steersToZeroDoppler({ scenario: { mode, agility } }: Site): boolean {
  return !isPlainMode(mode) || agility.zeroDoppler || canTurnToZeroDoppler(agility);
}

/** An unscanned beam, rolled to the strip's middle, for as long as the slowest footprint needs. */
export function broadsideSweep(site: Site, slowestSpeed: number): Sweep {
  const zeroDoppler = steersToZeroDoppler(site);
  const { leastRoll, mostRoll, pointingError, timingError } = steeringLimits(site.scenario);
  const drift = zeroDoppler ? 0 : radians(GREATEST_DRIFT_DEG) * site.slantRange;
  const astray = drift + pointingError * site.slantRange + timingError * site.flightSpeed;
  const halfSpan = (0.6 * (site.strip.length + 2 * footprintLength(site)) + 1.2 * astray) / slowestSpeed + 2;
  const trajectory = arcAbout(site.crossing, halfSpan);
  const level = { zeroDoppler, roll: steady(0), scan: steady(0), scanStep: 0 };
  const rolled = (roll: number): Sweep => ({ trajectory, law: { ...level, roll: steady(roll) }, widths: site.widths });
  const aimed = rolled(anglesFrom(trajectory, level, 0, site.strip.centre).roll);
  const rolls = targetPoints(site.routes, () => 0).map(({ position }) => {
    const time = timeAtOffset(aimed, position, 0, distanceAlong(site, position) / site.groundSpeed);
    return anglesFrom(trajectory, level, time, position).roll;
  });
  const middle = (maxOf(rolls) + minOf(rolls)) / 2;
  // A body at rest stays there, and the strip lies off the beam's centre.
  return rolled(
    site.scenario.agility.holdsRoll ? Math.sign(middle) * clamp(Math.abs(middle), leastRoll, mostRoll) : middle,
  );
}

export const withScan = (sweep: Sweep, scan: Piecewise): Sweep => ({ ...sweep, law: { ...sweep.law, scan } });

export const withScanRate = (sweep: Sweep, rate: number): Sweep => withScan(sweep, singlePiece([0, rate]));

interface SweepRequest {
  readonly prfHz: number;
  readonly resolutionAt: (position: Vec3) => number;
  /** Roughly when the beam passes a place, on the pass's clock. */
  readonly timeOf: (position: Vec3) => number;
  readonly overrun?: number;
}

/** Flies a sweep over the whole strip at a constant PRF. */
export function flySweep(site: Site, sweep: Sweep, { prfHz, resolutionAt, timeOf, overrun = OVERRUN }: SweepRequest) {
  const span = spanOver(sweep, stripCorners(site.strip), overrun + errorOverrun(site), timeOf);
  const { flight, crossingTime } = flightOver(site, sweep.trajectory, sweep.law, span);
  const { prf, pulses, segments, warnings } = timeFlight(site, flight, prfHz);
  const take: Take = { acquisition: { ...flight, pulses }, points: targetPoints(site.routes, resolutionAt), segments };
  return { take, prf, crossingTime, warnings: [...widthWarnings(site, 'flight'), ...warnings] };
}
