import { sum } from '../../math/scalar';
import { clash, imagingWithinOrbit, type Slot } from '../campaign/slots';
import { contactClock } from './downlink';
import type { Store } from './ledger';
import type { Programme, Row, Solver } from './solver';

/** One thing that may be chosen: an acquisition, with its repeats if it has any. */
export interface Option {
  readonly request: number;
  readonly samples: readonly number[];
  readonly slots: readonly Slot[];
  /** Bytes, for each slot. */
  readonly volume: number;
  /** A small charge, by which the fewest and the earliest win among equals. */
  readonly cost: number;
}

export interface Choice {
  /** Places in the list of options. */
  readonly chosen: readonly number[];
  /** No choice has more worth, less its costs. */
  readonly bound: number;
}

interface Use {
  readonly column: number;
  readonly slot: Slot;
  readonly volume: number;
}

type Columns = Programme['columns'][number][];

/** Seconds. No slew takes longer, so slots that are farther apart cannot clash. */
const LONGEST_SLEW = 1800;

/** A row's terms, with those of one column added together. */
function merged(terms: Row['terms']): Row['terms'] {
  const factors = new Map<number, number>();
  for (const [column, factor] of terms) factors.set(column, (factors.get(column) ?? 0) + factor);
  return [...factors];
}

/** Samples that the same options image are one piece of ground, which is worth something once any of them is chosen. */
function groundRows(options: readonly Option[], worths: readonly ArrayLike<number>[], columns: Columns): Row[] {
  const imagers = worths.map((worth) => Array.from(worth, (): number[] => []));
  options.forEach(({ request, samples }, column) => samples.forEach((i) => imagers[request][i].push(column)));
  const pieces = new Map<string, { by: number[]; worth: number }>();
  imagers.forEach((samples, request) =>
    samples.forEach((by, i) => {
      if (by.length > 0) pieces.set(by.join(), { by, worth: (pieces.get(by.join())?.worth ?? 0) + worths[request][i] });
    }),
  );
  return [...pieces.values()].map(({ by, worth }) => ({
    terms: [[columns.push({ worth, most: 1 }) - 1, 1], ...by.map((column) => [column, -1] as const)],
    most: 0,
  }));
}

/** Of uses that all clash with one another, at most one. Such groups bind the solver far better than pairs do. */
function slewRows(uses: readonly Use[]): Row[] {
  const rivals = uses.map(() => new Set<number>());
  uses.forEach(({ slot, column }, i) => {
    for (
      let k = i + 1;
      k < uses.length && uses[k].slot.start.time < slot.end.time + LONGEST_SLEW + slot.agility.settleS;
      k++
    ) {
      if (uses[k].column === column || !clash(slot, uses[k].slot)) continue;
      rivals[i].add(k);
      rivals[k].add(i);
    }
  });
  const unsaid = rivals.map((each) => new Set(each));
  return uses.flatMap((_, i) => {
    const rows: Row[] = [];
    while (unsaid[i].size > 0) {
      const group = [i];
      for (const k of [...unsaid[i], ...rivals[i]]) if (group.every((member) => rivals[member].has(k))) group.push(k);
      for (const member of group) for (const other of group) unsaid[member].delete(other);
      rows.push({ terms: group.map((member) => [uses[member].column, 1]), most: 1 });
    }
    return rows;
  });
}

function imagingTimeRows(uses: readonly Use[]): Row[] {
  return uses.flatMap(({ slot: { start, period, agility } }, i) => {
    const terms: [number, number][] = [];
    for (let k = i; k < uses.length && uses[k].slot.start.time < start.time + period; k++) {
      terms.push([uses[k].column, imagingWithinOrbit(uses[k].slot, start.time)]);
    }
    return sum(terms.map(([, seconds]) => seconds)) > agility.maxImagingPerOrbitS
      ? { terms: merged(terms), most: agility.maxImagingPerOrbitS }
      : [];
  });
}

/** Between two contacts, what is on board grows by what is taken. It is counted in shares of the storage. */
function storageRows(uses: readonly Use[], { capacity, contacts, rate }: Store, columns: Columns): Row[] {
  if (sum(uses.map(({ volume }) => volume)) <= capacity) return [];
  const clock = contactClock(contacts);
  const spells: { sentBefore: number; uses: Use[] }[] = [];
  uses
    .toSorted((a, b) => a.slot.end.time - b.slot.end.time)
    .forEach((use, i, ordered) => {
      const sentBefore =
        i > 0 ? (rate * (clock(use.slot.end.time) - clock(ordered[i - 1].slot.end.time))) / capacity : 1;
      if (sentBefore > 0) spells.push({ sentBefore, uses: [] });
      spells[spells.length - 1].uses.push(use);
    });
  return spells.flatMap(({ sentBefore, uses: taken }) => {
    const stored = columns.push({ worth: 0, most: 1 }) - 1;
    const terms = [...merged(taken.map(({ column, volume }) => [column, volume / capacity])), [stored, -1] as const];
    const leftOver = { terms: [...terms, [stored - 1, 1] as const], most: sentBefore };
    return [{ terms, most: 0 }, ...(sentBefore < 1 ? [leftOver] : [])];
  });
}

/**
 * The options that together image the most worth, such that every satellite has time for its slews, keeps its imaging
 * time in any orbit, and never overfills its storage. `worths` has each request's worth for each of its samples.
 */
export function choose(
  options: readonly Option[],
  worths: readonly ArrayLike<number>[],
  storeOf: (satellite: string) => Store,
  solver: Solver,
): Choice {
  const columns: Columns = options.map(({ cost }) => ({ worth: -cost, most: 1, isWhole: true }));
  const bySatellite = new Map<string, Use[]>();
  options.forEach(({ slots, volume }, column) => {
    for (const slot of slots) {
      if (!bySatellite.has(slot.satellite)) bySatellite.set(slot.satellite, []);
      bySatellite.get(slot.satellite)?.push({ column, slot, volume });
    }
  });
  const rows = [
    groundRows(options, worths, columns),
    ...[...bySatellite].flatMap(([satellite, uses]) => {
      uses.sort((a, b) => a.slot.start.time - b.slot.start.time);
      return [slewRows(uses), imagingTimeRows(uses), storageRows(uses, storeOf(satellite), columns)];
    }),
  ].flat();
  const { values, bound } = solver({ columns, rows });
  return { chosen: [...options.keys()].filter((column) => values[column] > 0.5), bound };
}
