import { legacyHookDecode } from '@exodus/bytes/encoding-browser.js';
import { InputError, messageOf } from '../../math/errors';
import { MAX_FILE_VERTICES, MAX_PIECES, refuseNesting, refuseOver } from './limits';

/** In the encoding that its byte-order mark names, or else in `encoding`. Line ends are made plain, and marks of a file's start and end go. */
export const decodeText = (bytes: Uint8Array, encoding = 'utf-8'): string =>
  legacyHookDecode(bytes, encoding)
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '')
    .replaceAll('\x1a', '');

export function occurrences(text: string, part: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && at < end; at = text.indexOf(part, at + 1)) count++;
  return count;
}

const lineAt = (text: string, offset: number): number => 1 + occurrences(text, '\n', offset);

export function linesOf(text: string): string[] {
  refuseOver(occurrences(text, '\n'), MAX_FILE_VERTICES, 'lines');
  return text.replaceAll('\u200b', '').split('\n');
}

/** A user's own words, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** Empty, or one of the ways to write that. */
export const isBlank = (cell: string): boolean => /^(nan|#?n\/?a|null|none|-|)$/i.test(cell);

/** With a decimal point or comma. NaN for anything else, where `Number` would read a blank or `0x10`. */
export function decimalOf(text: string): number {
  const plain = text
    .trim()
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(',', '.');
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?0?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}

function refuseHugeJson(text: string): void {
  let depth = 0;
  let opened = 0;
  let isInString = false;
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

/** A list as it is, and anything else as an empty one. */
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
