import { describe, expect, test } from 'vitest';
import { placeOnRoute } from '../../earth/route';
import { lonLatToEcef, upAt } from '../../earth/wgs84';
import { degrees, maxOf, minOf, tabulate } from '../../math/scalar';
import { addScaled, cross, subtract, unit } from '../../math/vec3';
import { exampleScenario } from '../../scenario/examples';
import { routesOf } from '../../scenario/routes';
import { beamsOf, brokenLimits, dot, sub, unit as unitOf } from '../../testing/audit';
import { hasReferenceData, referenceRoute, referenceSatellites } from '../../testing/reference-data';
import { asking, placesIn, windowOf } from '../../testing/requests';
import { deliveredShare, exactly, platformChanges, varied, walk } from '../../testing/scenarios';
import { planStrips } from '../campaign/strips';
import { nameOf } from '../passes/names';
import { isFlyable } from '../plan';
import { planScenario } from '../planner';
import { finish } from '../progress';
import { sizeOfArea } from '../requests/cells';
import { groundOfRequest } from '../requests/ground';
import { compareModes, previewPass } from '../what-if';

const limitsBroken = (scenario, plan) =>
  plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(scenario, acquisition));
const port = [-71.622, -33.036];
const rimOf = (centre, km) => tabulate(12, (k) => ({ position: lonLatToEcef(walk(centre, [[30 * k + 7, km]])[1]) }));

describe('ground', () => {
  test('an area with a hole, across 180°, has its true size and no cell in the hole', () => {
    const box = (half) => [
      [180 - half, -half],
      [half - 180, -half],
      [half - 180, half],
      [180 - half, half],
    ];
    const area = [box(0.2), box(0.1)];
    const size = (0.4 ** 2 - 0.2 ** 2) * 111_195 ** 2;
    expect(sizeOfArea(area) / size).toBeCloseTo(1, 3);
    const { samples, spacing } = groundOfRequest(asking('port', { areas: [area] }));
    expect((samples.length * spacing ** 2) / size).toBeCloseTo(1, 1);
    expect(minOf(samples.map(({ position: [, y, z] }) => Math.max(Math.abs(y), Math.abs(z))))).toBeGreaterThan(11_000);
  });

  test.each([
    [
      {
        areas: [
          [
            [
              [0, 0],
              [1, 1],
            ],
          ],
        ],
      },
      /at least three corners/,
    ],
    [
      {
        areas: [
          [
            [
              [0, 0],
              [9, 0],
              [9, 9],
              [0, 9],
            ],
          ],
        ],
      },
      /the limit is 300000 km²/,
    ],
    [
      {
        areas: [
          [
            [
              [0, 89],
              [120, 89],
              [-120, 89],
            ],
          ],
        ],
      },
      /round a pole/,
    ],
  ])('%j is refused', (request, why) => expect(() => planScenario(asking('port', request))).toThrow(why));
});

describe('a point', () => {
  test('is stared at, out to its scene’s edge', () => {
    const scenario = exampleScenario('port');
    const plan = planScenario(scenario);
    const [{ evaluation }] = plan.acquisitions;
    expect(plan.acquisitions).toHaveLength(1);
    expect(maxOf(evaluation.swath.map(({ footprintSpeed }) => footprintSpeed))).toBeLessThan(20);
    expect(deliveredShare(scenario, plan)(rimOf(port, 2))).toBe(1);
    expect(limitsBroken(scenario, plan)).toEqual([]);
  });

  test('whose scene is wider than the beam gets a sliding spotlight', () => {
    const scenario = asking('port', { points: [port], sceneM: 14_000, resolutionM: 0.5 });
    const plan = planScenario(scenario);
    expect(plan.acquisitions[0].evaluation.swath[100].footprintSpeed).toBeGreaterThan(500);
    expect(deliveredShare(scenario, plan)(rimOf(port, 6.9))).toBe(1);
  });
});

