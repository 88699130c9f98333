import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove, type Matrix } from '../../compute/spectral/matrix';
import { reframed } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { integralOf, piecewiseAt, piecewiseLinear, type Polynomial } from '../../math/polynomial';
import { clamp, linspace } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { dopplerOf, rampThrough } from '../../radar/doppler';
import { effectiveRange } from '../../radar/echo-path';
import { roundTripTime, twoWayWavenumber } from '../../radar/radar';
import type { Approach } from '../../radar/range-model';
import { middleOf } from '../../radar/resolution';
import type { Recording } from '../../recording/recording';
import { chirpScale, fmRateOf, rangeGain, rangeRateOf, stationaryPoint } from '../chirp-scaling';
import type { FocusTask } from '../focuser';
import { does } from '../options';
import { wholeSceneFocuser, type FocusedScene } from '../whole-scene/focuser';
import { layoutOf, loadSheet, sceneWindow, steadyChirpsOf } from '../whole-scene/raw-input';
import { beamDopplerOf, historiesAbout } from './model';

/** The centroid is followed in straight steps, this many over the recording. */
const CENTROID_STEPS = 256;
/** The filter passes this much more than the half-power band, which each patch's own dwell is then cut from. */
const FILTER_MARGIN = 1.3;

/** Returns a function that multiplies each row by its own phase and gain, which are worked out once for all strips. */
function rowFactors(
  backend: Backend,
  rows: number,
  phaseAt: (offset: number) => number,
  gainAt: (offset: number) => number = () => 1,
) {
  const phases = Float64Array.from({ length: rows }, (_, row) => phaseAt(row - rows / 2));
  const gains = Float64Array.from({ length: rows }, (_, row) => gainAt(row - rows / 2));
  return (block: Matrix) => multiplyPhase(backend, block, (row) => () => phases[row], { row: (row) => gains[row] });
}

/** Where a range model puts a point: at the approach that gives its true range and range rate at a time. */
function apparentApproach(
  { trajectory, carrier }: Recording,
  historyAt: (range: number) => Polynomial,
  point: Vec3,
  time: number,
): Approach {
  const rate = rangeRateOf(dopplerOf(trajectory, carrier, time, point), carrier);
  const rangeThen = effectiveRange(trajectory, time, point);
  let approach = { time, range: rangeThen };
  for (let round = 0; round < 4; round++) {
    const seen = stationaryPoint(historyAt(approach.range), rate);
    approach = { time: time - seen.time, range: rangeThen - seen.migration };
  }
  return approach;
}

/**
 * The processor of [Chen-inverse, figure 4].
 *
 * The scan sweeps the Doppler centroid over many times the PRF. Taking the centroid out ([Chen-inverse, eq. 11], as the
 * integral that it should be) leaves the beam's own band, which is filtered and upsampled. All but a straight ramp of
 * slope `k` is put back. Convolving with that ramp's chirp [Chen-inverse, eqs. 12 to 15] then gives the whole spectrum,
 * unaliased: its value at the frequency `k u` is the convolution's at the time `u`. After chirp scaling the image would
 * fold in time, as the echoes did in frequency, so it is formed by a second convolution.
 */
