import { expect, test } from 'vitest';
import { swathArea } from '../formats/export/shapes';
import { mean, minOf } from '../math/scalar';
import { distance, dot, mix, subtract } from '../math/vec3';
import { swathCut } from '../radar/swath';
import { exampleScenario } from '../scenario/examples';
import { withSettings } from '../scenario/settings';
import { ANY_GHOSTS, exactly, platformChanges, varied, walk } from '../testing/scenarios';
import { estimating } from './estimate';
import { nameOf } from './passes/names';
import { verdictOf } from './plan';
import { planScenario } from './planner';
import { finish } from './progress';

const estimateOf = (scenario, request = 0) => finish(estimating(scenario, request));

function dragged(scenario, index, heading, km) {
  const { lines, areas, points } = scenario.target;
  const [vertices] = [...lines, ...areas.flat(), points];
  vertices[index].splice(0, 2, ...walk(vertices[index], [[heading, km]])[1]);
  return scenario;
}

const example = (id, ...drag) => dragged(exampleScenario(id), ...drag);
const toSegment = (point, from, to) => {
  const step = subtract(to, from);
  const share = dot(subtract(point, from), step) / dot(step, step) || 0;
  return distance(point, mix(from, to, Math.min(1, Math.max(0, share))));
};
const toRing = (point, ring) => minOf(ring.map((from, i) => toSegment(point, from, ring[(i + 1) % ring.length])));
const meanGap = (points, ring) => mean(points.map((point) => toRing(point, ring)));

const litWidthOf = (acquisition) => swathCut(acquisition, acquisition.design, acquisition.duration / 2, 0).width;

const SERVED = { Flyable: 'whole', 'Flyable, over budget': 'whole', 'Flyable in part': 'part' };
const bend = {
  lines: [
    walk(
      [117, 36.6],
      [
        [60, 25],
        [100, 25],
      ],
    ),
  ],
  smooth: true,
  resolutionM: 3,
};
const polar = (platform) => {
  const [{ orbit }] = varied({}).satellites;
  const satellites = [{ name: 'Polar', orbit: { ...orbit, inclinationDeg: 97.4, semiMajorAxisKm: 6900 } }];
  return varied({ ...platformChanges(platform), satellites, target: bend, window: { days: 4 } });
};

test.each([
  ['a gentle bend', 'whole', () => example('lj2-01', 20, 90, 1)],
  ['an end beyond the scan’s reach', 'part', () => example('lj2-01', 40, 10, 150)],
  ['a line out of sight', 'none', () => varied({ target: { lines: [walk([100, 10], [[0, 50]])] } })],
  ['a body that turns, in a polar orbit', 'whole', () => polar('capella')],
  [
    'an array that sweeps, in a polar orbit',
    'whole',
    () =>
      withSettings(exactly(polar('terrasar-x')), {
        budgets: { ...platformChanges('terrasar-x').budgets, ...ANY_GHOSTS, maxNeszDb: 0, minSwathWidthM: 0 },
      }),
  ],
  ['a point', 'whole', () => example('port', 0, 45, 30)],
  ['an area', 'whole', () => exactly(example('flood-plain', 2, 0, 1))],
  ['repeats that the window has no room for', 'none', () => varied({ target: { ...bend, repeats: 2 } })],
  ['one strip of a mode', 'whole', () => example('range-sweep', 1, 90, 1)],
  ['a line that outgrows that strip', 'part', () => example('range-sweep', 1, 90, 30)],
  ['a point leaving its locked swath', 'part', () => example('signed-plan', 0, 90, 3)],
])('%s is estimated as %s, as its plan turns out', (_, served, scenarioOf) => {
  const scenario = scenarioOf();
  const estimate = estimateOf(scenario);
  const plan = planScenario(scenario);
  expect([estimate.served, SERVED[verdictOf(plan).text] ?? 'none']).toEqual([served, served]);
  expect(Math.abs(estimate.coverage - plan.coverage)).toBeLessThan(0.1);
  // A plan may need one more, for a sliver.
  expect([0, 1]).toContain(plan.acquisitions.length - estimate.swaths.length);
  // An estimate times nothing, so it shows all the ground that is lit, whether its echo is received or not.
  const litBy = ({ acquisition, evaluation }) => swathArea({ acquisition, instants: evaluation.motion })[0][0];
  const missOf = (swath, planned) => meanGap(swath, litBy(planned)) / litWidthOf(planned.acquisition);
  const misses = estimate.swaths.map((swath) => minOf(plan.acquisitions.map((planned) => missOf(swath, planned))));
  for (const miss of misses) expect(miss).toBeLessThan(0.25);
});

test('the gaps are the part of the line that the swath leaves', () => {
  const { gaps, swaths, coverage } = estimateOf(example('lj2-01', 40, 10, 150));
  const length = gaps.reduce((total, gap) => total + distance(gap[0], gap.at(-1)), 0);
  expect(length / ((1 - coverage) * 311_700)).toBeCloseTo(1, 1);
  for (const gap of gaps) expect(toRing(gap[gap.length >> 1], swaths[0])).toBeGreaterThan(length / 5);
});

test('it keeps to dropped and pinned passes, and to the request that is dragged', () => {
  const scenario = exampleScenario('port');
  const passes = planScenario(scenario).opportunities.map(nameOf);
  const marked = (planning) => estimateOf(varied({ planning }, 'port'));
  expect(marked({ dropped: passes }).served).toBe('none');
  expect(marked({ pinned: passes.slice(-1) })).toEqual(marked({ dropped: passes.slice(0, -1) }));
  expect(marked({ pinned: passes.slice(-1) })).not.toEqual(marked({}));
  const atThePole = { ...scenario.target, points: [[0, -89.9]] };
  const both = { ...scenario, requests: [atThePole] };
  expect([0, 1].map((request) => estimateOf(both, request).served)).toEqual(['whole', 'none']);
});
