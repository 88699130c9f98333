import { columnX, planApertureTree, type Grid } from '../focus/backprojection/aperture-tree';
import { gateFor } from '../recording/gate';
import { toRadar } from '../recording/frame';
import { backproject, columnRecipes } from '../focus/backprojection/levels';
import { pulseLogGains, windowAt } from '../focus/weighting';
import { withScratch, type Samples } from '../compute/backend';
import { blend } from '../compute/kernels/blend';
import { InputError } from '../math/errors';
import { clamp } from '../math/scalar';
import { closeupOf, type Spot } from '../imagery/closeup';
import { errorDb } from '../math/error-db';
import type { Imager } from '../imagery/imager';
import type { FocusRunner } from '../focus/focuser';
import { axisOf, centredSpectrum, powerView, type StageView } from '../imagery/stage-view';

export interface ShearStudy {
  /** Metres of slant range for each metre of azimuth, along the swath. */
  readonly shear: number;
  /** The image without the filter, against the image with it. */
  readonly errorDb: number;
  /** The spectrum without and with the filter, then the image without and with it. */
  readonly views: readonly StageView[];
}

const largestPowerOfTwo = (limit: number) => 2 ** Math.floor(Math.log2(limit));

/** The middle `columns` by `rows` of an image. `rowShift` moves each column along range first. */
function crop(
  image: Samples,
  grid: Grid,
  columns: number,
  rows: number,
  rowShift: (column: number) => number,
): Float64Array {
  return new Float64Array(2 * columns * rows).map((_, k) => {
    const column = Math.floor(k / (2 * rows)) + ((grid.columns - columns) >> 1);
    const row = ((k >> 1) % rows) + ((grid.rows - rows) >> 1) + rowShift(column);
    return row >= 0 && row < grid.rows ? image[2 * (column * grid.rows + row) + (k & 1)] : 0;
  });
}

/** One subaperture on a grid that follows the swath, upsampled with and without the shear filter (figures 20 and 21 of the terrain-matching paper). */
export function studyShear(imager: Imager, runner: FocusRunner, spot: Spot): Promise<ShearStudy> {
  const { shot, patch: square } = closeupOf(imager, { ...spot, pixelM: 0 });
  const { footprints } = shot.swath;
  const step = shot.swath.closestOf([...footprints.keys()], square.frame.centre);
  const ends = new Float64Array(4);
  [step - 1, step + 1].forEach((i, k) =>
    toRadar(square.frame, ...footprints[clamp(i, 0, footprints.length - 1)].centre, ends, 2 * k),
  );
  const isStaring = Math.hypot(ends[2] - ends[0], ends[3] - ends[1]) < 1;
  const patch = { ...square, shear: isStaring ? 0 : clamp((ends[3] - ends[1]) / (ends[2] - ends[0]), -2, 2) };

  const { recording } = shot;
  return withScratch(runner.backend, async (backend) => {
    const gate = gateFor(recording, patch);
    if (gate.pulses.filter((pulse) => pulse.recorded).length < 16) {
      throw new InputError('Too few pulses are recorded here to form subapertures. Choose another place.');
    }
    const tree = planApertureTree(gate, patch, { logGains: pulseLogGains(gate, imager.options), merges: 1 });
    const [fine, coarse] = tree.levels;
    const images = backproject(backend, tree, (await recording.read(backend, gate)).data, 1);
    const second = (columns: number) => [2 * columns * coarse.rows, 2 * columns * coarse.rows] as const;
    const subaperture = await backend.read(images, ...second(coarse.columns));
    const rows = largestPowerOfTwo((2 * patch.halfDepth) / fine.rowSpacing + 1);

    const spectrumView = (isFiltered: boolean) => {
      const columns = largestPowerOfTwo(coarse.columns);
      const tapered = crop(subaperture, coarse, columns, rows, (j) => (isFiltered ? -coarse.offsets[j] : 0)).map(
        (value, k) => value * windowAt('hann', (Math.floor(k / (2 * rows)) + 0.5) / columns - 0.5),
      );
      return powerView({
        title: `Spectrum ${isFiltered ? 'with' : 'without'} the filter`,
        note: isFiltered
          ? 'Upright and narrow: half the band is free for upsampling.'
          : "The grid's shear tilts it until it wraps round.",
        samples: centredSpectrum(tapered, columns, rows),
        across: axisOf('Azimuth wavenumber (1/m)', columns, -0.5 / coarse.columnSpacing, 0.5 / coarse.columnSpacing),
        along: axisOf('Range wavenumber (1/m)', rows, -0.5 / coarse.rowSpacing, 0.5 / coarse.rowSpacing),
      });
    };
    const unsheared = <T extends Grid>(grid: T): T => ({ ...grid, offsets: grid.offsets.map(() => 0) });
    const upsample = (from: Grid, to: Grid) => {
      const target = backend.allocate(2 * coarse.count * to.columns * coarse.rows, 'anything');
      backend.run(blend, {
        ...columnRecipes(from, to, 'up'),
        source: images,
        target,
        images: coarse.count,
        rows: coarse.rows,
      });
      return target;
    };
    const upsampled = [upsample(unsheared(coarse), unsheared(fine)), upsample(coarse, fine)];
    const [without, filtered] = (
      await Promise.all(upsampled.map((array) => backend.read(array, ...second(fine.columns))))
    ).map((image) => crop(image, { ...fine, rows: coarse.rows }, fine.columns, rows, () => 0));
    const imageView = (samples: Samples, word: string, note: string) =>
      powerView({
        title: `Image ${word} the filter`,
        note,
        samples,
        across: axisOf('Azimuth (m)', fine.columns, columnX(fine, 0), columnX(fine, fine.columns - 1)),
        along: axisOf(
          'Range from the swath line (m)',
          rows,
          (-rows * fine.rowSpacing) / 2,
          (rows * fine.rowSpacing) / 2,
        ),
      });
    return {
      shear: patch.shear,
      errorDb: errorDb(without, filtered),
      views: [
        spectrumView(false),
        spectrumView(true),
        imageView(without, 'without', 'Upsampling mistakes the wrapped part, and points break into copies.'),
        imageView(filtered, 'with', 'A quarter of the aperture, upsampled four times.'),
      ],
    };
  });
}
