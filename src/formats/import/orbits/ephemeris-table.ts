import { secondsToUtc } from '../../../earth/time';
import { POLAR_RADIUS } from '../../../earth/wgs84';
import { InputError } from '../../../math/errors';
import { sum } from '../../../math/scalar';
import { distance, norm, type Vec3 } from '../../../math/vec3';
import { NEIGHBOURS } from '../../../orbit/ephemeris';
import { MAX_SEGMENTS, MAX_STATES, type EphemerisSource } from '../../../scenario/sections/satellite';
import { refuseOver } from '../limits';
import { quoted } from '../text';
import { isFrame, toEarthFixed, type Frame } from './reference-frames';
import { filledIn, refuseState, smoothRuns, type State } from './runs';
import { hasLeapSeconds, isTimeSystem, LEAP_SECONDS, taiMinusUtc, toTai, type ClockReading } from './time-systems';

const FARTHEST_M = 1e8;

export interface WrittenState extends Omit<State, 'time'> {
  readonly reading: ClockReading;
}

/** States as any format gives them, which its writer means to be interpolated together. */
export interface WrittenSegment {
  readonly frame: Frame;
  /** In upper case, as CCSDS names it. */
  readonly timeSystem: string;
  readonly states: readonly WrittenState[];
  /** States before and after these times only serve to interpolate. */
  readonly usableFrom?: ClockReading;
  readonly usableTo?: ClockReading;
}

/** States to interpolate together, and the span in which they may be used, all on one clock. */
interface Span {
  readonly frame: Frame;
  readonly states: readonly State[];
  readonly from: number;
  readonly to: number;
}

export const refuseStates = (count: number): void => refuseOver(count, MAX_STATES, 'states');

/** A position and, if there are six numbers or more, a velocity. `metres` is the length of the file's unit. */
export function vectorsOf(numbers: readonly number[], metres: number): Pick<State, 'position' | 'velocity'> {
  const [x, y, z, vx, vy, vz] = numbers.map((number) => number * metres);
  return { position: [x, y, z], velocity: numbers.length >= 6 ? [vx, vy, vz] : undefined };
}

function check({ frame, timeSystem, states }: WrittenSegment, unit: string): void {
  if (!isFrame(frame.name))
    throw new InputError(
      `Its frame is ${quoted(frame.name)}, which Meander cannot use. Export it in ITRF, EME2000, GCRF, TOD or TEME.`,
    );
  if (!isTimeSystem(timeSystem))
    throw new InputError(
      `Its time system is ${quoted(timeSystem)}, which Meander cannot use. Export it in UTC, TAI, GPS or TT.`,
    );
  for (const { line, position, velocity = [0, 0, 0] satisfies Vec3 } of states) {
    const radius = norm(position);
    if (Number.isNaN(radius + norm(velocity)))
      throw refuseState(line, 'lacks a number, or has one that is malformed. Mend it, or export the file again.');
    if (!(radius > POLAR_RADIUS && radius < FARTHEST_M))
      throw refuseState(
        line,
        `is ${Math.round(radius / 1000)} km from the Earth's centre. Positions must be in ${unit}, and in orbit.`,
      );
  }
}

/**
 * Some programs write UTC as if it had no leap seconds. The step over one then keeps its neighbours' speed without the
 * extra second, and not with it.
 */
function ignoresLeap(states: readonly State[], after: number): boolean {
  const speedTo = (i: number, lessS = 0) =>
    distance(states[i].position, states[i - 1].position) / (states[i].time - states[i - 1].time - lessS);
  const beside = [after - 1, after + 1].filter((i) => i > 0 && i < states.length).map((i) => speedTo(i));
  const expected = sum(beside) / beside.length;
  return Math.abs(speedTo(after, 1) - expected) < Math.abs(speedTo(after) - expected);
}

/** The part of a span between two times, with only the states that it needs. */
function partOf(span: Span, from: number, to: number): Span[] {
  if (from <= span.from && to >= span.to) return [span];
  const part = { from: Math.max(from, span.from), to: Math.min(to, span.to) };
  if (part.from >= part.to) return [];
  const first = span.states.findLastIndex(({ time }) => time <= part.from);
  const last = span.states.findIndex(({ time }) => time >= part.to);
  return [{ ...span, ...part, states: span.states.slice(Math.max(0, first - NEIGHBOURS), last + NEIGHBOURS + 1) }];
}

/**
 * From seconds of TAI after `origin` to seconds of UTC after it. Meander's instants leave leap seconds out, so a span
 * is cut at one, and each part counts all its states by the offset that holds within it.
 */
