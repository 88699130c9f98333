import { upAt } from '../../earth/wgs84';
import { piecewiseAt, type Piecewise } from '../../math/polynomial';
import { clamp, maxOf } from '../../math/scalar';
import { add, addScaled, type Vec3 } from '../../math/vec3';
import { velocityAt, type Trajectory } from '../../orbit/trajectory';
import { anglesTowards, restFrame } from '../../radar/beam';
import { azimuthResolution } from '../../radar/resolution';
import type { SteeringLimits } from '../limits';
import { shortestDwell } from '../passes/abeam';
import { breadthAcross, NO_STEP, widestBreadth, type BeamStep, type Breadth } from '../passes/breadth';
import type { TargetPoint } from '../take';

/** Where the beam points, across the track and along it, before that is shared between the body and the array. */
export interface Laws {
  readonly roll: Piecewise;
  readonly scan: Piecewise;
}

/** What the steering of one pass works with. */
export interface Course {
  readonly trajectory: Trajectory;
  readonly wavelength: number;
  readonly limits: SteeringLimits;
  readonly points: readonly TargetPoint[];
  /** Whether an even resolution is sought, and not only one that is fine enough. */
  readonly isEven: boolean;
}

type Parabola = readonly [number, number, number];

/** The angles to a point and the dwell it needs, as parabolas about one time: far quicker than the orbit itself. */
export interface Aim {
  readonly time: number;
  readonly scan: Parabola;
  readonly roll: Parabola;
  readonly dwell: Parabola;
  /** Half beamwidths of elevation for each radian of roll. */
  readonly rollScale: number;
  /** Missing for a bare line with no margins. */
  readonly breadth?: Breadth;
}

const AIM_STEP = 0.5;
const valueOf = ([a, b, c]: Parabola, x: number) => a + x * (b + x * c);
export const slopeOf = ([, b, c]: Parabola, x: number) => b + 2 * c * x;
const parabolaThrough = ([before, now, after]: number[]): Parabola => [
  now,
  (after - before) / (2 * AIM_STEP),
  (after - 2 * now + before) / (2 * AIM_STEP ** 2),
];

export function aimAt({ trajectory, wavelength, limits }: Course, point: TargetPoint, time: number): Aim {
  const { position, toCorridorEdge } = point;
  const times = [time - AIM_STEP, time, time + AIM_STEP];
  const frames = times.map((when) => restFrame(trajectory, when, limits.zeroDoppler));
  const angles = frames.map((frame) => anglesTowards(frame, position));
  const scan = parabolaThrough(angles.map((at) => at.scan));
  const dwellAt = (when: number) => {
    const inOneSecond = azimuthResolution(trajectory, { start: when - 0.5, end: when + 0.5 }, position, wavelength);
    return Math.max(inOneSecond / point.resolution, shortestDwell(limits, Math.abs(scan[1])));
  };
  const rollScale = Math.cos(scan[0]) / limits.halfElevation;
  const stepTo = (place: Vec3): BeamStep => {
    const towards = anglesTowards(frames[1], place);
    return [(towards.scan - scan[0]) / limits.halfAzimuth, (towards.roll - angles[1].roll) * rollScale];
  };
  const { pointingError, timingError, heightError } = limits;
  const breadthOf = (): Breadth => ({
    corridor: toCorridorEdge ? stepTo(add(position, toCorridorEdge)) : NO_STEP,
    lead: stepTo(addScaled(position, velocityAt(trajectory, time), timingError)),
    rise: stepTo(addScaled(position, upAt(position), heightError)),
    pointing: [pointingError / limits.halfAzimuth, pointingError / limits.halfElevation],
  });
  return {
    time,
    scan,
    roll: parabolaThrough(angles.map((at) => at.roll)),
    dwell: parabolaThrough(times.map(dwellAt)),
    rollScale,
    breadth: toCorridorEdge || pointingError + timingError + heightError > 0 ? breadthOf() : undefined,
  };
}

/**
 * A point's chord through the beam, a circle of radius 1, over the dwell that it needs. It gets exactly that dwell when
 * both ends lie on the circle: `miss^2 + halfChord^2 = 1`. Pairs are azimuth, then elevation.
 */
export interface Sighting {
  /** When the chord's middle is nearest to the boresight. */
  readonly time: number;
  readonly dwell: number;
  readonly middle: readonly [number, number];
  readonly half: readonly [number, number];
  readonly middleRate: readonly [number, number];
  readonly miss: number;
  readonly halfChord: number;
  readonly halfChordRate: number;
  /** How much farther out than the line its corridor's edge passes, at the worst error. */
  readonly breadth: number;
}

