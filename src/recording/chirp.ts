import FFT from 'fft.js';
import { roundTripTime } from '../radar/radar';
import type { EchoGate, GatedPulse } from './gate';

/** A chirp as it falls on a line of samples. */
export interface SampledChirp {
  /** In samples. */
  readonly centre: number;
  readonly halfLength: number;
  /** Its phase is `phase + slope n + bend n^2`, `n` samples from its centre. */
  readonly phase: number;
  readonly slope?: number;
  readonly bend: number;
  readonly amplitude: number;
}

/** The phase is carried from sample to sample by rotation, which is ten times as fast as a sine for each. */
export function addChirp(
  line: Float32Array | Float64Array,
  { centre, halfLength, phase, slope = 0, bend, amplitude }: SampledChirp,
): void {
  const first = Math.max(0, Math.ceil(centre - halfLength));
  const last = Math.min(line.length / 2 - 1, Math.floor(centre + halfLength));
  const offset = first - centre;
  const turnRe = Math.cos(2 * bend);
  const turnIm = Math.sin(2 * bend);
  let re = amplitude * Math.cos(phase + offset * (slope + bend * offset));
  let im = amplitude * Math.sin(phase + offset * (slope + bend * offset));
  let stepRe = Math.cos(slope + bend * (2 * offset + 1));
  let stepIm = Math.sin(slope + bend * (2 * offset + 1));
  for (let n = first; n <= last; n++) {
    line[2 * n] += re;
    line[2 * n + 1] += im;
    const nextRe = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = nextRe;
    const nextStepRe = stepRe * turnRe - stepIm * turnIm;
    stepIm = stepRe * turnIm + stepIm * turnRe;
    stepRe = nextStepRe;
  }
}

/** How many samples a raw line has beyond each end of a gate: half a pulse. */
export const rawMargin = ({ recording, spacing }: EchoGate): number =>
  Math.ceil(recording.pulseWidth / 2 / roundTripTime(spacing));

/** A pulse's rising chirp on a gate's samples. A gate that uses part of the band sees that part of the pulse. */
export function chirpInGate(
  { recording, spacing }: EchoGate,
  pulse: GatedPulse,
): Pick<SampledChirp, 'halfLength' | 'bend'> {
  const rate = recording.bandwidthOf(pulse.index) / recording.pulseWidth;
  const step = roundTripTime(spacing);
  return { halfLength: pulse.bandwidth / rate / 2 / step, bend: Math.PI * rate * step * step };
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
  let bandwidth = NaN;
  let energy = NaN;

  /** Correlates with the replica (`sense` -1) or convolves with it (1). The result is `margin` samples early or late. */
  const apply = (pulse: GatedPulse, line: ArrayLike<number>, sense: 1 | -1) => {
    if (pulse.bandwidth !== bandwidth) {
      addChirp(signal.fill(0), { ...chirpInGate(gate, pulse), centre: margin, amplitude: 1, phase: 0 });
      fft.transform(replica, signal);
      bandwidth = pulse.bandwidth;
      energy = signal.reduce((total, value) => total + value * value, 0);
    }
    signal.fill(0).set(line);
    fft.transform(spectrum, signal);
    const gain = sense < 0 ? 1 / energy : roundTripTime(gate.spacing) * bandwidth;
    for (let k = 0; k < 2 * size; k += 2) {
      const re = gain * replica[k];
      const im = gain * sense * replica[k + 1];
      const real = spectrum[k] * re - spectrum[k + 1] * im;
      spectrum[k + 1] = spectrum[k] * im + spectrum[k + 1] * re;
      spectrum[k] = real;
    }
    fft.inverseTransform(signal, spectrum);
    return signal.slice(0, 2 * (sense < 0 ? gate.samples : length));
  };
  return { compress: (pulse, raw) => apply(pulse, raw, -1), expand: (pulse, line) => apply(pulse, line, 1) };
}
