import { SECONDS_PER_DAY, utcToSeconds } from '../earth/time';
import { maxOf } from '../math/scalar';
import type { Scenario } from '../scenario/scenario';
import type { Plan } from './plan';
import type { Problem } from './take';

/**
 * A warning if a real satellite has already made some of the plan's passes by `now`, in seconds since 1970. It is no part of
 * the plan, which does not depend on the day that it is made.
 */
export function pastPasses({ satellites }: Scenario, { acquisitions }: Plan, now: number): Problem[] {
  const real = satellites.flatMap(({ name, orbit }) => (orbit.type === 'kepler' ? [] : name));
  const past = acquisitions
    .filter(({ acquisition }) => real.includes(acquisition.satellite))
    .map(({ acquisition }) => utcToSeconds(acquisition.startUtc))
    .filter((start) => start < now);
  if (past.length === 0) return [];
  const days = Math.floor((now - maxOf(past)) / SECONDS_PER_DAY);
  const which =
    past.length === acquisitions.length
      ? 'This plan lies'
      : `${past.length} of ${acquisitions.length} acquisitions ${past.length > 1 ? 'lie' : 'lies'}`;
  return [
    {
      cause: `${which} ${days > 1 ? `${days} days ` : ''}in the past, and can be studied but no longer ordered.`,
      fix: 'For a new order, import today’s orbits and open the window from now.',
    },
  ];
}
