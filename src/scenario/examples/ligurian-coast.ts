import { ownFields } from '../platforms/fleet';
import { lj2Platform } from '../platforms/studies';
import type { Example } from './example';
import coast from './ligurian-coast.json';

/** The shore is Natural Earth's at 1:10 million (public domain), thinned to about 600 m. It lies at sea level, which is 46 m above the ellipsoid there. The orbit is assumed. */
export const coastExample: Example = {
  id: 'ligurian-coast',
  summary: 'A campaign: a real, winding coast from Cannes to Livorno, in two weeks of passes.',
  scenario: {
    version: 3,
    name: 'Ligurian coast',
    target: { lines: [coast.map(([lon, lat]) => [lon, lat, 46])], kind: 'coast', resolutionM: 1 },
    satellites: [
      {
        name: 'SSO-514',
        orbit: {
          type: 'kepler',
          epochUtc: '2026-06-01T00:00:00Z',
          semiMajorAxisKm: 6892,
          eccentricity: 0,
          inclinationDeg: 97.455,
          raanDeg: 160,
          argumentOfPerigeeDeg: 0,
          meanAnomalyDeg: 0,
          j2: true,
        },
      },
    ],
    ...ownFields(lj2Platform),
    window: { startUtc: '2026-06-01T00:00:00Z', days: 14 },
  },
};
