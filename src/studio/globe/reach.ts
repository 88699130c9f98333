import { groundPoint } from '../../earth/wgs84';
import { linspace } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { arcsOf, isUsable } from '../../orbit/orbit';
import { sampleTrajectory } from '../../orbit/trajectory';
import { steeringLimits } from '../../planning/limits';
import { pointBeam, restFrame } from '../../radar/beam';
import { orbitOf } from '../../scenario/orbits';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Satellite } from '../../scenario/sections/satellite';

/** Seconds before and after the middle of the pass. */
const HALF_PASS = 150;
const CUTS = 61;
const STEPS_ACROSS = 9;

/** Cuts across the track in time order, each from the nearest ground to the farthest. */
export type Band = readonly (readonly Vec3[])[];

/** The ground on which the beam's centre can be put abeam, about `time`: one band for each side that the radar looks to. */
export function reachOf(scenario: Scenario, satellite: Satellite, time: number): Band[] {
  const solo = soloOf(scenario, satellite);
  const { leastRoll, mostRoll, zeroDoppler } = steeringLimits(solo);
  const arc = arcsOf(orbitOf(satellite.orbit)).find((each) => isUsable(each, time, 0, 0));
  if (!arc) return [];
  const from = Math.max(-HALF_PASS, arc.from - time);
  const to = Math.min(HALF_PASS, arc.to - time);
  const trajectory = sampleTrajectory(arc, time, from, to);
  const frames = linspace(from, to, CUTS).map((offset) => restFrame(trajectory, offset, zeroDoppler));
  return { left: [-1], right: [1], both: [-1, 1] }[solo.agility.sides].map((side) =>
    frames.map((frame) =>
      linspace(leastRoll, mostRoll, STEPS_ACROSS)
        .map((roll) => groundPoint(frame.position, pointBeam(frame, side * roll, 0).boresight))
        // A high satellite can look past the Earth.
        .filter((point) => point.every(Number.isFinite)),
    ),
  );
}
