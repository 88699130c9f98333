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

/** Half the way out and back, with the receiver moved on to where this point's own echo meets it. */
export function rangeAlong({ transmit, receive, velocity, delay }: EchoPath, point: Vec3): number {
  const ax = transmit[0] - point[0];
  const ay = transmit[1] - point[1];
  const az = transmit[2] - point[2];
  const bx = receive[0] - point[0];
  const by = receive[1] - point[1];
  const bz = receive[2] - point[2];
  const back = Math.sqrt(bx * bx + by * by + bz * bz);
  const both = Math.sqrt(ax * ax + ay * ay + az * az) + back;
  const rate = (velocity[0] * bx + velocity[1] * by + velocity[2] * bz) / back;
  return (both + (rate * (both - SPEED_OF_LIGHT * delay)) / (SPEED_OF_LIGHT - rate)) / 2;
}

/** Half the round trip of a signal sent at `time`. A pulse's geometry is that of its centre: add half its width. */
export const effectiveRange = (trajectory: Trajectory, time: number, point: Vec3): number =>
  rangeAlong(echoPath(trajectory, time, point), point);
