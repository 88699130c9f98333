import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { lonLatToEcef } from '../../earth/wgs84';
import { exampleScenario } from '../../scenario/examples';
import { atHeight } from '../../scenario/heights';
import { cataloguePlatform } from '../../scenario/platforms/catalogue';
import { withSettings } from '../../scenario/settings';
import { beamsOf, C, rowsOf, sub, unit } from '../../testing/audit';
import { meander, scenarioFrom } from '../../testing/command-line';
import { TLE } from '../../testing/imports';
import { hasReferenceData, referencePath } from '../../testing/reference-data';
import { asking } from '../../testing/requests';
import { claimsOf, deliveredShare, varied } from '../../testing/scenarios';
import { keepsBudgets, worstBudgetsOf } from '../evaluation/evaluate';
import { lockPlan } from '../lock/lock';
import { verdictOf } from '../plan';
import { planning, planScenario, scheduleScenario, solverFor } from '../planner';
import { finish } from '../progress';

const input = (name) => `src/planning/judge/fixtures/${name}`;
const folder = mkdtempSync(join(tmpdir(), 'meander-verdict-'));
function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const locked = (scenario) => lockPlan(scenario, planScenario(scenario));
const reasonsOf = ({ requests }) => requests.flatMap(({ problems }) => problems.map(({ reason }) => reason));
/** The points that a plan claims, moved to the ground's true height. */
const claimedAt = (scenario, plan, height) =>
  claimsOf({ ...scenario, target: atHeight(scenario.target, height) }, plan, 20).filter(({ isClaimed }) => isClaimed);

describe('with no heights given, and offline', () => {
  test('Denver is delivered at its real 1590 m, which a plan for the ellipsoid misses', async () => {
    const job = ['lj2-01', '--target', input('denver.csv'), '--place-orbit'];
    const [real, level] = [await scenarioFrom(...job), await scenarioFrom(...job, '--height', '0')];
    const plan = planScenario(real);
    expect([plan.coverage, plan.requests[0].heights.source]).toEqual([1, 'world']);
    expect(deliveredShare(real, plan)(claimedAt(real, plan, 1590))).toBe(1);
    expect(deliveredShare(level, planScenario(level))(claimedAt(real, plan, 1590))).toBe(0);
  });

  test('La Paz is delivered at its real 4105 m, and commands for the ellipsoid are told that the height is wrong', async () => {
    const scenario = await scenarioFrom('port', '--target', input('la-paz.csv'));
    const plan = planScenario(scenario);
    expect(deliveredShare(scenario, plan)([{ position: lonLatToEcef([-68.19, -16.51, 4105]) }])).toBe(1);
    const flat = locked({ ...scenario, target: atHeight(scenario.target, 0) });
    const judged = planScenario({ ...flat, target: atHeight(scenario.target, 4105) });
    expect([judged.coverage, reasonsOf(judged)]).toEqual([0, ['height']]);
    expect(judged.problems[0].fix).not.toMatch(/PRF/);
  });

  test('the exported windows of a plan for Mexico City hear its echoes from 2240 m', async () => {
    const target = saved('mexico.csv', 'lat,lon\n19.36,-99.18\n19.43,-99.13\n19.49,-99.11\n');
    const out = join(folder, 'mexico');
    const { out: summary } = await meander(
      'plan',
      'lj2-01',
      '--target',
      target,
      '--place-orbit',
      '--out',
      out,
      '--workers',
      '1',
    );
    expect(summary).toMatch(/Coverage 100.0 % in 1 acquisition.*Heights: a coarse world grid/s);
    const table = (kind) =>
      rowsOf(
        readFileSync(
          join(
            out,
            readdirSync(out).find((name) => name.includes(kind)),
          ),
          'utf8',
        ),
      );
    const [{ acquisition }] = planScenario(
      await scenarioFrom('lj2-01', '--target', target, '--place-orbit'),
    ).acquisitions;
    const beams = beamsOf(acquisition, acquisition.flown);
    const heardFrom = (height) => {
      const point = lonLatToEcef([-99.13, 19.43, height]);
      const offBeam = beams.map(({ at, boresight }) => Math.hypot(...sub(unit(sub(point, at)), boresight)));
      const middle = offBeam.indexOf(Math.min(...offBeam)) / 1000;
      const pulses = table('pulses').filter(([time]) => Math.abs(time - middle) < 0.1);
      const heard = pulses.filter(([time, width, , , recorded, opens, length]) => {
        const delay = (2 * Math.hypot(...sub(point, beams[Math.round(1000 * time)].at))) / C;
        return recorded && delay >= opens && delay + width <= opens + length;
      });
      return heard.length / pulses.length;
    };
    // The geoid lies 5 m under the ellipsoid there.
    expect(heardFrom(2235)).toBeGreaterThan(0.95);
    expect(heardFrom(-2000)).toBe(0);
  });
});

