import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interpolate, linspace, sum } from '../math/scalar';
import { planScenario } from '../planning/planner';
import { isLostAt } from '../planning/timing/blind-ranges';
import { delaysOf } from '../planning/timing/delays';
import { pulseAt } from '../radar/acquisition';
import { exampleScenario } from '../scenario/examples';
import { chirpWave, compressedAmplitude } from './compression';
import { echoEnvelope } from './echo-envelope';
import { phaseHistoryOf } from './phase-history';
import { trafficAt } from './pulse-traffic';

const C = 299_792_458;

function flightOf(example) {
  const [planned] = planScenario(exampleScenario(example)).acquisitions;
  const { acquisition } = planned;
  return { ...planned, delays: delaysOf(acquisition, acquisition.flown) };
}

const curved = flightOf('lj2-01');
const stripmap = flightOf('stripmap');
const middleOf = ({ evaluation: { motion } }) => motion[motion.length >> 1];

describe('pulses in flight', () => {
  test.each(['lj2-01', 'port', 'range-sweep'])('of %s are the plan’s own, and return after 2 R / c', (example) => {
    const { acquisition, evaluation, delays } = example === 'lj2-01' ? curved : flightOf(example);
    const { times, windowStarts, recorded } = acquisition.pulses;
    for (const { time, slantRange } of evaluation.motion.filter((_, i, all) => i % 9 === 4 && i < all.length - 2)) {
      const { followed, journeys, range, inFlight } = trafficAt(acquisition, delays, time);
      const pulse = pulseAt(acquisition, time);
      expect(Math.abs(range / slantRange - 1)).toBeLessThan(0.003);
      expect(followed.window.from).toBe(windowStarts[pulse]);
      expect(followed.isRecorded).toBe(recorded[pulse] === 1);
      expect(journeys[journeys.indexOf(followed) + 5].transmission.from).toBe(times[pulse + 5] - times[pulse]);
      expect(times[pulse + inFlight] - times[pulse]).toBeLessThan(followed.echo.from);
      expect(times[pulse + inFlight + 1] - times[pulse]).toBeGreaterThan(followed.echo.from);
    }
  });

  test('at a trial PRF are lost exactly where the timing diagram has a band', () => {
    const { acquisition, delays } = curved;
    const fates = new Set();
    const sample = fc.integer({ min: 0, max: delays.times.length - 2 });
    fc.assert(
      fc.property(sample, fc.integer({ min: 4000, max: 10_000 }), (i, prf) => {
        const { followed, fate } = trafficAt(acquisition, delays, delays.times[i], prf);
        expect(followed.isRecorded).toBe(!isLostAt(acquisition.radar, delays, i, prf));
        fates.add(fate);
      }),
      { numRuns: 300 },
    );
    expect(fates).toEqual(new Set(['clear', 'transmission', 'nadir return']));
  });

  test('meet a transmission when a whole number of intervals fits the round trip', () => {
    const { time, slantRange } = middleOf(stripmap);
    const fateAt = (intervals) =>
      trafficAt(stripmap.acquisition, stripmap.delays, time, (intervals * C) / (2 * slantRange)).fate;
    expect([15, 15.5, 16].map(fateAt)).toEqual(['transmission', 'clear', 'transmission']);
  });

  test('are lost to the switch between two segments, and can be followed at both ends of the pass', () => {
    const { acquisition, delays, segments } = curved;
    expect(trafficAt(acquisition, delays, segments[3].end - 0.008).fate).toBe('switch');
    for (const prf of [undefined, 5000])
      for (const time of [0, acquisition.duration])
        expect(trafficAt(acquisition, delays, time, prf).inFlight).toBeGreaterThan(10);
  });
});

test('an echo is centred on 2 R / c, and as long as the beam is deep', () => {
  const { time, slantRange } = middleOf(stripmap);
  const radar = { ...stripmap.acquisition.radar, pulseWidthS: 1e-7 };
  const { delays, powers } = echoEnvelope({ ...stripmap.acquisition, radar }, time);
  const peak = powers.indexOf(1);
  expect(delays[peak]).toBeCloseTo((2 * slantRange) / C, 5.5);
  // Where the one-way power has halved, the two-way power is a quarter.
  const rise = interpolate(powers.slice(0, peak), delays.slice(0, peak), 0.25);
  const fall = interpolate(powers.slice(peak).reverse(), delays.slice(peak).reverse(), 0.25);
  const beamwidth = (0.886 * C) / radar.carrierHz / radar.antennaHeightM;
  const depth = slantRange * beamwidth * Math.tan(stripmap.evaluation.budgets[0].incidence);
  expect((fall - rise) / ((2 * depth) / C)).toBeCloseTo(1, 1.4);
});

test('the compressed peak is the chirp’s correlation with a shifted copy, summed sample by sample', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1e6, 2e7), between(1e-6, 1e-5), between(0, 1.2), (bandwidthHz, pulseWidthS, share) => {
      const pulse = { bandwidthHz, pulseWidthS };
      const lag = share ** 3 * pulseWidthS;
      const phase = (time) => (Math.PI * bandwidthHz * time ** 2) / pulseWidthS;
      const overlap = linspace(0, pulseWidthS, 4000).filter((time) => time >= lag);
      const [re, im] = [Math.cos, Math.sin].map((part) => sum(overlap.map((t) => part(phase(t) - phase(t - lag)))));
      expect(Math.abs(compressedAmplitude(pulse, lag))).toBeCloseTo(Math.hypot(re, im) / 4000, 2);
    }),
    { numRuns: 40 },
  );
});

test('a chirp makes B T / 2 waves, and none before or after', () => {
  const waves = linspace(-1e-6, 11e-6, 6000).map((time) => chirpWave({ bandwidthHz: 3e6, pulseWidthS: 1e-5 }, time));
  expect(waves.filter((wave, i) => wave < 0 && waves[i - 1] > 0)).toHaveLength(15);
  expect([waves[0], waves.at(-1)]).toEqual([0, 0]);
});

describe('a point’s phase', () => {
  test('sweeps 0.886 times twice the speed over the antenna’s length in stripmap', () => {
    const speed = Math.sqrt(3.986e14 / 6892e3);
    expect(phaseHistoryOf(stripmap).dopplerSpan / ((0.886 * 2 * speed) / 4.8)).toBeCloseTo(1, 1.5);
  });

  test('turns at its Doppler frequency, less that of a squint', () => {
    const { turnsAt, dopplerAt, halfDwell } = phaseHistoryOf(curved);
    const turnsASecond = (turnsAt(halfDwell + 1e-3) - turnsAt(halfDwell - 1e-3)) / 2e-3;
    expect(turnsASecond / (dopplerAt(0) - dopplerAt(halfDwell))).toBeCloseTo(1, 2);
  });
});
