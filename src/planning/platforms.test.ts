import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { degrees, maxOf, radians } from '../math/scalar';
import { pulsesInFlight } from '../radar/acquisition';
import { exampleScenario } from '../scenario/examples';
import { linkToScenario } from '../scenario/link';
import { entryNamed } from '../scenario/platforms/catalogue';
import { brokenLimits } from '../testing/audit';
import { lj2Plan } from '../testing/imaging';
import { ANY_GHOSTS, claimsOf, deliveredShare, exactly, platformChanges, varied, walk } from '../testing/scenarios';
import { errorToleranceOf } from './evaluation/tolerance';
import { placeOrbit } from './passes/place-orbit';
import { isFlyable, verdictOf } from './plan';
import { planScenario } from './planner';
import { finish } from './progress';

const bend = walk(
  [10, 45],
  [
    [-12, 14],
    [5, 14],
    [-20, 12],
  ],
);

/** A bend of 40 km, and an orbit that suits it and the platform. */
function placed(name, changes = {}) {
  const { resolutionM, altitudeKm } = entryNamed(name);
  const platform = platformChanges(name);
  const { semiMajorAxisKm: _, ...shape } = varied({}).satellites[0].orbit;
  return placeOrbit(
    varied({
      ...platform,
      target: { lines: [bend], resolutionM },
      satellites: [{ name, orbit: { ...shape, altitudeKm, inclinationDeg: 97.5 } }],
      ...changes,
      radar: { ...platform.radar, ...changes.radar },
      budgets: { ...platform.budgets, ...changes.budgets },
    }),
  );
}

describe('the swarm', () => {
  test.each(['capella', 'iceye', 'terrasar-x'])('steers %s, and its particles converge', (name) => {
    const scenario = exactly(placed(name, { planning: { steering: 'cubic' }, budgets: ANY_GHOSTS }));
    const plan = planScenario(scenario);
    const [{ acquisition, steering }] = plan.acquisitions;
    expect([isFlyable(plan), plan.relaxedCoverage]).toEqual([true, 1]);
    expect(brokenLimits(scenario, acquisition)).toEqual([]);
    const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
    const spread = (particles) =>
      median(particles.flatMap((a) => particles.map((b) => Math.hypot(a.scan - b.scan, a.roll - b.roll))));
    expect(spread(steering.swarm.at(-1))).toBeLessThan(spread(steering.swarm[0]) / 3);
  });
});

describe('timing', () => {
  const flown = (changes) => {
    const scenario = placed('capella', changes);
    const [planned] = planScenario(scenario).acquisitions;
    expect(brokenLimits(scenario, planned.acquisition)).toEqual([]);
    return planned;
  };

  // Dodging a nadir return changes the count of pulses in flight, which costs a few echoes.
  const lossless = { budgets: { maxDataLoss: 0 } };

  test('a PRF that tracks range keeps its pulses in flight, and loses none', () => {
    const { acquisition, evaluation } = flown(lossless);
    expect(new Set(evaluation.motion.map(({ time }) => pulsesInFlight(acquisition, time))).size).toBe(1);
    expect(new Set(evaluation.motion.map(({ prf }) => Math.round(prf))).size).toBeGreaterThan(5);
    expect(evaluation.dataLoss).toBe(0);
  });

  test('a nadir return is avoided by default, and tolerated where that would break the budget for data', () => {
    const tolerant = flown(lossless);
    expect(tolerant.evaluation.nadirOverlap).toBeGreaterThan(0.05);
    for (const wary of [flown(), flown({ budgets: { maxNadirOverlap: 0.01 } })])
      expect(wary.evaluation.nadirOverlap).toBe(0);
    expect(
      brokenLimits(platformChanges('capella'), {
        ...tolerant.acquisition,
        radar: { ...tolerant.acquisition.radar, nadir: 'avoid' },
      }),
    ).toEqual(['collisions']);
  });
});

