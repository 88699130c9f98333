import { withScratch, type Runner, type Samples } from '../../compute/backend';
import { multiplyPhase } from '../../compute/spectral/phase';
import { GRID_OVERSAMPLING, interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../../math/interpolator';
import { fromDecibels, interpolate, linspace, mean } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { rangeAlong } from '../../radar/echo-path';
import { twoWayWavenumber } from '../../radar/radar';
import { toGround } from '../../recording/frame';
import { gateFor, heardCount, presumFor, type EchoGate } from '../../recording/gate';
import type { Patch } from '../../recording/patch';
import type { Recording } from '../../recording/recording';
import { columnX, planApertureTree, type ApertureTree } from '../backprojection/aperture-tree';
import { backproject } from '../backprojection/levels';
import { pulseLogGains } from '../weighting';
import { MOST_SAMPLES, phaseGradient, profileOf } from './phase-gradient';

/** The phase error over one aperture, without its mean and its slope. */
export interface StretchError {
  /** Even steps from the first pulse to the last. */
  readonly times: readonly number[];
  readonly phases: Float64Array;
  /** By how much taking it out raises the image's sharpness. 0 where the image is best left as it is. */
  readonly gain: number;
}

const MOST_LINES = 3000;
const FEWEST_LINES = 48;
const TARGETS = 48;
/** The cells each side of a target that are kept in each round: at first, and once the image has been sharpened. */
const WINDOWS = { first: [96, 72, 56, 40, 32, 24, 16, 12], later: [32, 24, 16, 12, 12] };
const MOST_PASSES = 4;
/** Speckle alone, fitted to its own brightest spots, gains well under this. */
const LEAST_GAIN = 0.02;
/** A pass that gains less than this is the last. */
const SETTLED = 0.01;
/** Radians, root mean square. A smaller error costs a point under 0.1 dB. */
const LEAST_ERROR = 0.15;
/** A target this clean and this compact is in focus, and may lose no more than this of its peak. */
const IN_FOCUS = { contrast: fromDecibels(22), concentration: 0.7, loss: fromDecibels(-0.5) };

/** An image's sharpness, and the brightest place at each of its brightest ranges. */
function appraise(image: Samples, { levels: [grid], patch }: ApertureTree): { sharpness: number; targets: Vec3[] } {
  const { columns, rows, rowSpacing } = grid;
  const [totals, squares, peaks, peakColumns] = [0, 1, 2, 3].map(() => new Float64Array(rows));
  for (let column = 0, at = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++, at += 2) {
      const power = image[at] * image[at] + image[at + 1] * image[at + 1];
      totals[row] += power;
      squares[row] += power * power;
      if (power <= peaks[row]) continue;
      peaks[row] = power;
      peakColumns[row] = column;
    }
  }
  const lit = [...totals.keys()].filter((row) => totals[row] > 0);
  const chosen: number[] = [];
  for (const row of lit.toSorted((a, b) => peaks[b] - peaks[a])) {
    if (chosen.length < TARGETS && chosen.every((other) => Math.abs(other - row) > GRID_OVERSAMPLING)) chosen.push(row);
  }
  return {
    // Each range counts alike, so that one bright thing cannot outvote the rest.
    sharpness: mean(lit.map((row) => Math.log(squares[row] / totals[row] ** 2))),
    targets: chosen.map((row) => toGround(patch.frame, columnX(grid, peakColumns[row]), (row - rows / 2) * rowSpacing)),
  };
}

