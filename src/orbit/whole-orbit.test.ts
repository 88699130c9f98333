import { expect, test } from 'vitest';
import { distance } from '../math/vec3';
import { wholeOrbit } from './whole-orbit';

test('a geostationary satellite stays where it is', () => {
  for (const point of wholeOrbit([42_164_170, 0, 0], [0, 0, 0], 9))
    expect(distance(point, [42_164_170, 0, 0])).toBeLessThan(100);
});

test('from any place on an ellipse, it reaches the perigee and the apogee', () => {
  // A polar orbit of 8000 km and eccentricity 0.1, a quarter turn past its perigee.
  const semiLatus = 8e6 * (1 - 0.1 ** 2);
  const speed = Math.sqrt(3.986004418e14 / semiLatus);
  const radii = wholeOrbit([0, 0, semiLatus], [-speed, 0, 0.1 * speed], 2001).map((point) => Math.hypot(...point));
  expect([Math.min(...radii), Math.max(...radii)].map((metres) => Math.round(metres / 1000))).toEqual([7200, 8800]);
});
