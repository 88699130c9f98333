import fc from 'fast-check';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { utcToSeconds } from '../../earth/time';
import { planTables, pulseTable } from '../../formats/plan-files';
import { exampleScenario } from '../../scenario/examples';
import { linkToScenario, scenarioToFragment } from '../../scenario/link';
import { requestsOf, withRequests } from '../../scenario/requests';
import { parseScenario } from '../../scenario/scenario';
import { meander } from '../../testing/command-line';
import { digestOfCommands } from '../../testing/commands';
import { OMM } from '../../testing/imports';
import { isFlyable } from '../plan';
import { planScenario, scheduleScenario } from '../planner';
import { columnToValues, valuesToColumn } from './column';
import { lockPlan, unlock } from './lock';

const folder = mkdtempSync(join(tmpdir(), 'meander-lock-'));
afterAll(() => rmSync(folder, { recursive: true }));

const frozen = readFileSync(new URL('frozen-locks.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(' '));
const link = (name) => frozen.find(([each]) => each === name)[2];
const worstGap = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
const startsOf = ({ acquisitions }) => acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc));

test.each(frozen)('the frozen lock "%s" gives the commands that it always gave', (_, digest, fragment) => {
  expect(digestOfCommands(planTables(planScenario(linkToScenario(fragment))))).toBe(digest);
});

test('a column comes back within its tolerance, however it jumps', () => {
  const piece = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: -1e9, max: 1e9 }), fc.nat(1e6));
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), (pieces) => {
      const values = Float64Array.from(
        pieces.flatMap(([length, level, swing]) => Array.from({ length }, (_, i) => level + swing * Math.sin(i / 40))),
      );
      const restored = columnToValues(valuesToColumn(values, 10));
      expect(restored.length).toBe(values.length);
      expect(worstGap(values, restored)).toBeLessThan(10.001);
    }),
  );
});

test.each(['lj2-01', 'range-sweep', 'inverse-sliding', 'spotlight'])(
  'a lock of %s is short, and holds its plan',
  (id) => {
    const plan = planScenario(exampleScenario(id));
    const fragment = scenarioToFragment(lockPlan(exampleScenario(id), plan));
    const judged = planScenario(linkToScenario(fragment));
    const [{ pulses, ...planned }, { pulses: held, ...locked }] = [plan, judged].map(
      ({ acquisitions }) => acquisitions[0].acquisition,
    );
    expect(fragment.length).toBeLessThan(10_000);
    const commandsOf = ({ startUtc, duration, radar, samplingHz, design, flown }) =>
      JSON.parse(JSON.stringify([startUtc, duration, radar, samplingHz, design, flown]));
    expect(commandsOf(locked)).toEqual(commandsOf(planned));
    expect(worstGap(pulses.recorded, held.recorded)).toBe(0);
    expect(worstGap(pulses.times, held.times)).toBeLessThan(1.01e-11);
    expect(worstGap(pulses.windowStarts, held.windowStarts)).toBeLessThan(4e-9);
    expect(worstGap(pulses.windowLengths, held.windowLengths)).toBeLessThan(5e-9);
    expect(worstGap(pulses.carriers ?? [], held.carriers)).toBeLessThan(11);
    expect(held.windowStarts.every((start, i) => start >= pulses.windowStarts[i])).toBe(true);
    expect(Math.abs(judged.coverage - plan.coverage)).toBeLessThan(0.01);
    expect(isFlyable(judged)).toBe(true);
    expect(judged.warnings.filter(({ cause }) => /locked/.test(cause))).toEqual([]);
  },
);

test('a fresher orbit keeps the commands and shows what they now deliver, and a refit mends it on the same passes', async () => {
  const orbit = join(folder, 'fresher.json');
  writeFileSync(orbit, JSON.stringify({ ...OMM, OBJECT_NAME: 'RENAMED', MEAN_ANOMALY: OMM.MEAN_ANOMALY + 0.2 }));
  const opened = async (...flags) =>
    linkToScenario((await meander('link', link('week'), '--orbit', orbit, ...flags)).out);
  const [signed, drifted, refitted] = [linkToScenario(link('week')), await opened(), await opened('--refit')].map(
    (scenario) => planScenario(scenario),
  );
  expect(pulseTable(drifted.acquisitions[0].acquisition)).toBe(pulseTable(signed.acquisitions[0].acquisition));
  expect(signed.coverage).toBeGreaterThan(0.99);
  expect(drifted.coverage).toBeLessThan(0.5);
  expect(refitted.coverage).toBeGreaterThan(0.99);
  for (const start of startsOf(refitted))
    expect(Math.min(...startsOf(signed).map((other) => Math.abs(other - start)))).toBeLessThan(120);
  expect((await opened('--refit')).satellites[0].orbit.type).toBe('omm');

  writeFileSync(orbit, JSON.stringify({ ...OMM, OBJECT_NAME: 'OTHER', NORAD_CAT_ID: 7 }));
  expect((await meander('link', link('week'), '--orbit', orbit)).err).toMatch(
    /none of these orbits has the name.*--unlock/,
  );
  expect((await opened('--unlock')).lock).toBeUndefined();
});

test('a lock follows its requests through edits, and says which it has lost', () => {
  const week = linkToScenario(link('week'));
  const [port, rail] = requestsOf(week);
  const servedIn = (...requests) =>
    planScenario(withRequests(week, requests)).requests.map(({ acquisitions }) => acquisitions);
  const [ports, rails] = servedIn(port, rail);
  expect(servedIn({ ...rail, name: 'Renamed' }, { ...port, points: [[0, 0]], name: 'New' }, port)).toEqual([
    rails,
    [],
    ports,
  ]);
  expect(() => servedIn(rail)).toThrow(/locked with the request Port, which the scenario no longer has/);
  const satellites = exampleScenario('lj2-01').satellites;
  expect(() => planScenario({ ...week, satellites })).toThrow(/locked with the satellite TERRASAR-X/);
  const retuned = planScenario({ ...week, radar: { ...week.radar, pulseWidthS: 2e-5 } });
  expect(retuned.acquisitions[0].acquisition.radar.pulseWidthS).toBe(week.radar.pulseWidthS);
  expect(retuned.warnings.map(({ cause }) => cause).join()).toMatch(/locked pulses have another carrier/);
});

test('a schedule of several requests is judged as it was planned', async () => {
  const week = unlock(linkToScenario(link('week')));
  const plan = await scheduleScenario(week);
  const judged = planScenario(lockPlan(week, plan));
  expect(judged.requests).toEqual(plan.requests);
  expect(startsOf(judged)).toEqual(startsOf(plan));
});

test('a damaged lock is refused, and a plan that cannot fly is not locked', async () => {
  const damaged = (change) => {
    const scenario = linkToScenario(link('sweep'));
    change(scenario.lock.acquisitions[0]);
    return () => planScenario(parseScenario(scenario));
  };
  expect(damaged(({ pulses }) => (pulses.timesPs[0][0] = 1e12))).toThrow(/as many pulses in each column/);
  expect(damaged(({ pulses }) => (pulses.timesPs[0][2] *= -1))).toThrow(/lock is damaged/);
  expect(damaged((locked) => (locked.request = 5))).toThrow(/names a request or an acquisition/);
  expect(await meander('link', 'lj2-01', '--lock', '--resolution', '0.01')).toMatchObject({ status: 3, out: '' });
  expect((await meander('link', 'lj2-01', '--refit')).err).toMatch(/is not locked/);
});
