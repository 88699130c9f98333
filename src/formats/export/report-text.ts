import { secondsToUtc } from '../../earth/time';
import { escapeMarkup } from './markup';

/** To a number of significant digits, with a true minus sign, and with its unit on the same line. */
export function figure(value: number, unit = '', digits = 3): string {
  if (!Number.isFinite(value)) return '–';
  const rounding =
    Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  const text = value.toLocaleString('en-US', { ...rounding, useGrouping: Math.abs(value) >= 1e4 }).replace('-', '−');
  return unit === '' || /^[°×]/.test(unit) ? text + unit : `${text}\u00a0${unit}`;
}

export const percent = (share: number): string => figure(100 * share, '%');
export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Such as `2026-06-18 09:30:05`, or to the minute. */
export const utcText = (seconds: number, to: 'second' | 'minute' = 'second'): string =>
  secondsToUtc(seconds)
    .slice(0, to === 'second' ? 19 : 16)
    .replace('T', ' ');

export const shortened = (text: string, most: number): string => {
  const letters = Array.from(text);
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
};

/** The first few names, and a count of the rest. */
export const fewOf = (names: readonly string[], most = 3): string =>
  names
    .slice(0, most)
    .map((name) => shortened(name, 40))
    .join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');

/** Text, which is escaped, or text with a swatch before it, or text that marks a fault. */
export type Cell = string | { readonly text: string; readonly swatch?: string; readonly isFault?: boolean };

function cellMarkup(cell: Cell): string {
  if (typeof cell === 'string') return `<td>${escapeMarkup(cell)}</td>`;
  const swatch = cell.swatch ? `<span style="color:${cell.swatch}">■</span>\u00a0` : '';
  return `<td${cell.isFault ? ' class="trouble"' : ''}>${swatch}${escapeMarkup(cell.text)}</td>`;
}

/** Its header is repeated on each printed page. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[], kind = ''): string {
  const head = header.map((title) => `<th>${escapeMarkup(title)}</th>`).join('');
  const body = rows.map((cells) => `<tr>${cells.map(cellMarkup).join('')}</tr>`).join('');
  return `<table class="${kind}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

export const remark = (text: string): string => (text ? `<p class="remark">${escapeMarkup(text)}</p>` : '');
