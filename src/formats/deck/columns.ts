import { InputError } from '../../math/errors';
import { listOf } from '../import/pick';
import { quoted } from '../import/text';
import { FIELD_TITLES, isField, wishFieldOf, wordsOf, type Field } from './fields';

/** A column of a table, or an attribute of a file's features, and what it was taken for. */
export interface ColumnUse {
  readonly header: string;
  /** Its first value. */
  readonly example: string;
  readonly field: Field;
}

/** The user's word on a column: a field, which may end in a unit as in `radius_km`, and a header or a number from 1. */
export type Assignment = readonly [field: string, header: string];

const OTHER_NAMES: Readonly<Record<string, Field | undefined>> = {
  latitude: 'lat',
  y: 'lat',
  longitude: 'lon',
  lng: 'lon',
  x: 'lon',
  wkt: 'geometry',
  none: 'unused',
};
const MOST_COLUMNS = 500;

function fieldNamed(text: string): Field {
  const name = wordsOf(text).join('_');
  const bare = name.replace(/_(m|ft|km|deg|rad)$/, '');
  const field = isField(bare) ? bare : Object.hasOwn(OTHER_NAMES, bare) ? OTHER_NAMES[bare] : wishFieldOf(text);
  if (field) return field;
  throw new InputError(`There is no field ${quoted(text)}. Choose one of ${Object.keys(FIELD_TITLES).join(', ')}.`);
}

const isSameHeader = (a: string, b: string) => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Every column that a reader has met, so that one which nothing takes can be named. */
export class ColumnLedger {
  private readonly uses = new Map<string, ColumnUse>();
  private readonly assignments: { field: Field; said: string; header: string }[];

  constructor(assignments: readonly Assignment[] = []) {
    this.assignments = assignments.map(([said, header]) => ({ field: fieldNamed(said), said, header }));
  }

  get columns(): ColumnUse[] {
    return [...this.uses.values()];
  }

  /** A table may name a column by its place, unless another column has that number for its header. */
  resolveNumbers(headers: readonly string[]): void {
    for (const each of this.assignments)
      if (/^\d+$/.test(each.header) && !headers.includes(each.header))
        each.header = headers[Number(each.header) - 1] ?? each.header;
  }

  private assignmentOf(header: string) {
    const exact = this.assignments.findLast((each) => each.header === header);
    return (
      exact ?? this.assignments.findLast((each) => isSameHeader(each.header, header) && !this.uses.has(each.header))
    );
  }

  /** The field that the user gave it, if any. */
  assigned = (header: string): Field | undefined => this.assignmentOf(header)?.field;

  /** Whether the user gave this field to some column, so that no other is taken for it. */
  isGiven = (field: Field): boolean => this.assignments.some((each) => each.field === field);

  /** Where its unit is to be looked for: in the user's word first. */
  withUnit = (header: string): string => `${this.assignmentOf(header)?.said ?? ''} ${header}`.trim();

  meet(header: string, example: string): void {
    const known = this.uses.get(header);
    if (known?.example || (!known && this.uses.size >= MOST_COLUMNS)) return;
    this.uses.set(header, { header, example: example.slice(0, 60), field: known?.field ?? 'unused' });
  }

  take(header: string | undefined, field: Field): void {
    const known = header === undefined ? undefined : this.uses.get(header);
    if (known && !this.isTaken(known.header)) this.uses.set(known.header, { ...known, field });
  }

  isTaken = (header: string): boolean => (this.uses.get(header)?.field ?? 'unused') !== 'unused';

  refuseStrayAssignments(): void {
    const headers = [...this.uses.keys()];
    const stray = this.assignments.find(({ header }) => !headers.some((each) => isSameHeader(each, header)));
    if (!stray) return;
    const choice =
      headers.length > 0 ? `Choose one of ${listOf(headers.map((name) => ({ name })))}.` : 'It has none to assign.';
    throw new InputError(`It has no column ${quoted(stray.header)}. ${choice}`);
  }

  /** Without `isEach`, nothing that a row asks for is read. */
  notes(isEach: boolean): string[] {
    const unused = this.columns.filter(({ field }) => field === 'unused').map(({ header }) => header);
    if (unused.length === 0) return [];
    const hasWishes =
      !isEach &&
      unused.some((header) => this.assigned(header) !== 'unused' && (this.assigned(header) ?? wishFieldOf(header)));
    const why = hasWishes ? ' What a feature asks for is read only where each is a request.' : '';
    return [`Not used: the column${unused.length > 1 ? 's' : ''} ${unused.map(quoted).join(', ')}.${why}`];
  }
}
