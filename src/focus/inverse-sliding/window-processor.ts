import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { SINC_OVERSAMPLING } from '../../compute/spectral/sinc-table';
import { integralOf, piecewiseAt, piecewiseLinear, polynomialAt, type Piecewise } from '../../math/polynomial';
import { clamp, linspace, maxOf } from '../../math/scalar';
import { roundTripTime, SPEED_OF_LIGHT, twoWayWavenumber } from '../../radar/radar';
import { closestApproach } from '../../radar/range-model';
import { azimuthGain, chirpScale, fmRateOf, rangeGain, rangeRateOf, stationaryPoint } from '../chirp-scaling';
import type { RawEchoes } from '../echo-layout';
import { recall, type FocusTask } from '../focuser';
import type { FocusedWindow, ImageWindow } from '../image-window';
import { does } from '../options';
import type { Observer } from '../stages';
import { beamDopplerOf, historiesAbout } from './model';

/** The part of the beam's Doppler band that is kept, about the centroid. It sets each target's dwell. */
export interface BeamFilter {
  readonly halfBand: number;
  /** Against the offset from the centroid, in hertz. */
  readonly weightAt: (offset: number) => number;
}

/** The centroid is followed in straight steps, this many over a window. */
const CENTROID_STEPS = 64;

/**
 * The processor of [Chen-inverse], for one window. Its phases are the integral of the Doppler centroid, where the paper
 * prints the product with time, and they scale with range frequency. Reramping and the two-step convolution together
 * are an upsampling, done here by padding.
 */
export function focusInverseSliding(
  task: FocusTask,
  echoes: RawEchoes,
  window: ImageWindow,
  filter: BeamFilter,
  observe?: Observer,
): FocusedWindow {
  const { backend, recording, options } = task;
  const { centroidAt, ramp } = recall(task, beamDopplerOf);
  const isLinear = !does(options, 'varying-centroid');
  const { interval, carrier, spacing, firstTime, lines } = echoes;
  const { columns } = echoes.matrix;
  const rows = powerOfTwoAbove(1.05 * (lines + (2 * window.halfTime) / interval));
  const middle = firstTime + (lines >> 1) * interval;
  const span = rows * interval;
  const offsets = linspace(-lines * interval, lines * interval, 2 * CENTROID_STEPS + 1).map((offset) => 0.55 * offset);
  const historyAt = historiesAbout(recording.trajectory, window, Math.abs(window.time - middle) + span + 1);
  const fmRate = fmRateOf(historyAt(0), carrier);
  // The beam points as it did when the pulse left, but the satellite has moved on by the time that the range refers to.
  const flightShift = (fmRate * roundTripTime(window.range)) / 2;
  const centroids = offsets.map((offset) => centroidAt(middle + offset) - flightShift);
  const removed = isLinear ? offsets.map((offset) => ramp.atStart + ramp.slope * (middle + offset)) : centroids;
  const [beamTurns, removedTurns] = [centroids, removed].map((values) => integralOf(piecewiseLinear(offsets, values)));
  const middleDoppler = (-2 * carrier * polynomialAt(historyAt(0), middle - window.time, 1)) / SPEED_OF_LIGHT;

  let data = reframed(backend, echoes.matrix, rows, columns, (row) => row - rows / 2 + (lines >> 1));
  const offsetOf = (row: number) => ((row - data.rows / 2) * span) / data.rows;
  const scaleAt = (column: number) => 1 + (column - columns / 2) / (columns * roundTripTime(spacing) * carrier);
  const turn = (add: Piecewise | undefined, take: Piecewise | undefined, steadyDoppler = 0) =>
    multiplyPhase(backend, data, (row) => {
      const offset = offsetOf(row);
      const turns = (add ? piecewiseAt(add, offset) : 0) - (take ? piecewiseAt(take, offset) : 0);
      return (column) => 2 * Math.PI * (turns * scaleAt(column) - steadyDoppler * offset);
    });

  fft(backend, data, 'rows');
  turn(undefined, beamTurns);
  fft(backend, data, 'columns');
  observe?.('Doppler centroid removed', data);
  multiplyPhase(backend, data, () => () => 0, {
    row(row) {
      const offset = (row - rows / 2) / span;
      const inside = clamp((filter.halfBand - Math.abs(offset)) * span + 0.5, 0, 1);
      return inside > 0 ? inside * filter.weightAt(clamp(offset, -filter.halfBand, filter.halfBand)) : 0;
    },
  });
  if (isLinear) {
    inverseFft(backend, data, 'columns');
    turn(beamTurns, removedTurns);
    fft(backend, data, 'columns');
  }
  observe?.('Filtered to the beam', data);

  const sweep = 2 * maxOf(centroids.map((centroid) => Math.abs(centroid - middleDoppler)));
  const lean = (Math.abs(middleDoppler) * echoes.bandwidth) / carrier;
  const band = sweep + 2 * filter.halfBand + lean;
  const fineRows = Math.max(rows, powerOfTwoAbove(SINC_OVERSAMPLING * band * span));
  data = reframed(backend, data, fineRows, columns);
  inverseFft(backend, data, 'columns');
  turn(removedTurns, undefined, middleDoppler);
  inverseFft(backend, data, 'rows');
  fft(backend, data, 'columns');
  observe?.('Upsampled, with its Doppler history restored', data);

  // Only part of the beam's sweep falls on the window. The rest belongs to ground beyond it, and would wrap round.
  const halfBand = fmRate * ((lines * interval) / 2 + window.halfTime) + lean / 2;
  const imageRows = Math.min(fineRows, powerOfTwoAbove(2 * SINC_OVERSAMPLING * halfBand * span));
  data = reframed(backend, data, imageRows, columns);
  multiplyPhase(backend, data, () => () => 0, {
    row: (row) => Number(Math.abs(row - imageRows / 2) <= halfBand * span),
  });

  // Squint also moves the image's range spectrum, which must be brought back to the middle to be interpolated.
  const spectralRangeAt = (r: number) =>
    stationaryPoint(historyAt(r), rangeRateOf(middleDoppler, carrier)).spectralRange;
  const rangeCarrier = twoWayWavenumber(carrier) * (spectralRangeAt(1) - spectralRangeAt(0));
  data = chirpScale(backend, data, {
    echoes,
    options,
    dopplerAt: (row) => middleDoppler + (row - imageRows / 2) / span,
    range: window.range,
    halfDepth: window.halfDepth,
    historyAt,
    // Under squint a target is closest long after it is lit, so the image is moved to the window's own time.
    alsoApply: (doppler) => (r) => 2 * Math.PI * doppler * (window.time - middle) - rangeCarrier * r,
  });
  observe?.('After chirp scaling', data);
  inverseFft(backend, data, 'columns');

  const transforms = columns * rows * (isLinear ? rows : 1);
  const image = data;
  return {
    image,
    gain: (rangeGain(echoes) * azimuthGain(fmRate, fineRows, interval)) / transforms,
    placeOf(point) {
      const { time, range } = closestApproach(recording.trajectory, point, window.time);
      return {
        row: imageRows / 2 + ((time - window.time) * imageRows) / span,
        column: image.columns / 2 + (range - window.range) / spacing,
        phase:
          -(twoWayWavenumber(carrier) + rangeCarrier) * (range - window.range) -
          2 * Math.PI * middleDoppler * (time - window.time),
      };
    },
  };
}