describe('an area', () => {
  const scenario = exampleScenario('flood-plain');
  const places = placesIn(scenario.target.areas[0], 60);

  test('is covered whole, in several swaths from one pass where that is the only one', () => {
    const whole = planScenario(scenario);
    expect(deliveredShare(scenario, whole)(places)).toBe(1);
    const exact = exactly(scenario);
    const best = planScenario(exact).opportunities.reduce((a, b) => (b.share > a.share ? b : a));
    const onePass = finish(previewPass(exact, 0, nameOf(best)));
    expect(onePass.acquisitions.length).toBeGreaterThan(1);
    expect(deliveredShare(exact, onePass)(places)).toBeGreaterThan(best.share + 0.15);
    expect(limitsBroken(scenario, onePass)).toEqual([]);
  });

  test('keeps its constraints, as its tables show', () => {
    const constraints = { incidenceDeg: [28, 45], maxSquintDeg: 8, direction: 'ascending', side: 'right' };
    const plan = planScenario(varied({ target: { constraints }, ...windowOf(14) }, 'flood-plain'));
    expect(plan.coverage).toBeGreaterThan(0.5);
    for (const { acquisition, evaluation } of plan.acquisitions) {
      const beams = beamsOf(acquisition, acquisition.flown);
      for (const i of [0, beams.length - 2]) {
        const flight = unitOf(sub(beams[i + 1].at, beams[i].at));
        expect(Math.abs(degrees(Math.asin(dot(beams[i].boresight, flight))))).toBeLessThanOrEqual(8);
        expect([flight[2] > 0, beams[i].roll > 0]).toEqual([true, true]);
      }
      const incidences = evaluation.budgets.map(({ incidence }) => degrees(incidence));
      expect([minOf(incidences) >= 28, maxOf(incidences) <= 45]).toEqual([true, true]);
    }
  });

  test('says which constraints no pass keeps', () => {
    const { problems } = planScenario(
      varied({ target: { constraints: { incidenceDeg: [25, 40], localTime: [23, 23.1] } } }, 'flood-plain'),
    );
    expect(problems[0].cause).toBe(
      'Passes see the area, but none with an incidence of 25 to 40° and a local time from 23:00 to 23:06.',
    );
  });
});

describe.skipIf(!hasReferenceData)('Capella at 1 m over 30 days delivers', () => {
  const real = () => ({
    satellites: referenceSatellites().filter(({ name }) => name.startsWith('CAPELLA')),
    ...windowOf(30),
  });
  function expectDelivered(scenario, places) {
    const plan = planScenario(scenario);
    expect(isFlyable(plan)).toBe(true);
    expect(deliveredShare(scenario, plan)(places)).toBeGreaterThanOrEqual(0.95);
    return plan;
  }

  test('a concave area 50 km across', () => {
    const area = [
      [
        [-121, 36],
        [-120.45, 36],
        [-120.45, 36.15],
        [-120.8, 36.15],
        [-120.8, 36.3],
        [-120.45, 36.3],
        [-120.45, 36.45],
        [-121, 36.45],
      ],
    ];
    expectDelivered(asking('port', { areas: [area] }, real()), placesIn(area, 80));
  });

  test('Big Sur with a corridor of 20 km, with no margins in no more acquisitions than parallel strips', () => {
    const scenario = exactly(
      asking('port', { lines: [referenceRoute('big-sur-coast')], corridorWidthM: 20_000 }, real()),
    );
    const [route] = routesOf(scenario);
    const places = tabulate(60, (i) => {
      const [here, next] = [0, 50].map((step) => placeOnRoute(route, (route.length * (i + 0.5)) / 60 + step).position);
      return {
        position: addScaled(here, unit(cross(subtract(next, here), upAt(here))), 19_800 * (((i * 0.618) % 1) - 0.5)),
      };
    });
    const plan = expectDelivered(scenario, places);
    expect(plan.acquisitions.length).toBeLessThanOrEqual(
      finish(planStrips(scenario, plan.coverage)).totals.acquisitions,
    );
  });
});

describe('a mode', () => {
  const winding = {
    lines: [
      walk(
        [-122.3, 37.9],
        [
          [150, 40],
          [95, 45],
          [160, 35],
        ],
      ),
    ],
    resolutionM: 3,
  };

  test('serves a line that no one strip holds with a campaign, on the user’s own satellite', () => {
    const scenario = asking('before-and-after', winding, { mode: { type: 'stripmap' } });
    const plan = planScenario(scenario);
    expect(plan.acquisitions.length).toBeGreaterThan(1);
    expect(plan.acquisitions.map(({ design }) => design.type)).toEqual(plan.acquisitions.map(() => 'stripmap'));
    const [route] = routesOf(scenario);
    expect(
      deliveredShare(scenario, plan)(tabulate(40, (i) => placeOnRoute(route, (route.length * (i + 0.5)) / 40))),
    ).toBe(1);
    expect(limitsBroken(scenario, plan)).toEqual([]);
  });

  test('that the platform cannot fly says why, and offers its example', () => {
    const { problems, coverage } = planScenario(
      asking('port', { points: [port], resolutionM: 1 }, { ...platformChanges('nisar'), mode: { type: 'spotlight' } }),
    );
    expect(coverage).toBe(0);
    expect(problems.map(({ cause, remedy }) => remedy ?? cause)).toEqual([
      expect.stringMatching(/cannot scan or pitch/),
      'paper-example',
    ]);
  });

  test('is compared with the others on the same request', () => {
    const rows = Object.fromEntries(finish(compareModes(varied(windowOf(1), 'port'), 0)).map((row) => [row.type, row]));
    expect([rows['terrain-matching'].coverage, rows.spotlight.coverage, rows['sliding-spotlight'].coverage]).toEqual([
      1, 1, 1,
    ]);
    expect(rows.spotlight.imagingTime).toBeLessThan(rows['sliding-spotlight'].imagingTime);
    expect(rows.stripmap).toMatchObject({ coverage: 0, problem: { cause: expect.stringMatching(/0.5 m/) } });
  });
});
