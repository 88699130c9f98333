import type { Samples } from '../../compute/backend';
import type { TreeOptions } from './aperture-tree';
import { bandOf, type EchoGate } from '../../recording/gate';
import { toRadar, type RadarFrame } from '../../recording/frame';
import { sinc, tabulate } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { rangeAlong } from '../../radar/echo-path';
import { SPEED_OF_LIGHT } from '../../radar/radar';

const HALF_TAPS = 8;
const STEPS = 4096;
let filters: Float64Array | undefined;

/** A Gaussian-tapered sinc, good to -70 dB for twice-oversampled lines. */
const designFilters = (): Float64Array =>
  Float64Array.from({ length: (STEPS + 1) * 2 * HALF_TAPS }, (_, k) => {
    const lag = (k % (2 * HALF_TAPS)) - HALF_TAPS + 1 - Math.floor(k / (2 * HALF_TAPS)) / STEPS;
    return sinc(lag) * Math.exp((-Math.PI * lag * lag) / (4 * HALF_TAPS));
  });

/**
 * Backprojection as the textbook has it, in float64: the exact range, phase and weight of every pulse at every point.
 * It shares no grid, polynomial or filter with the fast focusers, which are measured against it.
 */
export function backprojectExactly(
  gate: EchoGate,
  lines: Samples,
  logGains: TreeOptions['logGains'],
  frame: RadarFrame,
  point: Vec3,
): [number, number] {
  const taps = (filters ??= designFilters());
  const radar = new Float64Array(2);
  const logGain = new Float64Array(9);
  const nodes = Float64Array.from(tabulate(9, () => point).flat());
  toRadar(frame, ...point, radar);
  const baseband = bandOf(gate.recording, gate.patch).carrier * radar[1];
  let re = 0;
  let im = 0;
  gate.pulses.forEach((pulse, line) => {
    const beyond = rangeAlong(pulse.path, point) - pulse.range;
    const place = gate.samples / 2 + beyond / gate.spacing;
    const first = Math.floor(place) - HALF_TAPS + 1;
    const filter = 2 * HALF_TAPS * Math.round((place - Math.floor(place)) * STEPS);
    let a = 0;
    let b = 0;
    for (let n = Math.max(0, first); n < Math.min(gate.samples, first + 2 * HALF_TAPS); n++) {
      a += taps[filter + n - first] * lines[2 * (line * gate.samples + n)];
      b += taps[filter + n - first] * lines[2 * (line * gate.samples + n) + 1];
    }
    logGains(pulse, nodes, logGain);
    const gain = Math.exp(logGain[0]);
    const phase = (4 * Math.PI * (pulse.carrier * beyond - baseband)) / SPEED_OF_LIGHT;
    re += gain * (a * Math.cos(phase) - b * Math.sin(phase));
    im += gain * (a * Math.sin(phase) + b * Math.cos(phase));
  });
  return [re, im];
}
