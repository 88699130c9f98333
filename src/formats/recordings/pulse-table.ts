import Papa from 'papaparse';
import { InputError } from '../../math/errors';
import type { Vectors } from '../../recording/flight';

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

export function parsePulseTable(text: string): PulseTable {
  const body = text.replace(/^(?:"?(?:sep=.|#[^\r\n]*)"?[^\r\n]*[\r\n]+|\s*[\r\n])+/i, '');
  const firstLine = body.slice(0, 4096).split(/[\r\n]/)[0];
  const delimiter = ['\t', ';', '|'].find((mark) => firstLine.includes(mark)) ?? ',';
  const [header = [], ...rows] = Papa.parse<string[]>(body.replace(/\r\n?/g, '\n'), {
    delimiter,
    skipEmptyLines: 'greedy',
    comments: '#',
  }).data;
  const names = header.map((name) => name.trim().toLowerCase());
  const column: PulseTable['column'] = (name, isSound = () => true, expected = 'a number') => {
    const index = names.indexOf(name);
    if (index < 0) throw new InputError(`It has no column ${name}. Add it to the header, with a value for each pulse.`);
    return Float64Array.from(rows, (row, pulse) => {
      const cell = row[index]?.trim() ?? '';
      const value = cell === '' ? NaN : Number(delimiter === ',' ? cell : cell.replace(',', '.'));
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
