import { InputError } from '../../../math/errors';
import { norm, type Vec3 } from '../../../math/vec3';
import { entryOf, type OrbitEntry } from '../satellites';
import { linesOf } from '../text';
import { ephemerisOf, refuseStates, type WrittenState } from './ephemeris-table';
import { clockReadingOf, type ClockReading } from './time-systems';

const MANOEUVRE_COLUMN = 78;
/** Metres in a position's unit, and metres a second in a velocity's. */
const UNITS = { P: 1000, V: 0.1 };

export const isSp3 = (head: string): boolean => /^#[a-d][PV ] ?\d{4}\s/i.test(head);

/** Wide numbers fill their columns, and so may touch. Each has six decimals. */
function vectorOf(record: string, unit: number): Vec3 {
  const [x = NaN, y = NaN, z = NaN] = (record.slice(4).match(/-?\d*\.\d{1,6}/g) ?? []).map(
    (cell) => unit * Number(cell),
  );
  return [x, y, z];
}

/** The precise orbits of SP3, versions a to d, which are Earth-fixed. Each satellite of the file is an entry. */
export function readSp3(text: string): OrbitEntry[] {
  const stated = /^%c +\S+ +\S+ +(\w{3})/m.exec(text)?.[1].toUpperCase() ?? 'CCC';
  // Versions a and b leave the field as `ccc`, and are in GPS time.
  const timeSystem = stated === 'CCC' ? 'GPS' : stated;
  const satellites = new Map<string, WrittenState[][]>();
  let reading: ClockReading | undefined;
  let count = 0;
  linesOf(text).forEach((written, i) => {
    const record = written.trimStart();
    if (record.startsWith('*')) {
      const [year, month, day, ...time] = record.slice(1).trim().split(/\s+/);
      reading = clockReadingOf(`${year}-${month}-${day}T${time.join(':')}`);
    }
    const kind = record[0];
    if (!reading || (kind !== 'P' && kind !== 'V')) return;
    const id = record.slice(1, 4).trim();
    const segments = satellites.get(id) ?? [[]];
    satellites.set(id, segments);
    if (kind === 'P' && record[MANOEUVRE_COLUMN] === 'M') segments.push([]);
    const states = segments[segments.length - 1];
    const vector = vectorOf(record, UNITS[kind]);
    // Zeros stand for a value that is not known.
    if (norm(vector) === 0) return;
    if (kind === 'P') {
      refuseStates(++count);
      states.push({ line: i + 1, reading, position: vector });
    } else if (states.at(-1)?.reading === reading)
      states[states.length - 1] = { ...states[states.length - 1], velocity: vector };
  });
  const system = text.trimStart().slice(46, 51);
  if (/J2000|EME|[IG]CR[FS]|INERT|TOD/i.test(system))
    throw new InputError(`Its coordinate system is ${system.trim()}. Export the SP3 file Earth-fixed, or as an OEM.`);
  return [...satellites].map(([id, segments]) =>
    entryOf(id, [], `line ${segments.flat()[0]?.line ?? 1}`, (notes) =>
      ephemerisOf(
        segments.map((states) => ({ frame: { name: 'ITRF' }, timeSystem, states })),
        'kilometres',
        notes,
      ),
    ),
  );
}
