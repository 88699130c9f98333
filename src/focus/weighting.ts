import type { Backend } from '../compute/backend';
import type { TreeOptions } from './backprojection/aperture-tree';
import { logNodePatternOf, patternOf, type EchoBlock, type EchoGate, type GatedPulse } from '../recording/gate';
import type { FocusOptions, Weighting } from './options';
import { filterRange } from '../recording/range-filter';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../math/interpolator';
import { mean, sum, tabulate, thinned } from '../math/scalar';
import type { Vec3 } from '../math/vec3';

/** Each window is `level + (1 - level) cos(2 pi x)` over `|x| <= 1/2`. */
export const LEVELS: Record<Weighting, number> = { none: 1, light: 0.75, hamming: 0.54, hann: 0.5 };

/** A window at `x`, from -1/2 to 1/2, scaled to a mean square of one so that sigma zero stays calibrated. */
export function windowAt(window: Weighting, x: number): number {
  const level = LEVELS[window];
  return (level + (1 - level) * Math.cos(2 * Math.PI * x)) / Math.hypot(level, (1 - level) / Math.SQRT2);
}

/** The factor by which a window widens the half-power width. */
export const BROADENING: Record<Weighting, number> = { none: 1, light: 1.129, hamming: 1.471, hann: 1.626 };

/** The same echoes under a window over their band: a sum of three copies, one cell apart. It frees the old data. */
export function windowRange(backend: Backend, block: EchoBlock, window: Weighting): EchoBlock {
  if (window === 'none') return block;
  const middle = windowAt(window, 0.25);
  const side = (windowAt(window, 0) - windowAt(window, 0.25)) / 2;
  const data = filterRange(backend, block, block.data, (samplesPerCell) => {
    const whole = Math.floor(samplesPerCell);
    const half = Math.floor(samplesPerCell) + SHORT_TAPS / 2;
    const taps = tabulate(2 * half + 1, (k): number => (k === half ? middle : 0));
    for (let tap = 0; tap < SHORT_TAPS; tap++) {
      const weight = side * interpolatorTable[tapsFor(samplesPerCell - whole) + tap];
      for (const sign of [-1, 1]) taps[half + sign * (whole + tap - TAPS_BEFORE)] += weight;
    }
    return taps;
  });
  return { ...block, data };
}

/** The pattern is not compensated by more than this factor in amplitude, where it would only raise noise. */
export const MOST_COMPENSATION = 8;

/**
 * The logarithm of each pulse's weight: the time it stands for, the window, and the inverse of the antenna pattern. The scale keeps the
 * energy of the response, so lost pulses raise sidelobes and noise but do not darken the ground.
 */
export function pulseLogGains(
  { pulses, recording }: EchoGate,
  { window, compensatePattern }: FocusOptions,
): TreeOptions['logGains'] {
  const first = pulses[0];
  const last = pulses[pulses.length - 1];
  const middle = (first.time + last.time) / 2;
  const seconds = last.time - first.time + (first.interval + last.interval) / 2;
  const taper = (pulse: GatedPulse) => (pulse.recorded ? windowAt(window, (pulse.time - middle) / seconds) : 0);
  const energy = sum(pulses.map((pulse) => taper(pulse) ** 2 * pulse.interval));
  return (pulse, nodes, into) => {
    const weight = energy > 0 ? (taper(pulse) * pulse.interval) / Math.sqrt(energy * seconds) : 0;
    if (compensatePattern) logNodePatternOf(recording, pulse, nodes, into);
    else into.fill(0);
    const held = Math.log(weight) + Math.min(0, into[4] + Math.log(MOST_COMPENSATION));
    for (let node = 0; node < into.length; node++) into[node] = held > -Infinity ? held - into[node] : held;
  };
}

/** Each line's weight, with the window and the pattern as they are at the patch's centre. */
export function centreWeights(gate: EchoGate, options: FocusOptions): number[] {
  const logGains = pulseLogGains(gate, options);
  const nodes = Float64Array.from(tabulate(9, () => gate.patch.frame.centre).flat());
  const into = new Float64Array(9);
  return gate.pulses.map((pulse) => {
    logGains(pulse, nodes, into);
    return Math.exp(into[0]);
  });
}

/** Where pulses are weighted for the patch's centre, a point elsewhere in the beam needs this much more gain. */
export function pointGains(
  { pulses, recording, patch }: EchoGate,
  { compensatePattern }: FocusOptions,
): (point: Vec3) => number {
  if (!compensatePattern) return () => 1;
  const some = thinned(pulses, 9);
  const patternAt = (point: Vec3) =>
    some.map((pulse) => Math.max(patternOf(recording, pulse, point), 1 / MOST_COMPENSATION));
  const atCentre = patternAt(patch.frame.centre);
  return (point) => 1 / Math.sqrt(mean(patternAt(point).map((pattern, i) => (pattern / atCentre[i]) ** 2)));
}
