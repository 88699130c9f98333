import type { Backend, Runner } from '../../compute/backend';
import { inverseFft } from '../../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove, zeroMatrix, type Matrix } from '../../compute/spectral/matrix';
import { multiplyPhase } from '../../compute/spectral/phase';
import { mixRowsInto, reframed } from '../../compute/spectral/mix-rows';
import { resampled } from '../../compute/spectral/resample';
import type { Sheet } from '../../compute/spectral/sheet';
import { SINC_TAPS } from '../../compute/spectral/sinc-table';
import { leastSquares } from '../../math/polynomial';
import { clamp, lastAtOrBefore, maxOf } from '../../math/scalar';
import { twoWayWavenumber } from '../../radar/radar';
import { intervalOf } from '../../recording/recording';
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

/** The share of the band between two samples that the interpolator passes cleanly. */
const CLEAN_SHARE = 0.75;

export interface ImageSize {
  readonly rows: number;
  readonly columns: number;
  /** Along `x`, the image is formed in this many parts of equal length. */
  readonly parts: number;
}

/**
 * The image that reaches so many metres each way from its middle. The pulses tell apart only so much ground along `x`,
 * and a beam that slides lights more than that in all, so a longer image is formed in parts.
 */
export function imageSizeFor(
  { rows, columns, step, keystone, tangents }: RectangularFormat,
  x: number,
  y: number,
): ImageSize {
  const coarsest = keystone.middle * maxOf(tangents.map((_, pulse) => intervalOf({ times: tangents }, pulse)));
  const wanted = (x * rows * step) / Math.PI;
  const parts = Math.ceil(wanted / (CLEAN_SHARE * rows * Math.max(0.5, step / coarsest)));
  return {
    rows: parts * Math.min(rows, 2 * multipleOfFour(wanted / parts / 2)),
    columns: Math.min(columns, 2 * multipleOfFour((y * columns * Math.abs(keystone.step)) / (2 * Math.PI))),
    parts,
  };
}

/**
 * Azimuth interpolation, to the rectangular format [Wang-sweep, eqs. 28 to 31], which takes in the uneven pulse times
 * too. Two transforms then turn the sheet into the image, of which the middle `size` is kept.
 */
export async function formImage(
  runner: Runner,
  sheet: Sheet,
  { keystone, tangents, middle, step, rows, columns }: RectangularFormat,
  size: ImageSize,
  options: ProcessorOptions,
  observe?: Observer,
): Promise<void> {
  const { backend } = runner;
  const partRows = size.rows / size.parts;
  await sheet.mapColumns(runner, (keystoned, first) => {
    const acrossAt = (column: number) => keystone.middle + (first + column - keystone.columns / 2) * keystone.step;
    const lineAt = (row: number) => (column: number) =>
      placeIn(tangents, (middle + (row - rows / 2) * step) / acrossAt(column));
    const imageOf = (lines: Matrix) => {
      const block = does(options, 'azimuth-interpolation')
        ? resampled(backend, lines, 'columns', rows, lineAt)
        : reframed(backend, lines, rows, lines.columns, (row) => row - rows / 2 + (tangents.length >> 1));
      observe?.('Rectangular format', block);
      inverseFft(backend, block, 'columns');
      return reframed(backend, block, partRows, block.columns);
    };
    if (size.parts === 1) return imageOf(keystoned);
    const image = zeroMatrix(backend, size.rows, keystoned.columns);
    for (let top = 0; top < size.rows; top += partRows) {
      // The part's own middle is brought to zero Doppler, where its ground is not aliased.
      const x = (2 * Math.PI * (top + (partRows - size.rows) / 2)) / (rows * step);
      const lines = zeroMatrix(backend, keystoned.rows, keystoned.columns);
      mixRowsInto(backend, keystoned, lines, { rowAt: (row) => row });
      multiplyPhase(backend, lines, (row) => (column) => (acrossAt(column) * (tangents[row] ?? 0) - middle) * x);
      const part = imageOf(lines);
      mixRowsInto(backend, part, image, { rowAt: (row) => row - top, add: true });
      backend.free(part.data);
    }
    backend.free(keystoned.data);
    return image;
  });
  await sheet.mapRows(runner, (spectra) => {
    const block = reframed(backend, spectra, spectra.rows, columns);
    inverseFft(backend, block, 'rows');
    return reframed(backend, block, block.rows, size.columns);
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
