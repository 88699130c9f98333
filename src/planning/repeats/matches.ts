import { upAt } from '../../earth/wgs84';
import { radians } from '../../math/scalar';
import { angleBetween, cross, dot, subtract, unit, type Vec3 } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { eventOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Pass } from '../passes/search';
import type { Sighted } from '../requests/prospect';

/** Another pass that sees the ground as a first one does. */
export interface Match {
  readonly sighted: Sighted;
  /** Radians between the two lines of sight. */
  readonly angle: number;
  /** Seconds from a moment of the first pass to the same moment of this one. */
  readonly shift: number;
}

/** Tracks that cross at more than this are not the same geometry, however near they come. */
const MOST_CROSSING = radians(3);

/** The time, near `guess`, at which a pass sees a place from the same bearing as `satellite` does. */
export function timeOfSameBearing({ trajectory }: Pass, place: Vec3, satellite: Vec3, guess: number): number {
  const sideways = unit(cross(upAt(place), subtract(satellite, place)));
  let time = guess;
  for (let step = 0; step < 4; step++) {
    time -= dot(subtract(positionAt(trajectory, time), place), sideways) / dot(velocityAt(trajectory, time), sideways);
  }
  return time;
}

function isAfterEvent({ pass, opportunity }: Sighted): boolean | undefined {
  const event = eventOf(pass.scenario.target);
  return event === undefined ? undefined : opportunity.time > event;
}

/**
 * The passes of the same platform that repeat one's geometry within the request's tolerance, the closest first. If the
 * request names an event, they lie on its other side.
 */
export function matchesOf(first: Sighted, others: readonly Sighted[]): Match[] {
  const { pass, place, opportunity } = first;
  const time = opportunity.time - pass.epoch;
  const satellite = positionAt(pass.trajectory, time);
  const tolerance = radians(pass.scenario.target.repeatToleranceDeg);
  const isAfter = isAfterEvent(first);
  const isAlike = (other: Sighted) =>
    other !== first &&
    (isAfter === undefined || isAfterEvent(other) !== isAfter) &&
    other.pass.scenario.platformName === pass.scenario.platformName &&
    other.opportunity.ascending === opportunity.ascending;
  return others
    .filter(isAlike)
    .flatMap((sighted) => {
      const { trajectory, epoch } = sighted.pass;
      const then = timeOfSameBearing(sighted.pass, place, satellite, sighted.opportunity.time - epoch);
      const angle = angleBetween(subtract(satellite, place), subtract(positionAt(trajectory, then), place));
      const crossing = angleBetween(velocityAt(pass.trajectory, time), velocityAt(trajectory, then));
      return angle <= tolerance && crossing <= MOST_CROSSING + tolerance
        ? { sighted, angle, shift: epoch + then - opportunity.time }
        : [];
    })
    .sort((a, b) => a.angle - b.angle);
}

/** Whether enough passes match one for all the repeats that its request asks for. */
export function hasMatches(first: Sighted, others: readonly Sighted[]): boolean {
  const { repeats } = first.pass.scenario.target;
  return repeats === 1 || matchesOf(first, others).length >= repeats - 1;
}

/** Shares of the tolerance. Passes with the closest repeats are tried first. */
const RUNGS = [0.03, 0.1, 0.3, 1];
/** The rungs grow no wider than this, so that a wider tolerance only adds choices. */
const WIDEST_RUNG = radians(2);

function rungsOf({ target, planning }: Scenario): number[] {
  const widest = Math.min(radians(target.repeatToleranceDeg), WIDEST_RUNG);
  return planning.objective === 'earliest' ? [Infinity] : [...RUNGS.map((share) => share * widest), Infinity];
}

/**
 * Ever larger sets of the passes that may be flown first: those with enough close repeats, with enough looser ones, with
 * some, and all. None is before the request's event. For the earliest finish, any repeat within the tolerance is close.
 */
export function byRepeatability(passes: readonly Sighted[], repeats: number): (readonly Sighted[])[] {
  if (repeats === 1 || passes.length === 0) return [passes];
  const rungs = rungsOf(passes[0].pass.scenario);
  const firsts = passes.filter((sighted) => isAfterEvent(sighted) !== false);
  const matches = firsts.map((sighted) => matchesOf(sighted, passes));
  const having = (count: number, angle: number) => firsts.filter((_, i) => matches[i][count - 1]?.angle <= angle);
  const fewer = Array.from({ length: repeats - 2 }, (_, k) => having(repeats - 2 - k, Infinity));
  const sets = [...rungs.map((angle) => having(repeats - 1, angle)), ...fewer, firsts];
  return sets.filter((set, i) => set.length > (sets[i - 1]?.length ?? 0));
}
