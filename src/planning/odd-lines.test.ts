import { describe, expect, test } from 'vitest';
import { brokenLimits } from '../testing/audit';
import { auditedCoverage, exactly, varied, walk } from '../testing/scenarios';
import { placeOrbit } from './passes/place-orbit';
import { isFlyable } from './plan';
import { planScenario } from './planner';

const withLine = (line, changes = {}) =>
  varied({ ...changes, target: { lines: [line], smooth: false, resolutionM: 1, ...changes.target } });

describe('a placed orbit images', () => {
  test.each([
    [
      'a line across 180 degrees',
      walk(
        [179.5, -17],
        [
          [80, 40],
          [100, 40],
        ],
      ),
    ],
    [
      'a line above 80 degrees',
      walk(
        [10, 84],
        [
          [30, 40],
          [60, 40],
        ],
      ),
    ],
    [
      'a line over the pole',
      [
        [0, 89.8],
        [180, 89.8],
      ],
    ],
    [
      'a closed line',
      [
        [10, 40],
        [10.2, 40],
        [10.2, 40.15],
        [10, 40.15],
        [10, 40],
      ],
    ],
    [
      'a line that doubles back',
      [
        [10, 30],
        [10.4, 30.1],
        [10, 30],
      ],
    ],
    ['a line of 2 km', walk([10, 30], [[30, 2]])],
  ])('%s', (_, line) => {
    const scenario = placeOrbit(exactly(withLine(line)));
    const plan = planScenario(scenario);
    expect(plan.coverage).toBe(1);
    expect(auditedCoverage(scenario, plan, 15)).toBe(1);
    expect(plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(scenario, acquisition))).toEqual([]);
  });
});

test('a line straight across the track is imaged as far as the roll reaches, and the rest is explained', () => {
  const scenario = withLine(walk([117.2, 37], [[-25, 80]]));
  const plan = planScenario(scenario);
  expect(plan.coverage).toBeGreaterThan(0.8);
  expect(Math.abs(auditedCoverage(scenario, plan) - plan.coverage)).toBeLessThan(0.04);
  expect(plan.shares.at(-1).problem.cause).toMatch(/beyond the 30° roll limit/);
  expect(brokenLimits(scenario, plan.acquisitions[0].acquisition)).toEqual([]);
});

test('a pass that cannot time one place is spent on the longer part beyond it', () => {
  const plan = planScenario(varied({ radar: { minPrfHz: 7000 } }));
  expect(plan.coverage).toBeGreaterThan(0.5);
  expect(plan.problems.map(({ cause }) => cause).join()).toMatch(/clear of transmissions/);
});

describe('what cannot be flown is explained', () => {
  test.each([
    [
      'a line beyond the orbit',
      withLine(walk([10, 70], [[0, 50]]), { window: { days: 3 } }),
      /No pass in the window comes near/,
    ],
    ['an impossible resolution', varied({ target: { resolutionM: 0.01 } }), /needs a longer dwell/],
    ['the barred side', varied({ agility: { sides: 'right' } }), /looks only to the right/],
    ['PRFs below the Doppler bandwidth', varied({ radar: { maxPrfHz: 4500 } }), /No PRF suits/],
    [
      'a pulse that fills the interval',
      varied({ radar: { pulseWidthS: 90e-6 }, budgets: { maxDutyCycle: 1 } }),
      /clear of transmissions/,
    ],
  ])('%s', (_, scenario, cause) => {
    const plan = planScenario(scenario);
    expect(isFlyable(plan)).toBe(false);
    expect(plan.problems[0].cause).toMatch(cause);
    expect(plan.problems[0].position).toHaveLength(3);
  });

  test('a satellite that has decayed is named, and another still flies', () => {
    const shape = {
      epochUtc: '2022-01-01T00:00:00Z',
      eccentricity: 0.001,
      inclinationDeg: 51,
      raanDeg: 0,
      argumentOfPerigeeDeg: 0,
      meanAnomalyDeg: 0,
    };
    const fallen = { name: 'Fallen', orbit: { type: 'omm', ...shape, meanMotionRevPerDay: 16.2, bstar: 0.002 } };
    expect(() => planScenario(varied({ satellites: [fallen] }))).toThrow(/^Fallen: By the elements of 2022-01-01/);
    const plan = planScenario(varied({ satellites: [fallen, ...varied({}).satellites] }));
    expect([plan.coverage, plan.warnings.at(-1).cause.slice(0, 7)]).toEqual([1, 'Fallen:']);
    expect(plan.satellites[0].problem.cause).toMatch(/orbit cannot be followed/);
  });

  test('input that is no line, or too much work, is refused', () => {
    expect(() =>
      planScenario(
        withLine([
          [10, 10],
          [10, 10],
        ]),
      ),
    ).toThrow(/only one point/);
    expect(() => planScenario(varied({ target: { lines: [] } }))).toThrow(/no line/);
    expect(() =>
      planScenario(
        withLine([
          [0, 0],
          [90, 0],
        ]),
      ),
    ).toThrow(/limit is 5000 km/);
    const { satellites } = varied({});
    expect(() => planScenario(varied({ satellites: Array(12).fill(satellites[0]), window: { days: 366 } }))).toThrow(
      /limit is 3100/,
    );
  });
});
