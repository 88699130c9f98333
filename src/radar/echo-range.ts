import { distance, type Vec3 } from '../math/vec3';
import { positionAt, type Trajectory } from '../orbit/trajectory';
import { roundTripTime } from './radar';

/** Half the path of an echo sent at `time`: the satellite moves on while it travels. */
export function echoRange(trajectory: Trajectory, time: number, target: Vec3): number {
  const out = distance(positionAt(trajectory, time), target);
  const back = distance(positionAt(trajectory, time + roundTripTime(out)), target);
  return (out + distance(positionAt(trajectory, time + roundTripTime((out + back) / 2)), target)) / 2;
}
