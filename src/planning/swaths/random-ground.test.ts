import fc from 'fast-check';
import { expect, test } from 'vitest';
import { radians, thinned } from '../../math/scalar';
import { beamwidthsOf } from '../../radar/antenna';
import { catalogue } from '../../scenario/platforms/catalogue';
import { ownFields } from '../../scenario/platforms/fleet';
import { brokenLimits } from '../../testing/audit';
import { asking, windowOf } from '../../testing/requests';
import { deliveredShare, varied, walk } from '../../testing/scenarios';
import { placeOrbit } from '../passes/place-orbit';
import { isFlyable } from '../plan';
import { planScenario } from '../planner';
import { groundOfRequest } from '../requests/ground';

const between = (min, max) => fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((value) => value / 1000);

const cases = fc.record({
  entry: fc.noBias(fc.constantFrom(...catalogue)),
  shape: fc.noBias(fc.constantFrom('point', 'area', 'corridor')),
  centre: fc.tuple(between(-180, 180), between(-75, 75)),
  height: between(0, 2500),
  km: fc.array(between(2, 12), { minLength: 6, maxLength: 6 }),
  heading: between(0, 360),
  /** In beamwidths, and in seconds. */
  margins: fc.noBias(fc.oneof(fc.constant([0, 0]), fc.tuple(between(0, 0.12), between(0, 0.1)))),
});

function scenarioOf({ entry: { platform, resolutionM, altitudeKm }, shape, centre, height, km, heading, margins }) {
  const star = km.map((reach, k) => [...walk(centre, [[heading + 60 * k, reach]])[1], height]);
  const ground = {
    point: { points: [[...centre, height]], sceneM: 1000 * km[0] },
    area: { areas: [[star]] },
    corridor: { lines: [[star[0], [...centre, height], star[2]]], corridorWidthM: 9000 + 500 * km[1] },
  }[shape];
  const { semiMajorAxisKm: _, ...orbit } = varied({}, 'port').satellites[0].orbit;
  const changes = {
    ...ownFields(platform),
    satellites: [{ name: 'Random', orbit: { ...orbit, altitudeKm, inclinationDeg: 97.5 } }],
    planning: {
      pointingErrorDeg: (margins[0] * beamwidthsOf(platform.radar).azimuth) / radians(1),
      timingErrorS: margins[1],
    },
  };
  return { ...placeOrbit(asking('port', { ...ground, resolutionM }, changes)), ...windowOf(8) };
}

test('on random points, areas and corridors, no plan breaks a limit or claims ground that its tables do not deliver', () => {
  const coverages = [];
  fc.assert(
    fc.property(cases, (drawn) => {
      const scenario = scenarioOf(drawn);
      const plan = planScenario(scenario);
      coverages.push(plan.coverage);
      expect(plan.problems.length > 0).toBe(plan.coverage < 0.998);
      if (plan.acquisitions.length === 0) return;
      expect(isFlyable(plan)).toBe(true);
      expect(brokenLimits(scenario, plan.acquisitions[0].acquisition, drawn.height)).toEqual([]);
      const gaps = new Set(plan.requests[0].gaps.positions.map(String));
      const claimed = groundOfRequest(scenario).samples.filter(({ position }) => !gaps.has(String(position)));
      const error = { aside: radians(scenario.planning.pointingErrorDeg), lead: scenario.planning.timingErrorS };
      expect(deliveredShare(scenario, plan)(thinned(claimed, 12), error)).toBe(1);
    }),
    { numRuns: 8 },
  );
  expect(coverages.filter((coverage) => coverage > 0.9).length).toBeGreaterThanOrEqual(0.6 * coverages.length);
});
