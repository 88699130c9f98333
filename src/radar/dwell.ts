import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { clamp, linspace, maxOf } from '../math/scalar';
import { findRoot } from '../math/solve';
import { distance, dot, norm, subtract, type Vec3 } from '../math/vec3';
import type { Acquisition } from './acquisition';
import { beamwidthsOf } from './antenna';
import { beamAt, offsetInBeam, type Beam, type BeamLaw } from './beam';
import type { Dwell } from './resolution';

/** Seconds. The beam is sampled this often, unless it is so slow that a place stays in it for many such steps. */
const USUAL_STEP = 0.05;
const FEWEST_STEPS = 64;
/** In a longer step, a place may move by this share of the beam's width. */
const LONGEST_MOVE = 1 / 16;
/** A stepped scan can light a point again after leaving it, so its edges are searched on a finer grid. */
const FLICKER_STEPS = 48;

type Arc = Pick<Acquisition, 'trajectory' | 'duration' | 'radar'>;

export interface LitDwell extends Dwell {
  /** False when the acquisition starts or ends while the point is lit. */
  readonly complete: boolean;
}

/** How many even steps follow a beam closely enough. From a high orbit, it takes many seconds to cross a place. */
export function stepsToFollow({ trajectory, duration, radar }: Arc, law: BeamLaw): number {
  const usual = Math.ceil(duration / USUAL_STEP);
  if (usual <= FEWEST_STEPS) return FEWEST_STEPS;
  const beams = linspace(0, duration, FEWEST_STEPS + 1).map((time) => beamAt(trajectory, law, time));
  const moves = beams.slice(1).map(({ boresight, position }, i) => {
    const altitude = norm(position) - EQUATORIAL_RADIUS;
    return distance(boresight, beams[i].boresight) + distance(position, beams[i].position) / altitude;
  });
  const { azimuth, elevation } = beamwidthsOf(radar);
  return clamp(
    Math.ceil((FEWEST_STEPS * maxOf(moves)) / (LONGEST_MOVE * Math.min(azimuth, elevation))),
    FEWEST_STEPS,
    usual,
  );
}

/** Returns a function that lists a point's dwells under one beam law, in time order. Make it once for many points. */
export function dwellFinder(arc: Arc, law: BeamLaw): (target: Vec3) => LitDwell[] {
  const { trajectory, duration, radar } = arc;
  const widths = beamwidthsOf(radar);
  const smoothLaw = { ...law, scanStep: 0 };
  const steps = stepsToFollow(arc, smoothLaw);
  const step = duration / steps;
  const beams: Beam[] = [];
  for (let i = 0; i <= steps; i++) beams.push(beamAt(trajectory, smoothLaw, i * step));
  // These bound how soon the beam can reach a point, so that most steps need no look.
  const fastest = (part: 'boresight' | 'position') =>
    maxOf(beams.slice(1).map((beam, i) => distance(beam[part], beams[i][part])));
  const fastestTurn = fastest('boresight');
  const fastestMove = fastest('position');
  /** How far, in half beamwidths, the scan's rounding can move a point. */
  const jitter = law.scanStep / widths.azimuth;

  const radiusAt = (activeLaw: BeamLaw, target: Vec3, time: number) => {
    const { azimuth, elevation } = offsetInBeam(beamAt(trajectory, activeLaw, time), widths, target);
    return Math.sqrt(azimuth * azimuth + elevation * elevation);
  };

  /** Times at which the point is within `limit` half beamwidths of the smooth boresight, one for each step that has any. */
  const closeTimes = (target: Vec3, limit: number): Map<number, number> => {
    const found = new Map<number, number>();
    const reach = (limit * Math.max(widths.azimuth, widths.elevation)) / 2;
    for (let i = 0; i < steps; i++) {
      const sight = subtract(target, beams[i].position);
      const range = norm(sight);
      const away = Math.sqrt(Math.max(0, 2 - (2 * dot(sight, beams[i].boresight)) / range));
      const idleSteps = Math.floor((0.9 * (away - reach)) / (fastestTurn + fastestMove / range));
      if (idleSteps > 0) {
        i += idleSteps - 1;
        continue;
      }
      const from = offsetInBeam(beams[i], widths, target);
      const to = offsetInBeam(beams[i + 1], widths, target);
      const dx = to.azimuth - from.azimuth;
      const dy = to.elevation - from.elevation;
      const share = Math.min(1, Math.max(0, -(from.azimuth * dx + from.elevation * dy) / (dx * dx + dy * dy) || 0));
      const gap = (from.azimuth + share * dx) ** 2 + (from.elevation + share * dy) ** 2;
      if (gap >= limit * limit) continue;
      // Between two samples the gap is only an estimate.
      const time = (i + share) * step;
      if (share === 0 || share === 1 || radiusAt(smoothLaw, target, time) < limit) found.set(i, time);
    }
    return found;
  };

  /** The first lit moment met when walking from `outside` towards `inside`. */
  const steppedEdge = (target: Vec3, outside: number, inside: number): number | undefined => {
    const excess = (time: number) => radiusAt(law, target, time) - 1;
    // The walk speeds up, since nearly every edge lies close to its start.
    let before = outside;
    let excessBefore = excess(outside);
    for (let k = 0, stride = step / FLICKER_STEPS; (inside - before) * (inside - outside) > 0; k++) {
      const time = before + Math.sign(inside - outside) * Math.min(stride, Math.abs(inside - before));
      const excessNow = excess(time);
      if (excessNow <= 0)
        return excessBefore <= 0 ? before : findRoot(excess, before, time, 1e-5, excessBefore, excessNow);
      before = time;
      excessBefore = excessNow;
      if (k > 4 * FLICKER_STEPS) stride *= 1.1;
    }
    return undefined;
  };

  return (target) => {
    const limit = 1 + jitter;
    const close = closeTimes(target, limit);
    const excess = (time: number) => radiusAt(smoothLaw, target, time) - limit;
    const edge = (outside: number, inside: number) => {
      const atOutside = excess(outside);
      // A stepped scan's edge is only sought from here, so less precision will do.
      return atOutside <= 0 ? outside : findRoot(excess, outside, inside, jitter > 0 ? 1e-5 : 1e-9, atOutside);
    };

    const dwells: LitDwell[] = [];
    for (const [first, firstTime] of close) {
      if (close.has(first - 1)) continue;
      let last = first;
      while (close.has(last + 1)) last++;
      const entry = edge(first * step, firstTime);
      const exit = edge(last + 1 === steps ? duration : (last + 1) * step, close.get(last) ?? firstTime);
      const start = jitter > 0 ? steppedEdge(target, entry, exit) : entry;
      const end = jitter > 0 ? steppedEdge(target, exit, entry) : exit;
      if (start === undefined || end === undefined || end <= start) continue;
      dwells.push({ start, end, complete: start > 0 && end < duration });
    }
    return dwells;
  };
}

/** The dwell that gives the finest resolution: the longest, and a complete one before any other. */
export function bestDwell(dwells: readonly LitDwell[]): LitDwell | undefined {
  const rank = (dwell: LitDwell) => dwell.end - dwell.start + (dwell.complete ? 1e6 : 0);
  return dwells.reduce<LitDwell | undefined>(
    (best, next) => (best && rank(best) >= rank(next) ? best : next),
    undefined,
  );
}
