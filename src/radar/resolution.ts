import { upAt } from '../earth/wgs84';
import { angleBetween, cross, dot, norm, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import { HALF_POWER_WIDTH, SPEED_OF_LIGHT } from './radar';

/** From a point's first entering the beam to its last leaving it. */
export interface Dwell {
  readonly start: number;
  readonly end: number;
}

export const middleOf = (dwell: Dwell): number => (dwell.start + dwell.end) / 2;

export const lineOfSight = (trajectory: Trajectory, time: number, target: Vec3): Vec3 =>
  unit(subtract(target, positionAt(trajectory, time)));

/** Unit directions on level ground. They are not perpendicular under squint. */
export interface GroundAxes {
  /** Azimuth resolution is measured along this line. It points along the flight. */
  readonly isoRange: Vec3;
  /** Range resolution is measured along this line. It points away from the satellite. */
  readonly isoDoppler: Vec3;
}

export function groundAxes(trajectory: Trajectory, time: number, target: Vec3): GroundAxes {
  const up = upAt(target);
  const sight = lineOfSight(trajectory, time, target);
  const velocity = velocityAt(trajectory, time);
  const across = (gradient: Vec3, sense: Vec3) => {
    const direction = unit(cross(up, gradient));
    return dot(direction, sense) < 0 ? scale(direction, -1) : direction;
  };
  return { isoRange: across(sight, velocity), isoDoppler: across(reject(velocity, sight), sight) };
}

/** `0.886 wavelength / (2 |du . e|)`, with `du` the turn of the line of sight and `e` along the iso-range line. */
export function azimuthResolution(trajectory: Trajectory, dwell: Dwell, target: Vec3, wavelength: number): number {
  const turn = subtract(lineOfSight(trajectory, dwell.end, target), lineOfSight(trajectory, dwell.start, target));
  const isoRange = cross(upAt(target), lineOfSight(trajectory, middleOf(dwell), target));
  return (HALF_POWER_WIDTH * wavelength * norm(isoRange)) / (2 * Math.abs(dot(turn, isoRange)));
}

/** The half-power width along the iso-Doppler line: [Wang-sweep, eq. 32], for any squint and with the factor 0.886. */
export function groundRangeResolution(trajectory: Trajectory, time: number, target: Vec3, bandwidth: number): number {
  const slope = dot(lineOfSight(trajectory, time, target), groundAxes(trajectory, time, target).isoDoppler);
  return (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * bandwidth * slope);
}

/** From the ellipsoid's normal. */
export const incidenceAngle = (satellite: Vec3, target: Vec3): number =>
  angleBetween(upAt(target), subtract(satellite, target));
