import type { Samples } from '../compute/backend';
import { clamp, tabulate } from '../math/scalar';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { chirpFilter, rawMargin } from '../recording/chirp';
import { delayOfSample } from '../recording/compression';
import type { EchoGate } from '../recording/gate';
import type { RawChirps } from '../recording/recording';
import { axisOf, lineOf, timeAxis, type StageView } from './stage-view';

const RAW_PULSES = 256;
const RAW_SAMPLES = 1024;
const HISTORY_FREQUENCIES = 256;

const firstShown = ({ pulses }: EchoGate): number => Math.max(0, (pulses.length - RAW_PULSES) >> 1);

/** The middle of the middle pulses, with the phase that the range history gives them about its tangent. */
function simulatedChirps(gate: EchoGate, lines: Samples, origin: number): StageView {
  const first = firstShown(gate);
  const pulses = gate.pulses.slice(first, first + RAW_PULSES);
  const start = pulses[0];
  const end = pulses[pulses.length - 1];
  const filter = chirpFilter(gate);
  const length = gate.samples + 2 * rawMargin(gate);
  const shown = Math.min(length, RAW_SAMPLES);
  const values = new Float32Array(pulses.length * shown);
  pulses.forEach((pulse, i) => {
    const raw = filter.expand(pulse, lineOf(gate, lines, first + i)).subarray(length - shown);
    const bend =
      pulse.range - start.range - ((end.range - start.range) * (pulse.time - start.time)) / (end.time - start.time);
    const phase = (-4 * Math.PI * pulse.carrier * bend) / SPEED_OF_LIGHT;
    for (let n = 0; n < shown; n++)
      values[i * shown + n] = raw[2 * n] * Math.cos(phase) - raw[2 * n + 1] * Math.sin(phase);
  });
  const half = (1e6 * roundTripTime(gate.spacing) * shown) / 2;
  return {
    title: 'Raw echoes',
    note: 'The middle of the chirps from this ground, with the Doppler centroid removed. Each scatterer spreads over a whole pulse and the whole dwell: a bright one draws fringes, and the rest looks like noise.',
    quantity: 'real part',
    values,
    across: timeAxis(pulses, origin),
    along: axisOf('Echo time (µs)', shown, -half, half),
  };
}

/** A file's own samples, round the echo of the gate's centre. */
async function storedChirps({ pulses, recording }: EchoGate, chirps: RawChirps, origin: number): Promise<StageView> {
  const { samples, samplingHz } = chirps;
  const { index, range } = pulses[pulses.length >> 1];
  const count = Math.min(RAW_PULSES, recording.times.length);
  const first = clamp(index - (count >> 1), 0, recording.times.length - count);
  const shown = Math.min(samples, RAW_SAMPLES);
  const centre = (roundTripTime(range) - delayOfSample(chirps, index, 0)) * samplingHz;
  const from = clamp(Math.round(centre - shown / 2), 0, samples - shown);
  const lines = await chirps.read(first, count);
  const [start, end] = [first, first + count - 1].map((pulse) => 1000 * (recording.times[pulse] - origin));
  return {
    title: 'Raw echoes',
    note: 'The samples in the file, round the middle of this place’s chirps. Every scatterer within a pulse’s length and a beam’s width adds to each, so they look like noise.',
    quantity: 'real part',
    values: new Float32Array(count * shown).map(
      (_, i) => lines[2 * (Math.floor(i / shown) * samples + from + (i % shown))],
    ),
    across: axisOf('Pulse time (ms)', count, start, end),
    along: axisOf('Time in the window (µs)', shown, (1e6 * from) / samplingHz, (1e6 * (from + shown)) / samplingHz),
  };
}

/** The spectra of the middle lines: what a file without chirps holds of this ground. */
function phaseHistory(gate: EchoGate, lines: Samples, origin: number): StageView {
  const { samples, spacing } = gate;
  const first = firstShown(gate);
  const pulses = gate.pulses.slice(first, first + RAW_PULSES);
  const { carrier, bandwidth } = pulses[0];
  const values = new Float32Array(pulses.length * HISTORY_FREQUENCIES);
  for (let k = 0; k < HISTORY_FREQUENCIES; k++) {
    const offset = bandwidth * ((k + 0.5) / HISTORY_FREQUENCIES - 0.5);
    const angles = tabulate(samples, (n) => 2 * Math.PI * offset * roundTripTime((n - samples / 2) * spacing));
    const cosines = angles.map(Math.cos);
    const sines = angles.map(Math.sin);
    pulses.forEach((_, i) => {
      const line = lineOf(gate, lines, first + i);
      for (let n = 0; n < samples; n++)
        values[i * HISTORY_FREQUENCIES + k] += line[2 * n] * cosines[n] + line[2 * n + 1] * sines[n];
    });
  }
  return {
    title: 'Phase history',
    note: 'The file holds each echo against frequency, with the chirp already taken out. This is the part from the ranges round this place. Each bright point draws straight fringes, closer the farther it lies from the centre.',
    quantity: 'real part',
    values,
    across: timeAxis(pulses, origin),
    along: axisOf(
      'Frequency (MHz)',
      HISTORY_FREQUENCIES,
      (carrier - bandwidth / 2) / 1e6,
      (carrier + bandwidth / 2) / 1e6,
    ),
  };
}

/** The echoes before range compression, in whichever form the recording has them. */
export function firstView(gate: EchoGate, lines: Samples, origin: number): Promise<StageView> | StageView {
  const { chirps, history } = gate.recording;
  if (chirps) return storedChirps(gate, chirps, origin);
  return (history ? phaseHistory : simulatedChirps)(gate, lines, origin);
}