/** A place's echo at even times, with the phase of its range taken out. All that is left of a point there is the error. */
function historyOf(
  { pulses, samples, spacing }: EchoGate,
  lines: Samples,
  times: readonly number[],
  place: Vec3,
): Float64Array {
  const history = new Float64Array(2 * times.length);
  const weights = new Float64Array(times.length);
  const step = times[1] - times[0];
  pulses.forEach(({ path, range, carrier, time, recorded }, line) => {
    const beyond = rangeAlong(path, place) - range;
    const sample = samples / 2 + beyond / spacing;
    const first = Math.floor(sample) - TAPS_BEFORE;
    if (!recorded || first < 0 || first + SHORT_TAPS > samples) return;
    const taps = tapsFor(sample - Math.floor(sample));
    let re = 0;
    let im = 0;
    for (let tap = 0, at = 2 * (line * samples + first); tap < SHORT_TAPS; tap++, at += 2) {
      re += interpolatorTable[taps + tap] * lines[at];
      im += interpolatorTable[taps + tap] * lines[at + 1];
    }
    const phase = twoWayWavenumber(carrier) * beyond;
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    const among = (time - times[0]) / step;
    for (let bin = Math.floor(among); bin <= Math.floor(among) + 1 && bin < times.length; bin++) {
      const weight = 1 - Math.abs(bin - among);
      history[2 * bin] += weight * (re * cos - im * sin);
      history[2 * bin + 1] += weight * (re * sin + im * cos);
      weights[bin] += weight;
    }
  });
  return history.map((part, k) => part / Math.max(0.5, weights[k >> 1]));
}

/** Whether some phases would blur a target that is already in focus, as those of a moving ship would. */
function blursAny(histories: readonly Float64Array[], phases: Float64Array): boolean {
  const none = new Float64Array(phases.length);
  return histories.some((history) => {
    const { peak, contrast, concentration } = profileOf(history, none, 1);
    const isInFocus = contrast > IN_FOCUS.contrast && concentration > IN_FOCUS.concentration;
    return isInFocus && profileOf(history, phases, WINDOWS.later[0]).peak < IN_FOCUS.loss * peak;
  });
}

/**
 * Focuses a patch, finds the phase error that its brightest places share, takes that out, and goes round again while the
 * image gets sharper. An error that does not clearly sharpen the image is returned as none.
 */
export async function errorOver(
  { backend: device, checkpoint }: Runner,
  recording: Recording,
  patch: Patch,
): Promise<StretchError> {
  const gate = gateFor(recording, patch, presumFor(recording, patch, MOST_LINES));
  const { pulses, samples } = gate;
  const { start, end } = patch.aperture;
  const none = { times: [start, end], phases: new Float64Array(2), gain: 0 };
  if (heardCount(gate) < FEWEST_LINES) return none;
  const times = linspace(
    pulses[0].time,
    pulses[pulses.length - 1].time,
    Math.min(MOST_SAMPLES, Math.floor(pulses.length / 1.5)),
  );
  const tree = planApertureTree(gate, patch, {
    logGains: pulseLogGains(gate, { window: 'none', compensatePattern: false }),
  });

  return withScratch(device, async (backend) => {
    const { data } = await recording.read(backend, gate);
    const look = async () => {
      const image = backproject(backend, tree, data);
      const [values, lines] = await Promise.all([backend.read(image), backend.read(data)]);
      backend.free(image);
      await checkpoint?.();
      const { sharpness, targets } = appraise(values, tree);
      return { sharpness, histories: () => targets.map((place) => historyOf(gate, lines, times, place)) };
    };
    let seen = await look();
    const [initial, original] = [seen.sharpness, seen.histories()];
    if (original.length === 0) return none;
    let phases = new Float64Array(times.length);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const found =
        pass === 0 ? phaseGradient(original, WINDOWS.first) : phaseGradient(seen.histories(), WINDOWS.later);
      if (pass === 0 && Math.sqrt(mean([...found].map((phase) => phase * phase))) < LEAST_ERROR) return none;
      multiplyPhase(backend, { data, rows: pulses.length, columns: samples }, (row) => {
        const phase = -interpolate(times, found, pulses[row].time);
        return () => phase;
      });
      const next = await look();
      const gain = next.sharpness - seen.sharpness;
      if (gain > 0) [phases, seen] = [phases.map((phase, i) => phase + found[i]), next];
      if (!(gain > SETTLED)) break;
    }
    const gain = seen.sharpness - initial;
    return gain > LEAST_GAIN && !blursAny(original, phases) ? { times, phases, gain } : none;
  });
}
