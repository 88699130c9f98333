import { lonLatToEcef } from '../../../earth/wgs84';
import { InputError } from '../../../math/errors';
import { entryOf, type OrbitEntry } from '../satellites';
import { decimalOf, linesOf, quoted } from '../text';
import { ephemerisOf, refuseStates, vectorsOf, type WrittenSegment, type WrittenState } from './ephemeris-table';
import type { Frame } from './reference-frames';
import { clockReadingOf, toTai, type ClockReading } from './time-systems';

/** STK's names, without `OfDate` or `OfEpoch`, as CCSDS has them. */
const FRAMES = new Map([
  ['FIXED', 'ITRF'],
  ['INERTIAL', 'ICRF'],
  ['TRUE', 'TOD'],
  ['MEAN', 'MOD'],
]);
const UNITS = new Map([
  ['meters', 1],
  ['m', 1],
  ['kilometers', 1000],
  ['km', 1000],
  ['feet', 0.3048],
  ['ft', 0.3048],
]);
/** The line before the states, with the kind of coordinates that it may name. */
const LAYOUT = /^Ephemeris(\w*?)TimePos(Vel)?(?:Acc)?$/i;
/** A time is seconds from the epoch, an ISO date, or four words such as `19 Jun 2026 00:00:00`. */
const ROW = /^(\d\d? +[a-z]{3} +\d{4} +\S+|\S+)\s*(.*)$/i;

interface StkFile {
  /** In lower case. */
  readonly keywords: Map<string, string>;
  readonly boundaries: string[];
  readonly rows: { readonly line: number; readonly text: string }[];
  layout?: RegExpExecArray;
}

export const isStk = (head: string): boolean => /^\s*stk\.v\.\d|^\s*BEGIN\s+Ephemeris\s*$/im.test(head);

function scan(text: string): StkFile {
  const file: StkFile = { keywords: new Map(), boundaries: [], rows: [] };
  let section = '';
  linesOf(text).forEach((written, i) => {
    const line = written.trim();
    const layout = LAYOUT.exec(line);
    if (layout) {
      file.layout = layout;
      section = 'states';
    } else if (/^[a-z]/i.test(line)) {
      const [keyword, ...words] = line.split(/\s+/);
      file.keywords.set(keyword.toLowerCase(), words.join(' '));
      section = /^BEGIN\s+SegmentBoundaryTimes/i.test(line) ? 'boundaries' : '';
    } else if (line === '' || line.startsWith('#')) return;
    else if (section === 'states') refuseStates(file.rows.push({ line: i + 1, text: line }));
    else if (section === 'boundaries') refuseStates(file.boundaries.push(line));
  });
  return file;
}

function frameOf({ keywords }: StkFile, coordinates: string): Frame {
  const implied = { ECF: 'Fixed', LLA: 'Fixed', ECI: 'J2000', J2000: 'J2000' }[coordinates];
  const system = (implied ?? keywords.get('coordinatesystem') ?? 'Fixed').toUpperCase();
  const stem = system.replace(/OF(DATE|EPOCH)$/, '');
  const name = FRAMES.get(stem) ?? stem;
  if (!system.endsWith('EPOCH')) return { name };
  const epoch = keywords.get('coordinatesystemepoch');
  if (!epoch)
    throw new InputError('Its coordinate system is of an epoch, but it has no CoordinateSystemEpoch. Add it.');
  return { name, epoch: clockReadingOf(epoch).minute };
}

/** Reads a time of the file, as TAI: seconds from the epoch are elapsed ones, leap seconds included. */
function clockOf({ keywords }: StkFile): (time: string) => ClockReading {
  const format = keywords.get('timeformat') ?? 'EpSec';
  if (/^(UTCG|ISO-YM?D)$/i.test(format)) return (time) => toTai(clockReadingOf(time), 'UTC');
  const dated = /^(TAI|GPS|TDT|TDB)G$/i.exec(format);
  if (dated) return (time) => toTai(clockReadingOf(time), dated[1].toUpperCase());
  if (!/^EpSec$/i.test(format))
    throw new InputError(
      `Its TimeFormat is ${quoted(format)}, which Meander cannot use. Export it with EpSec or UTCG.`,
    );
  const epoch = keywords.get('scenarioepoch');
  if (!epoch) throw new InputError('It has no ScenarioEpoch to count its times from. Add it.');
  const { minute, second } = toTai(clockReadingOf(epoch), 'UTC');
  return (time) => {
    const elapsed = decimalOf(time);
    if (Math.abs(elapsed) < 1e9) return { minute, second: second + elapsed };
    throw new InputError(`${quoted(time)} is not a number of seconds from its ScenarioEpoch. Add its TimeFormat.`);
  };
}

/** A boundary's time is written twice, for the segment that ends and for the one that begins. */
function cutAt(boundaries: readonly ClockReading[], states: readonly WrittenState[]): WrittenState[][] {
  const keyOf = ({ minute, second }: ClockReading) => (minute + second).toFixed(4);
  const cuts = new Set(boundaries.map(keyOf));
  const parts: WrittenState[][] = [[]];
  states.forEach((state, i) => {
    parts[parts.length - 1].push(state);
    const next = states[i + 1];
    if (i === 0 || !next || !cuts.delete(keyOf(state.reading))) return;
    parts.push(keyOf(next.reading) === keyOf(state.reading) ? [] : [state]);
  });
  return parts;
}

function segmentsOf(file: StkFile, unit: string): WrittenSegment[] {
  const body = file.keywords.get('centralbody') ?? 'Earth';
  if (!/^Earth$/i.test(body)) throw new InputError(`Its CentralBody is ${quoted(body)}. Export it about the Earth.`);
  const coordinates = file.layout?.[1].toUpperCase() ?? 'none';
  if (!['', 'ECF', 'ECI', 'J2000', 'LLA'].includes(coordinates))
    throw new InputError('It holds no table of positions that Meander reads. Export it as EphemerisTimePosVel.');
  const metres = UNITS.get(unit);
  if (!metres) throw new InputError(`Its DistanceUnit is ${quoted(unit)}. Export it in Meters or Kilometers.`);
  const readingOf = clockOf(file);
  const states = file.rows.map(({ line, text }): WrittenState => {
    const [, time = '', rest = ''] = ROW.exec(text) ?? [];
    const numbers = rest.split(/\s+/).map(decimalOf);
    const reading = readingOf(time);
    if (coordinates !== 'LLA') return { line, reading, ...vectorsOf(numbers, metres) };
    return { line, reading, position: lonLatToEcef([numbers[1], numbers[0], numbers[2] * metres]) };
  });
  const frame = frameOf(file, coordinates);
  return cutAt(file.boundaries.map(readingOf), states).map((own) => ({ frame, timeSystem: 'TAI', states: own }));
}

/** An STK ephemeris (`.e`). It does not name its satellite, so `name` does. */
export function readStk(text: string, name: string): OrbitEntry[] {
  const file = scan(text);
  const unit = (file.keywords.get('distanceunit') ?? 'meters').toLowerCase();
  return [entryOf(name, [], 'line 1', (notes) => ephemerisOf(segmentsOf(file, unit), unit, notes))];
}
