import { clamp, mean, runningTotal, tabulate, wrapAngle } from '../../math/scalar';
import { smoothWithin } from '../../math/smoothing';
import type { SteeringLimits } from '../limits';
import { USABLE_RADIUS, type Abeam } from '../passes/abeam';
import { breadthAcross, type BeamStep } from '../passes/breadth';

/** The step from one sample to the next in half beamwidths of azimuth, seen at a scan angle. */
export function azimuthStep(from: Abeam, to: Abeam, scan: number, limits: SteeringLimits): number {
  const recession = (Math.tan(scan) * (to.slantRange - from.slantRange)) / from.slantRange;
  return (Math.cos(scan) ** 2 * ((to.time - from.time) * from.scanRate - recession)) / limits.halfAzimuth;
}

/**
 * The roll beyond a sample that the beam needs in order to come onto it, or leave it, along the line.
 * It is negative where the line runs along the track, since the beam's flank then does the work.
 */
export function runUp(view: Abeam, next: Abeam, limits: SteeringLimits): number {
  const across = Math.abs(next.roll - view.roll) / limits.halfElevation;
  const steepness = across / (Math.hypot(azimuthStep(view, next, 0, limits), across) || 1);
  return limits.halfElevation * (1.9 * steepness - 0.4);
}

/** The share of the beam's half width that smoothing may use up: on one axis, and on each of two. */
const BEND_ALLOWANCE = { rollAlone: 0.7, bothAxes: 0.55 };

/** The path of the beam's centre, as the radians by which it passes each sample. */
export interface Shortcut {
  readonly rollOffsets: readonly number[];
  readonly scanOffsets: readonly number[];
}

/** Cuts the bends that the beam still covers, on each axis that has inertia. */
export function cutBends(views: readonly Abeam[], limits: SteeringLimits): Shortcut {
  const { halfAzimuth, halfElevation, acceleration, scanHasInertia } = limits;
  const alongs = views.slice(1).map((view, i) => azimuthStep(views[i], view, 0, limits));
  const steps = alongs.map(
    (along, i) => (Math.hypot(along, (views[i + 1].roll - views[i].roll) / halfElevation) * views[i + 1].dwell) / 2,
  );
  const allowance = scanHasInertia ? BEND_ALLOWANCE.bothAxes : BEND_ALLOWANCE.rollAlone;
  const offsetsOf = (angles: readonly number[], half: number, across: BeamStep) => {
    const rooms = views.map(({ breadth }) => Math.max(0.05, USABLE_RADIUS - breadthAcross(breadth, ...across)));
    const secondsToDodge = Math.sqrt(half / acceleration);
    const tolerances = rooms.map((room) => half * allowance * room);
    const smoothed = smoothWithin(angles, tolerances, (0.4 * secondsToDodge) / mean(steps));
    return angles.map((angle, i) => smoothed[i] - angle);
  };
  const rolls = views.map((view) => view.roll);
  const scans = runningTotal(alongs).map((along) => along * halfAzimuth);
  return {
    rollOffsets: offsetsOf(rolls, halfElevation, [1, 0]),
    scanOffsets: scanHasInertia ? offsetsOf(scans, halfAzimuth, [0, 1]) : views.map(() => 0),
  };
}

/** How much longer a dwell must be at a scan angle, as the iso-range line turns away from the flight. */
export const squintPenalty = (roll: number, scan: number): number =>
  Math.hypot(1, Math.tan(scan) / Math.sin(roll)) / Math.cos(scan);

export interface Pace {
  /** Seconds from each sample to the next. */
  readonly steps: Float64Array;
  /** Seconds that the body's limits add to the whole. */
  readonly delay: number;
}

/** The body's turn from each sample to the next, in radians, and the greatest rate that it can have at each sample. */
interface Turning {
  readonly turns: Float64Array;
  readonly rates: Float64Array;
  readonly acceleration: number;
}

/** A body that only rolls must rest wherever the roll turns round. */
function rolling(rolls: Float64Array, limits: SteeringLimits): Turning {
  const rates = new Float64Array(rolls.length + 1).map((_, i) =>
    rolls[i - 1] * rolls[i] < 0 ? 0 : 0.97 * limits.rate,
  );
  return { turns: rolls.map(Math.abs), rates, acceleration: limits.acceleration };
}

