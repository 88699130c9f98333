import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { InputError } from '../../math/errors';
import { lineAt, quoted } from './text';
import type { XmlElement } from './xml';

/** A message's keywords, in upper case, with their values. */
export type Fields = Map<string, string>;

/** The keyword and value of a `KEYWORD = value [unit]` line. */
export function keywordLine(line: string): [string, string] | undefined {
  const match = /^\s*(\w+)\s*=(.*)$/.exec(line.slice(0, 400));
  if (!match) return undefined;
  const [keyword, value] = [match[1].toUpperCase(), match[2].trim()];
  return [keyword, keyword === 'OBJECT_NAME' ? value : value.replace(/\[.*\]$/, '').trim()];
}

export function xmlFields(element: XmlElement, fields: Fields = new Map()): Fields {
  if (element.children.length === 0) fields.set(element.name.toUpperCase(), element.text.trim());
  for (const child of element.children) xmlFields(child, fields);
  return fields;
}

/** Places in a file that are asked for in order, without counting its lines from the top each time. */
export function lineCounter(text: string): (offset: number) => number {
  let [from, line] = [0, 1];
  return (offset) => {
    line += lineAt(text.slice(from, offset), offset) - 1;
    from = offset;
    return line;
  };
}

/** Whole seconds since 1970 and their fraction, from a calendar date or a day of the year. */
export function instantOf(text: string): [number, number] {
  const match = /^(\d{4})[-/](?:(\d\d)[-/](\d\d)|(\d{3}))[T ](\d\d?:\d\d):(\d\d)([.,]\d*)? ?(?:Z|UTC|\+00:00)?$/i.exec(
    text,
  );
  if (match) {
    const [, year, month = '01', day = '01', dayOfYear = '1', minute, second, fraction = '.'] = match;
    const whole =
      utcToSeconds(`${year}-${month}-${day}T${minute.padStart(5, '0')}`) +
      (Number(dayOfYear) - 1) * SECONDS_PER_DAY +
      Number(second);
    if (whole > -4.2e8 && whole < 4.2e9 && Number(dayOfYear) <= 366) return [whole, Number(`0.${fraction.slice(1)}`)];
  }
  throw new InputError(
    `The epoch ${quoted(text)} is not a time between 1957 and 2100 like 2026-06-18T09:30:00.000. A spreadsheet may have reformatted it.`,
  );
}

/** Refuses a keyword that is given and has none of the accepted values. */
export function expectValue(fields: Fields, keyword: string, accepted: RegExp, wanted: string): void {
  const value = fields.get(keyword);
  if (value && !accepted.test(value))
    throw new InputError(`Its ${keyword} is ${quoted(value)}, which Meander cannot use. Export it with ${wanted}.`);
}
