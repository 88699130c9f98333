import Papa from 'papaparse';
import { linesOf } from '../text';

export interface Row {
  /** Counted from 1, as in an editor. */
  readonly line: number;
  readonly cells: readonly string[];
  readonly followsBlank?: boolean;
}

/** A space stands for any run of them. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];
const MOST_TITLE_LINES = 60;

function cellsOf(record: string, delimiter: string): string[] {
  if (delimiter === ' ') return record.trim().split(/\s+/);
  const cells = record.includes('"')
    ? (Papa.parse<string[]>(record.replaceAll(`${delimiter} "`, `${delimiter}"`).trimEnd(), {
        delimiter,
        newline: '\n',
      }).data[0] ?? [])
    : record.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** Whether a quoted cell runs on past this line. A mark of seconds, in the middle of a cell, opens nothing. */
function endsInQuotes(line: string, delimiter: string, startsInQuotes: boolean): boolean {
  let isQuoted = startsInQuotes;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (!isQuoted) isQuoted = at === 0 || line[at - 1] === delimiter;
    else if (line[at + 1] === '"') at++;
    else isQuoted = false;
  }
  return isQuoted;
}

function rowsOf(lines: readonly string[], first: number, delimiter: string): Row[] {
  const rows: Row[] = [];
  let followsBlank = false;
  for (let i = first; i < lines.length; i++) {
    const start = i;
    while (endsInQuotes(lines[i], delimiter, i > start) && i + 1 < lines.length) i++;
    const cells = cellsOf(i > start ? lines.slice(start, i + 1).join(' ') : lines[i], delimiter);
    if (cells.some(Boolean)) rows.push({ line: start + 1, cells, followsBlank });
    followsBlank = !cells.some(Boolean);
  }
  return rows;
}

/** Finds the header under any title, and with it the delimiter. `understand` says what a header's cells mean, if it is one. */
export function findTable<Columns>(
  text: string,
  understand: (cells: readonly string[]) => Columns | undefined,
): { columns: Columns; header: Row; rows: Row[]; asides: Row[] } | undefined {
  const lines = linesOf(text);
  // Spaces come last, or a title such as "Latitude and longitude" would pass for the header.
  for (const delimiters of [DELIMITERS.slice(0, -1), DELIMITERS.slice(-1)]) {
    for (const [i, line] of lines.slice(0, MOST_TITLE_LINES).entries()) {
      for (const delimiter of delimiters) {
        const columns = line.length < 20_000 ? understand(cellsOf(line, delimiter)) : undefined;
        if (!columns) continue;
        const [header, ...rows] = rowsOf(lines, i, delimiter);
        const isData = ({ cells }: Row) =>
          !(cells[0].startsWith('#') && cells.length < header.cells.length) && cells.join() !== header.cells.join();
        return { columns, header, rows: rows.filter(isData), asides: rows.filter((row) => !isData(row)) };
      }
    }
  }
  return undefined;
}

/** A table with no header that is understood. It starts at the first line with as many cells as its later ones have. */
export function anyTable(text: string) {
  const last =
    text
      .split('\n', MOST_TITLE_LINES)
      .findLast((line) => /\d/.test(line))
      ?.slice(0, 20_000) ?? '';
  const width = DELIMITERS.map((delimiter) => cellsOf(last, delimiter).length).find((count) => count > 1);
  return findTable(text, (cells) => (cells.length === width && cells.some(Boolean)) || undefined);
}
