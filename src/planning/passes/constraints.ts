import { clockText, localTimeAt } from '../../earth/sun';
import { radians } from '../../math/scalar';
import { dot, norm, subtract, unit, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Constraints } from '../../scenario/sections/target';
import type { Located } from './locate';
import { isAscending } from './opportunity';
import type { Pass } from './search';

/** Kept inside a limit on incidence, for the ground between the samples. */
const INCIDENCE_RESERVE = radians(0.1);

export const isWithinHours = (hour: number, [from, to]: readonly [number, number]) =>
  from <= to ? hour >= from && hour <= to : hour >= from || hour <= to;

/** The scan angle up to which a place's incidence stays between two angles. It is negative if it is outside them abeam. */
export function scanWithin(
  [from, to]: readonly [number, number],
  place: Vec3,
  { frame }: Located,
  incidence: number,
): number {
  const most = to - INCIDENCE_RESERVE;
  if (!(incidence >= from + INCIDENCE_RESERVE && incidence <= most)) return -1;
  // Squint raises the look angle, and the incidence with it.
  const lookOf = (angle: number) => Math.asin((Math.sin(angle) * norm(place)) / norm(frame.position));
  return Math.acos(Math.cos(lookOf(most)) / Math.cos(lookOf(incidence)));
}

/** The scan angle that a request's constraints leave at a place. It is negative if they rule the place out for this pass. */
export function scanAllowed(pass: Pass, place: Vec3, located: Located, incidence: number): number {
  const { time, roll, frame } = located;
  const { incidenceDeg, maxSquintDeg, direction, side, localTime } = pass.scenario.target.constraints;
  if (side && side !== (roll > 0 ? 'right' : 'left')) return -1;
  if (direction && isAscending(pass, time) !== (direction === 'ascending')) return -1;
  if (localTime && !isWithinHours(localTimeAt(place, pass.epoch + time), localTime)) return -1;
  const scan = incidenceDeg
    ? scanWithin([radians(incidenceDeg[0]), radians(incidenceDeg[1])], place, located, incidence)
    : Math.PI / 2;
  if (maxSquintDeg === undefined) return scan;
  const atRest = Math.asin(dot(unit(subtract(place, frame.position)), unit(velocityAt(pass.trajectory, time))));
  return Math.min(scan, 0.97 * radians(maxSquintDeg) - Math.abs(atRest));
}

/** Each constraint that is set, in words. */
export function constraintsInWords(constraints: Constraints): Map<keyof Constraints, string> {
  const { incidenceDeg, maxSquintDeg, direction, side, localTime } = constraints;
  const words = new Map<keyof Constraints, string>();
  if (incidenceDeg) words.set('incidenceDeg', `an incidence of ${incidenceDeg[0]} to ${incidenceDeg[1]}°`);
  if (maxSquintDeg !== undefined) words.set('maxSquintDeg', `at most ${maxSquintDeg}° of squint`);
  if (direction) words.set('direction', `${direction === 'ascending' ? 'an' : 'a'} ${direction} pass`);
  if (side) words.set('side', `a look to the ${side}`);
  if (localTime) words.set('localTime', `a local time from ${clockText(localTime[0])} to ${clockText(localTime[1])}`);
  return words;
}
