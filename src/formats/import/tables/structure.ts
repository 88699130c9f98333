import { maxOf, sum } from '../../../math/scalar';
import type { ColumnLedger } from '../../deck/columns';
import { wishFieldOf, type Field } from '../../deck/fields';
import { groupBy } from '../group-by';
import { LEAP, stepsAlong } from '../steps';
import { decimalOf, quoted } from '../text';
import type { Columns } from './columns';
import type { Row } from './table';

export interface Vertex extends Row {
  readonly position: readonly number[];
}

export interface Path {
  readonly name: string;
  readonly vertices: readonly Vertex[];
}

const MOST_COLUMNS_TRIED = 40;
const SAMPLED_ROWS = 2000;

const stepsOf = (vertices: readonly Vertex[]) => stepsAlong(vertices.map(({ position }) => position));

/** A path for each value of a column. A blank cell repeats the one above it. */
function splitBy({ name, vertices }: Path, column: number): Path[] {
  let value = '';
  const groups = groupBy(vertices, ({ cells }) => (value = cells[column]?.replace(/\s+/g, ' ') || value));
  return [...groups].map(([own, group]) => ({ name: name || own, vertices: group }));
}

function splitBefore({ name, vertices }: Path, isFirst: (vertex: Vertex, i: number) => boolean): Path[] {
  let count = 0;
  const starts = vertices.map((vertex, i) => (i > 0 && isFirst(vertex, i) ? ++count : count));
  return [...groupBy(vertices.keys(), (i) => starts[i]).values()].map((own) => ({
    name,
    vertices: own.map((i) => vertices[i]),
  }));
}

function splitBetweenRuns(path: Path, column: number): Path[] {
  const repeats = (i: number) => path.vertices[i]?.cells[column] === path.vertices[i - 1]?.cells[column];
  return splitBefore(path, (_, i) => repeats(i - 1) && !repeats(i) && repeats(i + 1)).map(({ name, vertices }) => ({
    name: name || (vertices[vertices.length >> 1].cells[column] ?? ''),
    vertices,
  }));
}

const areLines = (paths: readonly Path[]) => paths.length > 1 && paths.every(({ vertices }) => vertices.length > 1);

/**
 * Whether parting the rows removes leaps that are much longer than any step that remains: one between each two paths,
 * or most steps, as in a log of several vehicles that take turns.
 */
function lieApart(paths: readonly Path[], whole: Path): boolean {
  if (!areLines(paths)) return false;
  const reach = LEAP * maxOf(paths.map(({ vertices }) => maxOf(stepsOf(vertices))));
  return stepsOf(whole.vertices).filter((step) => step > reach).length >= paths.length - 1;
}

/** Whether a column's values repeat in the first rows. It spares splitting a long table by its times or speeds. */
function repeatsIn(vertices: readonly Vertex[], column: number): boolean {
  const sample = vertices.slice(0, SAMPLED_ROWS).map(({ cells }) => cells[column]);
  return new Set(sample).size <= sample.length / 2 + 1;
}

/** A number, or a time that sorts as one. NaN for anything else. */
function rankOf(cell = ''): number {
  if (/^\d{4}-\d\d-\d\d/.test(cell)) return Date.parse(cell.replace(' ', 'T'));
  // A chainage is written as kilometres plus metres.
  return decimalOf(cell.replace(/^K?(\d+)\+(?=\d\d)/i, '$1'));
}

/** In the order of a column, if it has a different number in every row. */
function sortedBy(vertices: readonly Vertex[], column: number): Vertex[] | undefined {
  const ranks = vertices.map(({ cells }) => rankOf(cells[column]));
  if (ranks.some(Number.isNaN) || new Set(ranks).size < ranks.length) return undefined;
  return [...vertices.keys()].sort((a, b) => ranks[a] - ranks[b]).map((i) => vertices[i]);
}

