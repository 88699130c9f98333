import type { Runner } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { resampled } from '../../compute/spectral/resample';
import type { Sheet } from '../../compute/spectral/sheet';
import { SINC_TAPS } from '../../compute/spectral/sinc-table';
import { polynomialAt } from '../../math/polynomial';
import type { Trajectory } from '../../orbit/trajectory';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../../radar/radar';
import { closestApproach, historyInScene, historyOnClock, timeOfReading } from '../../radar/range-model';
import {
  azimuthGain,
  chirpScale,
  fmRateOf,
  rangeGain,
  rangeRateOf,
  remembered,
  stationaryPoint,
} from '../chirp-scaling';
import type { EchoLayout } from '../echo-layout';
import type { ImageGeometry, ImageWindow } from '../image-window';
import { does } from '../options';
import type { Observer } from '../stages';
import type { TwoStepModel } from './model';

/** Seconds either side of the scene's middle over which the azimuth phase's linear change is measured. */
const TIME_STEP = 1;

/** The length of the transforms along azimuth. The clock runs within a hundredth of true time. */
export const twoStepRows = ({ lines, interval }: EchoLayout, window: ImageWindow): number =>
  powerOfTwoAbove(1.01 * Math.max(lines, (2 * window.halfTime) / interval) + SINC_TAPS);

/**
 * Two-step azimuth resampling [Liu-MEO], which turns a sheet of raw chirps into the image of a window. The clock, the
 * filters and the Doppler stretch all come from the scene-wide model: the window only says which part of their result
 * to make.
 */
export async function focusTwoStep(
  runner: Runner,
  sheet: Sheet,
  trajectory: Trajectory,
  { model, clock, options }: TwoStepModel,
  echoes: EchoLayout,
  window: ImageWindow,
  observe?: Observer,
): Promise<ImageGeometry> {
  const { backend } = runner;
  const { interval, carrier, spacing, firstTime, lines } = echoes;
  const reading = (time: number) => polynomialAt(clock, time - model.centre.time);
  const historyAt = (r: number, t: number) =>
    historyOnClock(historyInScene(model, window.range + r - model.centre.range, t), clock, t);
  const [start, end, windowMiddle] = [firstTime, firstTime + lines * interval, window.time].map(reading);
  const middle = (start + end) / 2;
  // Next to nothing, but for ground at the swath's ends, which the beam lights only ahead or behind.
  const centroid = (-2 * carrier * polynomialAt(historyAt(0, 0), middle - windowMiddle, 1)) / SPEED_OF_LIGHT;
  const rows = twoStepRows(echoes, window);
  const pulseOfRow = Float64Array.from({ length: rows }, (_, row) => {
    const time = model.centre.time + timeOfReading(clock, middle + (row - rows / 2) * interval);
    return (time - firstTime) / interval;
  });

  await sheet.mapColumns(runner, (chirps) => {
    multiplyPhase(backend, chirps, (row) => {
      const phase = -2 * Math.PI * centroid * (reading(firstTime + row * interval) - middle);
      return () => phase;
    });
    const block = reframed(backend, chirps, rows, chirps.columns, (row) => pulseOfRow[row]);
    observe?.('Resampled in azimuth time', block);
    fft(backend, block, 'columns');
    observe?.('Doppler spectrum of the chirps', block);
    return block;
  });

  const isStretched = does(options, 'doppler-resampling');
  const ends = remembered((r) => [historyAt(r, -TIME_STEP), historyAt(r, TIME_STEP)]);
  /** How far the Doppler axis must move for the phase to be linear in a target's time [Liu-MEO, eqs. 16 and 17]. */
  const stretch = (doppler: number, r: number) => {
    const [early, late] = ends(r);
    const rate = rangeRateOf(doppler, carrier);
    const change = stationaryPoint(late, rate).spectralRange - stationaryPoint(early, rate).spectralRange;
    return (twoWayWavenumber(carrier) * change) / (4 * Math.PI * TIME_STEP);
  };
  const dopplerAt = (row: number) => centroid + (row - rows / 2) / (rows * interval);
  await sheet.mapRows(runner, (spectra, first) => {
    const block = chirpScale(backend, spectra, {
      echoes,
      options,
      dopplerAt: (row) => dopplerAt(first + row),
      range: window.range,
      halfDepth: window.halfDepth,
      historyAt: (r) => historyAt(r, 0),
      // The image's rows count from the window's own time, so the stretch's effect on that offset is a plain phase.
      alsoApply: (doppler) => (r) =>
        2 * Math.PI * (doppler * (windowMiddle - middle) + (isStretched ? windowMiddle * stretch(doppler, r) : 0)),
    });
    observe?.('After chirp scaling', block);
    return block;
  });

  const { columns } = sheet;
  await sheet.mapColumns(runner, (compressed, first) => {
    const rowAt = (row: number) => (column: number) =>
      row - rows * interval * stretch(dopplerAt(row), (first + column - columns / 2) * spacing);
    const block = isStretched ? resampled(backend, compressed, 'columns', rows, rowAt) : compressed;
    if (isStretched) observe?.('Resampled in Doppler', block);
    inverseFft(backend, block, 'columns');
    return block;
  });

  return {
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
