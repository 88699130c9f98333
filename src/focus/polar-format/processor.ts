import type { Backend, Runner } from '../../compute/backend';
import { inverseFft } from '../../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove, type Matrix } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { resampled } from '../../compute/spectral/resample';
import type { Sheet } from '../../compute/spectral/sheet';
import { SINC_TAPS } from '../../compute/spectral/sinc-table';
import { leastSquares } from '../../math/polynomial';
import { clamp, lastAtOrBefore } from '../../math/scalar';
import { twoWayWavenumber } from '../../radar/radar';
import type { ImagePlace } from '../image-window';
import { does, type ProcessorOptions } from '../options';
import type { Observer } from '../stages';

// The modified polar format algorithm of [Wang-sweep]. `x` runs along the image and `y` across it.

/** One line of phase history: its line of sight on the ground, and the frequencies of its columns. */
export interface PolarLine {
  readonly along: number;
  readonly across: number;
  readonly middle: number;
  readonly step: number;
}

/** The wavenumbers along `y` that all lines are brought to. */
export interface Keystone {
  readonly middle: number;
  readonly step: number;
  readonly columns: number;
  /** How many of the columns hold the band. */
  readonly bandColumns: number;
}

/** Range interpolation, from the polar to the keystone format [Wang-sweep, eqs. 24 to 27]. */
export function toKeystone(
  backend: Backend,
  history: Matrix,
  lineOf: (row: number) => PolarLine,
  { middle, step, columns }: Keystone,
  options: ProcessorOptions,
): Matrix {
  if (!does(options, 'range-interpolation')) return reframed(backend, history, history.rows, columns);
  return resampled(backend, history, 'rows', columns, (row) => {
    const line = lineOf(row);
    const perHertz = twoWayWavenumber(1) * line.across;
    return (column) =>
      history.columns / 2 + ((middle + (column - columns / 2) * step) / perHertz - line.middle) / line.step;
  });
}

/** The wavenumbers along `x`, and the lengths of the two transforms. */
export interface RectangularFormat {
  readonly keystone: Keystone;
  readonly tangents: readonly number[];
  readonly middle: number;
  readonly step: number;
  readonly rows: number;
  readonly columns: number;
}

export function rectangularFormat(
  lines: readonly PolarLine[],
  keystone: Keystone,
  oversampling: number,
): RectangularFormat {
  const tangents = lines.map(({ along, across }) => along / across);
  const first = tangents[0];
  const last = tangents[tangents.length - 1];
  const step = (keystone.middle * (last - first)) / (lines.length - 1);
  const flare = Math.abs(keystone.bandColumns * keystone.step * Math.max(Math.abs(first), Math.abs(last))) / step;
  return {
    keystone,
    tangents,
    middle: (keystone.middle * (first + last)) / 2,
    step,
    rows: powerOfTwoAbove(oversampling * (lines.length + flare) + SINC_TAPS),
    columns: powerOfTwoAbove(Math.max(keystone.columns, oversampling * keystone.bandColumns)),
  };
}

/** The place of a value in an ascending table, which is continued in straight lines beyond its ends. */
function placeIn(table: readonly number[], value: number): number {
  const i = clamp(lastAtOrBefore(table, value), 0, table.length - 2);
  return i + (value - table[i]) / (table[i + 1] - table[i]);
}

/** How many rows and columns of the image reach so many metres each way from its middle. */
export const imageSizeFor = (
  { rows, columns, step, keystone }: RectangularFormat,
  x: number,
  y: number,
): [number, number] => [
  Math.min(rows, 2 * multipleOfFour((x * rows * step) / (2 * Math.PI))),
  Math.min(columns, 2 * multipleOfFour((y * columns * Math.abs(keystone.step)) / (2 * Math.PI))),
];

/**
 * Azimuth interpolation, to the rectangular format [Wang-sweep, eqs. 28 to 31], which takes in the uneven pulse times
 * too. Two transforms then turn the sheet into the image, of which the middle `size` is kept.
 */
export async function formImage(
  runner: Runner,
  sheet: Sheet,
  { keystone, tangents, middle, step, rows, columns }: RectangularFormat,
  size: readonly [number, number],
  options: ProcessorOptions,
  observe?: Observer,
): Promise<void> {
  const { backend } = runner;
  await sheet.mapColumns(runner, (keystoned, first) => {
    const lineAt = (row: number) => (column: number) => {
      const across = keystone.middle + (first + column - keystone.columns / 2) * keystone.step;
      return placeIn(tangents, (middle + (row - rows / 2) * step) / across);
    };
    const block = does(options, 'azimuth-interpolation')
      ? resampled(backend, keystoned, 'columns', rows, lineAt)
      : reframed(backend, keystoned, rows, keystoned.columns, (row) => row - rows / 2 + (tangents.length >> 1));
    observe?.('Rectangular format', block);
    inverseFft(backend, block, 'columns');
    return reframed(backend, block, size[0], block.columns);
  });
  await sheet.mapRows(runner, (spectra) => {
    const block = reframed(backend, spectra, spectra.rows, columns);
    inverseFft(backend, block, 'rows');
    return reframed(backend, block, block.rows, size[1]);
  });
}

/** A point appears where a plane wave would have given it most nearly the same ranges beyond the reference's. */
export const planeWavePlace = (lines: readonly PolarLine[], ranges: readonly number[]): number[] =>
  leastSquares(
    lines.map(({ along, across }) => [along, across]),
    ranges,
  );

export const imagePlaceOf = (format: RectangularFormat, sheet: Sheet, [x, y]: readonly number[]): ImagePlace => ({
  row: sheet.rows / 2 + (x * format.rows * format.step) / (2 * Math.PI),
  column: sheet.columns / 2 + (y * format.columns * format.keystone.step) / (2 * Math.PI),
  phase: -(format.middle * x + format.keystone.middle * y),
});
