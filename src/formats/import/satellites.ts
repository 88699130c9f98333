import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { maxOf } from '../../math/scalar';
import { epochOf, orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { MAX_SATELLITES, satelliteSchema, type OrbitSource, type Satellite } from '../../scenario/sections/satellite';
import { quoted } from './text';

/** One satellite of a file. A fault in it does not keep the others from being used. */
export interface OrbitEntry {
  readonly name: string;
  /** Its catalogue number and international designator, where the file gives them. */
  readonly ids: readonly string[];
  readonly orbit?: OrbitSource;
  readonly problem?: string;
}

/** Elements further than this from the window are too stale for it. It is also the length of a moved window. */
const FRESH_DAYS = 14;

/** Reads and checks one satellite. `place` says where it is in the file. */
export function entryOf(label: string, ids: readonly string[], place: string, read: () => OrbitSource): OrbitEntry {
  const name = (label || ids.find(Boolean) || 'Satellite').normalize().replace(/\s+/g, ' ').slice(0, 180);
  try {
    const checked = satelliteSchema.safeParse({ name, orbit: read() });
    if (!checked.success) {
      const [{ path, message }] = checked.error.issues;
      throw new InputError(`Its ${String(path[1])} is out of range (${message}). Check it against its source.`);
    }
    const { orbit } = checked.data;
    orbitOf(orbit)(epochOf(orbit), 0);
    return { name, ids, orbit };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { name, ids, problem: `${quoted(name)}, at ${place}: ${error.message}` };
  }
}

/** Keeps the newest elements of each object, and makes the names differ, since passes are known by them. */
export function distinctEntries(entries: readonly OrbitEntry[]): OrbitEntry[] {
  const newest = new Map<unknown, OrbitEntry>();
  const ageOf = ({ orbit }: OrbitEntry) => (orbit ? epochOf(orbit) : -Infinity);
  for (const entry of entries) {
    const key = entry.orbit && entry.orbit.type !== 'ephemeris' ? [entry.name, entry.ids[0]].join() : entry;
    const rival = newest.get(key);
    if (!rival || ageOf(entry) > ageOf(rival)) newest.set(key, entry);
  }
  return namedApart([...newest.values()]);
}

function namedApart<Named extends { readonly name: string }>(items: readonly Named[]): Named[] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const count = (seen.get(item.name) ?? 0) + 1;
    seen.set(item.name, count);
    return count > 1 ? { ...item, name: `${item.name} (${count})` } : item;
  });
}

export function satellitesOf(entries: readonly OrbitEntry[]): Satellite[] {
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
  satellites: readonly Satellite[],
  present: Scenario['window'],
  days = Math.max(present.days, FRESH_DAYS),
): { moved: Scenario['window']; note: string } | undefined {
  const start = utcToSeconds(present.startUtc);
  const end = start + present.days * SECONDS_PER_DAY;
  const newest = maxOf(satellites.map(({ orbit }) => epochOf(orbit)));
  const isNear = ({ orbit }: Satellite) => {
    const [epoch, margin] = [epochOf(orbit), FRESH_DAYS * SECONDS_PER_DAY];
    if (orbit.type === 'ephemeris') return epoch < end && epoch + orbit.states[orbit.states.length - 1][0] > start;
    return epoch - margin < end && epoch + margin > start;
  };
  if (satellites.some(isNear)) return undefined;
  const startUtc = secondsToUtc(Math.floor(newest));
  return {
    moved: { startUtc, days },
    note: `The window was far from the orbit's epoch, so it now opens at ${startUtc.slice(0, 16).replace('T', ' ')} UTC and lasts ${days} days.`,
  };
}
