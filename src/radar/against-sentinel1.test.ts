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

/** A few figures of the annotation of Sentinel-1A's S3 stripmap of 2021-04-01. Contains modified Copernicus Sentinel data 2021. */
const excerpt = {
  carrierHz: 5405000454.33435,
  prfHz: 1924.956266475204,
  pulseWidthS: 44.1724329115483e-6,
  stateVectorsEarthFixed: [
    ['15:28:44', 5268528.242, 4432448.997, -1644431.894],
    ['15:28:54', 5291672.575, 4431001.511, -1572119.867],
    ['15:29:04', 5314221.966, 4429024.609, -1499630.525],
    ['15:29:14', 5336173.085, 4426519.353, -1426972.034],
    ['15:29:24', 5357522.667, 4423486.87, -1354152.579],
  ].map(([time, ...positionM]) => ({ utc: `2021-04-01T${time}`, positionM })),
  azimuthFmRates: [
    {
      utc: '2021-04-01T15:29:05.021076',
      referenceTwoWayTimeS: 0.005272512941047833,
      polynomialInTwoWayTime: [-2370.508614842382, 452005.0591163784, -78476709.79401556],
    },
  ],
  // The first near corner, the middle, and the last far corner.
  geolocationGrid: [
    ['15:28:55.111431', 0.005272617843915, -12.178834969, 43.033301408, 0, 29.0317],
    ['15:29:04.757434', 0.005414986017256, -11.511418919, 43.281179777, 276.0043, 32.0643],
    ['15:29:14.277722', 0.005557309232226, -10.859867423, 43.493224541, 0, 34.6542],
  ].map(([time, twoWayTimeS, latitudeDeg, longitudeDeg, heightM, incidenceDeg]) => ({
    zeroDopplerUtc: `2021-04-01T${time}`,
    twoWayTimeS,
    latitudeDeg,
    longitudeDeg,
    heightM,
    incidenceDeg,
  })),
};

describe('three points of a real Sentinel-1 stripmap', () => checkProduct(() => excerpt, 3));

describe.skipIf(!hasReferenceData)('its whole grid', () =>
  checkProduct(() => JSON.parse(referenceText('sentinel1-stripmap.json')), 945),
);

function checkProduct(load, points) {
  let product, trajectory, secondsOf, grid;

  beforeAll(() => {
    product = load();
    const states = product.stateVectorsEarthFixed;
    secondsOf = (utc) => utcToSeconds(utc) - utcToSeconds(states[0].utc);
    trajectory = fitTrajectory(
      states.map(({ utc }) => secondsOf(utc)),
      states.map(({ positionM }) => positionM),
      Math.min(7, states.length - 1),
    );
    grid = product.geolocationGrid.map((point) => {
      const position = lonLatToEcef([point.longitudeDeg, point.latitudeDeg, point.heightM]);
      const closing = (time) => dot(subtract(position, positionAt(trajectory, time)), velocityAt(trajectory, time));
      const time = findRoot(closing, 0, secondsOf(states.at(-1).utc), 1e-9);
      return { ...point, position, time, rangeAt: (when) => distance(position, positionAt(trajectory, when)) };
    });
  });

  test('slant ranges agree within 1 cm, and incidences within the tilt of the vertical', () => {
    expect(grid).toHaveLength(points);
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
}
