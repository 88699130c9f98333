import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utcToSeconds } from '../../earth/time';
import { entryNamed } from '../../scenario/platforms/catalogue';
import { withSettings } from '../../scenario/settings';
import { asking, windowOf } from '../../testing/requests';
import { platformChanges, walk } from '../../testing/scenarios';
import { withRemedy } from '../advice/remedies';
import { lockPlan } from '../lock/lock';
import { verdictOf } from '../plan';
import { planning, planScenario } from '../planner';
import { finish } from '../progress';

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const between = (min, max) => fc.noBias(fc.integer({ min, max }));

const jobs = fc
  .record({
    platform: oneOf('capella', 'umbra', 'iceye-gen3', 'terrasar-x'),
    start: fc.tuple(between(-179, 179), between(-50, 50)),
    heading: between(0, 359),
    shape: oneOf('point', 'point', 'line', 'area'),
    days: oneOf(1, 2, 3),
  })
  .map(({ platform, start, heading, shape, days }) => {
    const outline = walk(start, [
      [heading, 5],
      [heading + 70, 4],
    ]);
    const ground = { point: { points: [start] }, line: { lines: [outline] }, area: { areas: [[outline]] } }[shape];
    const resolutionM = Math.max(1, 2 * entryNamed(platform).resolutionM);
    return asking('port', { ...ground, resolutionM }, { ...platformChanges(platform), ...windowOf(days) });
  });

const edits = oneOf(
  {},
  { 'target.constraints.direction': 'ascending' },
  { 'target.constraints.side': 'left' },
  { 'target.constraints.incidenceDeg': [40, 50] },
  { 'target.constraints.localTime': [6, 14] },
  { 'target.dates': windowOf(1).window },
  { 'target.repeats': 2 },
  { 'target.resolutionM': 0.12 },
  { 'budgets.maxNeszDb': -26 },
  { 'budgets.maxDataVolumeGb': 0.5 },
  { 'agility.maxRollRateDegS': 0.05 },
  { 'planning.pointingErrorDeg': 0.4 },
  { stations: [{ name: 'Pole', position: [0, -89.5], minElevationDeg: 60 }] },
  { stations: [{ name: 'Equator', position: [30, 0] }], 'budgets.storageGb': 0.2 },
);

/** What a green headline promises, read from the plan's parts and from the scenario. */
function objectionsTo({ target, stations }, { acquisitions, requests, problems, coverage }) {
  const starts = acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc));
  const opening = target.dates && utcToSeconds(target.dates.startUtc);
  const promises = {
    checks: acquisitions.every(({ evaluation }) =>
      evaluation.checks.every(({ value, bound, sense }) =>
        sense === 'at most' ? value <= bound + 1e-9 : value >= bound - 1e-9,
      ),
    ),
    problems: problems.length === 0 && requests.every((request) => request.problems.length === 0),
    coverage: [coverage, ...requests.map((request) => request.coverage)].every((share) => share >= 0.998),
    repeats: acquisitions.length >= target.repeats,
    dates: !target.dates || starts.every((start) => start >= opening && start <= opening + 86_400 * target.dates.days),
    delivery: stations.length === 0 || acquisitions.every(({ deliveredAt }) => deliveredAt !== undefined),
  };
  return Object.keys(promises).filter((name) => !promises[name]);
}

test('the headline is green only if every check, problem and request agrees, fresh or locked', () => {
  const tones = [];
  fc.assert(
    fc.property(jobs, fc.array(edits, { minLength: 5, maxLength: 5 }), (job, changes) => {
      const plan = finish(planning(job));
      const signed = plan.acquisitions.length > 0 ? lockPlan(job, plan) : undefined;
      const scenarios = [
        withSettings(job, changes[0]),
        ...(signed ? [{}, ...changes].map((change) => withSettings(signed, change)) : []),
      ];
      for (const scenario of scenarios) {
        const judged = finish(planning(scenario));
        const { tone } = verdictOf(judged);
        tones.push(tone);
        if (tone === 'good') expect(objectionsTo(scenario, judged)).toEqual([]);
        else expect(judged.problems.length).toBeGreaterThan(0);
      }
      if (signed) expect(finish(planning(signed)).coverage).toBe(plan.coverage);
    }),
    { numRuns: 16, endOnFailure: true },
  );
  for (const tone of ['good', 'trouble']) expect(tones.filter((each) => each === tone).length).toBeGreaterThan(15);
});

test('each fix that is offered improves the coverage, or removes its cause', () => {
  let offered = 0;
  fc.assert(
    fc.property(jobs, edits, fc.boolean(), (job, change, locks) => {
      const first = locks && finish(planning(job));
      const scenario = withSettings(first?.acquisitions?.length > 0 ? lockPlan(job, first) : job, change);
      const plan = planScenario(scenario);
      for (const { reason, remedies = [] } of plan.problems)
        for (const remedy of remedies) {
          const mended = finish(planning(withRemedy(scenario, remedy)));
          const isGone = mended.problems.every((problem) => problem.reason !== reason);
          expect(mended.coverage > plan.coverage || (isGone && mended.coverage === plan.coverage)).toBe(true);
          expect(mended.coverage).toBeGreaterThanOrEqual(remedy.coverage - 1e-9);
          offered++;
        }
    }),
    { numRuns: 16, endOnFailure: true },
  );
  expect(offered).toBeGreaterThanOrEqual(8);
});
