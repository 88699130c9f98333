import type { Relief } from '../../earth/terrain';
import { addScaled } from '../../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../../orbit/trajectory';
import { hidingAt, type Hiding } from '../../radar/hiding';
import { middleOf } from '../../radar/resolution';
import type { TargetPoint } from '../take';
import type { PointDwell } from './dwells';

/** How the relief hides a point at a time: the point itself, or an edge of its corridor. */
export function hidingAtTime(
  relief: Relief,
  trajectory: Trajectory,
  time: number,
  { position, toCorridorEdge }: TargetPoint,
): Hiding | undefined {
  const radar = positionAt(trajectory, time);
  const velocity = velocityAt(trajectory, time);
  const edge = (side: number) =>
    toCorridorEdge && hidingAt(relief, addScaled(position, toCorridorEdge, side), radar, velocity);
  return hidingAt(relief, position, radar, velocity) ?? edge(-1) ?? edge(1);
}

/** The same in the middle of its dwell. Nothing is hidden where the relief is not known. */
export const hidingInDwell = (
  relief: Relief | undefined,
  trajectory: Trajectory,
  point: TargetPoint,
  lit: PointDwell | undefined,
): Hiding | undefined => relief && lit && hidingAtTime(relief, trajectory, middleOf(lit.dwell), point);
