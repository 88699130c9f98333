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

const isWithinHours = (hour: number, [from, to]: readonly [number, number]) =>
  from <= to ? hour >= from && hour <= to : hour >= from || hour <= to;

/** The scan angle that a request's constraints leave at a place. It is negative if they rule the place out for this pass. */
export function scanAllowed(pass: Pass, place: Vec3, { time, roll, frame }: Located, incidence: number): number {
  const { incidenceDeg, maxSquintDeg, direction, side, localTime } = pass.scenario.target.constraints;
  if (side && side !== (roll > 0 ? 'right' : 'left')) return -1;
  if (direction && isAscending(pass, time) !== (direction === 'ascending')) return -1;
  if (localTime && !isWithinHours(localTimeAt(place, pass.epoch + time), localTime)) return -1;
  let scan = Math.PI / 2;
  if (incidenceDeg) {
    const least = radians(incidenceDeg[0]) + INCIDENCE_RESERVE;
    const most = radians(incidenceDeg[1]) - INCIDENCE_RESERVE;
    if (incidence < least || incidence > most) return -1;
    // Squint raises the look angle, and the incidence with it.
    const lookOf = (angle: number) => Math.asin((Math.sin(angle) * norm(place)) / norm(frame.position));
    scan = Math.acos(Math.cos(lookOf(most)) / Math.cos(lookOf(incidence)));
  }
  if (maxSquintDeg === undefined) return scan;
  const atRest = Math.asin(dot(unit(subtract(place, frame.position)), unit(velocityAt(pass.trajectory, time))));
  return Math.min(scan, 0.97 * radians(maxSquintDeg) - Math.abs(atRest));
}

/** In words, one for each that is set. */
export function constraintsInWords({ incidenceDeg, maxSquintDeg, direction, side, localTime }: Constraints): string[] {
  return [
    incidenceDeg && `an incidence of ${incidenceDeg[0]} to ${incidenceDeg[1]}°`,
    maxSquintDeg !== undefined && `at most ${maxSquintDeg}° of squint`,
    direction && `${direction === 'ascending' ? 'an' : 'a'} ${direction} pass`,
    side && `a look to the ${side}`,
    localTime && `a local time from ${clockText(localTime[0])} to ${clockText(localTime[1])}`,
  ].filter((words) => typeof words === 'string');
}
