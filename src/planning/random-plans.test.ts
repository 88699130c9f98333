import fc from 'fast-check';
import { expect, test } from 'vitest';
import { radians } from '../math/scalar';
import { beamwidthsOf } from '../radar/antenna';
import { catalogue } from '../scenario/platforms/catalogue';
import { ownFields } from '../scenario/platforms/fleet';
import { brokenLimits } from '../testing/audit';
import { claimsOf, deliveredShare, varied, walk } from '../testing/scenarios';
import { placeOrbit } from './passes/place-orbit';
import { isFlyable } from './plan';
import { planScenario } from './planner';

const between = (min, max) => fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((value) => value / 1000);
const sometimes = (arbitrary) => fc.noBias(fc.oneof(fc.constant(0), arbitrary));

/** Axes that the catalogue's platform may lack, in any mix. */
const otherAxes = fc.record({
  maxPitchDeg: sometimes(between(5, 35)),
  maxScanDeg: sometimes(between(0.3, 15)),
  minElevationScanDeg: sometimes(between(-15, -1)),
  maxElevationScanDeg: sometimes(between(1, 15)),
  zeroDoppler: fc.boolean(),
});

const cases = fc.record({
  entry: fc.noBias(fc.constantFrom(...catalogue)),
  axes: fc.noBias(fc.oneof(fc.constant({}), otherAxes)),
  agility: between(0.4, 1.5),
  start: fc.tuple(between(-180, 180), between(-85, 85)),
  legs: fc.array(fc.tuple(between(-70, 70), between(3, 25)), { minLength: 1, maxLength: 4 }),
  heading: between(0, 360),
  smooth: fc.boolean(),
  inclinationDeg: between(10, 120),
  /** The pointing error is in beamwidths. */
  margins: fc.tuple(sometimes(between(0.02, 0.25)), sometimes(between(0.01, 0.2))),
  errors: fc.array(fc.tuple(between(0, 360), between(0.5, 1), between(-1, 1)), { minLength: 3, maxLength: 3 }),
  height: sometimes(between(-400, 4000)),
});

function scenarioOf({ entry, axes, agility, start, legs, heading, smooth, inclinationDeg, margins, height }) {
  const { platform, resolutionM, altitudeKm } = entry;
  const { maxRollRateDegS, maxRollAccelerationDegS2 } = platform.agility;
  const hasNoReach = axes.maxScanDeg === 0 && (axes.maxPitchDeg === 0 || platform.agility.holdsRoll);
  const orbit = {
    ...varied({}).satellites[0].orbit,
    semiMajorAxisKm: 6378 + altitudeKm,
    inclinationDeg,
    eccentricity: 0.002,
    j2: true,
  };
  const line = walk(
    start,
    legs.map(([turn, km]) => [heading + turn, km]),
  );
  return varied({
    ...ownFields(platform),
    agility: {
      ...platform.agility,
      ...axes,
      maxRollRateDegS: agility * maxRollRateDegS,
      maxRollAccelerationDegS2: agility * maxRollAccelerationDegS2,
    },
    target: {
      lines: [line.map((vertex) => [...vertex, height])],
      smooth,
      resolutionM: Math.max(resolutionM, hasNoReach ? 0.7 * platform.radar.antennaLengthM : 0),
    },
    planning: {
      pointingErrorDeg: (margins[0] * beamwidthsOf(platform.radar).azimuth) / radians(1),
      timingErrorS: margins[1],
    },
    satellites: [{ name: 'Random', orbit }],
  });
}

test('on random lines, platforms and margins, no flyable plan breaks a limit or claims what an error takes away', () => {
  const coverages = [];
  fc.assert(
    fc.property(cases, (drawn) => {
      const placed = placeOrbit(scenarioOf(drawn));
      const scenario = { ...placed, window: { ...placed.window, days: Math.min(placed.window.days, 2) } };
      const plan = planScenario(scenario);
      coverages.push(plan.coverage);
      if (!isFlyable(plan)) return;
      expect(plan.acquisitions.flatMap(({ acquisition }) => brokenLimits(scenario, acquisition, drawn.height))).toEqual(
        [],
      );
      const claimed = claimsOf(scenario, plan, 30).filter(({ isClaimed }) => isClaimed);
      const delivered = deliveredShare(scenario, plan);
      const { pointingErrorDeg, timingErrorS } = scenario.planning;
      for (const [heading, size, lead] of claimed.length > 0 ? [[0, 0, 0], ...drawn.errors] : []) {
        const [ahead, aside] = [Math.cos, Math.sin].map(
          (part) => size * radians(pointingErrorDeg) * part(radians(heading)),
        );
        expect(delivered(claimed, { ahead, aside, lead: lead * timingErrorS })).toBe(1);
      }
    }),
    // Shrinking a failure would plan for a quarter of an hour.
    { numRuns: 20, endOnFailure: true },
  );
  expect(coverages.filter((coverage) => coverage > 0.5).length).toBeGreaterThanOrEqual(0.7 * coverages.length);
});
