import { secondsToUtc } from '../../earth/time';
import { degrees, maxOf, minOf } from '../../math/scalar';

/** Making a format takes far longer than using it. */
const formats = new Map<string, Intl.NumberFormat>();

function formatWith(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat('en-US', options);
  formats.set(key, format);
  return format;
}

/** To a number of significant digits, without exponents, with a true minus sign and thousands grouped. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return '–';
  const whole = Math.abs(value) >= 10 ** digits;
  const digitOptions = whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  // Adding zero turns a negative zero, as rounding leaves it, into a plain one.
  return formatWith({ ...digitOptions, useGrouping: Math.abs(value) >= 1e4 })
    .format(value + 0)
    .replace('-', '−');
}

export const withUnit = (text: string, unit: string): string =>
  unit === '' || /^[°×]/.test(unit) ? text + unit : `${text}\u00a0${unit}`;
export const formatQuantity = (value: number, unit: string, digits = 3): string =>
  withUnit(formatNumber(value, digits), Number.isFinite(value) ? unit : '');
export const formatPercent = (share: number, digits = 3): string => formatQuantity(100 * share, '%', digits);

export const formatLength = (metres: number): string =>
  Math.abs(metres) >= 1000 ? withUnit((metres / 1000).toFixed(1), 'km') : formatQuantity(metres, 'm');

/** The least and the greatest of some angles in radians, such as `26–29°`. */
export const formatAngleSpan = (angles: readonly number[]): string =>
  angles.length > 0
    ? `${[...new Set([minOf(angles), maxOf(angles)].map((angle) => degrees(angle).toFixed(0)))].join('–')}°`
    : '–';

/** Such as `2026-06-18 09:30:05`. */
export const formatUtc = (seconds: number): string => secondsToUtc(seconds).slice(0, 19).replace('T', ' ');

/** Such as `2026-06-18 09:30`. */
export const formatMinute = (seconds: number): string => formatUtc(seconds).slice(0, 16);

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

/** Reads a number as people type it, with a decimal comma or a true minus sign. NaN if it is none. */
export function parseNumber(text: string): number {
  const plain = text.replace(/\s/g, '').replace('−', '-');
  return plain === ''
    ? NaN
    : Number(/^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain) ? plain.replaceAll(',', '') : plain.replace(',', '.'));
}
