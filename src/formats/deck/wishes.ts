import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { degrees, radians } from '../../math/scalar';
import { MAX_DAYS } from '../../scenario/sections/planning';
import { targetSchema, type Constraints, type Shape, type Target } from '../../scenario/sections/target';
import { decimalOf, isBlank, quoted } from '../import/text';
import type { ColumnLedger } from './columns';
import { dayOrderOf, inZone, isEitherWayRound, momentOf, zoneIn, type DayOrder, type Moment } from './dates';
import { isPlaceField, wishFieldOf, type Field } from './fields';
import { angleIn, endsOf, hoursIn, lengthIn, lengthUnitOf } from './values';

/** What a feature asks for, if it is a request of its own. */
export type Wishes = Partial<
  Pick<
    Target,
    'priority' | 'resolutionM' | 'sceneM' | 'corridorWidthM' | 'repeats' | 'eventUtc' | 'dates' | 'constraints'
  >
>;

export interface Asker {
  readonly name: string;
  readonly shape: Shape;
  readonly attributes: Readonly<Record<string, string>>;
}

/** What the cells of one row say, before they are put together. */
interface Said extends Omit<Wishes, 'dates' | 'constraints'> {
  widthM?: number;
  start?: Moment;
  end?: Moment;
  days?: number;
  leastIncidence?: number;
  mostIncidence?: number;
  constraints?: Constraints;
}

interface Context {
  /** The column's header, which may give a unit. */
  readonly header: string;
  readonly order?: DayOrder;
  /** The time zone that the row gives. */
  readonly zone?: string;
  readonly orbitHeightKm: number;
  readonly notes: Set<string>;
}

interface Reader {
  readonly wanted: string;
  /** Nothing if the text is no such value. */
  readonly read: (text: string, context: Context) => Said | undefined;
}

const within = (value: number, least: number, most: number) => (value >= least && value <= most ? value : undefined);
const given = <Value>(value: Value | undefined, say: (value: Value) => Said | undefined) =>
  value === undefined ? undefined : say(value);

function width(key: 'sceneM' | 'corridorWidthM' | 'widthM', factor: number): Reader {
  return {
    wanted: `a length with its unit, such as 3 km, of up to ${200 / factor} km`,
    read(text, { header, notes }) {
      const unit = lengthUnitOf(header);
      const metres = lengthIn(text, unit);
      const hasUnit = unit !== undefined || /[a-z]$/i.test(text);
      // So small a number is as likely to be in kilometres, and one such as 2,500 may be either of two.
      if ((!hasUnit && metres > 0 && metres < 100) || (/^[1-9]\d*,\d{3}$/.test(text) && (unit ?? 1) < 1000))
        return undefined;
      if (!hasUnit && metres > 0) notes.add(`The column ${quoted(header)} has no unit, and was taken as metres.`);
      return given(within(factor * metres, 0, 200_000), (value) => ({ [key]: value }));
    },
  };
}

function momentIn(text: string, { header, order, zone, notes }: Context): Moment | undefined {
  const own = momentOf(text, order) ? undefined : zoneIn(text);
  const written = momentOf(own ? text.slice(0, text.lastIndexOf(own)) : text, order);
  const clocks = written?.hasZone ? undefined : (own ?? zone ?? zoneIn(header));
  const moment = written && clocks ? inZone(written, clocks) : written;
  if (written && clocks && !moment)
    throw new InputError(
      `The ${header} ${quoted(text)} is in the time zone ${quoted(clocks)}, which Meander cannot place. Give the zone as an offset, such as UTC+2, or by a name such as Europe/Berlin.`,
    );
  if (!moment || !targetSchema.shape.eventUtc.safeParse(secondsToUtc(moment.seconds)).success) return undefined;
  if (moment.hasClock && !moment.hasZone) notes.add('Times without a zone were taken as UTC.');
  return moment;
}
const LEVELS = [/^low(est)?$/i, /^(medium|normal|standard|routine)$/i, /^high$/i, /^(highest|urgent|critical)$/i];
const A_DATE = 'a date such as 2026-06-20 or 2026-06-20T09:30-04:00';

/** The angles that stand for an incidence. A grazing angle falls as the incidence rises. */
const INCIDENCES = {
  incidence: (angle: number) => angle,
  grazing: (angle: number) => 90 - angle,
  look(angle: number, { orbitHeightKm, notes }: Context) {
    notes.add(`Look angles were turned into angles of incidence for an orbit ${Math.round(orbitHeightKm)} km high.`);
    const sine = (1 + (1000 * orbitHeightKm) / EQUATORIAL_RADIUS) * Math.sin(radians(angle));
    return Number(degrees(Math.asin(Math.min(1, sine))).toFixed(2));
  },
};

