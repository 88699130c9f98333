import { expect, test } from 'vitest';
import { describePlan } from '../formats/plan-files';
import { clamp } from '../math/scalar';
import { positionAt } from '../orbit/trajectory';
import { modelOf } from '../testing/relief';
import { varied } from '../testing/scenarios';
import { lockPlan } from './lock/lock';
import { planScenario } from './planner';

const METRES_EAST = 111_320 * Math.cos((44 * Math.PI) / 180);
const line = [
  [8, 43.95],
  [8, 44.05],
];
const shapes = {
  line: { lines: [line] },
  pin: { lines: [], points: [[8, 44]], sceneM: 60 },
  area: { lines: [], areas: [[[...line, [8.0004, 44.05], [8.0004, 43.95]]]] },
};

/**
 * The line runs along the top of a cliff 500 m high, 100 m from its edge, with the drop to the east (1) or the west (-1).
 * Seen from that side, the top lies over the foot. From the other, nothing is in the way.
 */
const cliff = (side, northOf = 0) =>
  modelOf([7.97, 43.9, 8.03, 44.1], 481, 101, (lon, lat) =>
    lat > northOf ? 500 * clamp((130 - side * (lon - 8) * METRES_EAST) / 30, 0, 1) : 500,
  );

const asking = (relief, target) =>
  varied(
    { target: { smooth: false, resolutionM: 3, ...target }, scene: { relief }, window: { days: 8 } },
    'ligurian-coast',
  );
const sideOf = ({ acquisition: { trajectory, duration } }) => {
  const [x, y] = positionAt(trajectory, duration / 2);
  return Math.sign(Math.atan2(y, x) - (8 * Math.PI) / 180);
};

test.each(Object.keys(shapes).flatMap((shape) => [1, -1].map((side) => ({ shape, side }))))(
  'a $shape beside a cliff on side $side is seen from the other side',
  ({ shape, side }) => {
    const plan = planScenario(asking(cliff(side), shapes[shape]));
    expect(plan.coverage).toBeGreaterThan(0.999);
    expect(plan.acquisitions.map(sideOf)).toEqual([-side]);
  },
);

test('hidden ground is not covered, and the plan says where and why', () => {
  const clear = asking(cliff(1), shapes.line);
  const locked = lockPlan(clear, planScenario(clear));
  const plan = planScenario({ ...locked, scene: { ...locked.scene, relief: cliff(-1, 44.02) } });
  expect(plan.coverage).toBeCloseTo(0.7, 1);
  expect(plan.designCoverage).toBeGreaterThan(0.999);
  expect(describePlan(plan).acquisitions[0]).toMatchObject({ shadowShare: 0, layoverShare: expect.closeTo(0.3, 1) });
  expect(plan.shares.at(-1).problem.cause).toMatch(/^The relief hides 3\.\d km of the line/);
});

test('a swath over an area says how much of what it lights is hidden', () => {
  // The one pass of this short window looks from one side, so one of the cliffs lies over its foot.
  const shares = [1, -1].map((side) => {
    const scenario = asking(cliff(side, 44.02), shapes.area);
    const [first] = planScenario(asking(cliff(1), shapes.area)).acquisitions;
    const startUtc = new Date(Date.parse(first.acquisition.startUtc) - 600_000).toISOString();
    const plan = planScenario({ ...scenario, window: { startUtc, days: 0.02 } });
    const { shadowShare, layoverShare } = describePlan(plan).acquisitions[0];
    return { shadowShare, layoverShare, coverage: plan.coverage };
  });
  expect(shares[0]).toMatchObject({ shadowShare: 0, layoverShare: 0 });
  expect(shares[1].coverage).toBeCloseTo(0.7, 1);
  // The swath ends where the hidden part begins, so it lights only some of that.
  expect(shares[1].layoverShare).toBeGreaterThan(0.1);
  expect(shares[1].layoverShare).toBeLessThanOrEqual(0.3);
});

test.each(['line', 'area'])('the pass that sees all of the %s is taken before one that sees most', (shape) => {
  for (const side of [1, -1])
    expect(planScenario(asking(cliff(side, 44.04), shapes[shape])).acquisitions.map(sideOf)).toEqual([-side]);
});
