import { clamp, mean } from '../../math/scalar';
import { smoothWithin } from '../../math/smoothing';
import type { SteeringLimits } from '../limits';
import { corridorReach, USABLE_RADIUS, type Abeam } from '../passes/abeam';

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

/** The share of the beam's half height that smoothing the roll may use up. */
const BEND_ALLOWANCE = 0.7;

/** The roll at each sample once the bends that the beam still covers are cut. */
export function cutBends(views: readonly Abeam[], limits: SteeringLimits): Float64Array {
  const { halfElevation, rollAcceleration } = limits;
  const steps = views.slice(1).map((view, i) => {
    const crossing = Math.hypot(azimuthStep(views[i], view, 0, limits), (view.roll - views[i].roll) / halfElevation);
    return (crossing * view.dwell) / 2;
  });
  const secondsToDodge = Math.sqrt(halfElevation / rollAcceleration);
  const room = (view: Abeam) => BEND_ALLOWANCE * Math.max(0.05, USABLE_RADIUS - Math.abs(view.corridor[1]));
  return smoothWithin(
    views.map((view) => view.roll),
    views.map((view) => halfElevation * room(view)),
    (0.4 * secondsToDodge) / mean(steps),
  );
}

/** How much longer a dwell must be at a scan angle, as the iso-range line turns away from the flight. */
export const squintPenalty = (roll: number, scan: number): number =>
  Math.hypot(1, Math.tan(scan) / Math.sin(roll)) / Math.cos(scan);

export interface Pace {
  /** Seconds from each sample to the next. */
  readonly steps: Float64Array;
  /** Seconds that the roll's limits add to the whole. */
  readonly delay: number;
}

/**
 * The quickest the beam can follow `rolls` while each sample gets its dwell. The roll rate is swept forwards and
 * backwards under the acceleration limit and rests wherever the roll turns round. It is the same in both directions.
 */
export function paceOf(
  views: readonly Abeam[],
  rolls: Float64Array,
  limits: SteeringLimits,
  squint: { readonly scans?: readonly number[]; readonly penalties: readonly number[] },
): Pace {
  const count = views.length - 1;
  const [turns, steps, rates] = [new Float64Array(count), new Float64Array(count), new Float64Array(count + 1)];
  for (let i = 0; i < count; i++) {
    turns[i] = rolls[i + 1] - rolls[i];
    const along = azimuthStep(views[i], views[i + 1], squint.scans?.[i] ?? 0, limits);
    const across = turns[i] / limits.halfElevation;
    const crossing = Math.hypot(along, across) || 1e-9;
    const cut = Math.abs(((views[i].roll - rolls[i]) / limits.halfElevation) * (along / crossing));
    const miss = clamp(cut + corridorReach(views[i].corridor, along, across), 0, USABLE_RADIUS);
    steps[i] = (crossing * views[i].dwell * squint.penalties[i]) / (2 * Math.sqrt(1 - miss ** 2));
  }
  for (let i = 0; i <= count; i++) {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i, count - 1)];
    const free = Math.max(Math.abs(turns[before]) / steps[before], Math.abs(turns[after]) / steps[after]);
    rates[i] = Math.min(free, 0.97 * limits.rollRate, turns[before] * turns[after] < 0 ? 0 : Infinity);
  }
  const reachable = (rate: number, turn: number) => Math.sqrt(rate ** 2 + 2 * limits.rollAcceleration * Math.abs(turn));
  for (let i = 0; i < count; i++) rates[i + 1] = Math.min(rates[i + 1], reachable(rates[i], turns[i]));
  for (let i = count - 1; i >= 0; i--) rates[i] = Math.min(rates[i], reachable(rates[i + 1], turns[i]));

  let delay = 0;
  for (let i = 0; i < count; i++) {
    const fromRest = 2 * Math.sqrt(Math.abs(turns[i]) / limits.rollAcceleration);
    const rolling = Math.min(fromRest, (2 * Math.abs(turns[i])) / (rates[i] + rates[i + 1] || 1e-12));
    delay += Math.max(0, rolling - steps[i]);
    steps[i] = Math.max(steps[i], rolling);
  }
  return { steps, delay };
}
