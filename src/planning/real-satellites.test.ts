import { describe, expect, test } from 'vitest';
import { utcToSeconds } from '../earth/time';
import { ecefToLonLat } from '../earth/wgs84';
import { measureQuality } from '../imagery/measure-quality';
import { thinned } from '../math/scalar';
import { squintAt } from '../radar/beam';
import { cataloguePlatform, knownPlatformOf } from '../scenario/platforms/catalogue';
import { withOwnPlatforms } from '../scenario/platforms/fleet';
import { brokenLimits } from '../testing/audit';
import { hasReferenceData, referenceRoute, referenceSatellites } from '../testing/reference-data';
import { claimsOf, deliveredShare, platformChanges, varied } from '../testing/scenarios';
import { isFlyable, worstResolutionOf } from './plan';
import { planScenario } from './planner';

const window = { startUtc: '2026-06-18T00:00:00Z', days: 30 };

describe.skipIf(!hasReferenceData)('the earliest 1 m image of the coast at Valparaíso', () => {
  const job = (days) =>
    varied({
      target: {
        lines: [
          [
            [-71.66, -33.07],
            [-71.63, -33.02],
            [-71.57, -33.01],
            [-71.54, -32.93],
          ],
        ],
        resolutionM: 1,
      },
      satellites: referenceSatellites().filter((satellite) => knownPlatformOf(satellite)),
      window: { ...window, days },
      planning: { objective: 'earliest' },
    });

  test('uses only satellites that can do it, each with its own radar, and says why the others cannot', () => {
    const plan = planScenario(withOwnPlatforms(job(7)));
    expect([isFlyable(plan), plan.coverage]).toEqual([true, 1]);
    expect(worstResolutionOf(plan).resolution).toBeLessThanOrEqual(1.1);
    for (const { acquisition } of plan.acquisitions) {
      expect(['capella', 'umbra', 'iceye']).toContain(acquisition.platform);
      expect(acquisition.satellite.toLowerCase()).toContain(acquisition.platform);
      expect(acquisition.radar).toEqual(cataloguePlatform(acquisition.platform).radar);
      expect(brokenLimits(cataloguePlatform(acquisition.platform), acquisition)).toEqual([]);
    }
    const excuses = Object.fromEntries(plan.satellites.map(({ platform, problem }) => [platform, problem?.cause]));
    expect(excuses).toMatchObject({
      nisar: expect.stringMatching(/1 m needs a longer dwell.*no finer than about [5-7]/),
      'sentinel-1': expect.stringMatching(/1 m needs a longer dwell/),
      capella: undefined,
    });
  });

  test('with one radar for all, as released, warns that they carry others', () => {
    expect(planScenario(job(1)).warnings[0].cause).toMatch(/radar of lj2-01, but .*NISAR carries nisar/);
  });
});

describe.skipIf(!hasReferenceData)('the Natural Earth routes over 30 days', () => {
  const cases = [
    ['capella', 1],
    ['terrasar-x', 3],
  ].flatMap((pair) => ['big-sur-coast', 'lower-mississippi', 'mojave-railway'].map((route) => [...pair, route]));

  test.each(cases)(
    '%s at %i m delivers %s, within its limits and well focused',
    async (platform, resolutionM, route) => {
      const scenario = varied({
        ...platformChanges(platform),
        target: { lines: [referenceRoute(route)], smooth: false, resolutionM },
        satellites: referenceSatellites().filter((satellite) => knownPlatformOf(satellite)?.platform.name === platform),
        window,
      });
      const plan = planScenario(scenario);
      expect(isFlyable(plan)).toBe(true);
      expect(plan.coverage).toBeGreaterThanOrEqual(0.95);
      expect(deliveredShare(scenario, plan)(claimsOf(scenario, plan, 40))).toBeGreaterThanOrEqual(0.95);
      expect(plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(scenario, acquisition))).toEqual([]);

      const bySquint = plan.acquisitions
        .flatMap(({ acquisition, points, evaluation }) =>
          evaluation.flown.dwells.flatMap((lit, i) =>
            lit?.covered
              ? { ...points[i], squint: Math.abs(squintAt(acquisition.design, (lit.dwell.start + lit.dwell.end) / 2)) }
              : [],
          ),
        )
        .sort((a, b) => a.squint - b.squint);
      const reflectors = thinned(bySquint, 3).map(({ position }, i) => ({
        name: `R${i}`,
        position: ecefToLonLat(position).slice(0, 2),
      }));
      const found = await measureQuality(varied({ ...scenario, scene: { reflectors } }), plan, {
        backend: 'wasm',
        ideal: true,
      });
      expect(found.filter(({ name }) => /^R\d/.test(name)).map(({ wellFocused }) => wellFocused)).toEqual([
        true,
        true,
        true,
      ]);
    },
  );

  test('old elements are warned of only for a satellite that the plan uses', () => {
    const scenario = withOwnPlatforms(
      varied({
        target: { lines: [referenceRoute('big-sur-coast').slice(0, 4)], resolutionM: 1 },
        satellites: referenceSatellites().filter(({ name }) => /CAPELLA|NISAR/.test(name)),
        window: { startUtc: '2026-08-01T00:00:00Z', days: 5 },
      }),
    );
    const { warnings, acquisitions } = planScenario(scenario);
    const age =
      (utcToSeconds(acquisitions.at(-1).acquisition.startUtc) - utcToSeconds('2026-06-17T12:00:00Z')) / 86_400;
    const stale = warnings.map(({ cause }) => /^The elements of (\w+).* up to (\d+) days/.exec(cause)).filter(Boolean);
    expect(stale.map(([, name]) => name)).toEqual(['CAPELLA']);
    expect(Math.abs(stale[0][2] - age)).toBeLessThan(2);
  });
});
