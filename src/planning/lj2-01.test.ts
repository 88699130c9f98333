import { describe, expect, test } from 'vitest';
import { maxOf, mean } from '../math/scalar';
import { beamsOf, brokenLimits, resolutionAt, timingAudit } from '../testing/audit';
import { pointsAlong, varied } from '../testing/scenarios';
import { fluctuationOf } from './evaluation/evaluate';
import { planScenario } from './planner';

function planned(changes) {
  const scenario = varied(changes);
  const plan = planScenario(scenario);
  expect(plan.acquisitions).toHaveLength(1);
  const [{ acquisition }] = plan.acquisitions;
  const audited = (law) => {
    const beams = beamsOf(acquisition, acquisition[law]);
    return pointsAlong(scenario, 117).map((point) => resolutionAt(beams, scenario.radar, point));
  };
  return { scenario, plan, ...plan.acquisitions[0], audited };
}

describe('Jinan to Laoling, audited from its exported tables', () => {
  test('splines beat the paper’s 0.5 % by design and its 6.7 % as flown, within every limit', () => {
    const { scenario, plan, acquisition, evaluation, segments, steering, audited } = planned({});
    const design = audited('design');
    expect(plan).toMatchObject({ coverage: 1, problems: [], warnings: [] });
    expect(mean(design)).toBeCloseTo(0.6, 3);
    expect(fluctuationOf(design)).toBeLessThan(0.001);
    expect(evaluation.design.fluctuation).toBeCloseTo(fluctuationOf(design), 3);
    expect(fluctuationOf(audited('flown'))).toBeLessThan(0.067);
    expect(evaluation.flown.fluctuation).toBeLessThan(0.067);
    expect(maxOf(evaluation.budgets.map(({ offset }) => offset))).toBeLessThan(100);
    expect(fluctuationOf(steering.baseline.map(({ resolution }) => resolution))).toBeGreaterThan(0.3);
    expect(brokenLimits(scenario, acquisition)).toEqual([]);

    const timing = timingAudit(acquisition, beamsOf(acquisition, acquisition.flown));
    expect(timing.loss).toBeLessThanOrEqual(0.01);
    expect(timing.loss).toBeGreaterThanOrEqual((0.02 * timing.changes) / acquisition.duration);
    expect(timing.changes).toBe(segments.length - 1);
    expect(evaluation.dataLoss).toBeCloseTo(timing.loss, 6);
  });

  test('the swarm’s cubics keep within 9 %, and a seed repeats them', () => {
    const { scenario, acquisition, steering, audited } = planned({ planning: { steering: 'cubic' } });
    const design = audited('design');
    expect(acquisition.design.roll.pieces).toHaveLength(1);
    expect(mean(design)).toBeCloseTo(0.6, 2);
    expect(fluctuationOf(design)).toBeLessThan(0.09);
    expect(steering.convergence.at(-1)).toBeLessThan(0.9 * steering.convergence[0]);
    expect(brokenLimits(scenario, acquisition)).toEqual([]);
    expect(planned({ planning: { steering: 'cubic' } }).acquisition.design).toEqual(acquisition.design);
    expect(planned({ planning: { steering: 'cubic' }, seed: 2 }).steering.convergence).not.toEqual(
      steering.convergence,
    );
  });

  test('the fewest segments are at most 6, and one fewer cannot time the whole line', () => {
    const { scenario, acquisition, segments } = planned({ planning: { timing: 'fewest' } });
    expect(segments.length).toBeLessThanOrEqual(6);
    expect(brokenLimits(scenario, acquisition)).toEqual([]);
    expect(
      planned({ planning: { timing: 'fewest' }, radar: { maxPrfChanges: segments.length - 2 } }).plan.coverage,
    ).toBeLessThan(1);
  });

  test('a constant 7000 Hz loses about half, and records no spoilt echo', () => {
    const { plan, acquisition } = planned({ planning: { timing: 'constant', constantPrfHz: 7000 } });
    const { loss, collisions } = timingAudit(acquisition, beamsOf(acquisition, acquisition.flown));
    expect(Math.abs(loss - 0.49)).toBeLessThan(0.02);
    expect(collisions).toBe(0);
    expect(plan.problems.map(({ cause }) => cause)).toContainEqual(expect.stringMatching(/^Data loss reaches 4\d/));
  });

  test('a continuous interval loses nothing to switches', () => {
    const { scenario, acquisition, evaluation } = planned({
      planning: { timing: 'continuous' },
      radar: { variableInterval: true },
    });
    expect(evaluation.dataLoss).toBeLessThan(0.001);
    expect(brokenLimits(scenario, acquisition)).toEqual([]);
    expect(() => planned({ planning: { timing: 'continuous' } })).toThrow(/cannot vary its pulse interval/);
  });

  test('the audit notices a broken limit', () => {
    const { acquisition } = planned({});
    expect(brokenLimits(varied({ agility: { maxRollRateDegS: 0.5, maxScanDeg: 5 } }), acquisition)).toEqual([
      'rate',
      'scan',
    ]);
  });
});

describe('requests along the line', () => {
  test('a stretch gets its own resolution', () => {
    const design = planned({ target: { stretches: [{ line: 0, fromKm: 60, toKm: 90, resolutionM: 0.4 }] } }).audited(
      'design',
    );
    expect(maxOf(design.slice(44, 64))).toBeLessThan(0.44);
    expect(mean(design.slice(0, 25))).toBeCloseTo(0.6, 1);
  });

  test('both edges of a corridor get the resolution', () => {
    const { scenario, acquisition, points } = planned({ target: { corridorWidthM: 2000 } });
    const beams = beamsOf(acquisition, acquisition.design);
    for (const { position, toCorridorEdge } of points.filter((_, i) => i % 80 === 0)) {
      expect(Math.hypot(...toCorridorEdge)).toBeCloseTo(1000, 3);
      for (const side of [-1, 1]) {
        expect(
          resolutionAt(
            beams,
            scenario.radar,
            position.map((x, k) => x + side * toCorridorEdge[k]),
          ),
        ).toBeLessThan(0.66);
      }
    }
  });

  test('2 km of height moves the pointing and the timing', () => {
    const level = varied({});
    const lines = [level.target.lines[0].map(([lon, lat]) => [lon, lat, 2000])];
    const { scenario, acquisition, audited } = planned({ target: { lines } });
    expect(fluctuationOf(audited('design'))).toBeLessThan(0.002);
    expect(brokenLimits(scenario, acquisition, 2000)).toEqual([]);
    const levelBeams = beamsOf(planned({}).acquisition, planned({}).acquisition.design);
    expect(resolutionAt(levelBeams, level.radar, pointsAlong(scenario, 3)[2])).toBeGreaterThan(0.61);
    const { acquisition: fewest } = planned({ planning: { timing: 'fewest' } });
    expect(brokenLimits(level, fewest, 2000)).toContain('collisions');
  });
});