describe('a plan on a TLE', async () => {
  const line = saved('coast.csv', 'lat,lon\n43.80,7.70\n43.88,8.03\n44.05,8.22\n');
  const job = [
    '--target',
    line,
    '--orbit',
    saved('one.tle', TLE),
    '--start',
    '2026-06-18T00:00:00Z',
    '--days',
    '14',
    '--resolution',
    '3',
  ];

  test('keeps its coverage with the satellite 900 m early or late', async () => {
    const scenario = await scenarioFrom(...job);
    const plan = planScenario(scenario);
    expect([plan.coverage, plan.margins.timingError, plan.acquisitions[0].acquisition.platform]).toEqual([
      1,
      0.15,
      'terrasar-x',
    ]);
    const claimed = claimsOf(scenario, plan, 40);
    for (const lead of [-900 / 7600, 900 / 7600]) expect(deliveredShare(scenario, plan)(claimed, { lead })).toBe(1);
    const judged = planScenario(withSettings(lockPlan(scenario, plan), { 'planning.timingErrorS': 0.13 }));
    expect(judged.coverage).toBe(1);
  });

  test('that stores no margin keeps that, and its headline says what it rests on', async () => {
    const plan = planScenario(
      await scenarioFrom('lj2-01', ...job.slice(0, -2), '--platform', 'keep', '--height', '50', '--timing-error', '0'),
    );
    expect([plan.margins.timingError, plan.coverage]).toEqual([0, 1]);
    expect(verdictOf(plan)).toEqual({ tone: 'caution', text: 'Flyable only if the orbit is exact' });
  });
});

describe.skipIf(!hasReferenceData)('a real satellite', () => {
  const onPort = async (name, ...more) =>
    planScenario(
      await scenarioFrom('port', '--orbit', referencePath('sar-satellites.tle'), '--satellite', name, ...more),
    );

  test('Umbra keeps the nadir return out of its echo', async () => {
    const { acquisitions } = await onPort('UMBRA-07', '--platform', 'auto', '--days', '4');
    expect(acquisitions.map(({ evaluation }) => evaluation.nadirOverlap)).toEqual([0]);
  });

  test('NISAR flies its own radar with no flag', async () => {
    const { satellites, warnings } = await onPort('NISAR', '--resolution', '10');
    expect([satellites[0].platform, warnings]).toEqual(['nisar', []]);
  });
});

describe('only what is delivered counts', () => {
  test('not an image that breaks a budget', async () => {
    const daily = await scenarioFrom(input('daily-coast.json'));
    const scenario = { ...daily, requests: daily.requests.slice(0, 1), window: { ...daily.window, days: 2 } };
    const plan = finish(planning(scenario, await solverFor(scenario)));
    const broken = plan.acquisitions.flatMap(({ evaluation }, i) => (keepsBudgets(evaluation) ? [] : i));
    expect(broken.length).toBeGreaterThan(0);
    expect(plan.shares.filter(({ acquisition }) => broken.includes(acquisition))).toEqual([]);
    expect(plan.coverage).toBeLessThan(plan.relaxedCoverage - 0.05);
    expect(verdictOf(plan).tone).not.toBe('good');
  });

  test('not one image of a pair, nor one of three', async () => {
    const pair = planScenario(await scenarioFrom('before-and-after', '--days', '8'));
    expect([pair.coverage, pair.relaxedCoverage, reasonsOf(pair)]).toEqual([0, 1, ['repeats']]);
    const deck = await scheduleScenario(
      await scenarioFrom('port', '--target', input('two-points.geojson'), '--each', '--repeat', '3', '--days', '2'),
    );
    expect([deck.coverage, deck.merit.value]).toEqual([0, 0]);
  });

  test('not a locked pair once the event lies after both its images', () => {
    const scenario = exampleScenario('before-and-after');
    const plan = planScenario(scenario);
    const [first, last] = plan.acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc));
    const withEventAt = (time) =>
      planScenario(withSettings(lockPlan(scenario, plan), { 'target.eventUtc': secondsToUtc(time) }));
    expect(withEventAt((first + last) / 2).coverage).toBe(1);
    const late = withEventAt(last + 3600);
    expect([late.coverage, reasonsOf(late)]).toEqual([0, ['event']]);
  });

  test('not what no station hears', async () => {
    const deaf = { name: 'Pole', position: [0, -89.5], minElevationDeg: 60 };
    const points = [-71.622, -71.3, -70.6].map((lon) => ({ points: [[lon, -33.036]], resolutionM: 1 }));
    const plan = await scheduleScenario(asking('port', points, { stations: [deaf] }));
    expect([plan.coverage, plan.relaxedCoverage, ...new Set(reasonsOf(plan))]).toEqual([0, 1, 'downlink']);
  });
});