function chordAt(aim: Aim, laws: Laws, scanScale: number, time: number): Sighting {
  const dwell = Math.max(valueOf(aim.dwell, time - aim.time), aim.dwell[0] / 2);
  let middleA = 0;
  let middleE = 0;
  let halfA = 0;
  let halfE = 0;
  let middleRateA = 0;
  let middleRateE = 0;
  let halfRateA = 0;
  let halfRateE = 0;
  for (let side = -0.5; side < 1; side++) {
    const when = time + side * dwell;
    const since = when - aim.time;
    const a = (valueOf(aim.scan, since) - piecewiseAt(laws.scan, when)) * scanScale;
    const e = (valueOf(aim.roll, since) - piecewiseAt(laws.roll, when)) * aim.rollScale;
    const rateA = (slopeOf(aim.scan, since) - piecewiseAt(laws.scan, when, 1)) * scanScale;
    const rateE = (slopeOf(aim.roll, since) - piecewiseAt(laws.roll, when, 1)) * aim.rollScale;
    middleA += a / 2;
    middleE += e / 2;
    halfA += side * a;
    halfE += side * e;
    middleRateA += rateA / 2;
    middleRateE += rateE / 2;
    halfRateA += side * rateA;
    halfRateE += side * rateE;
  }
  const halfChord = Math.sqrt(halfA * halfA + halfE * halfE) || 1e-12;
  return {
    time,
    dwell,
    middle: [middleA, middleE],
    half: [halfA, halfE],
    middleRate: [middleRateA, middleRateE],
    miss: Math.sqrt(middleA * middleA + middleE * middleE) || 1e-12,
    halfChord,
    halfChordRate:
      (halfA * halfRateA + halfE * halfRateE) / halfChord + (halfChord * slopeOf(aim.dwell, time - aim.time)) / dwell,
    breadth: aim.breadth ? breadthAcross(aim.breadth, halfA, halfE) : 0,
  };
}

/** The squared speed through the beam, kept off zero for a beam that stops or turns round. */
export const sweepSquared = ({ middleRate: [a, e], dwell }: Sighting): number => a * a + e * e + (0.1 / dwell) ** 2;

/** The point's nearest passage, searched from the time `near`. */
export function sight(aim: Aim, laws: Laws, limits: SteeringLimits, near: number): Sighting {
  const scanScale = 1 / limits.halfAzimuth;
  let best = chordAt(aim, laws, scanScale, near);
  for (let step = 0, stride = 1; step < 12; step++) {
    const shift = -(best.middle[0] * best.middleRate[0] + best.middle[1] * best.middleRate[1]) / sweepSquared(best);
    if (Math.abs(stride * shift) < 1e-4 * best.dwell) break;
    const next = chordAt(aim, laws, scanScale, best.time + stride * clamp(shift, -4 * best.dwell, 4 * best.dwell));
    if (next.miss < best.miss) best = next;
    else stride /= 3;
  }
  return best;
}

/** How much farther out the scan's rounding can put a point, which matters where it crosses the beam in elevation. */
export const jitterOf = ({ half, halfChord }: Sighting, limits: SteeringLimits): number =>
  Math.min(0.2, limits.scanStep / limits.halfAzimuth / 2) * Math.abs(half[1] / halfChord);

/** The resolution at the corridor's worse edge, as a multiple of that asked for; infinite where it is not lit. */
export const coarseness = ({ halfChord, miss, breadth }: Sighting): number =>
  halfChord / Math.sqrt(Math.max(0, 1 - (miss + breadth) ** 2));

/** A beam that lingers at an end of the line is followed for at most this many dwells. */
const LONGEST_LINGER = 8;

/** The times between which the beam must be on for every dwell to be complete, however the scan is rounded. */
export function litSpan(
  aims: readonly Aim[],
  laws: Laws,
  sightings: readonly Sighting[],
  limits: SteeringLimits,
): [number, number] {
  const edgeOf = (direction: number) => {
    let edge = direction * maxOf(sightings.map(({ time }) => direction * time));
    sightings.forEach(({ time, dwell }, i) => {
      const aim = aims[i];
      const clearance = 1.2 + (aim.breadth ? widestBreadth(aim.breadth) : 0) + limits.scanStep / limits.halfAzimuth;
      const radiusAt = (when: number) =>
        Math.hypot(
          (valueOf(aim.scan, when - aim.time) - piecewiseAt(laws.scan, when)) / limits.halfAzimuth,
          (valueOf(aim.roll, when - aim.time) - piecewiseAt(laws.roll, when)) * aim.rollScale,
        );
      while (
        direction * (edge - time) < LONGEST_LINGER * dwell * Math.max(1, clearance / 1.5) &&
        radiusAt(edge) < clearance
      )
        edge += (direction * dwell) / 16;
    });
    return edge;
  };
  return [edgeOf(-1), edgeOf(1)];
}
