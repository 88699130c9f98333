import { distance, scale, subtract, type Vec3 } from '../math/vec3';
import { positionAt, type Trajectory } from '../orbit/trajectory';
import { roundTripTime, SPEED_OF_LIGHT } from './radar';

/**
 * Where the satellite is when a pulse leaves and when its echo returns from the neighbourhood of one point.
 * Light is taken as straight in Earth-fixed axes: the Earth's turn cancels over the round trip.
 */
export interface EchoPath {
  readonly transmit: Vec3;
  readonly receive: Vec3;
  readonly velocity: Vec3;
  /** Seconds between the two. */
  readonly delay: number;
}

export function echoPath(trajectory: Trajectory, time: number, near: Vec3): EchoPath {
  const transmit = positionAt(trajectory, time);
  const delay = roundTripTime(distance(transmit, near));
  const receive = positionAt(trajectory, time + delay);
  return { transmit, receive, velocity: scale(subtract(receive, transmit), 1 / delay), delay };
}

/**
 * Half the way out and back to each of some points, `x, y, z` in turn, with the receiver moved on to where that point's
 * own echo meets it.
 */
export function rangesAlong(
  { transmit, receive, velocity, delay }: EchoPath,
  points: Float64Array,
  into: Float64Array,
): void {
  const tx = transmit[0];
  const ty = transmit[1];
  const tz = transmit[2];
  const rx = receive[0];
  const ry = receive[1];
  const rz = receive[2];
  const vx = velocity[0];
  const vy = velocity[1];
  const vz = velocity[2];
  for (let k = 0; k < into.length; k++) {
    const ax = tx - points[3 * k];
    const ay = ty - points[3 * k + 1];
    const az = tz - points[3 * k + 2];
    const bx = rx - points[3 * k];
    const by = ry - points[3 * k + 1];
    const bz = rz - points[3 * k + 2];
    const back = Math.sqrt(bx * bx + by * by + bz * bz);
    const both = Math.sqrt(ax * ax + ay * ay + az * az) + back;
    const rate = (vx * bx + vy * by + vz * bz) / back;
    into[k] = (both + (rate * (both - SPEED_OF_LIGHT * delay)) / (SPEED_OF_LIGHT - rate)) / 2;
  }
}

const onePoint = new Float64Array(3);
const oneRange = new Float64Array(1);

export function rangeAlong(path: EchoPath, point: Vec3): number {
  onePoint[0] = point[0];
  onePoint[1] = point[1];
  onePoint[2] = point[2];
  rangesAlong(path, onePoint, oneRange);
  return oneRange[0];
}

/** Half the round trip of a signal sent at `time`. A pulse's geometry is that of its centre: add half its width. */
export const effectiveRange = (trajectory: Trajectory, time: number, point: Vec3): number =>
  rangeAlong(echoPath(trajectory, time, point), point);
