import { describe, expect, test } from 'vitest';
import { utcToSeconds } from '../../earth/time';
import { exampleScenario } from '../../scenario/examples';
import { withSettings } from '../../scenario/settings';
import { scenarioFrom } from '../../testing/command-line';
import { hasReferenceData, referencePath } from '../../testing/reference-data';
import { platformChanges, varied } from '../../testing/scenarios';
import { keepsBudgets } from '../evaluation/evaluate';
import { planScenario, scheduleScenario } from '../planner';
import { finish } from '../progress';
import { backupsOf } from './backups';
import { withRemedy } from './remedies';

const wordsOf = ({ problems }) => problems.map(({ cause, fix }) => `${cause} ${fix}`).join(' ');
const afterFirstFix = (scenario, plan) => planScenario(withRemedy(scenario, plan.problems[0].remedies[0]));

test('a roll limit under the least look angle is named as a contradiction, and no search is offered', () => {
  const plan = planScenario(varied({ agility: { maxRollDeg: 12 } }));
  expect(wordsOf(plan)).toMatch(/roll.*12°.*look.*14°|look.*14°.*roll.*12°/);
  expect(wordsOf(plan)).not.toMatch(/days|Place an orbit|overhead/);
});

test('storage that one acquisition outgrows is named, and a further station is not asked for', () => {
  const scenario = varied(
    { budgets: { storageGb: 0.3 }, stations: [{ name: 'Here', position: [-71.622, -33.036] }] },
    'port',
  );
  const plan = planScenario(scenario);
  expect(plan.problems[0].cause).toMatch(/0.3 GB/);
  expect(wordsOf(plan)).not.toMatch(/Add a ground station/);
  expect(afterFirstFix(scenario, plan).coverage).toBe(1);
});

test.each([
  ['no PRF change', () => varied({ radar: { maxPrfChanges: 0 } }), /limit of 0 PRF changes/],
  [
    'a slow body',
    () => withSettings(varied(platformChanges('umbra'), 'port'), { 'agility.maxRollRateDegS': 0.02 }),
    /body rate of 0.02°\/s/,
  ],
])('with %s, that limit is the cause', (_, scenarioOf, cause) => {
  const scenario = scenarioOf();
  const plan = planScenario(scenario);
  expect(plan.problems[0].cause).toMatch(cause);
  if (plan.acquisitions.length === 0) expect(wordsOf(plan)).not.toMatch(/other parts/);
  expect(afterFirstFix(scenario, plan).coverage).toBeGreaterThan(plan.coverage);
});

test.skipIf(!hasReferenceData)('an incidence that NISAR never has is the cause, however long the window', async () => {
  const orbit = ['--orbit', referencePath('sar-satellites.tle'), '--satellite', 'NISAR'];
  const asked = ['--incidence', '20,35', '--days', '25', '--resolution', '10'];
  const plan = planScenario(
    await scenarioFrom('port', '--target', 'src/planning/judge/fixtures/point.geojson', ...orbit, ...asked),
  );
  expect(plan.problems[0].cause).toMatch(/incidence/);
  expect(wordsOf(plan)).not.toMatch(/days/);
});

test('a pair whose window opens on its event is offered an earlier window, which delivers it', () => {
  const example = exampleScenario('before-and-after');
  const scenario = withSettings(example, { 'target.eventUtc': example.window.startUtc });
  const plan = planScenario(scenario);
  const mended = withRemedy(scenario, plan.problems[0].remedies[0]);
  expect(utcToSeconds(mended.window.startUtc)).toBeLessThan(utcToSeconds(example.window.startUtc));
  expect([plan.coverage, planScenario(mended).coverage]).toEqual([0, 1]);
});

describe('backups', () => {
  const passOf = ({ acquisition }) => ({ satellite: acquisition.satellite, utc: acquisition.startUtc });
  const areOnePass = (a, b) => a.satellite === b.satellite && Math.abs(utcToSeconds(a.utc) - utcToSeconds(b.utc)) < 900;

  test('are different passes, and none is in use or dropped', () => {
    const whole = varied({ window: { days: 6 } }, 'port');
    const dropped = passOf(planScenario(whole).acquisitions[0]);
    const scenario = withSettings(whole, { 'planning.dropped': [dropped] });
    const plan = planScenario(scenario);
    const backups = finish(backupsOf(scenario, plan, [0]));
    const passes = [
      dropped,
      passOf(plan.acquisitions[0]),
      ...backups.map(({ acquisitions }) => passOf(acquisitions[0])),
    ];
    expect(passes).toHaveLength(5);
    for (const pass of passes) expect(passes.filter((other) => areOnePass(pass, other))).toHaveLength(1);
  });

  test('are found for each request, and keep the limits and budgets', async () => {
    const scenario = varied({ window: { days: 4 } }, 'competing-requests');
    const plan = await scheduleScenario(scenario);
    const backups = finish(backupsOf(scenario, plan, [...plan.requests.keys()]));
    expect(backups.map(({ request }) => request)).toEqual([0, 1, 2, 3, 4, 5]);
    for (const { evaluation } of backups.flatMap(({ acquisitions }) => acquisitions))
      expect([evaluation.flyable, keepsBudgets(evaluation)]).toEqual([true, true]);
  });
});
