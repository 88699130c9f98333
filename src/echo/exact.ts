import FFT from 'fft.js';
import { beamwidthsOf } from '../radar/antenna';
import { effectiveRange } from '../radar/echo-path';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import type { EchoGate, GatedPulse } from './block';
import { patternTowards, type Scatterer } from './scatterer';

/** How many samples a raw line has beyond each end of the gate: half a pulse. */
export const rawMargin = ({ acquisition, spacing }: EchoGate): number =>
  Math.ceil(acquisition.radar.pulseWidthS / 2 / roundTripTime(spacing));

/** Adds a chirp centred on sample `centre`. A gate that uses part of the band sees that part of the pulse. */
function addChirp(
  line: Float64Array,
  gate: EchoGate,
  pulse: GatedPulse,
  centre: number,
  amplitude: number,
  phase: number,
): void {
  const { radar, pulses } = gate.acquisition;
  const rate = (pulses.bandwidths?.[pulse.index] ?? radar.bandwidthHz) / radar.pulseWidthS;
  const step = roundTripTime(gate.spacing);
  const half = pulse.bandwidth / rate / 2 / step;
  const last = Math.min(line.length / 2 - 1, Math.floor(centre + half));
  for (let n = Math.max(0, Math.ceil(centre - half)); n <= last; n++) {
    const angle = phase + Math.PI * rate * ((n - centre) * step) ** 2;
    line[2 * n] += amplitude * Math.cos(angle);
    line[2 * n + 1] += amplitude * Math.sin(angle);
  }
}

/**
 * The raw echo of one pulse, in float64, with no approximation beyond freezing the geometry at the pulse's centre.
 * It has `rawMargin` more samples at each end than the gate.
 */
export function rawEcho(gate: EchoGate, pulse: GatedPulse, scatterers: readonly Scatterer[]): Float64Array {
  const { trajectory, radar } = gate.acquisition;
  const length = gate.samples + 2 * rawMargin(gate);
  const line = new Float64Array(2 * length);
  for (const { position, rcs } of pulse.recorded ? scatterers : []) {
    const beyond = effectiveRange(trajectory, pulse.time, position) - pulse.range;
    const spreading = (pulse.range / (pulse.range + beyond)) ** 2;
    const amplitude = Math.sqrt(rcs) * spreading * patternTowards(pulse.beam, beamwidthsOf(radar), position);
    const phase = (-4 * Math.PI * pulse.carrier * beyond) / SPEED_OF_LIGHT;
    addChirp(line, gate, pulse, length / 2 + beyond / gate.spacing, amplitude, phase);
  }
  return line;
}

export interface ChirpFilter {
  /** The matched filter: from a raw line to a line of an echo block. */
  compress(pulse: GatedPulse, raw: ArrayLike<number>): Float64Array;
  /** The raw line of the scatterers that a compressed line holds. */
  expand(pulse: GatedPulse, compressed: ArrayLike<number>): Float64Array;
}

export function chirpFilter(gate: EchoGate): ChirpFilter {
  const margin = rawMargin(gate);
  const length = gate.samples + 2 * margin;
  const size = 2 ** Math.ceil(Math.log2(length));
  const fft = new FFT(size);
  const [signal, spectrum, replica] = [0, 1, 2].map(() => new Float64Array(2 * size));
  let [bandwidth, energy] = [NaN, NaN];

  /** Correlates with the replica (`sense` -1) or convolves with it (1). The result is `margin` samples early or late. */
  const apply = (pulse: GatedPulse, line: ArrayLike<number>, sense: 1 | -1) => {
    if (pulse.bandwidth !== bandwidth) {
      addChirp(signal.fill(0), gate, pulse, margin, 1, 0);
      fft.transform(replica, signal);
      [bandwidth, energy] = [pulse.bandwidth, signal.reduce((total, value) => total + value * value, 0)];
    }
    signal.fill(0).set(line);
    fft.transform(spectrum, signal);
    const gain = sense < 0 ? 1 / energy : roundTripTime(gate.spacing) * bandwidth;
    for (let k = 0; k < 2 * size; k += 2) {
      const [re, im] = [gain * replica[k], gain * sense * replica[k + 1]];
      const real = spectrum[k] * re - spectrum[k + 1] * im;
      spectrum[k + 1] = spectrum[k] * im + spectrum[k + 1] * re;
      spectrum[k] = real;
    }
    fft.inverseTransform(signal, spectrum);
    return signal.slice(0, 2 * (sense < 0 ? gate.samples : length));
  };
  return { compress: (pulse, raw) => apply(pulse, raw, -1), expand: (pulse, line) => apply(pulse, line, 1) };
}

/** The samples of an echo block, by way of raw chirps. This is the reference for the fast simulator. */
export function exactEchoes(gate: EchoGate, scatterers: readonly Scatterer[]): Float64Array {
  const filter = chirpFilter(gate);
  const lines = new Float64Array(2 * gate.samples * gate.pulses.length);
  gate.pulses.forEach((pulse, i) =>
    lines.set(filter.compress(pulse, rawEcho(gate, pulse, scatterers)), 2 * gate.samples * i),
  );
  return lines;
}
