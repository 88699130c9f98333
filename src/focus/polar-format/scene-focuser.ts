import { multipleOfFour } from '../../compute/spectral/matrix';
import { multiplyPhase } from '../../compute/spectral/phase';
import { stripGrid } from '../../earth/strip';
import { InputError } from '../../math/errors';
import { linspace, maxOf, tabulate } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { rangeAlong } from '../../radar/echo-path';
import { twoWayWavenumber } from '../../radar/radar';
import type { Dwell } from '../../radar/resolution';
import { pulsesWithin, rangeCell } from '../../recording/gate';
import { intervalOf, sceneOf } from '../../recording/recording';
import type { Focuser, FocusTask } from '../focuser';
import { does } from '../options';
import { wholeSceneFocuser, type FocusedScene } from '../whole-scene/focuser';
import { sheetFor } from '../whole-scene/raw-input';
import { polarAxesOf, tunedToCommonBand } from './common-band';
import { formImage, imagePlaceOf, imageSizeFor, planeWavePlace, rectangularFormat, toKeystone } from './processor';

/** Pulses at which a point's place is fitted. */
const FIT_PULSES = 9;
/** Patches are cut out by transforms, which need little room round the band. */
const OVERSAMPLING_OF_SCENE = 1.1;
/** The keystone keeps this much more than the band, for a chirp's skirts. */
const BAND_MARGIN = 1.04;
/** The image reaches this many range cells and this share of itself beyond the scene. */
const MARGIN_CELLS = 60;
const MARGIN_SHARE = 0.03;

/** Every pulse is referred to the scene's centre, and stands for a plane wave. */
async function formScene(task: FocusTask): Promise<FocusedScene> {
  const { backend, recording, options } = task;
  const { history, times, recorded } = recording;
  if (!history) throw new InputError('A whole scene needs stored echoes. Export them first, or focus in windows.');
  const scene = sceneOf(recording);
  const { sightOf, squarest, planeOf } = polarAxesOf(recording, options);
  const paths = tabulate(times.length, (pulse) => recording.pathOf(pulse, scene.centre));
  const centreRanges = paths.map((path) => rangeAlong(path, scene.centre));
  const lines = paths.map((_, pulse) => ({
    ...sightOf(pulse),
    middle: history.middleOf(pulse),
    step: history.stepOf(pulse),
  }));

  const { across, step } = lines[squarest];
  const bandColumns = recording.bandwidthOf(squarest) / Math.abs(step);
  const keystone = {
    middle: twoWayWavenumber(recording.carrierOf(squarest)) * across,
    step: twoWayWavenumber(step) * across,
    columns: 2 * multipleOfFour((BAND_MARGIN * bandColumns) / 2),
    bandColumns,
  };
  const format = rectangularFormat(lines, keystone, OVERSAMPLING_OF_SCENE);
  const { tangents } = format;
  if (!tangents.every((tangent, pulse) => lines[pulse].across > 0 && !(tangent <= tangents[pulse - 1]))) {
    throw new InputError(
      'The line of sight turns too far, or back on itself, for one polar format. Choose "subaperture".',
    );
  }

  const beyondCentre = (point: Vec3, pulse: number) => rangeAlong(paths[pulse], point) - centreRanges[pulse];
  const planeWaveOf = (point: Vec3, aperture: Dwell) => {
    const [first, end] = pulsesWithin(recording, aperture);
    const fitted = linspace(first, end - 1, FIT_PULSES).map(Math.round);
    return planeWavePlace(
      fitted.map((pulse) => lines[pulse]),
      fitted.map((pulse) => beyondCentre(point, pulse)),
    );
  };
  const places = stripGrid(scene, 3).map((point) => planeWaveOf(point, recording.span));
  const [reachX, reachY] = [0, 1].map(
    (axis) =>
      (1 + MARGIN_SHARE) * maxOf(places.map((place) => Math.abs(place[axis]))) +
      (MARGIN_CELLS * rangeCell(recording.bandwidth)) / across,
  );
  const size = imageSizeFor(format, reachX, reachY);

  const sheet = sheetFor(multipleOfFour(times.length), keystone.columns, Math.max(format.rows, size.rows));
  await sheet.fillRows(task, async (first, rows) => {
    const count = Math.min(rows, times.length - first);
    const pulseOf = (row: number) => first + Math.min(row, count - 1);
    const spectra = await history.read(backend, first, count, 1);
    const phase = (row: number) => {
      const line = lines[pulseOf(row)];
      const shift = centreRanges[pulseOf(row)] - history.referenceOf(pulseOf(row));
      return (column: number) => twoWayWavenumber(line.middle + (column - spectra.columns / 2) * line.step) * shift;
    };
    // Interpolation counts a pulse by the wavenumbers that it spans. This counts each one once.
    const weightOf = (pulse: number) =>
      (format.step * keystone.step) /
      (keystone.middle *
        intervalOf({ times: tangents }, pulse) *
        twoWayWavenumber(lines[pulse].step) *
        lines[pulse].across);
    multiplyPhase(backend, spectra, phase, {
      row: (row) => (row < count ? recorded[first + row] * weightOf(first + row) : 0),
    });
    return toKeystone(backend, spectra, (row) => lines[pulseOf(row)], keystone, options);
  });
  await formImage(task, sheet, format, size, options);

  const missOf = (point: Vec3, aperture: Dwell) => {
    const [x, y] = planeWaveOf(point, aperture);
    return (pulse: number) => beyondCentre(point, pulse) - x * lines[pulse].along - y * lines[pulse].across;
  };
  const isCorrected = does(options, 'wavefront-correction');
  return {
    sheet,
    gain: 1,
    // Uncorrected, a point is looked for where plane waves would put it, and neither moved back nor refocused.
    placeOf: (point, aperture) =>
      imagePlaceOf(format, sheet, isCorrected ? planeWaveOf(point, aperture) : planeOf(point)),
    missOf: isCorrected ? missOf : undefined,
  };
}

export const polarFormatSceneFocuser: Focuser = {
  ...wholeSceneFocuser('Modified polar format', formScene),
  tune: tunedToCommonBand,
};
