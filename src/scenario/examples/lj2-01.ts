import { ownFields } from '../platforms/fleet';
import { lj2Platform } from '../platforms/studies';
import type { Example } from './example';
import route from './jinan-laoling.json';

/** The paper prints neither coordinates nor an orbit, so both are stand-ins with its length, place and ranges, on the ellipsoid. */
export const lj2Example: Example = {
  id: 'lj2-01',
  summary: 'The first curved swath flown: 161.7 km at 0.6 m in one pass, on an assumed route and orbit.',
  scenario: {
    version: 3,
    name: 'Jinan to Laoling',
    target: { lines: [route.map(([lon, lat]) => [lon, lat, 0])], smooth: true, resolutionM: 0.6 },
    satellites: [
      {
        name: 'LJ2-01',
        orbit: {
          type: 'kepler',
          epochUtc: '2023-07-15T04:00:00Z',
          semiMajorAxisKm: 6801.5,
          eccentricity: 0,
          inclinationDeg: 41,
          raanDeg: 55.9905,
          argumentOfPerigeeDeg: 0,
          meanAnomalyDeg: 61.8368,
          j2: false,
        },
      },
    ],
    ...ownFields(lj2Platform),
    window: { startUtc: '2023-07-15T03:30:00Z', days: 0.05 },
  },
};
