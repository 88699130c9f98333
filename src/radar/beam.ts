import { inertialVelocity } from '../earth/frames';
import { piecewiseAt, type Piecewise } from '../math/polynomial';
import { cross, dot, scale, subtract, turnTowards, unit, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import type { Beamwidths } from './antenna';

/** The platform yaws, pitches and rolls, in that order; the array then scans towards its own long axis. */
export interface BeamLaw {
  /** Positive to the right of the track. */
  readonly roll: Piecewise;
  /** Positive ahead. */
  readonly scan: Piecewise;
  /** The scan angle is rounded to a multiple of this; 0 for a continuous scan. */
  readonly scanStep: number;
  /** Positive with the nose to the right. */
  readonly yaw?: Piecewise;
  /** Positive with the nose up, which swings the beam ahead. */
  readonly pitch?: Piecewise;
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

/** The attitude at rest: down to the Earth's centre, and ahead in the inertial orbit plane. */
export function orbitFrame(trajectory: Trajectory, time: number): PlatformFrame {
  const position = positionAt(trajectory, time);
  const down = unit(scale(position, -1));
  const right = unit(cross(down, inertialVelocity(position, velocityAt(trajectory, time))));
  return { position, ahead: cross(right, down), right, down };
}

function yawAndPitch(frame: PlatformFrame, yaw: number, pitch: number): PlatformFrame {
  const level = turnTowards(frame.ahead, frame.right, yaw);
  const right = cross(frame.down, level);
  const down = turnTowards(frame.down, level, pitch);
  return { position: frame.position, ahead: cross(right, down), right, down };
}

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

export function beamAt(trajectory: Trajectory, law: BeamLaw, time: number): Beam {
  const rest = orbitFrame(trajectory, time);
  const angle = (curve: Piecewise | undefined) => (curve ? piecewiseAt(curve, time) : 0);
  const frame = law.yaw || law.pitch ? yawAndPitch(rest, angle(law.yaw), angle(law.pitch)) : rest;
  return pointBeam(frame, angle(law.roll), scanAt(law, time));
}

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
