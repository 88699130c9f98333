import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { multiplyPhase } from '../../compute/spectral/phase';
import { DeviceSheet } from '../../compute/spectral/sheet';
import { SINC_OVERSAMPLING } from '../../compute/spectral/sinc-table';
import { mean, tabulate, thinned } from '../../math/scalar';
import { rangeAlong } from '../../radar/echo-path';
import { twoWayWavenumber } from '../../radar/radar';
import { gateFor } from '../../recording/gate';
import { recall, type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, type FocusedWindow } from '../image-window';
import { observed, type Observer } from '../stages';
import { centreWeights, pointGains, windowRange } from '../weighting';
import { isSilent, trackedEchoes, type TrackedEchoes } from '../window-echoes';
import { polarAxesOf, tunedToCommonBand } from './common-band';
import { formImage, imagePlaceOf, planeWavePlace, rectangularFormat, toKeystone } from './processor';

/** Lines at which a point's place is fitted. */
const FIT_LINES = 9;

/**
 * After this, a sample's time stands for a frequency, and each echo is a tone of the pulse's length
 * [Wang-sweep, eqs. 11 to 18].
 */
function dechirp(
  backend: Backend,
  { matrix, pulses, sampleTime, pulseWidth }: TrackedEchoes,
  observe?: Observer,
): void {
  const { columns } = matrix;
  const rateOf = (row: number) => pulses[Math.min(row, pulses.length - 1)].bandwidth / pulseWidth;
  multiplyPhase(
    backend,
    matrix,
    (row) => (column) => -Math.PI * rateOf(row) * ((column - columns / 2) * sampleTime) ** 2,
  );
  observe?.('Dechirped', matrix);
  fft(backend, matrix, 'rows');
  observe?.('Beat frequencies', matrix);
  const beatAt = (column: number) => (column - columns / 2) / (columns * sampleTime);
  multiplyPhase(backend, matrix, (row) => (column) => (-Math.PI * beatAt(column) ** 2) / rateOf(row));
  inverseFft(backend, matrix, 'rows');
  observe?.('Residual video phase removed', matrix);
}

/**
 * The wavenumbers are those of the whole strip's centre, as in the paper. The dechirp is referred to the window's own
 * centre, which takes out the bulk of the wavefront's curvature; `placeOf` corrects the rest of its distortion.
 */
async function focusWindow(task: FocusTask, echoes: TrackedEchoes, observe?: Observer): Promise<FocusedWindow> {
  const { backend, options } = task;
  const { pulses, sampleTime, pulseWidth, matrix } = echoes;
  const { sightOf } = recall(task, polarAxesOf);
  const lines = pulses.map(({ index, carrier, bandwidth }) => ({
    ...sightOf(index),
    middle: carrier,
    step: (bandwidth / pulseWidth) * sampleTime,
  }));
  dechirp(backend, echoes, observe);

  const keystone = {
    middle: mean(lines.map(({ middle, across }) => twoWayWavenumber(middle) * across)),
    step: mean(lines.map(({ step, across }) => twoWayWavenumber(step) * across)),
    columns: matrix.columns,
    bandColumns: pulseWidth / sampleTime,
  };
  const sheet = new DeviceSheet(
    toKeystone(backend, matrix, (row) => lines[Math.min(row, lines.length - 1)], keystone, options),
  );
  observe?.('Keystone format', sheet.matrix);
  const format = rectangularFormat(lines, keystone, SINC_OVERSAMPLING);
  await formImage(task, sheet, format, { rows: format.rows, columns: format.columns, parts: 1 }, options, observe);

  const fitted = thinned(
    tabulate(lines.length, (i) => i),
    FIT_LINES,
  );
  return {
    image: sheet.matrix,
    gain: 1 / (keystone.columns * keystone.bandColumns),
    placeOf(point) {
      const ranges = fitted.map((i) => rangeAlong(pulses[i].path, point) - pulses[i].range);
      return imagePlaceOf(
        format,
        sheet,
        planeWavePlace(
          fitted.map((i) => lines[i]),
          ranges,
        ),
      );
    },
  };
}

async function focus(task: FocusTask): Promise<void> {
  const { backend, recording, patch, options } = task;
  const gate = gateFor(recording, patch);
  if (isSilent(gate)) return;
  const block = windowRange(backend, await recording.read(backend, gate), options.window);
  return observed(task, async (observe) => {
    const echoes = trackedEchoes(backend, block, centreWeights(gate, options));
    geocodeWindow(task, await focusWindow(task, echoes, observe), pointGains(gate, options));
  });
}

export const polarFormatFocuser: Focuser = {
  label: 'Modified polar format, in windows',
  tune: tunedToCommonBand,
  focus,
};
