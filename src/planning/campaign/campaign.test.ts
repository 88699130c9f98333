import { describe, expect, test } from 'vitest';
import { utcToSeconds } from '../../earth/time';
import { ecefToLonLat, groundPoint } from '../../earth/wgs84';
import { radians, sum } from '../../math/scalar';
import { sampleTrajectory } from '../../orbit/trajectory';
import { orbitFrame, pointBeam } from '../../radar/beam';
import { orbitOf } from '../../scenario/orbits';
import { brokenLimits } from '../../testing/audit';
import { hasReferenceData, referenceRoute, referenceSatellites } from '../../testing/reference-data';
import { auditedCoverage, exactly, varied, walk } from '../../testing/scenarios';
import { nameOf } from '../passes/names';
import { isFlyable } from '../plan';
import { planScenario } from '../planner';
import { finish } from '../progress';
import { fitsAmong, slewTime } from './slots';
import { planStrips } from './strips';

describe.skipIf(!hasReferenceData)('Natural Earth routes on real orbits, at 1 m over 30 days', () => {
  const cases = [
    ['big-sur-coast', '2023-069A'],
    ['lower-mississippi', 'TERRASAR-X'],
    ['mojave-railway', '2023-069A'],
  ];

  test.each(cases)('%s from %s takes at most half the acquisitions of parallel strips', (route, name) => {
    const scenario = exactly(
      varied({
        target: {
          lines: [referenceRoute(route)],
          smooth: false,
          resolutionM: 1,
        },
        satellites: referenceSatellites().filter((satellite) => satellite.name === name),
        window: { startUtc: '2026-06-18T00:00:00Z', days: 30 },
      }),
    );
    const plan = planScenario(scenario);
    const strips = finish(planStrips(scenario, plan.coverage)).totals;
    expect(isFlyable(plan)).toBe(true);
    expect(plan.coverage).toBeGreaterThanOrEqual(0.95);
    expect(strips.coverage).toBeGreaterThanOrEqual(0.95);
    expect(plan.acquisitions.length).toBeLessThanOrEqual(strips.acquisitions / 2);
    if (route !== 'mojave-railway') return;
    expect(auditedCoverage(scenario, plan)).toBeGreaterThanOrEqual(0.95);
    expect(plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(scenario, acquisition))).toEqual([]);
  });
});

describe('choices in a campaign', () => {
  const base = {
    target: { lines: [walk([117, 33], [[10, 150]])], smooth: false, resolutionM: 1 },
    window: { days: 12 },
  };
  const planWith = (planning, more = {}) => planScenario(varied({ ...base, planning, ...more }));
  const startsOf = ({ acquisitions }) => acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc));
  const uses = (plan, pass) => startsOf(plan).some((start) => Math.abs(start - pass.time) < 200);
  const fewest = planWith({});

  test('the earliest finish ends sooner, and the fewest takes fewer acquisitions', () => {
    const earliest = planWith({ objective: 'earliest' });
    expect([fewest.coverage, earliest.coverage]).toEqual([1, 1]);
    expect(startsOf(earliest).at(-1)).toBeLessThan(startsOf(fewest).at(-1));
    expect(fewest.acquisitions.length).toBeLessThan(earliest.acquisitions.length);
    expect(new Set(earliest.shares.map(({ acquisition }) => acquisition)).size).toBe(earliest.acquisitions.length);
  });

  test('a pinned pass is used, and a dropped one is not', () => {
    const used = fewest.opportunities.find((pass) => uses(fewest, pass));
    const spare = fewest.opportunities.find((pass) => !uses(fewest, pass) && pass.share > 0.1);
    const plan = planWith({ pinned: [nameOf(spare)], dropped: [nameOf(used)] });
    expect([uses(plan, spare), uses(plan, used), plan.coverage]).toEqual([true, false, 1]);
    expect(planWith({ dropped: fewest.opportunities.map(nameOf) }).problems[0].cause).toMatch(/Only dropped passes/);
  });

  test('a second satellite adds its passes', () => {
    const [first] = varied({}).satellites;
    const second = { name: 'Second', orbit: { ...first.orbit, raanDeg: 200 } };
    const { opportunities } = planWith({}, { satellites: [first, second] });
    expect(opportunities.filter(({ satellite }) => satellite === first.name)).toEqual(fewest.opportunities);
    expect(opportunities.some(({ satellite }) => satellite === 'Second')).toBe(true);
  });

  test('one pass takes two lines only if it has time to slew, and imaging time left', () => {
    const trajectory = sampleTrajectory(
      orbitOf(varied({}).satellites[0].orbit),
      utcToSeconds('2023-07-15T04:00:00Z'),
      -60,
      60,
    );
    const abeamAt = (time) => {
      const { position, boresight } = pointBeam(orbitFrame(trajectory, time), radians(22), 0);
      return ecefToLonLat(groundPoint(position, boresight)).slice(0, 2);
    };
    const lines = [-40, 40].map((time) => [abeamAt(time), abeamAt(time + 3)]);
    const durationsWith = (agility) =>
      planScenario(varied({ target: { lines, resolutionM: 1 }, agility })).acquisitions.map(
        ({ acquisition }) => acquisition.duration,
      );
    expect([durationsWith({}).length, durationsWith({ settleS: 120 }).length]).toEqual([2, 1]);
    expect(sum(durationsWith({}))).toBeGreaterThan(8);
    expect(sum(durationsWith({ maxImagingPerOrbitS: 6 }))).toBeLessThanOrEqual(6);
  });
});

describe('slots on one satellite', () => {
  const { agility } = varied({});
  const at = (time, rollDeg, rateDeg = 0) => ({
    time,
    angles: [radians(rollDeg), 0, 0],
    rates: [radians(rateDeg), 0, 0],
  });
  const slot = (start, end, satellite = 'A') => ({ satellite, agility, period: 5600, start, end });

  test('a slew takes what the closed forms say', () => {
    expect(slewTime(agility, at(0, -20), at(0, 20))).toBeCloseTo(40 + 25 + 10, 9);
    expect(slewTime(agility, at(0, 20), at(0, 24))).toBeCloseTo(2 * Math.sqrt(4 / 0.04) + 10, 9);
    expect(slewTime(agility, at(0, 20, 0.4), at(0, 22))).toBeCloseTo(10 + 10, 4);
    // 24 degrees of roll and 32 of pitch are one turn of 40.
    expect(slewTime(agility, at(0, 0), { ...at(0, 0), angles: [24, 32, 0].map(radians) })).toBeCloseTo(40 + 25 + 10, 9);
  });

  test('a slot needs the slew before it, and imaging time within the orbit', () => {
    const taken = [slot(at(0, -20), at(100, -20))];
    expect(fitsAmong(taken, slot(at(170, 20), at(200, 20)))).toBe(false);
    expect(fitsAmong(taken, slot(at(176, 20), at(200, 20)))).toBe(true);
    expect(fitsAmong(taken, slot(at(3000, 20), at(3090, 20)))).toBe(false);
    expect(fitsAmong(taken, slot(at(5700, 20), at(5790, 20)))).toBe(true);
    expect(fitsAmong(taken, slot(at(50, 20), at(150, 20), 'B'))).toBe(true);
  });
});
