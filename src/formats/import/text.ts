import { InputError, messageOf } from '../../math/errors';
import { MAX_FILE_VERTICES, MAX_PIECES, refuseNesting, refuseOver } from './limits';

/** A code page is not marked in a file, but the word for longitude in a table's header gives it away. */
const TELLTALES = { gb18030: /经度/, shift_jis: /経度/, big5: /經度/, 'windows-1251': /долгота/i };

function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return undefined;
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function legacyText(bytes: Uint8Array): string {
  const headIn = (encoding: string) => new TextDecoder(encoding).decode(bytes.subarray(0, 4000));
  const marked =
    /<\?xml[^>]*encoding=["']([\w-]+)/.exec(headIn('windows-1252'))?.[1] ??
    Object.entries(TELLTALES).find(([encoding, word]) => word.test(headIn(encoding)))?.[0];
  return (marked && strictly(bytes, marked)) ?? new TextDecoder('windows-1252').decode(bytes);
}

/** Text in any usual encoding, with plain line ends, and without byte-order or end-of-file marks. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : (strictly(bytes, 'utf-8') ?? legacyText(bytes));
  return text
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '')
    .replaceAll('\x1a', '');
}

export function occurrences(text: string, part: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && at < end; at = text.indexOf(part, at + 1)) count++;
  return count;
}

export const lineAt = (text: string, offset: number): number => 1 + occurrences(text, '\n', offset);

export function linesOf(text: string): string[] {
  refuseOver(occurrences(text, '\n'), MAX_FILE_VERTICES, 'lines');
  return text.replaceAll('\u200b', '').split('\n');
}

/** A user's own words, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** With a decimal point or comma. NaN for anything else, where `Number` would read a blank or `0x10`. */
export function decimalOf(text: string): number {
  const plain = text.trim().replace(/^[−–]/, '-').replace(',', '.');
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}

function refuseHugeJson(text: string): void {
  let [depth, opened, isInString] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (isInString) {
      if (char === '\\') i++;
      else if (char === '"') isInString = false;
    } else if (char === '"') isInString = true;
    else if (char === ']' || char === '}') depth--;
    else if (char === '[' || char === '{') {
      refuseNesting(++depth);
      refuseOver(++opened, MAX_FILE_VERTICES + 5 * MAX_PIECES, 'vertices, lists and objects');
    }
  }
}

export function parseJson(text: string): unknown {
  refuseHugeJson(text);
  try {
    // A web page indents with hard spaces, which JSON does not allow.
    return JSON.parse(text.replace(/^[ \u00a0]*\u00a0/gm, ''));
  } catch (error) {
    const cause = messageOf(error)
      .replace(/ is not valid JSON$/, '')
      .replace(/\s+/g, ' ')
      .replace(/position (\d+).*/, (_, at: string) => `line ${lineAt(text, Number(at))}`);
    throw new InputError(`It is not valid JSON: ${cause}. Mend it there, or save it again.`);
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const scalarText = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
