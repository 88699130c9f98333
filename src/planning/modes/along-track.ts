import { singlePiece, type Piecewise } from '../../math/polynomial';
import { maxOf, minOf } from '../../math/scalar';
import { dot, subtract, type Vec3 } from '../../math/vec3';
import type { Take } from '../take';
import { choosePrf, flightOver, steadyPulses } from './flight';
import { arcAbout } from './pass';
import { footprintLength, stripmapResolution, widthWarnings, type Site } from './site';
import { anglesFrom, spanOver, steady, timeAtOffset, zeroDopplerAttitude, type Sweep } from './steering';
import { stripCorners, targetPoints } from './strip';

/** How many half beamwidths beyond the strip's ends the beam starts and stops, which leaves room for the scan's steps. */
const OVERRUN = 1.1;

export const distanceAlong = ({ strip }: Site, position: Vec3): number =>
  dot(subtract(position, strip.centre), strip.along);

/** The scan rate at which the footprint moves fast enough, or slowly enough, for a resolution. */
export const scanRateFor = (site: Site, resolution: number): number =>
  ((resolution / stripmapResolution(site) - 1) * site.groundSpeed) / site.slantRange;

export const footprintSpeedAt = (site: Site, scanRate: number): number => site.groundSpeed + scanRate * site.slantRange;

/** An unscanned beam, steered to zero Doppler and rolled to the strip's middle, for as long as the slowest footprint needs. */
export function broadsideSweep(site: Site, slowestSpeed: number): Sweep {
  const halfSpan = (0.6 * (site.strip.length + 2 * footprintLength(site))) / slowestSpeed + 2;
  const trajectory = arcAbout(site.crossing, halfSpan);
  const level = { ...zeroDopplerAttitude(trajectory, halfSpan), roll: steady(0), scan: steady(0), scanStep: 0 };
  const rolled = (roll: number): Sweep => ({ trajectory, law: { ...level, roll: steady(roll) }, widths: site.widths });
  const aimed = rolled(anglesFrom(trajectory, level, 0, site.strip.centre).roll);
  const rolls = targetPoints(site.routes, () => 0).map(({ position }) => {
    const time = timeAtOffset(aimed, position, 0, distanceAlong(site, position) / site.groundSpeed);
    return anglesFrom(trajectory, level, time, position).roll;
  });
  return rolled((maxOf(rolls) + minOf(rolls)) / 2);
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
  const span = spanOver(sweep, stripCorners(site.strip), overrun, timeOf);
  const { flight, crossingTime } = flightOver(site, sweep.trajectory, sweep.law, span);
  const { prf, warnings } = choosePrf(flight, prfHz);
  const { pulses, segments } = steadyPulses(flight, prf);
  const take: Take = { acquisition: { ...flight, pulses }, points: targetPoints(site.routes, resolutionAt), segments };
  return { take, prf, crossingTime, warnings: [...widthWarnings(site, 'flight'), ...warnings] };
}
