import type { OrbitEntry } from '../satellites';
import { findTable } from '../tables/table';
import { isRecord, scalarText } from '../text';
import { isTle, readTle } from './tle';

const NAME_KEYS = [/^(tle_?)?(line_?)?0$/i, /^(sat(ellite)?|object)?[ _]?name$/i];

/** A record's own name or, failing that, one in a record that it holds. */
function nameIn(record: Record<string, unknown>): string {
  const fields = [record, ...Object.values(record).filter(isRecord)].flatMap((each) => Object.entries(each));
  const names = NAME_KEYS.flatMap((pattern) => fields.filter(([key]) => pattern.test(key)));
  return names.map(([, value]) => scalarText(value)).find(Boolean) ?? '';
}

/** The element sets anywhere in a value, as plain text, each after the name that stands nearest to it. */
function setsIn(value: unknown, outerName: string): string[] {
  if (typeof value !== 'object' || value === null) return [];
  const members: unknown[] = Object.values(value);
  const name = (isRecord(value) && nameIn(value)) || outerName;
  const texts = members.filter((member) => typeof member === 'string');
  const nested = members.flatMap((member) => setsIn(member, name));
  if (!texts.some(isTle)) return nested;
  // A list has its names between its lines. A record's keys may come in any order.
  const lines = isRecord(value) ? texts.filter(isTle).sort() : texts;
  return [[name, ...lines].join('\n').replace(/\r\n?/g, '\n'), ...nested];
}

/** Two-line elements as services wrap them in JSON, under whatever keys. Nothing, if there are none. */
export const readTleInJson = (json: unknown): OrbitEntry[] => readTle(setsIn(json, '').join('\n'));

/** Two-line elements in a table, with a column for each line. Nothing, if it has no such columns. */
export function readTleInTable(text: string): OrbitEntry[] {
  const table = findTable(text, (cells) =>
    cells.some((cell) => /^(tle|line|tle.?line).?1$/i.test(cell)) ? cells : undefined,
  );
  if (!table) return [];
  return readTleInJson(
    table.rows.map(({ cells }) => Object.fromEntries(table.columns.map((key, i) => [key, cells[i]]))),
  );
}