describe('a locked plan', () => {
  const port = varied({ stations: [{ name: 'Punta Arenas', position: [-70.87, -52.94] }] }, 'port');
  const plan = planScenario(port);

  test.each([
    [
      'direction',
      ['ascending', 'descending'].map((way) => ({ 'target.constraints.direction': way })),
      /ascending|descending/,
    ],
    ['side', ['left', 'right'].map((way) => ({ 'target.constraints.side': way })), /left|right/],
    [
      'local time',
      [
        [0, 12],
        [12, 24],
      ].map((hours) => ({ 'target.constraints.localTime': hours })),
      /local time/,
    ],
    [
      'dates',
      ['2026-06-18', '2026-07-18'].map((day) => ({ 'target.dates': { startUtc: `${day}T00:00:00Z`, days: 3 } })),
      /dates/,
    ],
    ['storage', [1000, 1].map((size) => ({ 'budgets.storageGb': size })), /storage/],
  ])('is not delivered once another %s is asked for', (_, both, why) => {
    const [failed, kept] = both
      .map((settings) => planScenario(withSettings(lockPlan(port, plan), settings)))
      .sort((a, b) => a.coverage - b.coverage);
    expect([failed.coverage, verdictOf(failed).tone, kept.coverage, verdictOf(kept).tone]).toEqual([
      0,
      'trouble',
      1,
      'good',
    ]);
    expect(failed.problems[0].cause).toMatch(why);
  });

  test('has the figures that it had before it was locked', async () => {
    const lisbon = [
      { points: [[-9.14, 38.71]], resolutionM: 0.5 },
      {
        areas: [
          [
            [
              [-9.2, 38.62],
              [-9.08, 38.62],
              [-9.08, 38.68],
              [-9.2, 38.68],
            ],
          ],
        ],
        resolutionM: 1,
      },
      {
        lines: [
          [
            [-9.42, 38.7],
            [-9.3, 38.69],
            [-9.1, 38.75],
          ],
        ],
        corridorWidthM: 8000,
        resolutionM: 1,
      },
    ];
    const scenario = asking('port', lisbon);
    const fresh = await scheduleScenario(scenario);
    const judged = await scheduleScenario(lockPlan(scenario, fresh));
    const figuresOf = ({ coverage, requests, acquisitions }) => [
      coverage,
      ...requests.map((request) => request.coverage),
      ...acquisitions.flatMap(({ evaluation }) => [
        ...Object.values(worstBudgetsOf(evaluation)),
        ...evaluation.checks.map(({ value }) => value),
      ]),
    ];
    expect(fresh.acquisitions.length).toBeGreaterThanOrEqual(3);
    // A lock keeps its windows to the nanosecond, which shows in the fifth digit of the data's volume.
    const [before, after] = [fresh, judged].map(figuresOf);
    expect(after).toHaveLength(before.length);
    expect(after.filter((figure, i) => !(Math.abs(figure - before[i]) <= 1e-4 * Math.abs(figure)))).toEqual([]);
  });
});

test('the azimuth ambiguity of a stripmap is that of the processor in use', () => {
  const ambiguityWith = (imaging) =>
    worstBudgetsOf(planScenario(varied({ mode: { prfHz: 3744 }, imaging }, 'stripmap')).acquisitions[0].evaluation)
      .azimuthAmbiguityDb;
  expect(ambiguityWith({})).toBeCloseTo(-21.7, 0);
  expect(ambiguityWith({ compensatePattern: false })).toBeCloseTo(-23.6, 0);
});

test('a job takes its target’s name', async () => {
  expect((await scenarioFrom('ligurian-coast', '--target', input('pisco.geojson'), '--each')).name).toBe('pisco');
});

test('ICEYE’s platforms have the figures of its “Product Documentation”', () => {
  const figures = ['iceye', 'iceye-gen3', 'iceye-gen3.5']
    .map(cataloguePlatform)
    .map(({ radar, budgets }) => [
      radar.bandwidthHz / 1e6,
      radar.polarisation,
      budgets.downlinkMbps,
      budgets.maxRangeAmbiguityDb,
    ]);
  expect(figures).toEqual([300, 600, 1200].map((band) => [band, 'VV', 500, -20]));
});