/** The lines that a table's rows make, each in order. With them come the columns that this rests on, and remarks on what was inferred. */
export function pathsOf(
  vertices: readonly Vertex[],
  columns: Columns,
  header: readonly string[],
  ledger: ColumnLedger,
) {
  const notes = new Set<string>();
  const uses = new Map<number, Field>();
  let paths: Path[] = [{ name: '', vertices }];
  const refine = (
    reason: string,
    split: (path: Path) => Path[],
    isMeant: (parts: readonly Path[], whole: Path) => boolean,
    column = -1,
  ) => {
    paths = paths.flatMap((path) => {
      const parts = split(path);
      if (!isMeant(parts, path)) return [path];
      uses.set(column, column === columns.sequence ? 'order' : columns.names.includes(column) ? 'name' : 'line');
      if (parts.length > 1) notes.add(`Its rows were split into lines ${reason}.`);
      return parts;
    });
  };
  const refineBy = (column: number, isMeant: Parameters<typeof refine>[2]) =>
    refine(`by the column ${quoted(header[column])}`, (path) => splitBy(path, column), isMeant, column);
  const isFilled = (column: number, path: Path) => path.vertices.every(({ cells }) => cells[column]);

  // A column that differs in most rows numbers vertices, whatever its header says.
  for (const column of columns.lines)
    refineBy(column, (parts, whole) => ledger.isGiven('line') || parts.length <= whole.vertices.length / 2);
  // Names in a few rows only are those of places along one line.
  for (const column of columns.names) {
    const isName = /name|title|nom/i.test(header[column]);
    refineBy(column, (parts, whole) => isFilled(column, whole) && (areLines(parts) || (isName && parts.length === 1)));
  }
  const rankAt = ({ cells }: Vertex) => rankOf(cells[columns.sequence]);
  if (columns.sequence >= 0) {
    refine(
      `where ${quoted(header[columns.sequence])} starts again`,
      (path) => splitBefore(path, (vertex) => rankAt(vertex) === rankAt(path.vertices[0])),
      areLines,
      columns.sequence,
    );
  }
  // Any other column, or a blank row, parts lines only where the places agree.
  for (const column of [...header.keys()].slice(0, MOST_COLUMNS_TRIED))
    if (
      !ledger.isTaken(header[column]) &&
      !ledger.assigned(header[column]) &&
      !wishFieldOf(header[column]) &&
      repeatsIn(vertices, column)
    )
      refineBy(column, lieApart);
  // A name that is mistyped in one row makes a line of one vertex, so here only whole runs of a name count.
  for (const column of columns.names)
    refine(`by the column ${quoted(header[column])}`, (path) => splitBetweenRuns(path, column), lieApart, column);
  refine('at blank rows', (path) => splitBefore(path, ({ followsBlank = false }) => followsBlank), lieApart);

  const ordered = paths.map((path) => {
    for (const column of [columns.sequence, ...columns.rankings].filter((each) => each >= 0)) {
      const sorted = sortedBy(path.vertices, column);
      // A time or an identifier is the order only if it makes the line much shorter than the rows do.
      if (!sorted || (column !== columns.sequence && sum(stepsOf(sorted)) >= 0.9 * sum(stepsOf(path.vertices))))
        continue;
      uses.set(column, 'order');
      if (sorted.some((vertex, i) => vertex !== path.vertices[i]))
        notes.add(`Its rows were put in the order of the column ${quoted(header[column])}.`);
      return { ...path, vertices: sorted };
    }
    return path;
  });
  return { paths: ordered, uses, remarks: notes };
}

/** Says so if one step is so much longer than the rest that it may join two lines, or reach a mistyped place. */
export function noteLeap({ vertices }: Path, notes: Set<string>): void {
  const steps = stepsOf(vertices);
  const longest = maxOf(steps);
  if (
    steps.length < 3 ||
    longest < 4 * LEAP * steps.toSorted((a, b) => a - b)[steps.length >> 1] ||
    longest < sum(steps) / 3
  )
    return;
  notes.add(
    `The step to line ${vertices[steps.indexOf(longest) + 1].line} is far longer than the others. If another line begins there, add a "line" column that names each.`,
  );
}
