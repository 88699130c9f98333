import { afterAll, describe, expect, test } from 'vitest';
import { ImagingService } from '../workers/imaging-service';
import { planScenario } from '../planning/planner';
import { focusedFigures, focusTrials } from './focused-figures';
import { plannedFigures } from './planned-figures';

const service = new ImagingService();
afterAll(() => service.close());

const engine = {
  plan: async (scenario) => planScenario(scenario),
  async measure(job, reflector) {
    await service.choose('wasm');
    await service.load(0, job);
    return service.quality({ job: 0, request: 0 }, reflector);
  },
};

const within = (value, share) => [value - Math.abs(value) * share, value + Math.abs(value) * share];
const about = (value, margin) => [value - margin, value + margin];
/** An unweighted sinc, with its sidelobes integrated to ten nulls. */
const PSLR = about(-13.26, 0.1);
const ISLR = about(-10.16, 0.15);

/**
 * The range that each figure must lie in. Where Meander misses the paper, the range is of the miss, on both sides, so that
 * the page's explanation cannot outlive it. "Study" is an independent float64 study of the same stand-in inputs.
 */
const expected = {
  'Terrain matching, with the paper’s cubic laws': {
    'Nearest slant range': within(453, 0.01),
    'Farthest slant range': within(506, 0.01),
    // The study has 32 s, 37 % and 8.2 %; the swarm here may do better, but one cubic cannot reach the paper's 0.5 %.
    Duration: within(32, 0.05),
    'Fluctuation at constant speed': within(37, 0.1),
    'Fluctuation by design': [3, 8.2],
    'Fluctuation as flown': [6.7, 20],
    // At most 16 changes, of 20 ms each, in about 32 s.
    'PRF segments': [14, 17],
    'Data loss': [0.8, 1],
  },
  'Terrain matching, with splines': {
    'Fluctuation by design': [0.001, 0.1],
    // In the study the scan's steps alone give 4.8 %.
    'Fluctuation as flown': [4.5, 6.7],
    'PRF segments': [14, 17],
    'Data loss': [0.8, 1],
  },
  'Terrain matching, at a constant 7000 Hz': { 'Data loss': about(48.8, 2) },
  'Range-sweep sliding spotlight': {
    Bandwidth: within(189.9, 0.002),
    'Sliding factor': within(0.7, 0.01),
    'Sampling rate': within(67.3, 0.002),
    // Two pulses of 79 µs, and the 60 to 75 µs by which the ellipse's echo spreads.
    'Reference interval': [218, 235],
    // The study's 4.3 s at the paper's 7 km/s, flown 9 % faster.
    Duration: within(4.3 / 1.09, 0.04),
    'Operations of the polar format algorithm': [53, 59],
  },
  // The paper's rates are for a flat Earth. A footprint 9 % slower needs about 0.06 °/s more.
  'Inverse sliding spotlight': Object.fromEntries(
    [1.707, 1.404, 1.255, 1.134, 0.801].map((rate, i) => [`Steering rate at P${i + 1}`, about(rate + 0.06, 0.02)]),
  ),
  'Streaming spotlight': {
    'Reference range': within(617, 0.002),
    'Pulses in a subaperture': [512, 512],
    Subapertures: [31, 31],
    // 2 v² T / (wavelength R), with an equivalent speed of 7.3 to 7.45 km/s, 4.535 s, 3.125 cm and 617 km.
    'Doppler band': [25, 26.1],
  },
  'Medium Earth orbit': {
    'Aperture time for 2 m': within(43.1, 0.01),
    'Largest scene within π/4 at 2 m': [500, 600],
    'Finest resolution within π/4 over 100 km': [0.42, 0.5],
  },
  ...Object.fromEntries(
    [
      ['Capella-13 spotlight', 38.48, 49.76, 0.47, 53],
      ['Capella-14 spotlight', 28.89, 38.23, 0.56, 50],
      ['Capella-11 stripmap', 4.56, 32.31, 0.06, 49],
      ['Umbra-04 spotlight, squinted', 3, 35.32, 0.65, 20],
    ].map(([title, seconds, incidence, rate, inFlight]) => [
      `${title}, planned again`,
      {
        Duration: within(seconds, 0.05),
        Incidence: about(incidence, 0.1),
        'Body rate': within(rate, 0.05),
        'Pulses in flight': about(inFlight, 0),
        'Echo clear': about(100, 0),
      },
    ]),
  ),
  'Noise of MicroXSAR': { NESZ: about(-13, 0.5) },
  'Noise of Seasat': { NESZ: about(-24, 2) },
  'Terrain matching, focused': {
    'Azimuth width, start': within(0.6, 0.01),
    'Azimuth PSLR, start': PSLR,
    'Azimuth ISLR, start': ISLR,
  },
  'Range sweep, focused': {
    'Range width, T33': within(1, 0.01),
    // 2.5 km off the middle of an ellipse 12.6 km wide, the dwell is 92 % of the longest.
    'Azimuth width, T13': within(1.31 / Math.sqrt(1 - (2.5 / 6.3) ** 2), 0.02),
    'Azimuth PSLR, T13': PSLR,
    'Azimuth ISLR, T13': ISLR,
  },
  'Range sweep at a fixed carrier, focused': { 'Range width, T33': [9, 11] },
  'Inverse sliding spotlight, focused': Object.fromEntries(
    [10.913, 9.506, 8.876, 8.294, 6.753].map((width, i) => [`Azimuth width, P${i + 1}`, within(width, 0.005)]),
  ),
  'Streaming spotlight, focused': { 'Azimuth PSLR, T11': PSLR, 'Azimuth ISLR, T11': ISLR },
  'Medium Earth orbit, focused': { 'Azimuth PSLR, End right corner': PSLR, 'Azimuth ISLR, End right corner': ISLR },
};

function expectAsListed({ title, figures }) {
  expect(figures.map(({ label }) => label)).toEqual(Object.keys(expected[title]));
  for (const { label, computed } of figures) {
    const [low, high] = expected[title][label];
    expect.soft(computed, label).toBeGreaterThanOrEqual(low);
    expect.soft(computed, label).toBeLessThanOrEqual(high);
  }
}

describe('every figure on the validation page', () => {
  const planned = plannedFigures();

  test('has a range here', () =>
    expect([...planned, ...focusTrials].map(({ title }) => title)).toEqual(Object.keys(expected)));

  test.each(planned)('$title', expectAsListed);

  test.each(focusTrials)('$title', async (trial) => expectAsListed(await focusedFigures(trial, engine)));

  test('of focusing comes from the processor: leaving a step out changes it', async () => {
    const trial = focusTrials.find(({ example }) => example === 'meo');
    const { figures } = await focusedFigures({ ...trial, mode: { dopplerResampling: false } }, engine);
    expect(figures[0].computed).toBeGreaterThan(-12.5);
  });
});