function angleReaders(kind: keyof typeof INCIDENCES): [string, Reader][] {
  const [lower, upper] = kind === 'grazing' ? ['mostIncidence', 'leastIncidence'] : ['leastIncidence', 'mostIncidence'];
  const bound = (key: string, text: string, context: Context) =>
    given(within(angleIn(text, context.header), 0, 90), (angle) => ({ [key]: INCIDENCES[kind](angle, context) }));
  const range: Reader['read'] = (text, context) => {
    const ends = endsOf(text).map((end, i) => bound(i === 0 ? lower : upper, end, context));
    return ends.length === 2 && ends.every(Boolean) ? { ...ends[0], ...ends[1] } : undefined;
  };
  return [
    [`min_${kind}`, { wanted: '0 to 90 degrees', read: (text, context) => bound(lower, text, context) }],
    [`max_${kind}`, { wanted: '0 to 90 degrees', read: (text, context) => bound(upper, text, context) }],
    [kind, { wanted: 'two angles, such as 25-40', read: range }],
  ];
}

const EITHER = /^(either|any(time)?|both|all)$/i;

const choice = (key: 'side' | 'direction', options: Readonly<Record<string, RegExp>>): Reader => ({
  wanted: `${Object.keys(options).join(', ')} or either`,
  read(text) {
    const chosen = Object.keys(options).find((option) => options[option].test(text));
    return chosen || EITHER.test(text) ? { constraints: { [key]: chosen } } : undefined;
  },
});

