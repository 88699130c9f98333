import { beforeAll, describe, expect, test } from 'vitest';
import { utcToSeconds } from '../earth/time';
import { lonLatToEcef } from '../earth/wgs84';
import { polynomialAt } from '../math/polynomial';
import { degrees } from '../math/scalar';
import { findRoot } from '../math/solve';
import { distance, dot, subtract } from '../math/vec3';
import { fitTrajectory, positionAt, velocityAt } from '../orbit/trajectory';
import { clearPrfBands } from '../planning/timing/blind-ranges';
import { hasReferenceData, referenceText } from '../testing/reference-data';
import { SPEED_OF_LIGHT } from './radar';
import { incidenceAngle } from './resolution';

describe.skipIf(!hasReferenceData)('a real Sentinel-1 stripmap', () => {
  let product, trajectory, secondsOf, grid;

  beforeAll(() => {
    product = JSON.parse(referenceText('sentinel1-stripmap.json'));
    const states = product.stateVectorsEarthFixed;
    secondsOf = (utc) => utcToSeconds(utc) - utcToSeconds(states[0].utc);
    trajectory = fitTrajectory(
      states.map(({ utc }) => secondsOf(utc)),
      states.map(({ positionM }) => positionM),
      7,
    );
    grid = product.geolocationGrid.map((point) => {
      const position = lonLatToEcef([point.longitudeDeg, point.latitudeDeg, point.heightM]);
      const closing = (time) => dot(subtract(position, positionAt(trajectory, time)), velocityAt(trajectory, time));
      const time = findRoot(closing, 0, 130, 1e-9);
      return { ...point, position, time, rangeAt: (when) => distance(position, positionAt(trajectory, when)) };
    });
  });

  test('slant ranges agree within 1 cm, and incidences within the tilt of the vertical', () => {
    expect(grid).toHaveLength(945);
    for (const { time, rangeAt, twoWayTimeS, position, incidenceDeg, zeroDopplerUtc } of grid) {
      expect(Math.abs(rangeAt(time) - (twoWayTimeS * SPEED_OF_LIGHT) / 2)).toBeLessThan(0.01);
      expect(Math.abs(time - secondsOf(zeroDopplerUtc))).toBeLessThan(0.0002);
      expect(Math.abs(degrees(incidenceAngle(positionAt(trajectory, time), position)) - incidenceDeg)).toBeLessThan(
        0.02,
      );
    }
  });

  test('azimuth FM rates agree within 0.1 %', () => {
    for (const { time, rangeAt, twoWayTimeS } of grid) {
      const away = ({ utc }) => Math.abs(secondsOf(utc) - time);
      const annotated = product.azimuthFmRates.reduce((a, b) => (away(b) < away(a) ? b : a));
      const expected = polynomialAt(annotated.polynomialInTwoWayTime, twoWayTimeS - annotated.referenceTwoWayTimeS);
      const curvature = (rangeAt(time + 0.5) - 2 * rangeAt(time) + rangeAt(time - 0.5)) / 0.25;
      expect(Math.abs((-2 * curvature * product.carrierHz) / SPEED_OF_LIGHT / expected - 1)).toBeLessThan(0.001);
    }
  });

  test('its PRF is one that keeps its swath clear of transmissions', () => {
    const delays = grid.map(({ twoWayTimeS }) => twoWayTimeS);
    const [earliest, latest] = [Math.min(...delays), Math.max(...delays)];
    const extent = { earliest, latest, earliestAfterNadir: earliest, latestAfterNadir: latest };
    const bands = clearPrfBands({ pulseWidthS: product.pulseWidthS, guardS: 1e-6 }, extent, { low: 1800, high: 2000 });
    const own = bands.filter(({ low, high }) => low < product.prfHz && product.prfHz < high);
    expect(own).toHaveLength(1);
    expect(own[0].high - own[0].low).toBeLessThan(60);
  });
});
