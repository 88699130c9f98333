import { InputError, messageOf } from '../../math/errors';
import { MAX_FILE_VERTICES, MAX_PIECES, refuseNesting, refuseOver } from './limits';

function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** As a stream, since Node otherwise takes Windows' Western code page for Latin-1, and loses its quotes and its œ. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: encoding !== 'utf-8' }) + decoder.decode();
}

/** Nothing, if the bytes are not valid in this encoding. */
export function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

function declaredText(bytes: Uint8Array): string | undefined {
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeAs(bytes.subarray(0, 400), 'windows-1252'))?.[1];
  return declared && !/^utf/i.test(declared) ? strictly(bytes, declared) : undefined;
}

/** UTF-8 with a stray byte or two, as an editor that knew no better leaves. A code page is seldom valid UTF-8 for long. */
function mostlyUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeAs(bytes, 'utf-8');
  const start = Math.max(0, text.search(/\P{ASCII}/u));
  const foreign = text.slice(start, start + 100_000).replace(/\p{ASCII}+/gu, '');
  return 5 * occurrences(foreign, '\ufffd') <= foreign.length ? text : undefined;
}

/**
 * Text in any usual encoding, with plain line ends, and without byte-order or end-of-file marks. `codePageOf` is asked
 * only for text that is not Unicode, and does not say what it is.
 */
export function decodeText(
  bytes: Uint8Array,
  codePageOf: (bytes: Uint8Array) => string = () => 'windows-1252',
): string {
  const wide = wideEncodingOf(bytes);
  const text = wide
    ? decodeAs(bytes, wide)
    : (strictly(bytes, 'utf-8') ?? declaredText(bytes) ?? mostlyUtf8(bytes) ?? decodeAs(bytes, codePageOf(bytes)));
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

const lineAt = (text: string, offset: number): number => 1 + occurrences(text, '\n', offset);

export function linesOf(text: string): string[] {
  refuseOver(occurrences(text, '\n'), MAX_FILE_VERTICES, 'lines');
  return text.replaceAll('\u200b', '').split('\n');
}

/** A user's own words, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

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
