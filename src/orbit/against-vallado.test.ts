import { describe, expect, test } from 'vitest';
import { siderealAngle, utcToSeconds } from '../earth/time';
import { degrees } from '../math/scalar';
import { distance } from '../math/vec3';
import { hasReferenceData, referenceText } from '../testing/reference-data';
import { ephemerisOrbit } from './ephemeris';
import { keplerOrbit, sunSynchronousInclination } from './kepler';
import { tleModel } from './sgp4';
import { positionAt, sampleTrajectory } from './trajectory';

const metresFrom = (model, [minutes, ...kilometres]) =>
  distance(
    model.inertialPosition(60 * minutes),
    kilometres.map((km) => 1000 * km),
  );

describe('Vallado et al., Revisiting Spacetrack Report #3', () => {
  // From the report's SGP4-VER.TLE and tcppver.out: minutes from the epoch, and the TEME position in kilometres.
  test.each([
    [
      'an eccentric orbit',
      '1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753',
      '2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667',
      [4320, -9060.47373569, 4658.70952502, 813.68673153],
    ],
    [
      'a low orbit with drag',
      '1 06251U 62025E   06176.82412014  .00008885  00000-0  12808-3 0  3985',
      '2 06251  58.0579  54.0425 0030035 139.1568 221.1854 15.56387291  6774',
      [2880, 1159.27802897, 5056.60175495, 4353.49418579],
    ],
    [
      'a sun-synchronous orbit',
      '1 28057U 03049A   06177.78615833  .00000060  00000-0  35940-4 0  1836',
      '2 28057  98.4283 247.6961 0000884  88.1964 271.9322 14.35478080140550',
      [2880, 1788.4233458, 1990.50530957, -6640.59337725],
    ],
    [
      'a Molniya orbit, in deep space',
      '1 08195U 75081A   06176.33215444  .00000099  00000-0  11873-3 0   813',
      '2 08195  64.1586 279.0717 6877146 264.7651  20.2257  2.00491383225656',
      [2880, 3417.20931586, -16038.79510665, 1894.74934058],
    ],
  ])('SGP4 follows %s to 1 cm', (_, line1, line2, vector) => {
    expect(metresFrom(tleModel(line1, line2), vector)).toBeLessThan(0.01);
  });

  test.skipIf(!hasReferenceData)('SGP4 reproduces all the verification vectors', () => {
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
        expect(metresFrom(model, row.trim().split(/\s+/).map(Number))).toBeLessThan(0.01);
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
