import { SECONDS_PER_DAY, utcToSeconds } from '../../../earth/time';
import { InputError } from '../../../math/errors';
import { quoted } from '../text';

/** What a clock shows. The two parts stay apart because UTC's minute may have a 61st second, and to keep nanoseconds. */
export interface ClockReading {
  /** The minute's start, in seconds since 1970. */
  readonly minute: number;
  readonly second: number;
}

/** The instants at which TAI - UTC rose by a second, from 10 s in 1972 (IERS Bulletin C). */
export const LEAP_SECONDS =
  '1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
    .split(' ')
    .map((month) => Date.parse(month) / 1000);

/** The seconds by which each clock without leap seconds is ahead of TAI. TDB keeps within 2 ms of TT. */
const AHEAD_OF_TAI = new Map([
  ['TAI', 0],
  ...['GPS', 'GAL', 'QZS', 'IRN'].map((system) => [system, -19] as const),
  ['BDT', -33],
  ...['TT', 'TDT', 'TDB'].map((system) => [system, 32.184] as const),
]);

/** SP3 calls UTC as GLONASS keeps it GLO. */
export const isTimeSystem = (system: string): boolean => AHEAD_OF_TAI.has(system) || /^(UTC|UT1|GLO)$/.test(system);
export const hasLeapSeconds = (system: string): boolean => !AHEAD_OF_TAI.has(system);

export const taiMinusUtc = (utc: number): number => 10 + LEAP_SECONDS.filter((leap) => leap <= utc).length;

/** What TAI shows at the same instant. */
export function toTai({ minute, second }: ClockReading, system: string): ClockReading {
  return { minute, second: second - (AHEAD_OF_TAI.get(system) ?? -taiMinusUtc(minute)) };
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const twoDigits = (value: string | number) => String(value).padStart(2, '0');

/** From a calendar date, a day of the year, or STK's `19 Jun 2026 00:00:00`. */
export function clockReadingOf(text: string): ClockReading {
  const numeric = text.replace(
    /^(\d\d?) +([a-z]{3}) +(\d{4}) +/i,
    (_, day: string, month: string, year: string) => `${year}-${MONTHS.indexOf(month.toLowerCase()) + 1}-${day} `,
  );
  const match =
    /^(\d{4})[-/](?:(\d\d?)[-/](\d\d?)|(\d{3}))[T ](\d\d?):(\d\d?):(\d\d?(?:[.,]\d*)?) ?(?:Z|UTCG?|([-+]\d\d(?::?\d\d)?))?$/i.exec(
      numeric,
    );
  if (match) {
    const [, year, month = '1', day = '1', dayOfYear = '1', hour, minuteOfHour, seconds, offset = ''] = match;
    const inJanuary = `${year}-${twoDigits(month)}-${twoDigits(day)}T${twoDigits(hour)}:${twoDigits(minuteOfHour)}${offset}`;
    const minute = utcToSeconds(inJanuary) + (Number(dayOfYear) - 1) * SECONDS_PER_DAY;
    const second = Number(seconds.replace(',', '.'));
    if (minute > -4.2e8 && minute < 4.2e9 && Number(dayOfYear) <= 366 && second < 61) return { minute, second };
  }
  throw new InputError(
    `The epoch ${quoted(text)} is not a time between 1957 and 2100 like 2026-06-18T09:30:00.000. A spreadsheet may have reformatted it.`,
  );
}
