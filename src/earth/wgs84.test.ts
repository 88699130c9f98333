import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { distance, scale } from '../math/vec3';
import { buildRoute } from './route';
import { ecefToLonLat, lonLatToEcef, rangeToGround, upAt } from './wgs84';

const within = (min, max) => fc.double({ min, max, noNaN: true });

test('the equator and the poles lie at the defining radii', () => {
  expect(distance(lonLatToEcef([180, 0]), [-6378137, 0, 0])).toBeLessThan(1e-6);
  expect(distance(lonLatToEcef([77, -90]), [0, 0, -6356752.314245])).toBeLessThan(1e-5);
});

test('coordinates survive the round trip, from below the sea to high orbits', () => {
  fc.assert(
    fc.property(within(-180, 180), within(-90, 90), within(-500, 4e7), (lon, lat, height) => {
      const position = lonLatToEcef([lon, lat, height]);
      expect(distance(lonLatToEcef(ecefToLonLat(position)), position)).toBeLessThan(1e-4);
    }),
  );
});

test('a ray down the normal meets the ground after the height between them', () => {
  const down = scale(upAt(lonLatToEcef([10, 50])), -1);
  expect(rangeToGround(lonLatToEcef([10, 50, 500e3]), down, 2000)).toBeCloseTo(498e3, 1);
});

test('a straight route is as long as the geodesic, also across 180 degrees and by the poles', () => {
  fc.assert(
    fc.property(within(-180, 180), within(-90, 90), within(0, 360), within(1e3, 3e5), (lon, lat, heading, length) => {
      const end = geodesic.Geodesic.WGS84.Direct(lat, lon, heading, length);
      const line = [
        [lon, lat],
        [end.lon2, end.lat2],
      ];
      expect(buildRoute(line, { smooth: false }).length).toBeCloseTo(length, 1);
    }),
  );
});
