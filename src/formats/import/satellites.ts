import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { maxOf, minOf } from '../../math/scalar';
import { arcsOf } from '../../orbit/orbit';
import { NoOrbit } from '../../orbit/sgp4';
import { epochOf, orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { MAX_SATELLITES, satelliteSchema, type OrbitSource, type Satellite } from '../../scenario/sections/satellite';
import { groupBy } from './group-by';
import { pick } from './pick';
import { quoted } from './text';

/** One satellite of a file. A fault in it does not keep the others from being used. */
export interface OrbitEntry {
  readonly name: string;
  /** Its catalogue number and international designator, where the file gives them. */
  readonly ids: readonly string[];
  readonly orbit?: OrbitSource;
  readonly problem?: string;
  /** Whether its problem is only that it has come down, which is no fault of the file. */
  readonly isDecayed?: boolean;
  /** What was assumed or left out in reading it. */
  readonly notes?: readonly string[];
}

/** Elements further than this from the window are too stale for it. It is also the length of a moved window. */
const FRESH_DAYS = 14;

/** Reads and checks one satellite. `place` says where it is in the file. */
export function entryOf(
  label: string,
  ids: readonly string[],
  place: string,
  read: (notes: Set<string>) => OrbitSource,
): OrbitEntry {
  const name = (label || ids.find(Boolean) || 'Satellite').normalize().replace(/\s+/g, ' ').slice(0, 180);
  try {
    const notes = new Set<string>();
    const checked = satelliteSchema.safeParse({ name, orbit: read(notes) });
    if (!checked.success) {
      const [{ path, message }] = checked.error.issues;
      throw new InputError(`Its ${String(path[1])} is out of range (${message}). Check it against its source.`);
    }
    const { orbit } = checked.data;
    orbitOf(orbit)(epochOf(orbit), 0);
    return { name, ids, orbit, notes: [...notes] };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return {
      name,
      ids,
      problem: `${quoted(name)}, at ${place}: ${error.message}`,
      isDecayed: error instanceof NoOrbit,
    };
  }
}

/** What an object is known by. Its name may change, but 0 and 99999 stand for any that has no number yet. */
function identityOf({ name, ids }: OrbitEntry): string {
  const number = Number(ids.find((id) => /^\d+$/.test(id)));
  return number > 0 && number !== 99999 ? String(number) : [name, ids[0]].join();
}

type Window = Scenario['window'];

const spanOf = ({ startUtc, days }: Window) => [
  utcToSeconds(startUtc),
  utcToSeconds(startUtc) + days * SECONDS_PER_DAY,
];

/** Of one object's sets, those nearest to an instant. Several under different names are copies, made into a constellation. */
function nearestOf(history: readonly OrbitEntry[], instant: number, which: string): OrbitEntry[] {
  const gaps = history.map(({ orbit }) => (orbit ? Math.abs(epochOf(orbit) - instant) : Infinity));
  const least = minOf(gaps);
  const kept = new Map(history.filter((_, i) => gaps[i] === least).map((entry) => [entry.name, entry]));
  const [first] = kept.values();
  if (!first.orbit || gaps.every((gap) => gap === least)) return [...kept.values()];
  const names = [...new Set(history.map(({ name }) => name))].filter((name) => !kept.has(name));
  const others = names.length > 0 ? ` Others call it ${names.slice(0, 3).map(quoted).join(', ')}.` : '';
  const note = `Of its ${history.length} element sets, the ${which} is used, of ${secondsToUtc(epochOf(first.orbit)).slice(0, 10)}.${others}`;
  return [...kept.values()].map((entry) => ({ ...entry, notes: [...(entry.notes ?? []), note] }));
}

function unlessDecayed(entry: OrbitEntry, instant: number): OrbitEntry {
  try {
    if (entry.orbit && entry.orbit.type !== 'ephemeris') orbitOf(entry.orbit)(instant, 0);
    return entry;
  } catch (error) {
    if (!(error instanceof NoOrbit)) throw error;
    return { name: entry.name, ids: entry.ids, problem: `${quoted(entry.name)}: ${error.message}`, isDecayed: true };
  }
}

/**
 * One entry for each object, under names that differ, since passes are known by them. Of a history it is the set nearest
 * the window, and one that has come down by then has that for its problem. If the window `mayMove` and is far from
 * every set, it will go to the newest.
 */
export function entriesFor(entries: readonly OrbitEntry[], window: Window, mayMove: boolean): OrbitEntry[] {
  const orbits = entries.flatMap(({ orbit }) => (orbit ? [{ orbit }] : []));
  const moved = mayMove && orbits.length > 0 ? windowFor(orbits, window)?.moved : undefined;
  const [start, end] = spanOf(moved ?? window);
  const histories = groupBy(entries, (entry) =>
    entry.orbit && entry.orbit.type !== 'ephemeris' ? identityOf(entry) : entry,
  );
  const chosen = [...histories.values()].flatMap((history) =>
    nearestOf(history, (start + end) / 2, moved ? 'newest' : 'one nearest the window'),
  );
  return namedApart(chosen).map((entry) => unlessDecayed(entry, start));
}

/** As `entriesFor`, of the one object that is `wanted` by any name or number that it has had. Its own epochs then place the window. */
export function entriesNamed(
  entries: readonly OrbitEntry[],
  wanted: string | undefined,
  window: Window,
  mayMove: boolean,
): OrbitEntry[] {
  if (wanted === undefined) return entriesFor(entries, window, mayMove);
  const named = pick(entries, wanted, 'satellite');
  const identities = new Set(named.map(identityOf));
  const own = entriesFor(
    entries.filter((entry) => identities.has(identityOf(entry))),
    window,
    mayMove,
  );
  const copies = own.filter((entry) => named.some(({ name }) => name === entry.name));
  return copies.length > 0 ? copies : own;
}

/** The notes on these entries, each after its satellite's name. */
export const notesOn = (entries: readonly OrbitEntry[]): string[] =>
  entries.flatMap(({ name, notes = [], problem, isDecayed }) =>
    isDecayed ? [`Left out ${problem}`] : notes.map((note) => `${name}: ${note}`),
  );

function namedApart<Named extends { readonly name: string }>(items: readonly Named[]): Named[] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const count = (seen.get(item.name) ?? 0) + 1;
    seen.set(item.name, count);
    return count > 1 ? { ...item, name: `${item.name} (${count})` } : item;
  });
}

