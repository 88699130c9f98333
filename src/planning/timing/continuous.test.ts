import { expect, test } from 'vitest';
import { singlePiece } from '../../math/polynomial';
import { lastAtOrBefore, linspace, maxOf, minOf } from '../../math/scalar';
import { sampleTrajectory } from '../../orbit/trajectory';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt } from '../../radar/beam';
import { rangeSpan } from '../../radar/footprint';
import { exampleScenario } from '../../scenario/examples';
import { epochOf, orbitOf } from '../../scenario/orbits';
import { continuousPulses, fitInterval, pulseTimes } from './continuous';
import { delaysOf } from './delays';
import { dataLossOf } from './pulse-train';

test('the fitted interval puts each echo in the middle of its window, as [Wang-sweep, eq. 4] asks', () => {
  const delayAt = (time) => 4.6e-3 + 2.5e-5 * time + 2e-7 * time ** 2;
  const times = linspace(0, 5, 101);
  const delays = { times, footprint: { near: times.map(delayAt), far: times.map(delayAt) } };
  const pulses = pulseTimes(singlePiece(fitInterval(delays, 23)), 5);
  for (let m = 0; m + 24 < pulses.length; m += 500) {
    expect(Math.abs((pulses[m + 23] + pulses[m + 24]) / 2 - pulses[m] - delayAt(pulses[m]))).toBeLessThan(1e-10);
  }
});

test('a winding line with over 60 km of range change loses almost nothing, within the PRF limits', () => {
  const { radar, satellites } = exampleScenario('lj2-01');
  const { orbit } = satellites[0];
  const trajectory = sampleTrajectory(orbitOf(orbit), epochOf(orbit), 0, 32);
  const requested = { positions: [], spacing: 0, leastWidth: 0, pointingError: 0, timingError: 0, heightError: 0 };
  const flight = { trajectory, duration: 32, radar, groundHeight: singlePiece([0]), requested };
  const law = { roll: singlePiece([0.25, 0.03, -0.0016, 3.2e-5]), scan: singlePiece([0.12, -0.008]), scanStep: 0 };
  const ranges = [0, 32].map((time) => rangeSpan(beamAt(trajectory, law, time), beamwidthsOf(radar), 0).near);
  expect(ranges[1] - ranges[0]).toBeGreaterThan(60_000);

  const allowed = { low: radar.minPrfHz, high: radar.maxPrfHz };
  const pulses = continuousPulses(flight, delaysOf(flight, law), { allowed, preferred: allowed });
  expect(dataLossOf(pulses, 32)).toBeLessThan(0.001);
  const prfs = Array.from(pulses.times.slice(1), (time, i) => 1 / (time - pulses.times[i]));
  expect(minOf(prfs)).toBeGreaterThan(radar.minPrfHz);
  expect(maxOf(prfs)).toBeLessThan(radar.maxPrfHz);
  for (let pulse = 0; pulse < pulses.times.length - 60; pulse += 211) {
    if (!pulses.recorded[pulse]) continue;
    const { near, far } = rangeSpan(beamAt(trajectory, law, pulses.times[pulse]), beamwidthsOf(radar), 0);
    const [from, to] = [near / 149896229 - radar.pulseWidthS, far / 149896229 + radar.pulseWidthS];
    const before = (delay) => lastAtOrBefore(pulses.times, pulses.times[pulse] + delay);
    expect(before(to)).toBe(before(from));
  }
});