/** Of a body's acceleration, the shares that go to bending its path, and to changing speed along it. */
const BENDING = 0.85;
const SPEEDING = 0.6;

/** A body that turns about two axes slows for each bend, as a car does. Watching the ground go by takes up some of its rate. */
function turningFreely(
  rolls: Float64Array,
  scans: Float64Array,
  views: readonly Abeam[],
  limits: SteeringLimits,
): Turning {
  const turns = rolls.map((roll, i) => Math.hypot(roll, scans[i]));
  const rates = new Float64Array(views.length).map((_, i) => {
    const before = Math.max(i - 1, 0);
    const after = Math.min(i, turns.length - 1);
    const bend = Math.abs(wrapAngle(Math.atan2(rolls[after], scans[after]) - Math.atan2(rolls[before], scans[before])));
    const cornering = Math.sqrt((BENDING * limits.acceleration * (turns[before] + turns[after])) / 2 / bend) || 0;
    // The body's rate is the beam's over the ground, less the ground's own drift. This solves for the first.
    const drift = views[i].scanRate;
    const withDrift = (drift * scans[after]) / (turns[after] || 1);
    const fastest = withDrift + Math.sqrt(Math.max(0, (0.9 * limits.rate) ** 2 - drift ** 2 + withDrift ** 2));
    return Math.min(cornering, Math.max(fastest, 0.05 * limits.rate));
  });
  return { turns, rates, acceleration: SPEEDING * limits.acceleration };
}

/**
 * The quickest the beam can follow its path while each sample gets its dwell. The body's rate is swept forwards and
 * backwards under the acceleration limit.
 */
export function paceOf(
  views: readonly Abeam[],
  { rollOffsets, scanOffsets }: Shortcut,
  limits: SteeringLimits,
  squint: { readonly scans?: readonly number[]; readonly penalties: readonly number[] },
): Pace {
  const count = views.length - 1;
  const [rolls, scans, steps] = tabulate(3, () => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    rolls[i] = views[i + 1].roll + rollOffsets[i + 1] - views[i].roll - rollOffsets[i];
    const cutAlong = (scanOffsets[i + 1] - scanOffsets[i]) / limits.halfAzimuth;
    const along = azimuthStep(views[i], views[i + 1], squint.scans?.[i] ?? 0, limits) + cutAlong;
    const across = rolls[i] / limits.halfElevation;
    scans[i] = along * limits.halfAzimuth;
    const crossing = Math.hypot(along, across) || 1e-9;
    const cut = (rollOffsets[i] / limits.halfElevation) * along - (scanOffsets[i] / limits.halfAzimuth) * across;
    const miss = clamp(Math.abs(cut) / crossing + breadthAcross(views[i].breadth, along, across), 0, USABLE_RADIUS);
    steps[i] = (crossing * views[i].dwell * squint.penalties[i]) / (2 * Math.sqrt(1 - miss ** 2));
  }
  const { turns, rates, acceleration } = limits.scanHasInertia
    ? turningFreely(rolls, scans, views, limits)
    : rolling(rolls, limits);
  for (let i = 0; i <= count; i++) {
    const before = Math.max(i - 1, 0);
    const after = Math.min(i, count - 1);
    rates[i] = Math.min(rates[i], Math.max(turns[before] / steps[before], turns[after] / steps[after]));
  }
  const reachable = (rate: number, turn: number) => Math.sqrt(rate ** 2 + 2 * acceleration * turn);
  for (let i = 0; i < count; i++) rates[i + 1] = Math.min(rates[i + 1], reachable(rates[i], turns[i]));
  for (let i = count - 1; i >= 0; i--) rates[i] = Math.min(rates[i], reachable(rates[i + 1], turns[i]));

  let delay = 0;
  for (let i = 0; i < count; i++) {
    const fromRest = 2 * Math.sqrt(turns[i] / acceleration);
    const turning = Math.min(fromRest, (2 * turns[i]) / (rates[i] + rates[i + 1] || 1e-12));
    delay += Math.max(0, turning - steps[i]);
    steps[i] = Math.max(steps[i], turning);
  }
  return { steps, delay };
}