async function formScene(task: FocusTask): Promise<FocusedScene> {
  const { backend, recording, options } = task;
  const chirps = steadyChirpsOf(recording);
  const { centroidAt, beamBand } = beamDopplerOf(recording);
  const echoes = layoutOf(recording, chirps, 0, recording.times.length);
  const { interval, carrier, spacing, lines } = echoes;
  const seconds = lines * interval;
  const middle = echoes.firstTime + (lines >> 1) * interval;
  const window = sceneWindow(recording, seconds / 4);
  const historyAt = historiesAbout(
    recording.trajectory,
    window,
    Math.abs(window.time - middle) + window.halfTime + seconds,
  );
  const fmRate = fmRateOf(historyAt(0), carrier);

  const offsets = linspace(-seconds / 2, seconds / 2, CENTROID_STEPS + 1);
  // The beam points as it did when the pulse left, but the satellite has moved on by the time that the range refers to.
  const centroids = offsets.map((offset) => centroidAt(middle + offset) - (fmRate * roundTripTime(window.range)) / 2);
  // A beam that hardly scans is given a steeper ramp than it needs, since the convolution lengthens as the slope falls.
  const { atStart: middleDoppler, slope, leftover } = rampThrough(offsets, centroids, beamBand / seconds);
  const rampTurns = (offset: number) => offset * (middleDoppler + (slope * offset) / 2);
  const centroidTurns = integralOf(piecewiseLinear(offsets, centroids));
  const isLinear = !does(options, 'varying-centroid');
  const removedTurns = (offset: number) => (isLinear ? rampTurns(offset) : piecewiseAt(centroidTurns, offset));

  const lean = ((Math.abs(middleDoppler) + (slope * seconds) / 2) * echoes.bandwidth) / carrier;
  const beamFilter = Math.min(1 / interval, FILTER_MARGIN * beamBand + lean);
  const band = beamFilter + leftover;
  const isUpsampled = does(options, 'upsampling');
  const pulseRows = powerOfTwoAbove(lines + band / slope / interval);
  const span = pulseRows * interval;
  const rows = isUpsampled ? Math.max(pulseRows, powerOfTwoAbove(band * span)) : pulseRows;
  const step = span / rows;
  const dopplerStep = isUpsampled ? slope * step : 1 / span;

  const removeCentroid = rowFactors(backend, pulseRows, (row) => -2 * Math.PI * removedTurns(row * interval));
  const passes = (row: number) => (isLinear ? 1 : clamp((beamFilter * span) / 2 - Math.abs(row) + 0.5, 0, 1));
  const filter = rowFactors(backend, pulseRows, () => 0, passes);
  const keptTurns = (offset: number) => (isUpsampled ? rampTurns(offset) : middleDoppler * offset);
  const reramp = rowFactors(backend, rows, (row) => 2 * Math.PI * (removedTurns(row * step) - keptTurns(row * step)));
  const convolve = rowFactors(backend, rows, (row) => (-Math.PI * (row / span) ** 2) / slope);
  const toSpectrum = rowFactors(backend, rows, (row) => (-Math.PI * (row * dopplerStep) ** 2) / slope);
  const sheet = await loadSheet(task, recording, chirps, echoes, rows);
  await sheet.mapColumns(task, (raw) => {
    let block = reframed(backend, raw, pulseRows, raw.columns, (row) => row - pulseRows / 2 + (lines >> 1));
    removeCentroid(block);
    fft(backend, block, 'columns');
    filter(block);
    block = reframed(backend, block, rows, block.columns);
    inverseFft(backend, block, 'columns');
    reramp(block);
    fft(backend, block, 'columns');
    if (!isUpsampled) return block;
    convolve(block);
    inverseFft(backend, block, 'columns');
    toSpectrum(block);
    return block;
  });

  // The image's rows count from the closest approach of what the beam lights in the middle of the recording.
  const origin = middle - stationaryPoint(historyAt(0), rangeRateOf(middleDoppler, carrier)).time;
  const driftRate = isUpsampled ? 1 / (1 / slope + 1 / fmRate) : Infinity;
  await sheet.mapRows(task, (spectra, first) =>
    chirpScale(backend, spectra, {
      echoes,
      options,
      dopplerAt: (row) => middleDoppler + (first + row - rows / 2) * dopplerStep,
      range: window.range,
      halfDepth: window.halfDepth,
      historyAt,
      alsoApply: (doppler) => () =>
        Math.PI * (2 * doppler * (origin - middle) + (doppler - middleDoppler) ** 2 / driftRate),
    }),
  );

  const unfold = rowFactors(backend, rows, (row) => Math.PI * driftRate * (row / (rows * dopplerStep)) ** 2);
  await sheet.mapColumns(task, (block) => {
    inverseFft(backend, block, 'columns');
    if (!isUpsampled) return block;
    unfold(block);
    fft(backend, block, 'columns');
    return block;
  });

  const transforms = isUpsampled ? Math.sqrt(driftRate / slope) / rows ** 2 : 1 / rows;
  return {
    sheet,
    gain: (rangeGain(echoes) * transforms) / (pulseRows * interval * Math.sqrt(fmRate)),
    placeOf(point, aperture) {
      const { time, range } = apparentApproach(
        recording,
        (at) => historyAt(at - window.range),
        point,
        middleOf(aperture),
      );
      const offset = time - origin;
      const drift = isUpsampled ? driftRate * offset : 0;
      return {
        row: rows / 2 + (isUpsampled ? drift / dopplerStep : offset / step),
        column: sheet.columns / 2 + (range - window.range) / spacing,
        phase: -twoWayWavenumber(carrier) * (range - window.range) - Math.PI * offset * (2 * middleDoppler + drift),
      };
    },
  };
}

export const inverseSlidingSceneFocuser = wholeSceneFocuser('Inverse sliding spotlight', formScene);
