import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addScaled, distance } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { lj2Plan } from '../testing/imaging';
import { echoPath, rangeAlong } from './echo-path';
import { SPEED_OF_LIGHT } from './radar';

test("a point up to 10 km from the path's own gets the range of the light-time equation", () => {
  const [{ acquisition, points }] = lj2Plan().acquisitions;
  const { trajectory, duration } = acquisition;
  const offset = fc.integer({ min: -6000, max: 6000 });
  fc.assert(
    fc.property(fc.double({ min: 0, max: duration, noNaN: true }), fc.tuple(offset, offset, offset), (time, away) => {
      const target = addScaled(points[0].position, away, 1);
      const out = distance(positionAt(trajectory, time), target);
      let path = 2 * out;
      for (let round = 0; round < 6; round++)
        path = out + distance(positionAt(trajectory, time + path / SPEED_OF_LIGHT), target);
      expect(Math.abs(rangeAlong(echoPath(trajectory, time, points[0].position), target) - path / 2)).toBeLessThan(
        2e-6,
      );
    }),
  );
});
