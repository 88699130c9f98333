import { degrees } from '../../math/scalar';
import { decimalOf } from '../import/text';
import { wordsOf } from './fields';

const LENGTHS: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^mm$/, 0.001],
  [/^(ft|feet|foot)$/, 0.3048],
  [/^nmi?$/, 1852],
  [/^(mi|miles?)$/, 1609.344],
];

/** Metres in the first unit of length that some text names. */
export const lengthUnitOf = (text: string): number | undefined =>
  wordsOf(text).flatMap((word) => LENGTHS.find(([name]) => name.test(word))?.[1] ?? [])[0];

/** In metres, by its own unit or else `unit`. A size such as `5x5_KM` gives its longer side. NaN for anything else. */
export function lengthIn(text: string, unit = 1): number {
  const [, first, second = first, name] =
    /^([\d.,e+-]+?)(?:\s*[x×]\s*([\d.,]+))?[\s_]*([a-z]*)$/i.exec(text.replace(/(?<=\d)[\s'’](?=\d{3})/g, '')) ?? [];
  if (first === undefined) return NaN;
  return Number(
    (Math.max(decimalOf(first), decimalOf(second)) * (name ? (lengthUnitOf(name) ?? NaN) : unit)).toPrecision(12),
  );
}

export function angleIn(text: string, header: string): number {
  const angle = decimalOf(text.replace(/\s*(°|º|\ufffd|deg(rees?)?)$/i, ''));
  return wordsOf(header).some((word) => /^rad(ians?)?$/.test(word)) ? degrees(angle) : angle;
}

/** The two ends of a range such as `25-35`, `25 to 35` or `[25, 35]`, or else whatever parts it has. */
export function endsOf(text: string): string[] {
  const bare = text.replace(/^[[(]+|[\])]+$/g, '').trim();
  const parts = bare.split(/\s*(?:\.\.+|[-–—/;]|\bto\b)\s*/i);
  // A comma between two digits may be a decimal mark, so it parts them only if nothing else does.
  return parts.length > 1 ? parts : bare.split(/\s*,\s*|\s+/);
}

/** As a number, or as on a clock. */
export function hoursIn(text: string): number {
  const [, hours, minutes] = /^\s*(\d\d?):([0-5]\d)(:00)?\s*$/.exec(text) ?? [];
  return hours ? Number(hours) + Number(minutes) / 60 : decimalOf(text);
}
