import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove, type Matrix } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { SINC_TAPS } from '../../compute/spectral/sinc-table';
import { polynomialAt } from '../../math/polynomial';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import { timeOfReading, type ClockedModel } from '../../radar/range-model';
import { chirpScale, fmRateOf, rangeGain } from '../chirp-scaling';
import type { RawEchoes } from '../echo-layout';
import type { FocusTask } from '../focuser';
import type { ImageWindow } from '../image-window';
import type { Observer } from '../stages';

/** One subaperture's own image: its rows are dechirped frequencies, about the window's. */
export interface PartialImage {
  readonly image: Matrix;
  readonly gain: number;
  /** The middle of the subaperture on the scaled clock, and the hertz between rows. */
  readonly middle: number;
  readonly frequencyStep: number;
}

export const readingOf = ({ clock, centre }: ClockedModel, time: number): number =>
  polynomialAt(clock, time - centre.time);

/** Every range's azimuth phase is turned into a parabola of this one rate, so that one dechirp serves them all. */
export const commonRate = (model: ClockedModel, window: ImageWindow, carrier: number): number =>
  fmRateOf(model.historyAt(window.range - model.centre.range), carrier);

/** Focuses one subaperture by itself [Liu-streaming, figure 3]. The echoes' matrix is used up. */
export function focusSubaperture(
  { backend, options }: Pick<FocusTask, 'backend' | 'options'>,
  model: ClockedModel,
  echoes: RawEchoes,
  window: ImageWindow,
  observe?: Observer,
): PartialImage {
  const { interval, carrier, firstTime, lines } = echoes;
  const middle = readingOf(model, firstTime + (lines / 2) * interval);
  const windowMiddle = readingOf(model, window.time);
  const historyAt = (r: number) => model.historyAt(window.range + r - model.centre.range);
  const centroid = (-2 * carrier * polynomialAt(historyAt(0), middle - windowMiddle, 1)) / SPEED_OF_LIGHT;
  const fmRate = commonRate(model, window, carrier);

  multiplyPhase(backend, echoes.matrix, (row) => {
    const phase = -2 * Math.PI * centroid * (readingOf(model, firstTime + row * interval) - middle);
    return () => phase;
  });
  // Correcting migration, and evening out the FM rate, both move echoes in time: the rows are padded to hold them.
  const drift = echoes.bandwidth / carrier + 2 * Math.abs(fmRateOf(historyAt(window.halfDepth), carrier) / fmRate - 1);
  const spread = (drift * (Math.abs(middle - windowMiddle) + window.halfTime)) / interval;
  const rows = powerOfTwoAbove(Math.max(1.15 * (lines + spread), lines + 2 * SINC_TAPS));
  const timeAt = (row: number) => middle + (row - rows / 2) * interval;
  let data = reframed(backend, echoes.matrix, rows, echoes.matrix.columns, (row) => {
    return (model.centre.time + timeOfReading(model.clock, timeAt(row)) - firstTime) / interval;
  });
  observe?.('Subaperture on the scaled clock', data);
  fft(backend, data, 'columns');
  observe?.('Doppler spectrum of the chirps', data);

  data = chirpScale(backend, data, {
    echoes,
    options,
    dopplerAt: (row) => centroid + (row - rows / 2) / (rows * interval),
    range: window.range,
    halfDepth: window.halfDepth,
    historyAt,
    alsoApply: (doppler) => () => (Math.PI * doppler * doppler) / fmRate,
  });
  inverseFft(backend, data, 'columns');
  observe?.('After chirp scaling and phase transition', data);

  multiplyPhase(backend, data, (row) => {
    const time = timeAt(row);
    const phase = Math.PI * (fmRate * (time - windowMiddle) ** 2 + 2 * centroid * (time - middle)) - Math.PI / 4;
    return () => phase;
  });
  fft(backend, data, 'columns');
  observe?.('One subaperture’s image', data);
  return { image: data, gain: rangeGain(echoes) / rows, middle, frequencyStep: 1 / (rows * interval) };
}
