import type { Acquisition } from '../radar/acquisition';
import { addScaled, scale } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import { orbitFrame } from '../radar/beam';
import type { OrbitError } from '../scenario/sections/imaging';

/** The orbit that is really flown, or nothing if it is the planned one. */
export function trueTrajectory({ trajectory, duration }: Acquisition, error: OrbitError): Trajectory | undefined {
  if (Object.values(error).every((value) => value === 0)) return undefined;
  const { ahead, right, down } = orbitFrame(trajectory, duration / 2);
  const drift = addScaled(scale(ahead, error.alongSpeedMS), down, -error.upSpeedMS);
  const offset = addScaled(addScaled(scale(ahead, error.alongM), right, error.acrossM), down, -error.upM);
  const terms = [addScaled(offset, drift, trajectory.middle - duration / 2), scale(drift, trajectory.halfSpan)];
  const moved = (axis: number) => trajectory.axes[axis].map((value, power) => value + (terms[power]?.[axis] ?? 0));
  return { ...trajectory, axes: [moved(0), moved(1), moved(2)] };
}