describe('coverage as delivered', () => {
  test('a constant PRF that leaves half the line black says so', () => {
    const scenario = varied({ planning: { timing: 'constant' } });
    const plan = planScenario(scenario);
    expect(plan.designCoverage).toBe(1);
    expect(plan.coverage).toBe(0);
    expect(plan.relaxedCoverage).toBeLessThan(0.55);
    expect(plan.relaxedCoverage).toBeCloseTo(deliveredShare(scenario, plan)(claimsOf(scenario, plan, 150)), 1);
    expect(plan.problems.map(({ cause }) => cause)).toContainEqual(expect.stringMatching(/At a constant 7000 Hz/));
  });

  test('a plan survives the error that it says, and not half as much again', () => {
    const scenario = exampleScenario('lj2-01');
    const { pointing, timing } = finish(errorToleranceOf(lj2Plan()));
    const delivered = deliveredShare(scenario, lj2Plan());
    const points = claimsOf(scenario, lj2Plan(), 40);
    const worst = (errors) => Math.min(...errors.map((error) => delivered(points, error)));
    const astray = (size) => [-size, size].flatMap((angle) => [{ ahead: angle }, { aside: angle }]);
    const late = (size) => [{ lead: -size }, { lead: size }];
    expect([worst(astray(pointing.survived)), worst(late(timing.survived))].every((share) => share >= 0.97)).toBe(true);
    expect(
      [worst(astray(1.8 * pointing.survived)), worst(late(1.8 * timing.survived))].every((share) => share < 0.97),
    ).toBe(true);
  });

  test('margins buy a plan that survives them', () => {
    const scenario = varied({ planning: { pointingErrorDeg: 0.1 } });
    const plan = planScenario(scenario);
    const points = claimsOf(scenario, plan, 40);
    const errors = [-0.1, 0.1].map(radians).flatMap((angle) => [{ aside: angle }, { ahead: angle }]);
    const worst = (each) => Math.min(...errors.map((error) => deliveredShare(scenario, each)(points, error)));
    expect([plan.coverage, worst(plan)]).toEqual([1, 1]);
    expect(worst(lj2Plan())).toBeLessThan(1);
  });
});

test('a 10 m antenna is told of its antenna, before any lack of passes', () => {
  const { problems } = planScenario(varied({ radar: { antennaLengthM: 10 } }));
  expect(problems[0].cause).toMatch(/^The 10 m antenna lights/);
});

describe('range sweep', () => {
  test('is held to the platform’s yaw', () => {
    const [{ evaluation }] = planScenario(exampleScenario('range-sweep')).acquisitions;
    expect(maxOf(evaluation.motion.map(({ yaw }) => Math.abs(degrees(yaw))))).toBeGreaterThan(35);
    const stiff = varied({ agility: { maxYawDeg: 5 } }, 'range-sweep');
    const plan = planScenario(stiff);
    expect(verdictOf(plan).text).not.toBe('Flyable');
    expect(plan.problems[0].cause).toMatch(/Yaw reaches 4\d\.\d+°, and must be at most 5°/);
    expect(plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(stiff, acquisition))).not.toContain('yaw');
  });

  test('is billed at its sampling rate of 67.3 MHz', () => {
    const [{ acquisition, evaluation }] = planScenario(exampleScenario('range-sweep')).acquisitions;
    const { windowLengths, recorded } = acquisition.pulses;
    const seconds = windowLengths.reduce((total, length, i) => total + length * recorded[i], 0);
    expect(evaluation.dataVolume / ((seconds * 67.3e6 * 2 * acquisition.radar.bitsPerSample) / 8)).toBeCloseTo(1, 1);
  });
});

test('every mode’s example of version 1 still flies, on the ellipsoid as it did', () => {
  const links = readFileSync(new URL('../scenario/fixtures/version-1-modes.links', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const plans = links.map((link) => planScenario(exactly(linkToScenario(link))));
  expect(plans.map(isFlyable)).toEqual(Array(6).fill(true));
  // At the edges of its corridor, the inverse sliding strip is a hair too coarse in two places.
  expect(plans.map(({ coverage }) => coverage)).toEqual([1, 1, 1, expect.closeTo(0.995, 2), 1, 1]);
});
