import type { Vec3 } from '../math/vec3';
import { siderealAngle } from './time';
import { ROTATION_RATE } from './wgs84';

function turnAboutPole([x, y, z]: Vec3, angle: number): Vec3 {
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  return [cos * x - sin * y, sin * x + cos * y, z];
}

/** The inertial frame is SGP4's: true equator, mean equinox (TEME). Polar motion is left out. */
export const inertialToEcef = (vector: Vec3, epoch: number, offset = 0): Vec3 =>
  turnAboutPole(vector, -siderealAngle(epoch, offset));

export const ecefToInertial = (vector: Vec3, epoch: number, offset = 0): Vec3 =>
  turnAboutPole(vector, siderealAngle(epoch, offset));

/** The velocity against the stars, in Earth-fixed axes, from the velocity against the ground. */
export const inertialVelocity = (position: Vec3, velocity: Vec3): Vec3 => [
  velocity[0] - ROTATION_RATE * position[1],
  velocity[1] + ROTATION_RATE * position[0],
  velocity[2],
];
