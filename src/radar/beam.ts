import { inertialVelocity } from '../earth/frames';
import { piecewiseAt, type Piecewise } from '../math/polynomial';
import { addScaled, cross, dot, scale, subtract, turnTowards, unit, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import type { Beamwidths } from './antenna';

/** How far a flight departs from its plan. */
export interface FlightError {
  /** Radians by which the beam points ahead of the plan, and to the right of it. */
  readonly azimuth: number;
  readonly elevation: number;
  /** Seconds by which the satellite is ahead along its track. The antenna points as planned. */
  readonly lead: number;
}

/**
 * The commands that aim the beam. From its rest attitude the body yaws, rolls and pitches, in that order and each time
 * about its own axis. The array then scans across its face in elevation, and towards its own long axis.
 */
export interface BeamLaw {
  /** Chooses the rest attitude: see `restFrame`. */
  readonly zeroDoppler?: boolean;
  /** Positive with the nose to the right. */
  readonly yaw?: Piecewise;
  /** Positive to the right of the track. */
  readonly roll: Piecewise;
  /** Positive with the nose up, which swings the beam ahead. */
  readonly pitch?: Piecewise;
  /** Positive to the right, as the roll is. */
  readonly elevationScan?: Piecewise;
  /** In azimuth; positive ahead. */
  readonly scan: Piecewise;
  /** The azimuth scan is rounded to a multiple of this; 0 for a continuous scan. */
  readonly scanStep: number;
  readonly error?: FlightError;
}

/** Right-handed axes that move with the satellite, in Earth-fixed coordinates. */
export interface PlatformFrame {
  readonly position: Vec3;
  readonly ahead: Vec3;
  readonly right: Vec3;
  readonly down: Vec3;
}

export interface Beam {
  readonly position: Vec3;
  readonly boresight: Vec3;
  readonly azimuthAxis: Vec3;
  /** Points to the right of the track. */
  readonly elevationAxis: Vec3;
}

/** Down to the Earth's centre, and ahead in the inertial orbit plane. */
export function orbitFrame(trajectory: Trajectory, time: number): PlatformFrame {
  const position = positionAt(trajectory, time);
  const down = unit(scale(position, -1));
  const right = unit(cross(down, inertialVelocity(position, velocityAt(trajectory, time))));
  return { position, ahead: cross(right, down), right, down };
}

/** The attitude at rest: the orbit's frame, or one whose `ahead` is the velocity over the ground, square to which there is no Doppler. */
export function restFrame(trajectory: Trajectory, time: number, zeroDoppler = false): PlatformFrame {
  if (!zeroDoppler) return orbitFrame(trajectory, time);
  const position = positionAt(trajectory, time);
  const ahead = unit(velocityAt(trajectory, time));
  const right = unit(cross(ahead, position));
  return { position, ahead, right, down: cross(ahead, right) };
}

export const angleAt = (curve: Piecewise | undefined, time: number, derivative = 0): number =>
  curve ? piecewiseAt(curve, time, derivative) : 0;

/** The frame from which the body rolls. */
export function yawedFrame(
  trajectory: Trajectory,
  law: Pick<BeamLaw, 'zeroDoppler' | 'yaw'>,
  time: number,
): PlatformFrame {
  const rest = restFrame(trajectory, time, law.zeroDoppler);
  if (!law.yaw) return rest;
  const ahead = turnTowards(rest.ahead, rest.right, piecewiseAt(law.yaw, time));
  return { position: rest.position, ahead, right: cross(rest.down, ahead), down: rest.down };
}

/**
 * The beam that is turned about a frame's `ahead` axis, and then towards it. [Wang-terrain, eq. 4] has the other order,
 * which is not how a rolled array points.
 */
export function pointBeam(frame: PlatformFrame, roll: number, scan: number): Beam {
  const face = turnTowards(frame.down, frame.right, roll);
  const boresight = turnTowards(face, frame.ahead, scan);
  const elevationAxis = cross(face, frame.ahead);
  return { position: frame.position, boresight, azimuthAxis: cross(elevationAxis, boresight), elevationAxis };
}

/** The roll and scan that put the boresight on a point. */
export function anglesTowards(frame: PlatformFrame, target: Vec3): { roll: number; scan: number } {
  const sight = unit(subtract(target, frame.position));
  return {
    roll: Math.atan2(dot(sight, frame.right), dot(sight, frame.down)),
    scan: Math.asin(dot(sight, frame.ahead)),
  };
}

export function scanAt(law: BeamLaw, time: number): number {
  const scan = piecewiseAt(law.scan, time);
  return law.scanStep > 0 ? Math.round(scan / law.scanStep) * law.scanStep : scan;
}

/** The antenna's own axes: `ahead` along it, and `down` out of its face. */
export function bodyAt(trajectory: Trajectory, law: BeamLaw, time: number): PlatformFrame {
  const face = pointBeam(yawedFrame(trajectory, law, time), piecewiseAt(law.roll, time), angleAt(law.pitch, time));
  return frameOf(face);
}

const frameOf = ({ position, azimuthAxis, elevationAxis, boresight }: Beam): PlatformFrame => ({
  position,
  ahead: azimuthAxis,
  right: elevationAxis,
  down: boresight,
});

export function beamAt(trajectory: Trajectory, law: BeamLaw, time: number): Beam {
  const elevationScan = angleAt(law.elevationScan, time);
  // Without a pitch between them, the roll and the elevation scan turn about one axis.
  const beam = law.pitch
    ? pointBeam(bodyAt(trajectory, law, time), elevationScan, scanAt(law, time))
    : pointBeam(yawedFrame(trajectory, law, time), piecewiseAt(law.roll, time) + elevationScan, scanAt(law, time));
  if (!law.error) return beam;
  const position = addScaled(beam.position, velocityAt(trajectory, time), law.error.lead);
  return pointBeam({ ...frameOf(beam), position }, law.error.elevation, law.error.azimuth);
}

/** Ahead of the rest attitude's broadside, by the body and the array together. */
export const squintAt = (law: BeamLaw, time: number, derivative = 0): number =>
  angleAt(law.pitch, time, derivative) + piecewiseAt(law.scan, time, derivative);

/** Where a point lies in the beam, in half beamwidths: it is lit while `azimuth^2 + elevation^2` is at most 1. */
export interface BeamOffset {
  readonly azimuth: number;
  readonly elevation: number;
}

export function offsetInBeam(beam: Beam, widths: Beamwidths, target: Vec3): BeamOffset {
  const sight = subtract(target, beam.position);
  const depth = Math.max(dot(sight, beam.boresight), 1e-9);
  return {
    azimuth: dot(sight, beam.azimuthAxis) / depth / Math.tan(widths.azimuth / 2),
    elevation: dot(sight, beam.elevationAxis) / depth / Math.tan(widths.elevation / 2),
  };
}
