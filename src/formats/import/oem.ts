import { secondsToUtc } from '../../earth/time';
import { POLAR_RADIUS } from '../../earth/wgs84';
import { InputError, isInputError } from '../../math/errors';
import { radians } from '../../math/scalar';
import { angleBetween, norm, type Vec3 } from '../../math/vec3';
import type { OrbitSource } from '../../scenario/sections/satellite';
import { expectValue, instantOf, keywordLine, lineCounter, xmlFields, type Fields } from './ccsds';
import { refuseOver } from './limits';
import { aheadOfUtc, FRAMES, TIME_SYSTEMS, toEarthFixed } from './reference-frames';
import { entryOf, type OrbitEntry } from './satellites';
import { decimalOf, linesOf } from './text';
import { childText, findAll, type XmlElement } from './xml';

const [FEWEST_STATES, MOST_STATES] = [8, 100_000];
const FARTHEST_M = 1e8;
/** With more of the orbit than this between states, interpolation is off by tens of metres or more. */
const WIDEST_STEP_DEG = 25;

interface Segment {
  readonly line: number;
  readonly fields: Fields;
  /** The epoch, then the position and the velocity, as written. */
  readonly states: { readonly line: number; readonly cells: readonly string[] }[];
}

function ephemerisOf(segments: readonly Segment[]): OrbitSource {
  const states: [number, number, number, number][] = [];
  let [epoch, previous]: [number?, Vec3?] = [];
  for (const { fields, states: written } of segments) {
    const [frame, system] = ['REF_FRAME', 'TIME_SYSTEM'].map((keyword) => {
      const value = fields.get(keyword);
      if (!value) throw new InputError(`It has no ${keyword}. Add it to the metadata.`);
      return value.toUpperCase();
    });
    expectValue(fields, 'CENTER_NAME', /^EARTH$/i, 'the Earth as its centre');
    expectValue(fields, 'REF_FRAME', FRAMES, 'ITRF, EME2000, GCRF, TOD or TEME');
    expectValue(fields, 'TIME_SYSTEM', TIME_SYSTEMS, 'UTC, TAI, GPS or TT');
    const before = states.length;
    for (const { line, cells } of written) {
      const refuse = (why: string) => new InputError(`The state at line ${line} ${why}`);
      const [x, y, z, ...rest] = cells.slice(1).map((cell) => 1000 * decimalOf(cell));
      if (Number.isNaN(x + y + z + rest[2]))
        throw refuse('is not an epoch and six numbers. Mend it, or export the file again.');
      if (!(norm([x, y, z]) > POLAR_RADIUS && norm([x, y, z]) < FARTHEST_M))
        throw refuse(
          `is ${Math.round(norm([x, y, z]) / 1000)} km from the Earth's centre. Positions must be in kilometres, and in orbit.`,
        );
      const [whole, fraction] = instantOf(cells[0]);
      const ahead = aheadOfUtc(system, whole);
      epoch ??= Math.floor(whole - ahead + fraction);
      const time = Number((whole - epoch - ahead + fraction).toFixed(9));
      const step = time - (states.at(-1)?.[0] ?? -Infinity);
      // Segments may share or overlap their ends.
      if (step === 0 || (step < 0 && states.length === before)) continue;
      if (step < 0) throw refuse('is earlier than the one before it. Put the states in order of time.');
      const position = toEarthFixed([x, y, z], frame, epoch, time);
      if (previous && angleBetween(previous, position) > radians(WIDEST_STEP_DEG))
        throw refuse(
          `is ${Math.round(step)} s after the one before it, too far to interpolate. Export a state every 60 s.`,
        );
      previous = position;
      const [fixedX, fixedY, fixedZ] = position.map((metres) => Math.round(metres * 1e6) / 1e6);
      states.push([time, fixedX, fixedY, fixedZ]);
    }
  }
  if (epoch === undefined || states.length < FEWEST_STATES)
    throw new InputError(
      `It has ${states.length} states, and interpolation needs ${FEWEST_STATES}. Export a longer span.`,
    );
  return { type: 'ephemeris', epochUtc: secondsToUtc(epoch), states };
}

/** Whether a segment takes up, within two of its steps, where another of the same object left off. */
function continues(earlier: Segment, later: Segment): boolean {
  if (earlier.fields.get('OBJECT_NAME') !== later.fields.get('OBJECT_NAME')) return false;
  try {
    const [last, first, second] = [earlier.states.at(-1), later.states[0], later.states[1]].map(
      (state) => instantOf(state?.cells[0] ?? '')[0],
    );
    return first - last <= 2 * (second - first);
  } catch (error) {
    if (isInputError(error)) return true;
    throw error;
  }
}

function entriesOf(segments: readonly Segment[]): OrbitEntry[] {
  refuseOver(
    segments.reduce((total, { states }) => total + states.length, 0),
    MOST_STATES,
    'states',
  );
  const runs: Segment[][] = [];
  segments.forEach((segment, i) => {
    if (i > 0 && continues(segments[i - 1], segment)) runs[runs.length - 1].push(segment);
    else runs.push([segment]);
  });
  return runs.map((run) => {
    const [{ fields, line }] = run;
    return entryOf(fields.get('OBJECT_NAME') ?? '', [fields.get('OBJECT_ID') ?? ''], `line ${line}`, () =>
      ephemerisOf(run),
    );
  });
}

export function readOemKvn(text: string): OrbitEntry[] {
  const segments: Segment[] = [];
  let [isCovariance, count] = [false, 0];
  linesOf(text).forEach((written, i) => {
    const [line, segment] = [written.trim(), segments.at(-1)];
    if (/^META_START/i.test(line)) segments.push({ line: i + 1, fields: new Map(), states: [] });
    else if (/^COVARIANCE_/i.test(line)) isCovariance = /START/i.test(line);
    else if (isCovariance || !segment) return;
    else if (/^\d/.test(line)) {
      refuseOver(++count, MOST_STATES, 'states');
      segment.states.push({ line: i + 1, cells: line.split(/\s+/) });
    } else {
      const pair = keywordLine(line);
      if (pair) segment.fields.set(...pair);
    }
  });
  return entriesOf(segments);
}

export function readOemXml(root: XmlElement, text: string): OrbitEntry[] {
  const lineOf = lineCounter(text);
  return entriesOf(
    findAll(root, ['segment']).map((segment) => ({
      line: lineOf(segment.offset),
      fields: xmlFields(findAll(segment, ['metadata'])[0] ?? segment),
      states: findAll(segment, ['stateVector']).map((state) => ({
        line: lineOf(state.offset),
        cells: ['EPOCH', 'X', 'Y', 'Z', 'X_DOT', 'Y_DOT', 'Z_DOT'].map((name) => childText(state, name)),
      })),
    })),
  );
}
