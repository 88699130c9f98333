import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { OVERSAMPLING } from '../../compute/spectral/sinc-table';
import type { RawEchoes } from '../../echo/raw';
import { piecewiseAt, piecewiseLinear, polynomialAt, type Piecewise } from '../../math/polynomial';
import { clamp, lerp, linspace, maxOf } from '../../math/scalar';
import { addScaled } from '../../math/vec3';
import { dopplerCentroid, type InverseSlidingDesign } from '../../planning/modes/inverse-sliding';
import { closestApproach, taylorSeries } from '../../planning/modes/range-model';
import { integralOf } from '../../planning/modes/rate-law';
import type { Acquisition } from '../../radar/acquisition';
import { roundTripTime, SPEED_OF_LIGHT } from '../../radar/radar';
import {
  azimuthGain,
  chirpScale,
  fmRateOf,
  rangeGain,
  rangeRateOf,
  stationaryPoint,
  twoWayWavenumber,
} from '../chirp-scaling';
import type { Observer } from './stages';
import type { FocusedWindow, ImageWindow } from './window';

/** The part of the beam's Doppler band that is kept, about the centroid. It sets each target's dwell. */
export interface BeamFilter {
  readonly halfBand: number;
  /** Against the offset from the centroid, in hertz. */
  readonly weightAt: (offset: number) => number;
}

/** The centroid is followed in straight steps, this many over a window. */
const CENTROID_STEPS = 64;
/** Metres across the strip to a second point, from which the history's change with range is taken. */
const SIDE_STEP = 1000;

/** A fourth-order model is not enough at several degrees of squint, so the window's whole series is used. */
function historiesAbout(
  { trajectory }: Acquisition,
  { strip }: InverseSlidingDesign,
  window: ImageWindow,
  reach: number,
) {
  const beside = addScaled(window.centre, strip.across, SIDE_STEP);
  const approach = closestApproach(trajectory, beside, window.time);
  const [here, there] = [
    taylorSeries(trajectory, window.centre, window, reach),
    taylorSeries(trajectory, beside, approach, reach),
  ];
  return (r: number) =>
    here.map((term, power) => (power < 2 ? 0 : lerp(term, there[power], r / (approach.range - window.range))));
}

/**
 * The processor of Chen et al., "A Spaceborne Inverse Sliding Spotlight SAR for Nonuniform Scanned Scene", for one
 * window. Its phases are the integral of the Doppler centroid, where the paper prints the product with time, and they
 * scale with range frequency. Reramping and the two-step convolution together are an upsampling, done here by padding.
 */
export function focusInverseSliding(
  backend: Backend,
  acquisition: Acquisition,
  design: InverseSlidingDesign,
  echoes: RawEchoes,
  window: ImageWindow,
  filter: BeamFilter,
  observe?: Observer,
): FocusedWindow {
  const { interval, carrier, spacing, firstTime, lines } = echoes;
  const { columns } = echoes.matrix;
  const rows = powerOfTwoAbove(1.05 * (lines + (2 * window.halfTime) / interval));
  const [middle, span] = [firstTime + (lines >> 1) * interval, rows * interval];
  const offsets = linspace(-lines * interval, lines * interval, 2 * CENTROID_STEPS + 1).map((offset) => 0.55 * offset);
  const historyAt = historiesAbout(acquisition, design, window, Math.abs(window.time - middle) + span + 1);
  const fmRate = fmRateOf(historyAt(0), carrier);
  // The beam points as it did when the pulse left, but the satellite has moved on by the time that the range refers to.
  const flightShift = (fmRate * roundTripTime(window.range)) / 2;
  const centroids = offsets.map((offset) => dopplerCentroid(acquisition, middle + offset) - flightShift);
  const { ramp } = design;
  const removed =
    design.deramp === 'linear' ? offsets.map((offset) => ramp.atStart + ramp.slope * (middle + offset)) : centroids;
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
  if (design.deramp === 'linear') {
    inverseFft(backend, data, 'columns');
    turn(beamTurns, removedTurns);
    fft(backend, data, 'columns');
  }
  observe?.('Filtered to the beam', data);

  const sweep = 2 * maxOf(centroids.map((centroid) => Math.abs(centroid - middleDoppler)));
  const lean = (Math.abs(middleDoppler) * echoes.bandwidth) / carrier;
  const band = sweep + 2 * filter.halfBand + lean;
  const fineRows = Math.max(rows, powerOfTwoAbove(OVERSAMPLING * band * span));
  data = reframed(backend, data, fineRows, columns);
  inverseFft(backend, data, 'columns');
  turn(removedTurns, undefined, middleDoppler);
  inverseFft(backend, data, 'rows');
  fft(backend, data, 'columns');
  observe?.('Upsampled, with its Doppler history restored', data);

  // Only part of the beam's sweep falls on the window. The rest belongs to ground beyond it, and would wrap round.
  const halfBand = fmRate * ((lines * interval) / 2 + window.halfTime) + lean / 2;
  const imageRows = Math.min(fineRows, powerOfTwoAbove(2 * OVERSAMPLING * halfBand * span));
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
    dopplerAt: (row) => middleDoppler + (row - imageRows / 2) / span,
    range: window.range,
    halfDepth: window.halfDepth,
    historyAt,
    // Under squint a target is closest long after it is lit, so the image is moved to the window's own time.
    alsoApply: (doppler) => (r) => 2 * Math.PI * doppler * (window.time - middle) - rangeCarrier * r,
  });
  observe?.('After chirp scaling', data);
  inverseFft(backend, data, 'columns');

  const transforms = columns * rows * (design.deramp === 'linear' ? rows : 1);
  const image = data;
  return {
    image,
    gain: (rangeGain(echoes) * azimuthGain(fmRate, fineRows, interval)) / transforms,
    placeOf(point) {
      const { time, range } = closestApproach(acquisition.trajectory, point, window.time);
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
