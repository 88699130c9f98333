import { groundPoint } from '../../earth/wgs84';
import { linspace } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { beamwidthsOf } from '../../radar/antenna';
import { anglesTowards, pointBeam, restFrame } from '../../radar/beam';
import { footprintOutline } from '../../radar/footprint';
import type { RequestGround } from '../requests/ground';
import { middleLine } from './fly-swath';
import type { Swath } from './swath';
import { rollOnPath } from './swath-path';

const STEPS = 24;

/** The edge of the ground that a swath would light: a stare's footprint, or the beam's height along a sweep's path. */
export function sketchSwath(swath: Swath, ground: RequestGround): Vec3[] {
  const { survey, path, pace, from, to, delay } = swath;
  const { pass, limits } = survey;
  const frameAt = (time: number) => restFrame(pass.trajectory, time, limits.zeroDoppler);
  const middle = (from + to) / 2;
  const { position, height } = middleLine(swath, ground)(middle);
  if (pace.sliding === 0) {
    const frame = frameAt(middle + delay);
    const { roll, scan } = anglesTowards(frame, position);
    return footprintOutline(pointBeam(frame, roll, scan), beamwidthsOf(pass.scenario.radar), height, STEPS);
  }
  const times = linspace(from - pace.runUp / 2, to + pace.runUp / 2, STEPS);
  const edge = (side: number) =>
    times.map((time) => {
      const beam = pointBeam(frameAt(time), rollOnPath(path, time) + side * limits.halfElevation, 0);
      return groundPoint(beam.position, beam.boresight, height);
    });
  return [...edge(-1), ...edge(1).reverse()];
}