const READERS = new Map<string, Reader>([
  ...Object.entries<Reader>({
    priority: {
      wanted: 'a number from 0 to 1000, where higher comes first',
      read(text, { notes }) {
        const level = 1 + LEVELS.findIndex((word) => word.test(text));
        if (level > 0) notes.add('Priorities of low, medium, high and urgent were taken as 1 to 4.');
        return given(within(level || decimalOf(text), 0, 1000), (priority) => ({ priority }));
      },
    },
    rank: {
      wanted: 'a number from 1, where lower comes first',
      read(text, { notes }) {
        notes.add('Ranks were turned into priorities of 100 divided by the rank, since a higher priority comes first.');
        const rank = within(decimalOf(text.replace(/^p ?/i, '')), 1, Infinity);
        return given(rank, (place) => ({ priority: Number((100 / place).toPrecision(4)) }));
      },
    },
    resolution: {
      wanted: '0.01 to 1000 metres',
      read: (text, { header }) =>
        given(within(lengthIn(text, lengthUnitOf(header)), 0.01, 1000), (resolutionM) => ({ resolutionM })),
    },
    radius: width('widthM', 2),
    width: width('widthM', 1),
    scene: width('sceneM', 1),
    corridor: width('corridorWidthM', 1),
    repeats: {
      wanted: 'a whole number from 1 to 30',
      read: (text) => given(targetSchema.shape.repeats.safeParse(decimalOf(text)).data, (repeats) => ({ repeats })),
    },
    start: { wanted: A_DATE, read: (text, context) => given(momentIn(text, context), (start) => ({ start })) },
    end: { wanted: A_DATE, read: (text, context) => given(momentIn(text, context), (end) => ({ end })) },
    event: {
      wanted: A_DATE,
      read: (text, context) => given(momentIn(text, context), ({ seconds }) => ({ eventUtc: secondsToUtc(seconds) })),
    },
    days: {
      wanted: `up to ${MAX_DAYS} days`,
      read: (text) => given(within(decimalOf(text), 0.001, MAX_DAYS), (days) => ({ days })),
    },
    dates: {
      wanted: 'two dates, such as 2026-06-20/2026-06-27',
      read(text, context) {
        const ends = text.split(/\s+(?:to|[-–/])\s+|^\/|(?<=-\d\d[^/]*|\.\.|\d{8}[^/]*)\//);
        const [start, end] = ends.map((each) => momentIn(each, context));
        // An open end is written as two points, or as nothing.
        const isSound = [start, end].every((moment, i) => moment !== undefined || /^(\.\.)?$/.test(ends[i] ?? '?'));
        return ends.length === 2 && isSound ? { ...(start && { start }), ...(end && { end }) } : undefined;
      },
    },
    local_time: {
      wanted: 'two hours of the day, such as 6-18 or 22:00-4:30',
      read(text) {
        if (EITHER.test(text)) return { constraints: { localTime: undefined } };
        const [from, to, more] = endsOf(text.replace(/^day$/i, '6-18').replace(/^night$/i, '18-6')).map((end) =>
          within(hoursIn(end), 0, 24),
        );
        return from === undefined || to === undefined || more !== undefined
          ? undefined
          : { constraints: { localTime: [from, to] } };
      },
    },
    max_squint: {
      wanted: '0 to 90 degrees',
      // A request can hold no limit tighter than the first of these, and a platform squints no further than the second.
      read: (text, { header }) =>
        given(within(angleIn(text, header), 0, 90), (angle) => ({
          constraints: { maxSquintDeg: Math.min(60, Math.max(0.1, angle)) },
        })),
    },
    side: choice('side', { left: /^l(eft([ _-]?look(ing)?)?)?$/i, right: /^r(ight([ _-]?look(ing)?)?)?$/i }),
    direction: choice('direction', { ascending: /^a(sc(ending)?)?$/i, descending: /^d(e?sc|es|escending)?$/i }),
  }),
  ...(['incidence', 'grazing', 'look'] as const).flatMap(angleReaders),
]);

/** These words mean other things too: a road has a width, and may start in a town. Such a column must hold some value of the field. */
const LOOSE =
  /^(start|end|dates|days|event|width|scene|corridor|side|direction|incidence|grazing|look|max_squint|local_time|repeats|rank)$/;
const CLOCK_ONLY = /^\d\d?:\d\d/;

/** What a field sets in a request of some shape. Several fields may set the same thing. */
function slotsOf(field: Field, shape: Shape): string[] {
  const widths = { point: /^(radius|width|scene)$/, line: /^(radius|width|corridor)$/, area: /^$/ };
  if (/^(radius|width|scene|corridor)$/.test(field)) return widths[shape].test(field) ? ['width'] : [];
  const [, bound, angle] = /^(?:(min|max)_)?(incidence|grazing|look)$/.exec(field) ?? [];
  if (angle) return bound ? [(bound === 'min') === (angle === 'grazing') ? 'most' : 'least'] : ['least', 'most'];
  return field === 'dates' ? ['start', 'end'] : [field === 'days' ? 'end' : field === 'rank' ? 'priority' : field];
}

function putTogether({ name, shape }: Asker, said: Said, notes: Set<string>): Wishes {
  const { widthM, start, end, days, leastIncidence, mostIncidence, ...wishes } = said;
  const refuse = (why: string) => new InputError(`${quoted(name)} ${why}`);
  if (widthM !== undefined && shape !== 'area') wishes[shape === 'point' ? 'sceneM' : 'corridorWidthM'] ??= widthM;
  if (wishes.eventUtc) wishes.repeats ??= 2;
  if (leastIncidence !== undefined || mostIncidence !== undefined) {
    const incidenceDeg: [number, number] = [leastIncidence ?? 0, mostIncidence ?? 90];
    if (incidenceDeg[0] >= incidenceDeg[1])
      throw refuse('has a least angle that is not below its greatest. Exchange them, or part them.');
    wishes.constraints = { ...wishes.constraints, incidenceDeg };
  }
  if (!start && !end) {
    if (days) throw refuse('has a number of days, but no date to count them from. Give it a start.');
    return wishes;
  }
  if (end && !end.hasClock) notes.add('An end date without a time takes in the whole of that day.');
  const span = SECONDS_PER_DAY * (days ?? MAX_DAYS);
  const until = end ? end.seconds + (end.hasClock ? 0 : SECONDS_PER_DAY) : (start?.seconds ?? 0) + span;
  const from = start?.seconds ?? until - span;
  const length = (until - from) / SECONDS_PER_DAY;
  if (length < 0.001) throw refuse('ends before it starts, or within 90 seconds. Mend its dates.');
  if (length > MAX_DAYS) notes.add(`Dates more than ${MAX_DAYS} days apart were cut to the first ${MAX_DAYS}.`);
  return { ...wishes, dates: { startUtc: secondsToUtc(from), days: Math.min(MAX_DAYS, length) } };
}

/** As the properties of a GeoJSON feature, from which they are read again. */
export function wishesToProperties({ dates, constraints = {}, ...wishes }: Wishes = {}) {
  return {
    priority: wishes.priority,
    resolution_m: wishes.resolutionM,
    scene_m: wishes.sceneM,
    corridor_m: wishes.corridorWidthM,
    repeats: wishes.repeats,
    event: wishes.eventUtc,
    start: dates?.startUtc,
    end: dates && secondsToUtc(utcToSeconds(dates.startUtc) + dates.days * SECONDS_PER_DAY),
    min_incidence: constraints.incidenceDeg?.[0],
    max_incidence: constraints.incidenceDeg?.[1],
    max_squint: constraints.maxSquintDeg,
    side: constraints.side,
    direction: constraints.direction,
    local_time: constraints.localTime?.join('-'),
  };
}

/** What each feature asks for. Columns are judged whole, and those that are read go into the ledger. An empty cell asks for nothing. */
export function wishesOf(
  askers: readonly Asker[],
  ledger: ColumnLedger,
  notes: Set<string>,
  orbitHeightKm: number,
): Wishes[] {
  const candidates = ledger.columns.flatMap(({ header, example }) => {
    const assigned = ledger.assigned(header);
    const field = assigned ?? wishFieldOf(header, example);
    const isFree = field && !isPlaceField(field) && !ledger.isTaken(header) && (assigned || !ledger.isGiven(field));
    return isFree
      ? [
          {
            header,
            field,
            isAssigned: assigned !== undefined,
            isClock: /^(start|end)$/.test(field) && CLOCK_ONLY.test(example),
          },
        ]
      : [];
  });
  const cellsOf = (header: string) =>
    askers.map(({ attributes }) =>
      isBlank(attributes[header] ?? '') ? '' : attributes[header].normalize('NFKC').replace(/(?<=[a-z])\.$/i, ''),
    );
  const order = dayOrderOf(candidates.flatMap(({ header }) => cellsOf(header)));
  const zoneHeader = candidates.find(({ field }) => field === 'time_zone')?.header;
  const zones = zoneHeader === undefined ? [] : cellsOf(zoneHeader);
  const said = askers.map((): Said => ({}));
  const filled = askers.map(() => new Set<string>());
  for (const { header, field, isAssigned } of candidates.filter(({ isClock }) => !isClock)) {
    const reader = READERS.get(field);
    const clock = candidates.find((other) => other.isClock && other.field === field)?.header;
    const clocks = clock === undefined ? [] : cellsOf(clock);
    const cells = cellsOf(header).map((cell, i) => (cell && clocks[i] ? `${cell} ${clocks[i]}` : cell));
    // A column that says nothing to any of these shapes, or what an earlier one has said, is not used.
    const slots = cells.map((cell, i) => (cell ? slotsOf(field, askers[i].shape) : []));
    const isIdle = cells.some(Boolean) && slots.every(({ length }) => length === 0);
    if (!reader || isIdle || slots.some((own, i) => own.some((slot) => filled[i].has(slot)))) continue;
    const context = { header: ledger.withUnit(header), order, orbitHeightKm, notes: new Set<string>() };
    const values = cells.map((cell, i) =>
      cell ? reader.read(cell, { ...context, zone: zones[i] || undefined }) : undefined,
    );
    const faulty = cells.findIndex((cell, i) => cell && !values[i]);
    const isDoubtful = faulty >= 0 && !order && isEitherWayRound(cells[faulty]);
    if (faulty >= 0 && !isAssigned && !isDoubtful && LOOSE.test(field) && !values.some(Boolean)) continue;
    ledger.take(header, field);
    ledger.take(clock, field);
    if (/^(start|end|dates|event)$/.test(field)) ledger.take(zoneHeader, 'time_zone');
    if (faulty >= 0) {
      const fix = isDoubtful
        ? 'Its day and month could be either way round. Write it as year-month-day'
        : `Give ${reader.wanted}, leave it empty`;
      throw new InputError(
        `The ${header} of ${quoted(askers[faulty].name)} is ${quoted(cells[faulty])}. ${fix}, or mark the column as unused.`,
      );
    }
    for (const note of context.notes) notes.add(note);
    for (const [i, own] of slots.entries()) for (const slot of own) filled[i].add(slot);
    for (const [i, value] of values.entries())
      said[i] = {
        ...said[i],
        ...value,
        ...(value?.constraints && { constraints: { ...said[i].constraints, ...value.constraints } }),
      };
  }
  return askers.map((asker, i) => putTogether(asker, said[i], notes));
}
