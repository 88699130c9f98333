import { groundPoint, rangeToGround } from '../earth/wgs84';
import { tabulate } from '../math/scalar';
import { addScaled, unit, type Vec3 } from '../math/vec3';
import type { Beamwidths } from './antenna';
import type { Beam } from './beam';

/** The direction that lies the given numbers of half beamwidths from the boresight. */
export function directionInBeam(beam: Beam, widths: Beamwidths, azimuth: number, elevation: number): Vec3 {
  const ahead = addScaled(beam.boresight, beam.azimuthAxis, azimuth * Math.tan(widths.azimuth / 2));
  return unit(addScaled(ahead, beam.elevationAxis, elevation * Math.tan(widths.elevation / 2)));
}

const edgeDirection = (beam: Beam, widths: Beamwidths, angle: number): Vec3 =>
  directionInBeam(beam, widths, Math.cos(angle), Math.sin(angle));

/** The half-power ellipse on ground of the given height. */
export const footprintOutline = (beam: Beam, widths: Beamwidths, height: number, count = 32): Vec3[] =>
  tabulate(count, (i) => groundPoint(beam.position, edgeDirection(beam, widths, (2 * Math.PI * i) / count), height));

export interface RangeSpan {
  readonly near: number;
  readonly far: number;
}

/**
 * The least and the greatest slant range on the half-power ellipse [Wang-terrain, eq. 7]; NaN if it leaves the Earth.
 */
export function rangeSpan(beam: Beam, widths: Beamwidths, height: number): RangeSpan {
  const rangeAt = (angle: number) => rangeToGround(beam.position, edgeDirection(beam, widths, angle), height);
  // Round the ellipse the range is very nearly a sinusoid, whose phase four samples give.
  const farthest = Math.atan2(rangeAt(Math.PI / 2) - rangeAt(-Math.PI / 2), rangeAt(0) - rangeAt(Math.PI));
  return { near: rangeAt(farthest + Math.PI), far: rangeAt(farthest) };
}
