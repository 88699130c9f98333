import { ROTATION_RATE } from '../earth/wgs84';
import { add, cross, dot, scale, subtract, type Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import { bodyAt, restFrame, yawedFrame, type BeamLaw, type PlatformFrame } from './beam';

/** Seconds either side, for derivatives by differences. */
const STEP = 0.004;
const EARTH_SPIN: Vec3 = [0, 0, ROTATION_RATE];

/** The angular velocity that takes one frame to a nearby one in `STEP`. */
const turnRate = (from: PlatformFrame, to: PlatformFrame): Vec3 =>
  scale(add(add(cross(from.ahead, to.ahead), cross(from.right, to.right)), cross(from.down, to.down)), 0.5 / STEP);

/** The body's angular motion, in Earth-fixed axes. */
export interface BodyMotion {
  readonly rateOverGround: Vec3;
  /** Against the stars, which is what the wheels must give. */
  readonly rate: Vec3;
  readonly acceleration: Vec3;
}

export function bodyMotionAt(trajectory: Trajectory, law: BeamLaw, time: number): BodyMotion {
  const [before, now, after] = [-STEP, 0, STEP].map((offset) => bodyAt(trajectory, law, time + offset));
  const early = turnRate(before, now);
  const late = turnRate(now, after);
  const rateOverGround = scale(add(early, late), 0.5);
  return {
    rateOverGround,
    rate: add(rateOverGround, EARTH_SPIN),
    acceleration: add(scale(subtract(late, early), 1 / STEP), cross(EARTH_SPIN, rateOverGround)),
  };
}

/** The yaw and pitch that bring a rest attitude to the frame from which a law rolls. */
export function headingFromRest(trajectory: Trajectory, law: BeamLaw, time: number, zeroDoppler: boolean) {
  const rest = restFrame(trajectory, time, zeroDoppler);
  const { ahead } = yawedFrame(trajectory, law, time);
  return { yaw: Math.atan2(dot(ahead, rest.right), dot(ahead, rest.ahead)), pitch: -Math.asin(dot(ahead, rest.down)) };
}

/** Scalar last. */
export type Quaternion = readonly [number, number, number, number];

/**
 * The rotation that turns the antenna's axes into Earth-fixed ones. It has two signs, and interpolation needs the one
 * nearer to the `previous`. Shepperd's method divides by the largest part.
 */
export function quaternionOf(
  { ahead: x, right: y, down: z }: PlatformFrame,
  previous: Quaternion = [0, 0, 0, 1],
): Quaternion {
  const candidates: Quaternion[] = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  const parts = candidates[candidates.reduce((best, row, i) => (row[i] > candidates[best][best] ? i : best), 0)];
  const isOpposed = parts.reduce((total, part, i) => total + part * previous[i], 0) < 0;
  const size = (isOpposed ? -1 : 1) * Math.hypot(...parts);
  return [parts[0] / size, parts[1] / size, parts[2] / size, parts[3] / size];
}
