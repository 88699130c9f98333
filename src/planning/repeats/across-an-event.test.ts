import { describe, expect, test } from 'vitest';
import { utcToSeconds } from '../../earth/time';
import { platformOf, withOwnPlatforms, withPlatforms } from '../../scenario/platforms/fleet';
import { hasReferenceData, referenceSatellites } from '../../testing/reference-data';
import { exactly, varied, walk } from '../../testing/scenarios';
import { finishOf } from '../plan';
import { planScenario } from '../planner';

const eventUtc = '2026-06-19T03:00:00Z';

function pairOf({
  heading,
  km,
  repeatToleranceDeg,
  objective,
  start = [136.76, 37.36],
  flyers = /TERRASAR/,
  startUtc = '2026-06-05T03:00:00Z',
  days = 28,
}) {
  const legs = [heading, heading + 12].map((each) => [each, km / 2]);
  const target = { lines: [walk(start, legs)], resolutionM: 1, repeats: 2, repeatToleranceDeg, eventUtc };
  const satellites = referenceSatellites().filter(({ name }) => flyers.test(name));
  const window = { startUtc, days };
  const scenario = exactly(withOwnPlatforms(varied({ target, satellites, window, planning: { objective } })));
  // A line across the track makes a narrow swath, and these tests are about the choice of pairs alone.
  const widths = scenario.satellites
    .map((satellite) => platformOf(scenario, satellite))
    .map((platform) => ({
      ...platform,
      budgets: { ...platform.budgets, minSwathWidthM: 0 },
    }));
  return planScenario(withPlatforms(scenario, widths));
}

describe.skipIf(!hasReferenceData)('a pair by TerraSAR-X, before and after an event', () => {
  test('stays whole when a wide tolerance admits matches that cannot be flown', () => {
    const { problems, coverage } = pairOf({ heading: 70, km: 30, repeatToleranceDeg: 10, objective: 'earliest' });
    expect([problems, coverage]).toEqual([[], 1]);
  });

  test('is done within the day if the earliest finish is asked for, though closer repeats come later', () => {
    const hoursTo = (objective) =>
      (finishOf(pairOf({ heading: 60, km: 18, repeatToleranceDeg: 2, objective })) - utcToSeconds(eventUtc)) / 3600;
    expect(hoursTo('earliest')).toBeLessThan(24);
    expect(hoursTo('fewest')).toBeGreaterThan(24);
  });

  test('gives way to a looser pair by another satellite, if that needs fewer acquisitions and interferes well', () => {
    const job = { start: [-73.17, -36.81], heading: 175, km: 25, repeatToleranceDeg: 5, objective: 'fewest' };
    expect(pairOf(job).acquisitions.length).toBeGreaterThan(4);
    const { acquisitions, coverage, warnings } = pairOf({ ...job, flyers: /TERRASAR|CAPELLA|UMBRA|ICEYE/ });
    expect([acquisitions.length, coverage]).toEqual([2, 1]);
    expect(warnings.filter(({ cause }) => /interfere/.test(cause))).toEqual([]);
  });

  test('keeps its one image, and says why, if its only matches are too far out to keep the budgets', () => {
    const window = { startUtc: '2026-06-12T00:00:00Z', days: 9 };
    const { problems, coverage, relaxedCoverage } = pairOf({
      heading: 60,
      km: 18,
      repeatToleranceDeg: 10,
      objective: 'fewest',
      ...window,
    });
    expect([coverage, relaxedCoverage]).toEqual([0, 1]);
    expect(problems.at(-1).cause).toMatch(
      /Too few passes across the event see it from within 10° .* and keep the budgets/,
    );
  });
});