/** Those that have come down are left out, unless all have. */
export function satellitesOf(given: readonly OrbitEntry[]): Satellite[] {
  const entries = given.every(({ isDecayed }) => isDecayed) ? given : given.filter(({ isDecayed }) => !isDecayed);
  if (entries.length > MAX_SATELLITES)
    throw new InputError(
      `That is ${entries.length} satellites, and a scenario may have ${MAX_SATELLITES}. Choose fewer.`,
    );
  return entries.map(({ name, orbit, problem }) => {
    if (!orbit) throw new InputError(problem);
    return { name, orbit };
  });
}

/** The scenario with these satellites, and without the pins and drops of any others. */
export function withSatellites(scenario: Scenario, satellites: readonly Satellite[]): Scenario {
  const kept = scenario.satellites.filter((old) => satellites.includes(old)).map(({ name }) => name);
  const [pinned, dropped] = [scenario.planning.pinned, scenario.planning.dropped].map((passes) =>
    passes.filter(({ satellite }) => kept.includes(satellite)),
  );
  return { ...scenario, satellites: namedApart(satellites), planning: { ...scenario.planning, pinned, dropped } };
}

/** A window at the newest epoch of these orbits and a note that says so, if the present one is far from them. */
export function windowFor(
  satellites: readonly Pick<Satellite, 'orbit'>[],
  present: Window,
  days = Math.max(present.days, FRESH_DAYS),
): { moved: Window; note: string } | undefined {
  const [start, end] = spanOf(present);
  const startOf = ({ orbit }: Pick<Satellite, 'orbit'>) =>
    orbit.type === 'ephemeris' ? arcsOf(orbitOf(orbit))[0].from : epochOf(orbit);
  const newest = maxOf(satellites.map(startOf));
  const isNear = ({ orbit }: Pick<Satellite, 'orbit'>) => {
    if (orbit.type === 'ephemeris') return arcsOf(orbitOf(orbit)).some(({ from, to }) => from < end && to > start);
    const epoch = epochOf(orbit);
    const margin = FRESH_DAYS * SECONDS_PER_DAY;
    return epoch - margin < end && epoch + margin > start;
  };
  if (satellites.some(isNear)) return undefined;
  const startUtc = secondsToUtc(Math.floor(newest));
  return {
    moved: { startUtc, days },
    note: `The window was far from the orbit's epoch, so it now opens at ${startUtc.slice(0, 16).replace('T', ' ')} UTC and lasts ${days} days.`,
  };
}
