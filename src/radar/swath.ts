import { groundPoint, upAt } from '../earth/wgs84';
import { clamp } from '../math/scalar';
import { cross, distance, dot, mix, norm, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { heardRanges, type Acquisition } from './acquisition';
import { beamwidthsOf } from './antenna';
import { beamAt, type BeamLaw } from './beam';
import { directionInBeam } from './footprint';

/** The swath across the footprint's motion at one time. */
export interface SwathCut {
  /** Where the footprint touches the swath's two edges. */
  readonly left: Vec3;
  readonly right: Vec3;
  /** The level direction to the right of the footprint's motion, and the width along it. */
  readonly across: Vec3;
  readonly width: number;
  readonly footprintSpeed: number;
}

const STEP = 0.01;
/** Below this many metres a second the beam stares, and the swath is measured across the track. */
const STARING_SPEED = 1;

export function swathCut(
  { trajectory, radar }: Pick<Acquisition, 'trajectory' | 'radar'>,
  law: BeamLaw,
  time: number,
  height: number,
): SwathCut {
  const widths = beamwidthsOf(radar);
  const smoothLaw = { ...law, scanStep: 0 };
  const groundAt = (when: number, azimuth: number, elevation: number) => {
    const beam = beamAt(trajectory, smoothLaw, when);
    return groundPoint(beam.position, directionInBeam(beam, widths, azimuth, elevation), height);
  };
  const centre = groundAt(time, 0, 0);
  const azimuthReach = subtract(groundAt(time, 1, 0), centre);
  const elevationReach = subtract(groundAt(time, 0, 1), centre);
  const motion = scale(subtract(groundAt(time + STEP, 0, 0), groundAt(time - STEP, 0, 0)), 0.5 / STEP);
  const across = unit(cross(norm(motion) > STARING_SPEED ? motion : azimuthReach, upAt(centre)));
  const tangent = Math.atan2(dot(elevationReach, across), dot(azimuthReach, across));
  const right = groundAt(time, Math.cos(tangent), Math.sin(tangent));
  const left = groundAt(time, -Math.cos(tangent), -Math.sin(tangent));
  return { left, right, across, width: dot(subtract(right, left), across), footprintSpeed: norm(motion) };
}

/** The swath as it is recorded: a receive window on the requested ground cuts off the rest of the footprint. */
export function recordedCut(acquisition: Acquisition, time: number, height: number): SwathCut {
  const cut = swathCut(acquisition, acquisition.design, time, height);
  if (!acquisition.pulses.isWindowed) return cut;
  const satellite = positionAt(acquisition.trajectory, time);
  const leftRange = distance(satellite, cut.left);
  const change = distance(satellite, cut.right) - leftRange;
  const { near, far } = heardRanges(acquisition, time);
  const [from, to] = [near, far].map((range) => clamp((range - leftRange) / change || 0, 0, 1)).sort((a, b) => a - b);
  return {
    ...cut,
    left: mix(cut.left, cut.right, from),
    right: mix(cut.left, cut.right, to),
    width: (to - from) * cut.width,
  };
}

/** Along the left edge, and back along the right. */
export const swathOutline = (cuts: readonly SwathCut[]): Vec3[] => [
  ...cuts.map((cut) => cut.left),
  ...cuts.map((cut) => cut.right).reverse(),
];
