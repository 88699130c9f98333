import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { maxOf } from '../../math/scalar';
import { examples } from '../../scenario/examples';
import { epochOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import type { OrbitSource } from '../../scenario/sections/satellite';
import { formatQuantity } from '../ui/format';
import { notify } from './notices';
import { isSame } from './patch';

/** One low satellite sees most places from several sides in two weeks. A fleet needs less, and costs more to search. */
const DAYS = { few: 14, fleet: 7 };
const FLEET = 7;

const endOf = (orbit: OrbitSource) =>
  orbit.type === 'ephemeris' ? epochOf(orbit) + orbit.states[orbit.states.length - 1][0] : Infinity;

/** Of the real orbits if there are any, since a design orbit holds at any time. */
export function newestEpochOf(satellites: Scenario['satellites']): number {
  const real = satellites.filter(({ orbit }) => orbit.type !== 'kepler');
  return maxOf((real.length > 0 ? real : satellites).map(({ orbit }) => epochOf(orbit)));
}

/** From the newest epoch of a real orbit, and no longer than an ephemeris lasts. */
function windowToSuit({ satellites, window }: Scenario): Scenario['window'] {
  const orbits = satellites.map(({ orbit }) => orbit);
  const epoch = newestEpochOf(satellites);
  const opening = utcToSeconds(window.startUtc);
  const wanted = Math.max(window.days, satellites.length < FLEET ? DAYS.few : DAYS.fleet);
  const isNear = orbits.every(({ type }) => type === 'kepler') || Math.abs(epoch - opening) < SECONDS_PER_DAY;
  const start = isNear ? opening : Math.ceil(epoch);
  const known = (maxOf(orbits.map(endOf)) - start) / SECONDS_PER_DAY;
  return {
    startUtc: isNear ? window.startUtc : secondsToUtc(start),
    days: Math.max(0.001, Math.floor(1000 * Math.min(wanted, known)) / 1000),
  };
}

/** An example's window was cut for its own line, so new work gets another, and is told. A window of the user's stays. */
export function suitWindow(draft: Scenario): void {
  if (!examples.some(({ scenario }) => isSame(scenario.window, { ...draft.window }))) return;
  const window = windowToSuit(draft);
  if (isSame(window, { ...draft.window })) return;
  draft.window = window;
  notify(
    `The window is now ${formatQuantity(window.days, 'days')} from ${window.startUtc.slice(0, 10)}, in place of the example’s.`,
  );
}
