import { seededRandom } from '../math/random';
import { degrees, radians, tabulate } from '../math/scalar';
import { sunSynchronousInclination } from '../orbit/kepler';
import { exampleScenario } from '../scenario/examples';
import { cataloguePlatform, entryNamed } from '../scenario/platforms/catalogue';
import { withPlatforms } from '../scenario/platforms/fleet';
import { newRequest, withRequests } from '../scenario/requests';
import type { Scenario } from '../scenario/scenario';
import { EQUATORIAL_RADIUS_KM } from '../scenario/sections/satellite';
import type { Target } from '../scenario/sections/target';

type LonLat = [number, number];

const START = '2026-06-18T00:00:00Z';
const KM_PER_DEGREE = 111.2;

/** One satellite for each name, at its platform's usual height, with planes and phases spread evenly. */
function fleetOf(names: readonly string[], days: number): Scenario {
  const satellites = names.map((name, i) => {
    const semiMajorAxisKm = EQUATORIAL_RADIUS_KM + (entryNamed(name)?.altitudeKm ?? 500) + (i % 5);
    const inclinationDeg =
      { capella: 53, 'lj2-01': 41 }[name] ?? degrees(sunSynchronousInclination(1000 * semiMajorAxisKm, 0));
    const angles = { raanDeg: (137 * i) % 360, argumentOfPerigeeDeg: 0, meanAnomalyDeg: (83 * i) % 360 };
    const orbit = {
      type: 'kepler',
      epochUtc: START,
      semiMajorAxisKm,
      eccentricity: 0,
      inclinationDeg,
      ...angles,
      j2: true,
    } as const;
    return { name: `${name} ${i + 1}`, orbit };
  });
  return withPlatforms(
    { ...exampleScenario('lj2-01'), satellites, window: { startUtc: START, days } },
    names.map(cataloguePlatform),
  );
}

export const moved = ([lon, lat]: LonLat, heading: number, km: number): LonLat => [
  lon + (km * Math.sin(heading)) / KM_PER_DEGREE / Math.cos(radians(lat)),
  lat + (km * Math.cos(heading)) / KM_PER_DEGREE,
];

/** Of every four: two points, a bent line of 20 to 60 km, and an area 10 to 25 km across. Half lie in Europe, where they compete. */
function requestAt(index: number, random: () => number): Target {
  const between = (least: number, most: number) => least + (most - least) * random();
  const place: LonLat = index % 8 < 4 ? [between(-5, 25), between(38, 54)] : [between(-170, 170), between(-50, 55)];
  const asked = {
    name: `R${index + 1}`,
    priority: Math.ceil(between(0, 5)),
    resolutionM: [1, 1, 3, 7][Math.floor(between(0, 4))],
  };
  const heading = between(0, 2 * Math.PI);
  if (index % 4 < 2) return newRequest({ ...asked, points: [place], sceneM: Math.round(between(1000, 5000)) });
  if (index % 4 === 3)
    return newRequest({ ...asked, areas: [[tabulate(7, (k) => moved(place, heading + k * 0.9, between(5, 12.5)))]] });
  const line = [
    moved(place, heading + Math.PI, between(10, 30)),
    place,
    moved(place, heading + between(-0.6, 0.6), between(10, 30)),
  ];
  return newRequest({ ...asked, lines: [line], smooth: true });
}

/** Mixed requests on seven satellites, one of each kind in orbit, over a week, with a ground station on Svalbard and one in Spain. */
export function mixedDeck(count: number): Scenario {
  const random = seededRandom(1);
  const fleet = fleetOf(['capella', 'umbra', 'iceye', 'terrasar-x', 'sentinel-1', 'nisar', 'lj2-01'], 7);
  const stations = [
    { name: 'Svalbard', position: [15.4, 78.2] as LonLat, minElevationDeg: 5 },
    { name: 'Spain', position: [-4, 40.4] as LonLat, minElevationDeg: 5 },
  ];
  return {
    ...withRequests(
      fleet,
      tabulate(count, (i) => requestAt(i, random)),
    ),
    stations,
  };
}

/** A rough crescent of about Croatia's size, shape and place. */
const CRESCENT: LonLat[] = [
  [13.5, 45.5],
  [15.3, 45.5],
  [15.7, 46.2],
  [16.4, 46.5],
  [17.7, 45.9],
  [18.9, 45.9],
  [19.4, 45.2],
  [18.9, 44.85],
  [17, 45.2],
  [15.8, 45.15],
  [16.2, 44.2],
  [17.4, 43.3],
  [18.5, 42.5],
  [17.2, 42.8],
  [15.9, 43.4],
  [15, 44.1],
  [14.4, 45],
  [13.9, 44.8],
];

export const largeArea = (): Scenario =>
  withRequests(
    fleetOf(
      tabulate(18, () => 'iceye'),
      15,
    ),
    [newRequest({ areas: [[CRESCENT]], resolutionM: 3 })],
  );
