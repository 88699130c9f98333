import Papa from 'papaparse';
import { InputError } from '../../math/errors';
import type { Vectors } from '../../recording/flight';
import { decimalOf } from '../import/text';

export const POSITION_COLUMNS = ['x_m', 'y_m', 'z_m'];
export const VELOCITY_COLUMNS = ['vx_m_s', 'vy_m_s', 'vz_m_s'];
export const BORESIGHT_COLUMNS = ['boresight_x', 'boresight_y', 'boresight_z'];
export const AXIS_COLUMNS = ['axis_x', 'axis_y', 'axis_z'];

/** The columns of `pulses.csv`. Each reader throws an `InputError` that names the line and the column. */
export interface PulseTable {
  readonly count: number;
  readonly has: (name: string) => boolean;
  readonly column: (name: string, isSound?: (value: number) => boolean, expected?: string) => Float64Array;
  readonly vectors: (names: readonly string[]) => Vectors;
}

/** Titles and comments above the header may take this many characters. */
const MOST_PREAMBLE = 20_000;
const isComment = ([first]: readonly string[]) => /^\s*#(?!N\/A|[A-Z/0]+[!?])/.test(first);

export function parsePulseTable(text: string): PulseTable {
  const lines = text.replace(/\r\n?/g, '\n');
  const start = lines.slice(0, MOST_PREAMBLE).search(/^(?!"?#).*\b(time|width)[_ ]\(?s\b.*$/im);
  const body = lines.slice(Math.max(0, start));
  const firstLine = body.slice(0, 4096).split('\n')[0];
  const delimiter = ['\t', ';', '|'].find((mark) => firstLine.includes(mark)) ?? ',';
  const [header = [], ...rows] = Papa.parse<string[]>(body, { delimiter, skipEmptyLines: 'greedy' }).data.filter(
    (row) => !isComment(row),
  );
  const hasUnitsRow = rows[0]?.every((cell) => Number.isNaN(decimalOf(cell)));
  if (hasUnitsRow) rows.shift();
  const names = header.map((name) =>
    name
      .toLowerCase()
      .match(/[a-z]+/g)
      ?.join('_'),
  );
  // A comma is a decimal one only where it does not also part the cells.
  const numberIn = (cell: string) => (delimiter === ',' && cell.includes(',') ? NaN : decimalOf(cell));
  const column: PulseTable['column'] = (name, isSound = () => true, expected = 'a number') => {
    const index = names.indexOf(name);
    if (index < 0) throw new InputError(`It has no column ${name}. Add it to the header, with a value for each pulse.`);
    return Float64Array.from(rows, (row, pulse) => {
      const cell = row[index]?.trim() ?? '';
      const value = numberIn(cell);
      if (Number.isFinite(value) && isSound(value)) return value;
      throw new InputError(
        `${name} of pulse ${pulse + 1} is ${cell ? `"${cell.slice(0, 30)}"` : 'empty'}. It must be ${expected}.`,
      );
    });
  };
  return {
    count: rows.length,
    has: (name) => names.includes(name),
    column,
    vectors(parts) {
      const axes = parts.map((name) => column(name));
      return new Float64Array(3 * rows.length).map((_, i) => axes[i % 3][Math.floor(i / 3)]);
    },
  };
}
