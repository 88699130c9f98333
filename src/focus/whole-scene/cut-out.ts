import { TooLargeError } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove, type Matrix } from '../../compute/spectral/matrix';
import { multiplyPhase } from '../../compute/spectral/phase';
import { SINC_OVERSAMPLING } from '../../compute/spectral/sinc-table';
import { weighSpectrum } from '../../compute/spectral/weigh-spectrum';
import { fitSurface, surfaceAt } from '../../math/surface';
import { linspace, maxOf, minOf } from '../../math/scalar';
import { twoWayWavenumber } from '../../radar/radar';
import { toRadar } from '../../recording/frame';
import { bandOf } from '../../recording/gate';
import type { FocusTask } from '../focuser';
import { groundOf, padded, type FocusedWindow } from '../image-window';
import type { FocusedScene } from './focuser';
import { spectrumMask, type SpectrumMask } from './spectrum-mask';

const MARGIN_CELLS = 12;
const MOST_SAMPLES = 2 ** 23;

/** The part of a spectrum that a mask passes, in a matrix with room round it. A wavenumber beyond the edge is an alias. */
function masked({ backend }: FocusTask, spectrum: Matrix, { reach, weigh }: SpectrumMask): Matrix {
  const { rows, columns } = spectrum;
  const [halfRows, halfColumns] = [rows, columns].map(
    (count, axis) => Math.ceil((count * reach[axis]) / (2 * Math.PI)) + 1,
  );
  const [keptRows, keptColumns] = [halfRows, halfColumns].map((half) =>
    powerOfTwoAbove(Math.max(64, 2 * SINC_OVERSAMPLING * half)),
  );
  const kept = new Float32Array(2 * keptRows * keptColumns);
  const weight = new Float64Array(2);
  for (let a = -halfRows; a <= halfRows; a++) {
    for (let b = -halfColumns; b <= halfColumns; b++) {
      if (!weigh((2 * Math.PI * a) / rows, (2 * Math.PI * b) / columns, weight)) continue;
      const at = 2 * ((a + keptRows / 2) * keptColumns + b + keptColumns / 2);
      kept[at] = weight[0];
      kept[at + 1] = weight[1];
    }
  }
  const weights = { data: backend.upload(kept), rows: keptRows, columns: keptColumns };
  backend.run(weighSpectrum, { spectrum, weights });
  backend.free(spectrum.data);
  return weights;
}

/** A patch of a whole scene, kept to the patch's own dwell and band, and weighted as backprojection would weight it. */
export function cutOut(task: FocusTask, scene: FocusedScene): FocusedWindow {
  const { backend, recording, patch } = task;
  const wider = padded(recording, patch, MARGIN_CELLS);
  const wavenumber = twoWayWavenumber(bandOf(recording, patch).carrier);
  const radar = new Float64Array(2);
  const nodes = linspace(-1, 1, 5).flatMap((a) =>
    linspace(-1, 1, 5).map((b) => {
      const point = groundOf(wider, a, b);
      const { row, column, phase } = scene.placeOf(point, patch.aperture);
      toRadar(patch.frame, ...point, radar);
      return { x: row, y: column, value: -phase - wavenumber * radar[1] };
    }),
  );
  const spans = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)];
  const [rows, columns] = spans.map((places) => powerOfTwoAbove(Math.max(128, maxOf(places) - minOf(places))));
  const [middleRow, middleColumn] = spans.map((places) => Math.round((maxOf(places) + minOf(places)) / 2));
  if (!(rows * columns <= MOST_SAMPLES)) {
    throw new TooLargeError(
      'This processor’s image is too distorted here to be read. Choose the algorithm "subaperture".',
    );
  }

  const toBaseband = fitSurface(nodes, 3);
  const crop = scene.sheet.crop(backend, middleRow - rows / 2, middleColumn - columns / 2, rows, columns);
  multiplyPhase(
    backend,
    crop,
    (row) => (column) => surfaceAt(toBaseband, middleRow + row - rows / 2, middleColumn + column - columns / 2),
  );
  fft(backend, crop, 'rows');
  fft(backend, crop, 'columns');
  const image = masked(task, crop, spectrumMask(task, scene, [(2 * Math.PI) / rows, (2 * Math.PI) / columns]));
  inverseFft(backend, image, 'rows');
  inverseFft(backend, image, 'columns');

  return {
    image,
    gain: scene.gain / (rows * columns),
    placeOf(point, aperture) {
      const { row, column, phase } = scene.placeOf(point, aperture);
      return {
        row: image.rows * (0.5 + (row - middleRow) / rows),
        column: image.columns * (0.5 + (column - middleColumn) / columns),
        phase: phase + surfaceAt(toBaseband, row, column),
      };
    },
  };
}
