import { groundPoint } from '../../earth/wgs84';
import { clamp, interpolate, linspace, maxOf, mean, minOf, tabulate, thinned } from '../../math/scalar';
import { findRoot } from '../../math/solve';
import { cubicBasis } from '../../math/spline';
import { distance, type Vec3 } from '../../math/vec3';
import { isUsable } from '../../orbit/orbit';
import { beamwidthsOf } from '../../radar/antenna';
import { anglesTowards, pointBeam, restFrame } from '../../radar/beam';
import { wavelengthOf } from '../../radar/radar';
import { azimuthResolution, type Dwell } from '../../radar/resolution';
import { retimeCurve, stintOf } from '../flight';
import { spanOver } from '../modes/steering';
import type { Obstacle } from '../passes/abeam';
import { widestBreadth } from '../passes/breadth';
import type { PlannedAcquisition } from '../plan';
import type { RequestGround } from '../requests/ground';
import { fitLaws } from '../steering/fit';
import { lawsOf } from '../steering/objective';
import type { TargetPoint } from '../take';
import { flyAimed } from './fly-aimed';
import type { Swath } from './swath';
import { rollOnPath } from './swath-path';
import { viewAt } from './wide-survey';

const JUDGED_POINTS = 48;
const MOST_GROUND_PLACES = 1500;
/** Half beamwidths by which the beam starts before its first ground, and ends after its last. */
const OVERRUN = 1.05;
const HEIGHT_STEPS = 12;

/** Returns the place in the middle of a swath at an abeam time. */
export function middleLine(
  { survey, path, samples: own }: Swath,
  { samples }: RequestGround,
): (abeam: number) => { position: Vec3; height: number } {
  const steps = Math.min(HEIGHT_STEPS, own.length);
  const groups = tabulate(steps, (k) =>
    own.slice(Math.floor((k * own.length) / steps), Math.floor(((k + 1) * own.length) / steps)),
  );
  const heightOf = (group: readonly number[]) => mean(group.map((i) => samples[i].height));
  // Only a swath's samples are in time order, and a stare needs one height.
  const isStare = path.times.length === 2;
  const knots = isStare ? [0, 1] : [...groups.map((group, k) => survey.times[group[0]] + 1e-6 * k), 1e6];
  const heights = isStare
    ? [samples[own[0]].height, samples[own[0]].height]
    : [...groups, groups[steps - 1]].map(heightOf);
  return (abeam) => {
    const { position, boresight } = pointBeam(
      restFrame(survey.pass.trajectory, abeam, survey.limits.zeroDoppler),
      rollOnPath(path, abeam),
      0,
    );
    const height = interpolate(knots, heights, abeam);
    return { position: groundPoint(position, boresight, height), height };
  };
}

/** Places spread over a swath, each with its distance from the swath's start. */
export function pointsOf({ survey, samples: own }: Swath, { samples }: RequestGround): TargetPoint[] {
  const ordered = thinned(own, JUDGED_POINTS).toSorted((a, b) => survey.times[a] - survey.times[b]);
  const { scanRate, slantRange } = viewAt(survey, own[0]);
  return ordered.map((i, k) => ({
    ...samples[i],
    along: (survey.times[i] - survey.times[ordered[0]]) * scanRate * slantRange + 1e-3 * k,
  }));
}

/** The stare about a time that gives every one of the points its resolution. */
function stareAbout({ survey: { pass }, pace }: Swath, middle: number, points: readonly TargetPoint[]): Dwell {
  const about = (seconds: number) => ({ start: middle - seconds / 2, end: middle + seconds / 2 });
  const wavelength = wavelengthOf(pass.scenario.radar);
  const sharpness = (seconds: number) =>
    minOf(
      points.map(
        ({ position, resolution }) =>
          resolution / azimuthResolution(pass.trajectory, about(seconds), position, wavelength),
      ),
    );
  return about(findRoot((seconds) => sharpness(seconds) - 1, pace.dwell / 50, 2 * pace.dwell, 1e-4));
}

/** Aims the beam along the swath's middle at its pace, and plans that for real. */
export function flySwath(swath: Swath, ground: RequestGround): PlannedAcquisition | Obstacle {
  const { survey, pace, from, to, delay, slot } = swath;
  const { pass, limits } = survey;
  const { trajectory, scenario } = pass;
  const middle = (from + to) / 2;
  const placeAt = middleLine(swath, ground);
  const aimAt = (time: number) => placeAt(middle + (time - middle - delay) * pace.sliding);
  const slack = 0.15 * (slot.end.time - slot.start.time);
  const first = slot.start.time - pass.epoch - slack;
  const last = slot.end.time - pass.epoch + slack;
  const basis = cubicBasis(first, last, clamp(Math.ceil((3 * (last - first) * pace.sliding) / pace.bendTime), 3, 60));
  const waypoints = linspace(first, last, 6 * basis.size).map((time) => ({
    time,
    ...anglesTowards(restFrame(trajectory, time, limits.zeroDoppler), aimAt(time).position),
  }));
  const { roll, scan } = lawsOf({ basis }, fitLaws(basis, waypoints, limits), limits);
  const { zeroDoppler } = limits;

  const points = pointsOf(swath, ground);
  const positions = swath.samples.map((i) => ground.samples[i].position);
  const view = viewAt(survey, swath.samples[0]);
  const overrun = OVERRUN + widestBreadth(view.breadth) + ground.spacing / 2 / (view.slantRange * limits.halfAzimuth);
  const sweep = { trajectory, law: { zeroDoppler, roll, scan, scanStep: 0 }, widths: beamwidthsOf(scenario.radar) };
  const ends = [...positions.slice(0, 25), ...positions.slice(-25), ...points.map(({ position }) => position)];
  const guessOf = (place: Vec3) =>
    distance(place, positions[0]) < distance(place, positions[positions.length - 1]) ? first + slack : last - slack;
  const span = pace.sliding > 0 ? spanOver(sweep, ends, overrun, guessOf) : stareAbout(swath, middle + delay, points);
  const start = maxOf([span.start, first]);
  const end = minOf([span.end, last]);
  if (!(end > start) || !isUsable(pass.usable, pass.epoch, start, end)) return 'too-far';

  const kept = thinned(positions, MOST_GROUND_PLACES);
  const requested = { positions: kept, spacing: 0.75 * ground.spacing * Math.sqrt(positions.length / kept.length) };
  const heights = linspace(start, end, HEIGHT_STEPS).map((time) => ({ time, height: Math.round(aimAt(time).height) }));
  const { origin, flight } = stintOf(pass, scenario, [start, end], heights, requested);
  const pointing = { zeroDoppler, roll: retimeCurve(roll, origin), scan: retimeCurve(scan, origin) };
  return flyAimed(scenario, { flight, pointing, points, allowsCutDwells: true });
}
