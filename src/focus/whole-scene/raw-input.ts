import type { Backend, Runner } from '../../compute/backend';
import { multipleOfFour, type Matrix } from '../../compute/spectral/matrix';
import { multiplyPhase } from '../../compute/spectral/phase';
import { resampled } from '../../compute/spectral/resample';
import { HostSheet } from '../../compute/spectral/sheet';
import { stripGrid } from '../../earth/strip';
import { InputError } from '../../math/errors';
import { maxOf, minOf, tabulate } from '../../math/scalar';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../../radar/radar';
import { middleOf } from '../../radar/resolution';
import { delayOfSample, isUndersampled, uploadLines } from '../../recording/compression';
import { radarFrame } from '../../recording/frame';
import { azimuthCell, rangeCell } from '../../recording/gate';
import { sceneOf, type RawChirps, type Recording } from '../../recording/recording';
import { evenPulsesOf, requireSteadyPrf, type EchoLayout } from '../echo-layout';
import { windowAround, type ImageWindow } from '../image-window';

/** The image reaches this many resolution cells beyond the scene, so that a point in a corner keeps its sidelobes. */
const MARGIN_CELLS = 40;

/** The recording's chirps, if chirp scaling can take them: all alike, fully sampled and evenly sent. */
export function steadyChirpsOf(recording: Recording): RawChirps {
  const { chirps, carrier, carrierOf } = recording;
  const instead = 'Choose "subaperture" or "polar-format".';
  if (!chirps)
    throw new InputError(`This algorithm needs raw chirps, and these echoes have had theirs taken out. ${instead}`);
  if (isUndersampled(chirps))
    throw new InputError(`This algorithm needs chirps that are sampled faster than their band. ${instead}`);
  if (!chirps.rates.every((rate, pulse) => rate === chirps.rates[0] && carrierOf(pulse) === carrier)) {
    throw new InputError(
      `This algorithm needs one carrier and one chirp, and they change from pulse to pulse. ${instead}`,
    );
  }
  requireSteadyPrf(recording);
  return chirps;
}

/** The whole scene as a window, for dwells of about so many seconds. */
export function sceneWindow(recording: Recording, dwellSeconds: number): ImageWindow {
  const scene = sceneOf(recording);
  const window = windowAround(recording, scene.centre, stripGrid(scene, 3), middleOf(recording.span));
  const frame = radarFrame(recording.trajectory, window.time, scene.centre);
  return {
    ...window,
    halfTime: window.halfTime + (MARGIN_CELLS * azimuthCell(frame, recording.carrier, dwellSeconds)) / frame.speed,
    halfDepth: window.halfDepth + MARGIN_CELLS * rangeCell(recording.bandwidth),
  };
}

/** One window that holds those of the pulses `first` up to `end`. */
export function layoutOf(recording: Recording, chirps: RawChirps, first: number, end: number): EchoLayout {
  const starts = tabulate(end - first, (line) => delayOfSample(chirps, first + line, 0));
  const columns = 2 * multipleOfFour((chirps.samples + (maxOf(starts) - minOf(starts)) * chirps.samplingHz + 1) / 2);
  const spacing = SPEED_OF_LIGHT / (2 * chirps.samplingHz);
  return {
    ...evenPulsesOf(recording, first, end),
    columns,
    range: (SPEED_OF_LIGHT * minOf(starts)) / 2 + (columns / 2) * spacing,
    spacing,
    carrier: recording.carrier,
    bandwidth: recording.bandwidth,
    chirpRate: chirps.rates[0],
  };
}

/** `count` pulses from `first`, each moved from its own window into a layout's. */
export async function loadLines(
  backend: Backend,
  { recorded }: Recording,
  chirps: RawChirps,
  { columns, range, spacing, carrier }: EchoLayout,
  first: number,
  count: number,
): Promise<Matrix> {
  const shifts = tabulate(
    count,
    (row) => columns / 2 + ((SPEED_OF_LIGHT * delayOfSample(chirps, first + row, 0)) / 2 - range) / spacing,
  );
  const fractionOf = (row: number) => (shifts[row] ?? 0) - Math.round(shifts[row] ?? 0);
  let matrix = uploadLines(backend, await chirps.read(first, count), chirps.samples, columns, (row) =>
    Math.round(shifts[row]),
  );
  if (shifts.some((_, row) => Math.abs(fractionOf(row)) > 0.005)) {
    matrix = resampled(backend, matrix, 'rows', columns, (row) => (column) => column - fractionOf(row));
  }
  const phase = (twoWayWavenumber(carrier) * range) % (2 * Math.PI);
  multiplyPhase(backend, matrix, () => () => phase, { row: (row) => (row < count ? recorded[first + row] : 0) });
  return matrix;
}

/** The most that one sheet may take in this thread: what a browser's tab can spare, or a workstation. */
const MOST_BYTES = typeof process === 'undefined' ? 1e9 : 12e9;

/** A sheet of zeros, or a refusal if the processor would grow it beyond the memory that there is. */
export function sheetFor(rows: number, columns: number, mostRows = rows): HostSheet {
  const bytes = 8 * mostRows * columns;
  if (bytes <= MOST_BYTES) return new HostSheet(rows, columns, mostRows);
  throw new InputError(
    `The whole scene needs ${(bytes / 1e9).toFixed(1)} GB of memory, and ${MOST_BYTES / 1e9} GB is the limit here. Choose "subaperture", which works in pieces.`,
  );
}

/** Every pulse of a recording. */
export async function loadSheet(
  runner: Runner,
  recording: Recording,
  chirps: RawChirps,
  layout: EchoLayout,
  mostRows: number,
) {
  const sheet = sheetFor(multipleOfFour(layout.lines), layout.columns, mostRows);
  await sheet.fillRows(runner, (first, count) =>
    loadLines(runner.backend, recording, chirps, layout, first, Math.min(count, layout.lines - first)),
  );
  return sheet;
}
