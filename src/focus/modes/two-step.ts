import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { resampled } from '../../compute/spectral/resample';
import { TAPS } from '../../compute/spectral/sinc-table';
import type { RawEchoes } from '../../echo/raw';
import { polynomialAt } from '../../math/polynomial';
import type { Trajectory } from '../../orbit/trajectory';
import type { MeoDesign } from '../../planning/modes/meo';
import { closestApproach, historyInScene, historyOnClock, timeOfReading } from '../../planning/modes/range-model';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import {
  azimuthGain,
  chirpScale,
  fmRateOf,
  rangeGain,
  rangeRateOf,
  remembered,
  stationaryPoint,
  twoWayWavenumber,
} from '../chirp-scaling';
import type { Observer } from './stages';
import { focusSubaperture, GrowingImage } from './streaming';
import type { FocusedWindow, ImageWindow } from './window';

/** Seconds either side of the scene's middle over which the azimuth phase's linear change is measured. */
const TIME_STEP = 1;

/**
 * Two-step azimuth resampling (Liu et al., "Medium-earth-orbit SAR Data Focusing Method Based on Two-step Azimuth
 * Resampling") of one window. The clock, the filters and the Doppler stretch all come from the scene-wide model:
 * the window only says which part of their result to make.
 */
export function focusTwoStep(
  backend: Backend,
  trajectory: Trajectory,
  { model, clock, dopplerResampling }: MeoDesign,
  echoes: RawEchoes,
  window: ImageWindow,
  observe?: Observer,
): FocusedWindow {
  const { interval, carrier, spacing, firstTime, lines } = echoes;
  const reading = (time: number) => polynomialAt(clock, time - model.centre.time);
  const historyAt = (r: number, t: number) =>
    historyOnClock(historyInScene(model, window.range + r - model.centre.range, t), clock, t);
  const [start, end, windowMiddle] = [firstTime, firstTime + lines * interval, window.time].map(reading);
  const middle = (start + end) / 2;
  // Next to nothing, but for ground at the swath's ends, which the beam lights only ahead or behind.
  const centroid = (-2 * carrier * polynomialAt(historyAt(0, 0), middle - windowMiddle, 1)) / SPEED_OF_LIGHT;
  multiplyPhase(backend, echoes.matrix, (row) => {
    const phase = -2 * Math.PI * centroid * (reading(firstTime + row * interval) - middle);
    return () => phase;
  });

  const rows = powerOfTwoAbove(Math.max(end - start, 2 * window.halfTime) / interval + TAPS);
  let data = reframed(backend, echoes.matrix, rows, echoes.matrix.columns, (row) => {
    const time = model.centre.time + timeOfReading(clock, middle + (row - rows / 2) * interval);
    return (time - firstTime) / interval;
  });
  observe?.('Resampled in azimuth time', data);
  fft(backend, data, 'columns');
  observe?.('Doppler spectrum of the chirps', data);

  const ends = remembered((r) => [historyAt(r, -TIME_STEP), historyAt(r, TIME_STEP)]);
  /** How far the Doppler axis must move for the phase to be linear in a target's time (equations 16 and 17). */
  const stretch = (doppler: number, r: number) => {
    const [early, late] = ends(r);
    const rate = rangeRateOf(doppler, carrier);
    const change = stationaryPoint(late, rate).spectralRange - stationaryPoint(early, rate).spectralRange;
    return (twoWayWavenumber(carrier) * change) / (4 * Math.PI * TIME_STEP);
  };
  const dopplerAt = (row: number) => centroid + (row - rows / 2) / (rows * interval);
  data = chirpScale(backend, data, {
    echoes,
    dopplerAt,
    range: window.range,
    halfDepth: window.halfDepth,
    historyAt: (r) => historyAt(r, 0),
    // The image's rows count from the window's own time, so the stretch's effect on that offset is a plain phase.
    alsoApply: (doppler) => (r) =>
      2 * Math.PI * (doppler * (windowMiddle - middle) + (dopplerResampling ? windowMiddle * stretch(doppler, r) : 0)),
  });
  observe?.('After chirp scaling', data);

  const { columns } = data;
  if (dopplerResampling) {
    data = resampled(backend, data, 'columns', rows, (row) => (column) => {
      return row - rows * interval * stretch(dopplerAt(row), (column - columns / 2) * spacing);
    });
    observe?.('Resampled in Doppler', data);
  }
  inverseFft(backend, data, 'columns');

  return {
    image: data,
    gain: rangeGain(echoes) * azimuthGain(fmRateOf(historyAt(0, 0), carrier), rows, interval),
    placeOf(point) {
      const { time, range } = closestApproach(trajectory, point, window.time);
      return {
        row: rows / 2 + (reading(time) - windowMiddle) / interval,
        column: columns / 2 + (range - window.range) / spacing,
        phase:
          -twoWayWavenumber(carrier) * (range - window.range) - 2 * Math.PI * centroid * (reading(time) - windowMiddle),
      };
    },
  };
}

/**
 * The same for a glimpse: an aperture so short that the Doppler stretch has nothing to correct. A matched filter would
 * need hundreds of rows for each pulse, so after the resampling in time and chirp scaling it is dechirped instead.
 */
export function focusGlimpse(
  backend: Backend,
  trajectory: Trajectory,
  { model, clock }: MeoDesign,
  echoes: RawEchoes,
  window: ImageWindow,
  observe?: Observer,
): FocusedWindow {
  const offset = window.time - model.centre.time;
  const clocked = {
    ...model,
    clock,
    historyAt: (r: number) => historyOnClock(historyInScene(model, r, offset), clock, offset),
  };
  const aperture = { start: echoes.firstTime, end: echoes.firstTime + echoes.lines * echoes.interval };
  const image = new GrowingImage(backend, clocked, window, aperture, echoes);
  image.add(focusSubaperture(backend, clocked, echoes, window, observe));
  return image.focused(trajectory);
}
