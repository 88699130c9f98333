import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove, zeroMatrix, type Matrix } from '../../compute/spectral/matrix';
import { mixRowsInto, reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { OVERSAMPLING, TAPS } from '../../compute/spectral/sinc-table';
import type { RawEchoes } from '../../echo/raw';
import { polynomialAt } from '../../math/polynomial';
import type { Vec3 } from '../../math/vec3';
import type { Trajectory } from '../../orbit/trajectory';
import { closestApproach, timeOfReading, type ClockedModel } from '../../planning/modes/range-model';

import { SPEED_OF_LIGHT } from '../../radar/radar';
import type { Dwell } from '../../radar/resolution';
import { chirpScale, fmRateOf, rangeGain, twoWayWavenumber } from '../chirp-scaling';
import type { Observer } from './stages';
import type { FocusedWindow, ImageWindow } from './window';

/** One subaperture's own image: its rows are dechirped frequencies, about the window's. */
export interface PartialImage {
  readonly image: Matrix;
  readonly gain: number;
  /** The middle of the subaperture on the scaled clock, and the hertz between rows. */
  readonly middle: number;
  readonly frequencyStep: number;
}

const readingOf = ({ clock, centre }: ClockedModel, time: number): number => polynomialAt(clock, time - centre.time);

/** Every range's azimuth phase is turned into a parabola of this one rate, so that one dechirp serves them all. */
const commonRate = (model: ClockedModel, window: ImageWindow, carrier: number): number =>
  fmRateOf(model.historyAt(window.range - model.centre.range), carrier);

/**
 * Focuses one subaperture by itself (Liu et al., "High-Resolution Real-Time Imaging Processing for Spaceborne Spotlight
 * SAR With Curved Orbit", figure 3). The echoes' matrix is used up.
 */
export function focusSubaperture(
  backend: Backend,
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
  const rows = powerOfTwoAbove(Math.max(1.15 * (lines + spread), lines + 2 * TAPS));
  const timeAt = (row: number) => middle + (row - rows / 2) * interval;
  let data = reframed(backend, echoes.matrix, rows, echoes.matrix.columns, (row) => {
    return (model.centre.time + timeOfReading(model.clock, timeAt(row)) - firstTime) / interval;
  });
  observe?.('Subaperture on the scaled clock', data);
  fft(backend, data, 'columns');
  observe?.('Doppler spectrum of the chirps', data);

  data = chirpScale(backend, data, {
    echoes,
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

/** The full-resolution image of a window, to which partial images are added as they come. It keeps none of them. */
export class GrowingImage {
  private image?: Matrix;
  private readonly middle: number;
  private readonly frequencyStep: number;
  private readonly rows: number;
  private readonly fmRate: number;

  /** `aperture` is all the time that will be added, which sets how finely the image is sampled. */
  constructor(
    private readonly backend: Backend,
    private readonly model: ClockedModel,
    private readonly window: ImageWindow,
    aperture: Dwell,
    private readonly sampling: Pick<RawEchoes, 'carrier' | 'bandwidth' | 'spacing'>,
  ) {
    const [start, end] = [readingOf(model, aperture.start), readingOf(model, aperture.end)];
    this.middle = (start + end) / 2;
    const lean = (sampling.bandwidth / sampling.carrier) * Math.abs(this.middle - readingOf(model, window.time));
    this.frequencyStep = 1 / (OVERSAMPLING * ((end - start) * (1 + sampling.bandwidth / sampling.carrier) + lean));
    this.fmRate = commonRate(model, window, sampling.carrier);
    this.rows = multipleOfFour((2 * this.fmRate * window.halfTime) / this.frequencyStep + TAPS);
  }

  /** Adds the window's part of a partial image, and frees it. It may be wider than the window if it has the same middle. */
  add({ image, gain, middle, frequencyStep }: PartialImage, columns = image.columns): void {
    const { backend, rows } = this;
    const frequencyAt = (row: number) => (row - rows / 2) * this.frequencyStep;
    const fine = reframed(backend, image, rows, columns, (row) => image.rows / 2 + frequencyAt(row) / frequencyStep);
    // Equation 21: the subaperture's place in time is the phase slope that makes the sum coherent.
    const phase = (row: number) => () => -2 * Math.PI * frequencyAt(row) * (middle - this.middle);
    multiplyPhase(backend, fine, phase, { row: () => gain });
    this.image ??= zeroMatrix(backend, rows, columns);
    mixRowsInto(backend, fine, this.image, { rowAt: (row) => row, add: true });
    backend.free(fine.data);
  }

  /** The sum so far. Its matrix stays this object's. */
  focused(trajectory: Trajectory): FocusedWindow {
    const { model, window, fmRate, sampling } = this;
    const image = (this.image ??= zeroMatrix(this.backend, this.rows, 4));
    const windowMiddle = readingOf(model, window.time);
    const placeOf = (point: Vec3) => {
      const { time, range } = closestApproach(trajectory, point, window.time);
      const offset = readingOf(model, time) - windowMiddle;
      const azimuthPhase = Math.PI * fmRate * offset * (2 * (this.middle - windowMiddle) - offset);
      return {
        row: image.rows / 2 + (fmRate * offset) / this.frequencyStep,
        column: image.columns / 2 + (range - window.range) / sampling.spacing,
        phase: azimuthPhase - twoWayWavenumber(sampling.carrier) * (range - window.range),
      };
    };
    return { image, gain: 1, placeOf };
  }
}
