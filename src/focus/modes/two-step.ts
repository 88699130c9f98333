import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { resampled } from '../../compute/spectral/resample';
import { TAPS } from '../../compute/spectral/sinc-table';
import type { RawEchoes } from '../../echo/raw';
import { polynomialAt } from '../../math/polynomial';
import type { Trajectory } from '../../orbit/trajectory';
import type { MeoDesign } from '../../planning/modes/meo';
import { closestApproach, historyInScene, historyOnClock, timeOfReading } from '../../planning/modes/range-model';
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
  const { interval, carrier, spacing } = echoes;
  const reading = (time: number) => polynomialAt(clock, time - model.centre.time);
  const middle = reading(window.time);
  const reach = Math.max(
    middle - reading(echoes.firstTime),
    reading(echoes.firstTime + echoes.lines * interval) - middle,
  );
  const rows = powerOfTwoAbove((2 * Math.max(reach, 1.25 * window.halfTime)) / interval + TAPS);
  let data = reframed(backend, echoes.matrix, rows, echoes.matrix.columns, (row) => {
    const time = model.centre.time + timeOfReading(clock, middle + (row - rows / 2) * interval);
    return (time - echoes.firstTime) / interval;
  });
  observe?.('Resampled in azimuth time', data);
  fft(backend, data, 'columns');
  observe?.('Doppler spectrum of the chirps', data);

  const historyAt = (r: number, t: number) =>
    historyOnClock(historyInScene(model, window.range + r - model.centre.range, t), clock, t);
  const ends = remembered((r) => [historyAt(r, -TIME_STEP), historyAt(r, TIME_STEP)]);
  /** How far the Doppler axis must move for the phase to be linear in a target's time (equations 16 and 17). */
  const stretch = (doppler: number, r: number) => {
    const [early, late] = ends(r);
    const rate = rangeRateOf(doppler, carrier);
    const change = stationaryPoint(late, rate).spectralRange - stationaryPoint(early, rate).spectralRange;
    return (twoWayWavenumber(carrier) * change) / (4 * Math.PI * TIME_STEP);
  };
  const dopplerAt = (row: number) => (row - rows / 2) / (rows * interval);
  data = chirpScale(backend, data, {
    echoes,
    dopplerAt,
    range: window.range,
    halfDepth: window.halfDepth,
    historyAt: (r) => historyAt(r, 0),
    // The window's rows count from its own middle, so the stretch's effect on that offset is a plain phase.
    alsoApply: dopplerResampling ? (doppler) => (r) => 2 * Math.PI * middle * stretch(doppler, r) : undefined,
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
        row: rows / 2 + (reading(time) - middle) / interval,
        column: columns / 2 + (range - window.range) / spacing,
        phase: -twoWayWavenumber(carrier) * (range - window.range),
      };
    },
  };
}
