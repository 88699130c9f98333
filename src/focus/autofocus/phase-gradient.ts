import FFT from 'fft.js';
import { turnSample } from '../../math/complex';
import { mean, sum, tabulate } from '../../math/scalar';

/** Histories have at most this many samples, and are padded to the transform's size. */
export const MOST_SAMPLES = 400;
const SIZE = 1024;
/** A target counts for no more than if it stood this far above its surroundings, since none is truly a point. */
const BEST_CONTRAST = 1000;
/** Cells each side of a target whose echoes make its surroundings, and those that make the target itself. */
const SURROUNDINGS = 64;
const NEIGHBOURHOOD = 12;

/** The samples each side of a gap from which the phase across it is found. */
const SHORE = 24;
/** With a window of more cells than this, targets are too blurred to compare across a gap. */
const WIDEST_ACROSS_GAPS = 24;

const fft = new FFT(SIZE);
const [padded, spectrum, kept] = [0, 1, 2].map(() => new Float64Array(2 * SIZE));
const powerAt = (bin: number) => spectrum[2 * (bin & (SIZE - 1))] ** 2 + spectrum[2 * (bin & (SIZE - 1)) + 1] ** 2;

/** How a target looks in azimuth. */
export interface Profile {
  readonly bin: number;
  readonly peak: number;
  /** The peak over the mean of the surroundings. */
  readonly contrast: number;
  /** The share of its neighbourhood's energy that is in one cell: 1 for a point in focus. */
  readonly concentration: number;
}

/** Transforms a history, less some phases, into `spectrum`, and finds its peak within `reach` cells. */
export function profileOf(history: Float64Array, phases: Float64Array, reach: number): Profile {
  padded.fill(0).set(history);
  phases.forEach((phase, i) => turnSample(padded, i, -phase));
  fft.transform(spectrum, padded);
  const perCell = SIZE / phases.length;
  const binsIn = (cells: number) => Math.min(SIZE / 2 - 1, Math.round(cells * perCell));
  let bin = 0;
  for (let k = -binsIn(reach); k <= binsIn(reach); k++) if (powerAt(k) > powerAt(bin)) bin = k;
  const around: number[] = [];
  for (let k = -binsIn(SURROUNDINGS); k <= binsIn(SURROUNDINGS); k += 3) around.push(powerAt(bin + k));
  let energy = 0;
  for (let k = -binsIn(NEIGHBOURHOOD); k <= binsIn(NEIGHBOURHOOD); k++) energy += powerAt(bin + k);
  // The median of speckle's power is its mean times the logarithm of two, and the target itself does not move it.
  const clutter = Float64Array.from(around).sort()[around.length >> 1] / Math.LN2;
  const peak = powerAt(bin);
  return { bin, peak, contrast: peak / clutter || 0, concentration: (perCell * peak) / energy || 0 };
}

/** Takes a straight line out of some phases, in place. It would only move the image. */
function level(phases: Float64Array): void {
  const middle = (phases.length - 1) / 2;
  const places = Array.from(phases, (_, i) => i - middle);
  const offset = mean([...phases]);
  const slope = sum(places.map((x, i) => x * phases[i])) / sum(places.map((x) => x * x));
  places.forEach((x, i) => (phases[i] -= offset + slope * x));
}

/** The last sample before some lost pulses, and the first after them, with one more to spare. */
type Gap = readonly [number, number];

function gapsIn(histories: readonly Float64Array[]): Gap[] {
  const count = histories[0].length / 2;
  const gaps: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    if (histories.some((history) => history[2 * i] !== 0)) continue;
    const last = gaps.at(-1);
    if (last && last[1] >= i - 2) last[1] = Math.min(count - 1, i + 2);
    else gaps.push([Math.max(0, i - 2), Math.min(count - 1, i + 2)]);
  }
  return gaps;
}

/** Makes the phase rise evenly across a gap by so many radians, and moves all beyond it to match. */
function bridge(phases: Float64Array, [from, to]: Gap, rise: number): void {
  const change = rise - (phases[to] - phases[from]);
  for (let i = from + 1; i < phases.length; i++)
    phases[i] = i <= to ? phases[from] + (rise * (i - from)) / (to - from) : phases[i] + change;
}

/** The rise that carries on the phase's rate from the shores of a gap. */
function smoothRise(phases: Float64Array, [from, to]: Gap): number {
  const [first, last] = [Math.max(0, from - SHORE), Math.min(phases.length - 1, to + SHORE)];
  return ((to - from) * (phases[from] - phases[first] + phases[last] - phases[to])) / (from - first + last - to) || 0;
}

/** Adds the turn of the target in `padded` from one shore of a gap to the other. */
function addTurnAcross([from, to]: Gap, count: number, weight: number, turn: Float64Array): void {
  const [[a, b], [c, d]] = [
    [Math.max(0, from - SHORE), from],
    [to, Math.min(count, to + SHORE)],
  ].map(([first, end]) => [0, 1].map((part) => sum(tabulate(end - first, (i) => padded[2 * (first + i) + part]))));
  turn[0] += weight * (c * a + d * b);
  turn[1] += weight * (d * a - c * b);
}

/**
 * The phase error that some targets' histories share [Wahl-autofocus]. Each round centres every target, keeps the
 * `windows[round]` cells each side of it, and measures how all their phases turn from one sample to the next. Clean
 * targets count for more than those in clutter.
 */
export function phaseGradient(histories: readonly Float64Array[], windows: readonly number[]): Float64Array {
  const count = histories[0].length / 2;
  const phases = new Float64Array(count);
  const gaps = gapsIn(histories);
  for (const cells of windows) {
    const turns = new Float64Array(2 * count);
    const across = gaps.map(() => new Float64Array(2));
    const rises = gaps.map(([from, to]) => phases[to] - phases[from]);
    const half = Math.min(SIZE / 4, Math.round((cells * SIZE) / count));
    for (const history of histories) {
      const { bin, peak, contrast } = profileOf(history, phases, windows[0]);
      if (!(peak > 0)) continue;
      kept.fill(0);
      for (let k = -half; k <= half; k++) {
        const taper = Math.min(1, 3 * (1 - Math.abs(k) / (half + 1)));
        for (let part = 0; part < 2; part++)
          kept[2 * (k & (SIZE - 1)) + part] = taper * spectrum[2 * ((bin + k) & (SIZE - 1)) + part];
      }
      fft.inverseTransform(padded, kept);
      const weight = 1 / (peak * (1 / contrast + 1 / BEST_CONTRAST));
      gaps.forEach((gap, k) => addTurnAcross(gap, count, weight, across[k]));
      for (let at = 2; at < 2 * count; at += 2) {
        turns[at] += weight * (padded[at] * padded[at - 2] + padded[at + 1] * padded[at - 1]);
        turns[at + 1] += weight * (padded[at + 1] * padded[at - 2] - padded[at] * padded[at - 1]);
      }
    }
    for (let i = 1, total = 0; i < count; i++) phases[i] += total += Math.atan2(turns[2 * i + 1], turns[2 * i]);
    gaps.forEach((gap, k) => {
      const measured = rises[k] + Math.atan2(across[k][1], across[k][0]);
      bridge(phases, gap, cells > WIDEST_ACROSS_GAPS ? smoothRise(phases, gap) : measured);
    });
    level(phases);
  }
  return phases;
}
