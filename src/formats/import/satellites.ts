import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { maxOf } from '../../math/scalar';
import { arcsOf } from '../../orbit/orbit';
import { epochOf, orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { MAX_SATELLITES, satelliteSchema, type OrbitSource, type Satellite } from '../../scenario/sections/satellite';
import { groupBy } from './group-by';
import { quoted } from './text';

/** One satellite of a file. A fault in it does not keep the others from being used. */
export interface OrbitEntry {
  readonly name: string;
  /** Its catalogue number and international designator, where the file gives them. */
  readonly ids: readonly string[];
  readonly orbit?: OrbitSource;
  readonly problem?: string;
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
    return { name, ids, problem: `${quoted(name)}, at ${place}: ${error.message}` };
  }
}

/** What an object is known by. Its name may change, but 0 and 99999 stand for any that has no number yet. */
function identityOf({ name, ids }: OrbitEntry): string {
  const number = Number(ids.find((id) => /^\d+$/.test(id)));
  return number > 0 && number !== 99999 ? String(number) : [name, ids[0]].join();
}

/** The sets of the newest epoch. Several of them under different names are copies, made into a constellation. */
function newestOf(history: readonly OrbitEntry[]): OrbitEntry[] {
  const ageOf = ({ orbit }: OrbitEntry) => (orbit ? epochOf(orbit) : -Infinity);
  const newest = maxOf(history.map(ageOf));
  const current = new Map(history.filter((entry) => ageOf(entry) === newest).map((entry) => [entry.name, entry]));
  const older = history.filter((entry) => ageOf(entry) < newest);
  if (older.length === 0) return [...current.values()];
  const formerNames = [...new Set(older.map(({ name }) => name))].filter((name) => !current.has(name));
  const formerly =
    formerNames.length > 0 ? ` Older ones call it ${formerNames.slice(0, 3).map(quoted).join(', ')}.` : '';
  const note = `The newest of its ${history.length} element sets is used, of ${secondsToUtc(newest).slice(0, 10)}.${formerly}`;
  return [...current.values()].map((entry) => ({ ...entry, notes: [...(entry.notes ?? []), note] }));
}

/** Keeps the newest elements of each object, and makes the names differ, since passes are known by them. */
export function distinctEntries(entries: readonly OrbitEntry[]): OrbitEntry[] {
  const histories = groupBy(entries, (entry) =>
    entry.orbit && entry.orbit.type !== 'ephemeris' ? identityOf(entry) : entry,
  );
  return namedApart([...histories.values()].flatMap(newestOf));
}

/** The notes on these entries, each after its satellite's name. */
export const notesOn = (entries: readonly OrbitEntry[]): string[] =>
  entries.flatMap(({ name, notes = [] }) => notes.map((note) => `${name}: ${note}`));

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
  const startOf = ({ orbit }: Satellite) =>
    orbit.type === 'ephemeris' ? arcsOf(orbitOf(orbit))[0].from : epochOf(orbit);
  const newest = maxOf(satellites.map(startOf));
  const isNear = ({ orbit }: Satellite) => {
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
