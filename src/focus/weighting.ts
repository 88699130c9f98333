import type { Backend } from '../compute/backend';
import type { TreeOptions } from '../echo/aperture-tree';
import type { EchoBlock, EchoGate, GatedPulse } from '../echo/block';
import { filterRange } from '../echo/range-filter';
import { patternAtNodes } from '../echo/scatterer';
import { interpolatorTable, TAPS, TAPS_BEFORE, tapsFor } from '../math/interpolator';
import { sum, tabulate } from '../math/scalar';
import { beamwidthsOf } from '../radar/antenna';
import type { ImagingOptions } from '../scenario/sections/imaging';

type Window = ImagingOptions['window'];

/** Each window is `level + (1 - level) cos(2 pi x)` over `|x| <= 1/2`. */
const LEVELS: Record<Window, number> = { none: 1, light: 0.75, hamming: 0.54, hann: 0.5 };

/** A window at `x`, from -1/2 to 1/2, scaled to a mean square of one so that sigma zero stays calibrated. */
export function windowAt(window: Window, x: number): number {
  const level = LEVELS[window];
  return (level + (1 - level) * Math.cos(2 * Math.PI * x)) / Math.hypot(level, (1 - level) / Math.SQRT2);
}

/** The factor by which a window widens the half-power width. */
export const BROADENING: Record<Window, number> = { none: 1, light: 1.129, hamming: 1.471, hann: 1.626 };

/** The same echoes under a window over their band: a sum of three copies, one cell apart. It frees the old data. */
export function windowRange(backend: Backend, block: EchoBlock, window: Window): EchoBlock {
  if (window === 'none') return block;
  const [middle, side] = [windowAt(window, 0.25), (windowAt(window, 0) - windowAt(window, 0.25)) / 2];
  const data = backend.allocate(block.data.length);
  filterRange(backend, block, { source: block.data, target: data }, (samplesPerCell) => {
    const [whole, half] = [Math.floor(samplesPerCell), Math.floor(samplesPerCell) + TAPS / 2];
    const taps = tabulate(2 * half + 1, (k): number => (k === half ? middle : 0));
    for (let tap = 0; tap < TAPS; tap++) {
      const weight = side * interpolatorTable[tapsFor(samplesPerCell - whole) + tap];
      for (const sign of [-1, 1]) taps[half + sign * (whole + tap - TAPS_BEFORE)] += weight;
    }
    return taps;
  });
  backend.free(block.data);
  return { ...block, data };
}

/** The pattern is not compensated by more than this factor in amplitude, where it would only raise noise. */
export const MOST_COMPENSATION = 8;

/**
 * Each pulse's weight: the time it stands for, the window, and the inverse of the antenna pattern. The scale keeps the
 * energy of the response, so lost pulses raise sidelobes and noise but do not darken the ground.
 */
export function pulseGains(
  { pulses, acquisition }: EchoGate,
  { window, compensatePattern }: ImagingOptions,
): TreeOptions['gains'] {
  const [first, last] = [pulses[0], pulses[pulses.length - 1]];
  const [middle, seconds] = [
    (first.time + last.time) / 2,
    last.time - first.time + (first.interval + last.interval) / 2,
  ];
  const taper = (pulse: GatedPulse) => (pulse.recorded ? windowAt(window, (pulse.time - middle) / seconds) : 0);
  const energy = sum(pulses.map((pulse) => taper(pulse) ** 2 * pulse.interval));
  const widths = beamwidthsOf(acquisition.radar);
  return (pulse, nodes, into) => {
    const weight = energy > 0 ? (taper(pulse) * pulse.interval) / Math.sqrt(energy * seconds) : 0;
    if (compensatePattern) patternAtNodes(pulse.beam, widths, nodes, into);
    else into.fill(1);
    const held = weight * Math.min(1, into[4] * MOST_COMPENSATION);
    for (let node = 0; node < into.length; node++) into[node] = held > 0 ? held / into[node] : 0;
  };
}
