import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../../math/errors';
import type { NamedFile } from '../archive';
import { MAX_FILE_VERTICES, refuseOver } from '../limits';
import { decodeText } from '../text';

const MAX_CELLS = 20_000_000;

/** The library fills every cell up to the last that is used, and one stray cell may lie a million rows down. */
function refuseHugeSheet({ bytes }: NamedFile): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters = '', row] of decodeText(bytes).matchAll(/\sr="([A-Z]*)(\d+)"/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      letters.split('').reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  refuseOver(rows, 1.05 * MAX_FILE_VERTICES, 'rows');
  refuseOver(rows * columns, MAX_CELLS, 'cells');
}

const hasClock = (cell: unknown) => cell instanceof Date && cell.getTime() % 86_400_000 !== 0;

/** A date is a number of days, so midnight and a whole day look alike. `isTimed` says that its column has times. */
function cellText(cell: unknown, isTimed: boolean): string {
  if (cell instanceof Date) {
    const [day, clock] = Number.isNaN(cell.getTime()) ? [''] : cell.toISOString().split(/[TZ]/);
    // A time of day alone falls on the spreadsheet's day 0.
    return day.startsWith('1899') ? clock : isTimed && day ? `${day}T${clock}` : day;
  }
  const text =
    typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean'
      ? String(cell).replace(/\s+/g, ' ')
      : '';
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The sheets of an unpacked `.xlsx` that hold anything, as tab-separated text with a line for each row. */
export async function sheetsOf(parts: readonly NamedFile[]): Promise<NamedFile[]> {
  parts.filter(({ name }) => name.includes('worksheets/')).forEach(refuseHugeSheet);
  // The library takes only a zip. Packed without compression, it holds no more than has been counted.
  const zip = zipSync(Object.fromEntries(parts.map(({ name, bytes }) => [name, bytes])), { level: 0 });
  const sheets = await readWorkbook(new Uint8Array(zip).buffer).catch(() => {
    throw new InputError('The workbook is damaged. Save it again, or save its sheet as CSV.');
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw new InputError('The workbook is empty. Add a row for each vertex.');
  return filled.map(({ sheet, data }) => {
    const timed = data[0].map((_, i) => data.some((row) => hasClock(row[i])));
    const text = data.map((row) => row.map((cell, i) => cellText(cell, timed[i])).join('\t')).join('\n');
    return { name: `sheet ${sheet}`, bytes: new TextEncoder().encode(text) };
  });
}
