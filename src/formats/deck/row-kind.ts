import { InputError } from '../../math/errors';
import type { Findings } from '../import/features';
import { groupBy } from '../import/group-by';
import { stepBetween, stepsAlong } from '../import/steps';
import type { Table } from '../import/tables/header';
import type { Vertex } from '../import/tables/structure';
import type { Row } from '../import/tables/table';
import { wishFieldOf } from './fields';

/** Nobody draws a line in steps of more degrees than this, about 500 km. */
const FAR_DEG = 4.5;
/** With fewer rows than this, a path that keeps its heading may be chance. */
const MANY_ROWS = 20;
/** What a request asks for, and a vertex never does. */
const ASKS = /^(priority|rank|resolution|radius|scene|start|end)$/;

/** Whether most rows differ in a column, as places do in their names, and the vertices of a line do not. */
export const differsByRow = (rows: readonly Row[], column: number): boolean =>
  new Set(rows.map(({ cells }) => cells[column]).filter(Boolean)).size > rows.length / 2;

/** A table whose rows could be separate places, or the vertices of one line. */
class RowsInDoubt extends InputError {
  constructor(why: string) {
    super(
      `Its rows could be separate points or the vertices of one line: ${why}. Say which they are, or add a "name" or a "line" column.`,
    );
  }
}

/**
 * Whether a table's rows are separate places. `names` and `numbers` are the columns that give each row a label of its
 * own, or -1, and `paths` is how many lines the rows would make.
 */
export function arePoints(
  { columns, header, rows }: Omit<Table, 'rows'> & { readonly rows: readonly Vertex[] },
  { names, numbers, paths }: Record<'names' | 'numbers' | 'paths', number>,
  { options, ledger, notes }: Findings,
): boolean {
  if (options.rows || rows.length === 1) return rows.length === 1 || options.rows === 'points';
  if (ledger.isGiven('line') || ledger.isGiven('order') || columns.lines.some((column) => !differsByRow(rows, column)))
    return false;
  const positions = rows.map(({ position }) => position);
  const steps = stepsAlong(positions);
  const isFar = Math.abs(positions[0][1]) <= 90 && steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1] > FAR_DEG;
  const isLabelled = names >= 0 || numbers >= 0;
  if (!options.each) {
    if (paths > 1 || !isLabelled || columns.sequence >= 0) return false;
    if (isFar && rows.length > 2) throw new RowsInDoubt('each has a label of its own, and they lie far apart');
    if (names >= 0)
      notes.add('Its rows have names of their own, but were joined as one line. They can be taken as points instead.');
    return false;
  }
  const labels = columns.names.filter((column) => rows.some(({ cells }) => cells[column]));
  const asking = [...header.keys()].filter((i) =>
    ASKS.test(ledger.assigned(header[i]) ?? wishFieldOf(header[i]) ?? ''),
  );
  const isNamedLine = labels.some((column) => !differsByRow(rows, column));
  if (names >= 0 || (asking.length > 0 && !isNamedLine)) return true;
  // A deck may ask for one site several times, or give all its rows one customer's name.
  const namesakes = [...groupBy(rows, ({ cells }) => labels.map((column) => cells[column]).join()).values()];
  const differs = (same: readonly Vertex[], column: number) =>
    new Set(same.map(({ cells }) => cells[column]).filter(Boolean)).size > 1;
  const standsStill =
    namesakes.length < rows.length &&
    namesakes.every((same) => same.every(({ position }) => stepBetween(position, same[0].position) === 0));
  if (standsStill || namesakes.some((same) => asking.some((column) => differs(same, column)))) return true;
  if (paths > 1 || isNamedLine || columns.sequence >= 0) return false;
  // A turn of over a right angle leaves the next place but one nearer than the two steps would, if they were square.
  const sharp = steps
    .slice(1)
    .filter((step, i) => stepBetween(positions[i], positions[i + 2]) < Math.hypot(step, steps[i])).length;
  const isScattered = isFar || (rows.length > 4 && sharp > rows.length / 3);
  if (isScattered || (isLabelled && rows.length < MANY_ROWS)) {
    notes.add('Its rows were taken as separate points. They can be taken as a line instead.');
    return true;
  }
  if (rows.length >= MANY_ROWS && !isLabelled) return false;
  throw new RowsInDoubt(isLabelled ? 'each has a number, but they follow one another' : 'no column tells');
}
