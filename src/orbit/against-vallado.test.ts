import { describe, expect, test } from 'vitest';
import { siderealAngle, utcToSeconds } from '../earth/time';
import { degrees } from '../math/scalar';
import { distance } from '../math/vec3';
import { hasReferenceData, referenceText } from '../testing/reference-data';
import { ephemerisOrbit } from './ephemeris';
import { keplerOrbit, sunSynchronousInclination } from './kepler';
import { tleModel } from './sgp4';
import { positionAt, sampleTrajectory } from './trajectory';

describe.skipIf(!hasReferenceData)('Vallado et al., Revisiting Spacetrack Report #3', () => {
  test('SGP4 reproduces the verification vectors', () => {
    const lines = referenceText('sgp4/SGP4-VER.TLE')
      .split(/\r?\n/)
      .filter((line) => /^[12] /.test(line));
    const blocks = referenceText('sgp4/tcppver.out')
      .split(/^\s*\d+ xx\s*$/m)
      .slice(1);
    let compared = 0;
    blocks.forEach((block, i) => {
      // This case is there to fail, and the vector printed for it is left over from the one before.
      if (lines[2 * i].startsWith('1 33334')) return;
      const model = tleModel(lines[2 * i].slice(0, 69), lines[2 * i + 1].slice(0, 69));
      for (const row of block.trim().split('\n')) {
        const [minutes, ...kilometres] = row.trim().split(/\s+/).map(Number);
        expect(
          distance(
            model.inertialPosition(60 * minutes),
            kilometres.map((km) => 1000 * km),
          ),
        ).toBeLessThan(0.01);
        compared++;
      }
    });
    expect(compared).toBeGreaterThan(600);
  });
});

test('the sidereal angle is that of Vallado’s example 3-5', () => {
  expect((degrees(siderealAngle(utcToSeconds('1992-08-20T12:14:00Z'))) + 720) % 360).toBeCloseTo(152.578787886, 6);
});

test('Sentinel-1’s height gives its published sun-synchronous inclination', () => {
  expect(degrees(sunSynchronousInclination(7_071_000, 0.001))).toBeCloseTo(98.18, 1);
});

describe('a Kepler orbit', () => {
  const elements = {
    epoch: 1.7e9,
    semiMajorAxis: 7_071_000,
    eccentricity: 0.05,
    ascendingNode: 1,
    argumentOfPerigee: 2,
    meanAnomaly: 0,
  };
  const orbit = keplerOrbit({ ...elements, inclination: 1.7, j2: true });

  test('runs from its perigee to its apogee in half a period', () => {
    const plain = keplerOrbit({ ...elements, inclination: 1.7, j2: false });
    const halfPeriod = Math.PI * Math.sqrt(7_071_000 ** 3 / 3.986004418e14);
    expect([0, halfPeriod].map((time) => Math.round(Math.hypot(...plain(1.7e9, time))))).toEqual([
      6_717_450, 7_424_550,
    ]);
  });

  test('is followed to a millimetre by its polynomial, and to a centimetre by a table', () => {
    const trajectory = sampleTrajectory(orbit, 1.7e9, -400, 400);
    const table = ephemerisOrbit(
      1.7e9,
      Array.from({ length: 21 }, (_, i) => [60 * i - 600, ...orbit(1.7e9, 60 * i - 600)]),
    );
    for (const time of [-399, -77.7, 0, 251.3]) {
      expect(distance(positionAt(trajectory, time), orbit(1.7e9, time))).toBeLessThan(0.001);
      expect(distance(table(1.7e9, time), orbit(1.7e9, time))).toBeLessThan(0.01);
    }
  });
});
