import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { maxOf } from '../../math/scalar';
import { eventOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Booking } from '../judge/booking';
import { isAlike } from '../judge/delivery';
import type { PlannedAcquisition } from '../plan';
import { usablePasses, type Findings } from '../requests/prospect';
import { shortfall, type Problem } from '../take';
import { canInterfere, WEAK_PAIR } from './likeness';
import { hasMatches } from './matches';

/** The scenario holds one request alone, over its own dates. */
export function eventOutsideWindow({ target, window }: Scenario): Problem | undefined {
  const event = eventOf(target);
  const opening = utcToSeconds(window.startUtc);
  if (event === undefined || (event > opening && event < opening + window.days * SECONDS_PER_DAY)) return undefined;
  return shortfall('event', `The window holds no time ${event <= opening ? 'before' : 'after'} the event.`);
}

/** Why `what`, such as "the scene", lacks some of the repeats of an acquisition. */
export function repeatsCause(findings: Findings, bookings: readonly Booking[], first: Booking, what: string): string {
  const { target } = findings.scenario;
  const flown = bookings.filter(({ repeatOf }) => repeatOf === first);
  const count = 1 + flown.filter((repeat) => isAlike(first, repeat)).length;
  const alike = `see it from within ${target.repeatToleranceDeg}° of the same direction`;
  if (count >= target.repeats) return `The repeats miss ${what}, which the first acquisition images.`;
  const lack = `${target.repeats} images of one geometry are asked for, and ${what} gets only ${count}.`;
  const own = findings.sighted.find(
    ({ pass }) => pass.satellite === first.pass.satellite && pass.epoch === first.pass.epoch,
  );
  if (!own) return flown.length >= count ? `${lack} Its repeats do not ${alike}.` : lack;
  const others = eventOf(target) === undefined ? 'other passes' : 'passes across the event';
  return hasMatches(own, usablePasses(findings))
    ? `${lack} Enough ${others} ${alike}, but too few of them can fly the same beam, or the satellite is too busy then.`
    : `${lack} Too few ${others} ${alike}${own.pass.keepsBudgets ? ' and keep the budgets' : ''}.`;
}

const pairText = (a: number, b: number) => `Acquisitions ${Math.min(a, b) + 1} and ${Math.max(a, b) + 1}`;
const COMPARE_BRIGHTNESS =
  'Their brightness can still be compared. To compare phases, narrow the repeat tolerance and search more days.';

function weakPair(acquisitions: readonly PlannedAcquisition[]): Problem[] {
  const loads = acquisitions.map(({ repeat }) =>
    maxOf([0, ...(repeat?.places ?? []).map((place) => place.perpendicularBaseline / place.criticalBaseline)]),
  );
  const index = loads.indexOf(maxOf(loads));
  const of = acquisitions.at(index)?.repeat?.of;
  if (of === undefined || loads[index] <= WEAK_PAIR) return [];
  const cause = `${pairText(of, index)} interfere only weakly: their baseline is ${Math.round(100 * loads[index])} % of the critical one.`;
  return [{ cause, fix: COMPARE_BRIGHTNESS }];
}

/** A warning if some repeat can be flown, and yet is of little use for interferometry. It names the worst pair. */
export function incoherentPairs(acquisitions: readonly PlannedAcquisition[]): Problem[] {
  const pairs = acquisitions.flatMap(({ repeat }, index) => {
    const lost = repeat?.places.filter((place) => !canInterfere(place)) ?? [];
    return repeat && lost.length > 0 ? [{ ...repeat, index, share: lost.length / repeat.places.length }] : [];
  });
  if (pairs.length === 0) return weakPair(acquisitions);
  const { of, index, share } = pairs.reduce((a, b) => (b.share > a.share ? b : a));
  const others = pairs.length > 1 ? ` Of the repeats, ${pairs.length} have such ground.` : '';
  return [
    {
      cause: `${pairText(of, index)} look from too far apart to interfere, on ${Math.ceil(100 * share)} % of their ground.${others}`,
      fix: COMPARE_BRIGHTNESS,
      headline: 'Flyable, but a pair cannot interfere',
    },
  ];
}
