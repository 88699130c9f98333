import { InputError } from '../../../math/errors';
import { quoted } from '../text';
import type { XmlElement } from '../xml';

/** A message's keywords, in upper case, with their values. */
export type Fields = Map<string, string>;

/** The keyword and value of a `KEYWORD = value [unit]` line. */
export function keywordLine(line: string): [string, string] | undefined {
  const match = /^\s*(\w+)\s*=(.*)$/.exec(line.slice(0, 400));
  if (!match) return undefined;
  const keyword = match[1].toUpperCase();
  const value = match[2].trim();
  return [keyword, keyword === 'OBJECT_NAME' ? value : value.replace(/\[.*\]$/, '').trim()];
}

export function xmlFields(element: XmlElement, fields: Fields = new Map()): Fields {
  if (element.children.length === 0) fields.set(element.name.toUpperCase(), element.text.trim());
  for (const child of element.children) xmlFields(child, fields);
  return fields;
}

/** Refuses a keyword that is given and has none of the accepted values. */
export function expectValue(fields: Fields, keyword: string, accepted: RegExp, wanted: string): void {
  const value = fields.get(keyword);
  if (value && !accepted.test(value))
    throw new InputError(`Its ${keyword} is ${quoted(value)}, which Meander cannot use. Export it with ${wanted}.`);
}