function inUtc(span: Span, origin: number, timeSystem: string, notes: Set<string>): Span[] {
  const leapEndOf = (leap: number) => leap - origin + taiMinusUtc(leap);
  const leaps = LEAP_SECONDS.filter((leap) => leapEndOf(leap) > span.states[0].time);
  const [leap] = leaps;
  const offset = taiMinusUtc(Infinity) - leaps.length;
  const shifted = (part: Span, by: number): Span => ({
    frame: part.frame,
    from: part.from - by,
    to: part.to - by,
    states: part.states.map((state) => ({ ...state, time: state.time - by })),
  });
  const after = leaps.length > 0 ? span.states.findIndex(({ time }) => time >= leapEndOf(leap)) : -1;
  if (after < 0) return [shifted(span, offset)];

  if (hasLeapSeconds(timeSystem) && ignoresLeap(span.states, after)) {
    const labelOf = (time: number) => time - offset - Number(time >= leapEndOf(leap));
    const states = span.states.map((state) => ({ ...state, time: labelOf(state.time) }));
    return [{ frame: span.frame, from: labelOf(span.from), to: labelOf(span.to), states }];
  }
  notes.add(
    `It crosses the leap second before ${secondsToUtc(leap).slice(0, 10)}. No acquisition will span that second.`,
  );
  return [
    ...partOf(span, -Infinity, leapEndOf(leap) - 1).map((part) => shifted(part, offset)),
    ...partOf(span, leapEndOf(leap), Infinity).map((part) => shifted(part, offset + 1)),
  ];
}

/** Times are seconds of UTC after `origin`. */
function spansOf(segment: WrittenSegment, origin: number, notes: Set<string>): Span[] {
  const { frame, timeSystem, usableFrom, usableTo } = segment;
  const timeOf = (reading: ClockReading) => {
    const { minute, second } = toTai(reading, timeSystem);
    return minute - origin + second;
  };
  const states = segment.states.map(({ reading, ...state }) => ({ ...state, time: timeOf(reading) }));
  return smoothRuns(states, notes).flatMap((run) => {
    const filled = filledIn(run);
    if (!filled) {
      notes.add('Segments with too few states to interpolate are left out.');
      return [];
    }
    const whole = { from: run[0].time, to: run[run.length - 1].time };
    const from = Math.max(whole.from, usableFrom ? timeOf(usableFrom) : -Infinity);
    const to = Math.min(whole.to, usableTo ? timeOf(usableTo) : Infinity);
    return from < to ? inUtc({ frame, states: filled, from, to }, origin, timeSystem, notes) : [];
  });
}

/** In order of time. Where two overlap, the later in the file is the newer solution. */
function withoutOverlaps(spans: readonly Span[], notes: Set<string>): Span[] {
  let kept: Span[] = [];
  for (const span of spans) {
    const others = kept.flatMap((earlier) => {
      const overlap = Math.min(earlier.to, span.to) - Math.max(earlier.from, span.from);
      if (overlap <= 0) return [earlier];
      if (overlap > 1e-6) notes.add('Where its segments overlap, the later in the file is used.');
      return [...partOf(earlier, -Infinity, span.from), ...partOf(earlier, span.to, Infinity)];
    });
    kept = [...others, span];
    refuseOver(kept.length, MAX_SEGMENTS, 'segments');
  }
  return kept.sort((a, b) => a.from - b.from);
}

/** The Earth-fixed table of one satellite. `unit` names the file's unit of length, for a message. */
export function ephemerisOf(segments: readonly WrittenSegment[], unit: string, notes: Set<string>): EphemerisSource {
  for (const segment of segments) check(segment, unit);
  const written = segments.flatMap(({ states }) => states);
  refuseStates(written.length);
  if (written.length < NEIGHBOURS)
    throw new InputError(
      `It has ${written.length} states, and interpolation needs ${NEIGHBOURS}. Export a longer span.`,
    );
  const origin = written[0].reading.minute;
  const spans = withoutOverlaps(
    segments.flatMap((segment) => spansOf(segment, origin, notes)),
    notes,
  );
  if (spans.length === 0)
    throw new InputError(
      `No segment has ${NEIGHBOURS} states in a row within its usable times. Check those times, or export a longer span.`,
    );

  const lead = Math.floor(spans[0].states[0].time + 1e-9);
  const epoch = origin + lead;
  const fromEpoch = (time: number) => Number((time - lead).toFixed(9)) + 0;
  const states = spans.flatMap(({ frame, states: own }) =>
    own.map(({ time, position }): EphemerisSource['states'][number] => {
      const fixed = toEarthFixed(position, frame, epoch, fromEpoch(time));
      const [x, y, z] = fixed.map((metres) => Math.round(metres * 1e6) / 1e6);
      return [fromEpoch(time), x, y, z];
    }),
  );
  const parts = spans.map(({ states: own, from, to }) => ({
    rows: own.length,
    fromS: fromEpoch(from),
    toS: fromEpoch(to),
  }));
  const table = { type: 'ephemeris', epochUtc: secondsToUtc(epoch), states } as const;
  const isPlain =
    parts.length === 1 && parts[0].fromS === states[0][0] && parts[0].toS === states[states.length - 1][0];
  if (isPlain) return table;
  const clockAt = (seconds: number) =>
    secondsToUtc(epoch + seconds)
      .slice(0, 19)
      .replace('T', ' ');
  const usable = `usable from ${clockAt(parts[0].fromS)} to ${clockAt(parts[parts.length - 1].toS)} UTC`;
  notes.add(
    parts.length > 1
      ? `It has ${parts.length} segments, ${usable}. Each acquisition will lie within one.`
      : `It is ${usable}.`,
  );
  return { ...table, segments: parts };
}
