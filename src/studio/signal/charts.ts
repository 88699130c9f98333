import { linspace } from '../../math/scalar';
import type { Acquisition } from '../../radar/acquisition';
import { roundTripTime, type Radar } from '../../radar/radar';
import { chirpWave, compressedAmplitude } from '../../studies/compression';
import { echoEnvelope } from '../../studies/echo-envelope';
import { timesWithin, type PhaseHistory } from '../../studies/phase-history';
import type { Axis, Chart } from '../charts/chart';

/** Metres of range between the two points whose echoes are compressed. */
const GAP = 30;
/** The phase is drawn until the range has grown by this many metres; a whole dwell has too many turns to see. */
const PHASE_REACH = 0.1;

const WAVE: Axis = { label: 'Wave', unit: '' };
const DWELL_TIME: Axis = { label: 'Time in the beam', unit: 'ms' };

/** One curve, whose `x` values are turned from `at` by `perUnit`. */
function curveOf(label: string, at: readonly number[], perUnit: number, value: (at: number) => number) {
  return [{ label, x: at.map((each) => each * perUnit), y: at.map(value) }];
}

export function echoChart(acquisition: Acquisition, time: number): Chart {
  const { delays, powers } = echoEnvelope(acquisition, time);
  return {
    title: 'The echo, close up',
    help: 'The mean power from even, level ground. Near ground answers first, and the middle of the beam most strongly.',
    x: { label: 'Time since the pulse left', unit: 'ms' },
    y: { label: 'Power', unit: '% of peak', range: [0, 105] },
    series: [{ label: 'Echo', x: delays.map((delay) => 1000 * delay), y: powers.map((power) => 100 * power) }],
  };
}

/** A real chirp has thousands of waves, which would draw as a block, so only the first so many are shown. */
const MOST_WAVES = 30;

type Waves = Readonly<Record<string, (time: number) => number>>;

/** Waves by their labels against time, for as long as a chirp that starts `lag` late takes to make those. */
function waveChart(title: string, help: string, radar: Radar, lag: number, waves: Waves): Chart {
  const { bandwidthHz, pulseWidthS } = radar;
  const shown = Math.min(pulseWidthS, Math.sqrt((2 * MOST_WAVES * pulseWidthS) / bandwidthHz));
  const moments = linspace(-0.05 * (shown + lag), 1.05 * (shown + lag), 1500);
  return {
    title,
    help,
    x: { label: shown < pulseWidthS ? 'Time, at its start' : 'Time', unit: 'µs' },
    y: { ...WAVE, range: [-2.1, 2.1] },
    series: Object.entries(waves).flatMap(([label, wave]) => curveOf(label, moments, 1e6, wave)),
  };
}

export function pulseChart(radar: Radar): Chart {
  const help =
    'Its frequency rises by the bandwidth. The carrier, whose waves are far too close to draw, is taken away.';
  return waveChart('The pulse', help, radar, 0, { Wave: (time) => chirpWave(radar, time) });
}

/** Drawn over each other, the echoes and their sum could not be told apart. */
const LEVELS = { near: 6, far: 3.5 };

export function twoEchoesChart(radar: Radar): Chart {
  const lag = roundTripTime(GAP);
  const help = `The echoes of two points, ${GAP} m apart, each on a level of its own. The far one starts a little later. They overlap, so the radar hears only their sum.`;
  const near = (time: number) => chirpWave(radar, time);
  const far = (time: number) => chirpWave(radar, time - lag);
  const chart = waveChart('Two echoes', help, radar, lag, {
    Near: (time) => near(time) + LEVELS.near,
    Far: (time) => far(time) + LEVELS.far,
    Sum: (time) => near(time) + far(time),
  });
  return { ...chart, y: { label: 'Waves, set apart', unit: '', range: [-2.2, LEVELS.near + 1.2] } };
}

export function compressedChart(radar: Radar): Chart {
  const powerOf = (metres: number) => compressedAmplitude(radar, roundTripTime(metres)) ** 2;
  const ranges = linspace(-3 * GAP, 4 * GAP, 4201);
  return {
    title: 'After the matched filter',
    help: `The points lie at 0 and ${GAP} m. Their powers are added, which is the mean over the ways their waves can meet.`,
    x: { label: 'Extra range', unit: 'm' },
    y: { label: 'Power', unit: '', range: [0, 1.05 * Math.max(1 + powerOf(GAP), 2 * powerOf(GAP / 2))] },
    series: curveOf('Power', ranges, 1, (range) => powerOf(range) + powerOf(range - GAP)),
  };
}

export const rangeHistoryChart = (history: PhaseHistory): Chart => ({
  title: 'Range to one point',
  help: 'Against the middle of its dwell. If the beam looks ahead or behind, the steady part of the change is taken away.',
  x: DWELL_TIME,
  y: { label: 'Extra range', unit: 'm' },
  series: curveOf('Range', timesWithin(history, Infinity, 101), 1000, history.extraRangeAt),
});

export const phaseChart = (history: PhaseHistory): Chart => ({
  title: 'Its phase, close up',
  help: `The cosine of the echo’s phase, from pulse to pulse, while the range changes by ${100 * PHASE_REACH} cm. Each wave is half a wavelength of range.`,
  x: DWELL_TIME,
  y: { ...WAVE, range: [-1.6, 1.6] },
  series: curveOf('Echo', timesWithin(history, PHASE_REACH, 1201), 1000, (time) =>
    Math.cos(2 * Math.PI * history.turnsAt(time)),
  ),
});

export const dopplerChart = (history: PhaseHistory): Chart => ({
  title: 'Its Doppler frequency',
  help: 'The turns of phase in a second: positive while the satellite approaches, and negative as it leaves.',
  x: DWELL_TIME,
  y: { label: 'Doppler', unit: 'Hz' },
  series: curveOf('While lit', timesWithin(history, Infinity, 51), 1000, history.dopplerAt),
});
