import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';

export interface Moment {
  readonly seconds: number;
  readonly hasClock: boolean;
  readonly hasZone: boolean;
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK =
  /(?:^|[\sT,]+)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:UTC|GMT)?\s*(Z|[-+−]\d\d?(?::?\d\d)?)?$/i;
const SLASHED = /(?<![\d/-])(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)(?![\d/-])/;
/** A spreadsheet counts days from the end of 1899. */
const SPREADSHEET_DAY_OF_1970 = 25569;

export type DayOrder = 'day first' | 'month first';

/** Which way round dates such as 06/07/2026 are, if any of them shows it, and if none contradicts that. */
export function dayOrderOf(texts: readonly string[]): DayOrder | undefined {
  const pairs = texts.flatMap((text) => [...text.matchAll(new RegExp(SLASHED, 'g'))]);
  const [isDayFirst, isMonthFirst] = [1, 2].map((part) => pairs.some((pair) => Number(pair[part]) > 12));
  return isDayFirst === isMonthFirst ? undefined : isDayFirst ? 'day first' : 'month first';
}

export const isEitherWayRound = (text: string): boolean => SLASHED.test(text);

function partsOfDay(text: string, order?: DayOrder): (string | number)[] | undefined {
  const yearFirst = /^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?$/.exec(text);
  if (yearFirst) return yearFirst.slice(1);
  const [, first, mark, second, year] = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text) ?? [];
  // Dates with points put the day first wherever they are written.
  if (mark === '.' || (mark && (order === 'day first' || Number(first) === Number(second))))
    return [year, second, first];
  if (mark) return order && [year, first, second];
  const named = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)\w*,?\s+/i, '');
  const month = MONTHS.findIndex((name) => new RegExp(`(^|[^a-z])${name}[a-z]*`, 'i').test(named));
  const numbers = named.match(/\d+/g) ?? [];
  if (
    month < 0 ||
    numbers.length !== 2 ||
    !/^[\d\s,./-]*(st|nd|rd|th)?[\s,./-]*[a-z]+[\d\s,./-]*((st|nd|rd|th)[\d\s,]*)?$/i.test(named)
  )
    return undefined;
  return numbers[0].length === 4 ? [numbers[0], month + 1, numbers[1]] : [numbers[1], month + 1, numbers[0]];
}

/** A date as ISO 8601, a spreadsheet or a person writes it, with or without a time. Nothing for anything else. */
export function momentOf(given: string, order?: DayOrder): Moment | undefined {
  const text = given.trim();
  if (/^[3-6]\d{4}([.,]\d+)?$/.test(text)) {
    const days = Number(text.replace(',', '.')) - SPREADSHEET_DAY_OF_1970;
    return { seconds: Math.round(days * SECONDS_PER_DAY), hasClock: !Number.isInteger(days), hasZone: false };
  }
  // Unix time, in seconds or as ArcGIS writes it, in milliseconds.
  if (/^[12]\d{9}(\d{3})?$/.test(text))
    return { seconds: Number(text) / (text.length > 10 ? 1000 : 1), hasClock: true, hasZone: true };
  const iso = utcToSeconds(text);
  if (!Number.isNaN(iso)) return { seconds: iso, hasClock: text.length > 10, hasZone: /[T ]\d.*[-+a-z]/i.test(text) };
  const [clock = '', hours = '0', minutes = '00', seconds = '', half = '', offset = ''] = CLOCK.exec(text) ?? [];
  const parts = partsOfDay(text.slice(0, text.length - clock.length), order);
  if (!parts) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const [year, month, day, paddedHour] = [...parts, hour].map((part) => String(part).padStart(2, '0'));
  const zone = offset.replace(/^(\D)(\d)(?=$|:)/, '$10$2');
  const time = utcToSeconds(`${year.padStart(4, '20')}-${month}-${day}T${paddedHour}:${minutes}${seconds}${zone}`);
  return Number.isNaN(time)
    ? undefined
    : { seconds: time, hasClock: clock !== '', hasZone: /UTC|GMT/i.test(clock) || zone !== '' };
}

/** Seconds that a zone's clocks are ahead of UTC at some instant. NaN for an abbreviation, since CST or IST is several zones. */
function offsetOf(zone: string, seconds: number): number {
  const [isOffset, sign, hours = 0, minutes = 0] = /^(?:UTC|GMT|Z)?\s*(?:([-+−])(\d\d?):?(\d\d)?)?$/i.exec(zone) ?? [];
  if (isOffset) return (sign === '+' ? 60 : -60) * (60 * Number(hours) + Number(minutes));
  if (!zone.includes('/')) return NaN;
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
    return offsetOf(format.format(1000 * seconds).replace(/.*GMT/, 'GMT'), seconds);
  } catch {
    return NaN;
  }
}

/** A moment that was written by the clocks of a zone, such as `UTC+8` or `Europe/Berlin`. Nothing if that is no zone. */
export function inZone(moment: Moment, zone: string): Moment | undefined {
  // The offset depends on the instant, which is first known only roughly.
  const offset = offsetOf(zone, moment.seconds - offsetOf(zone, moment.seconds));
  return Number.isNaN(offset) ? undefined : { ...moment, seconds: moment.seconds - offset, hasZone: true };
}

const ZONE =
  /(?<=[([]\s*|(?:\d|[ap]m)\s+)((?:UTC|GMT)\s*[-+−][\d:]+|[A-Z][a-z]+\/[A-Z][\w/-]+|[A-Z]{1,3}[SDE]T|[Ll]ocal(?: time)?)[)\]]?$/;

/** The zone that a header or a cell ends in, as in `Start (UTC+8)` or `08:00 EST`. */
export const zoneIn = (text: string): string | undefined => ZONE.exec(text.slice(-80))?.[1];
