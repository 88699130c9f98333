import { cataloguePlatform } from '../platforms/catalogue';
import { ownFields } from '../platforms/fleet';
import type { ScenarioDraft } from '../scenario';
import { lockSchema } from '../sections/lock';
import type { Example } from './example';
import signedPlan from './signed-plan.json';

const START = '2026-06-18T00:00:00Z';

/** A made-up orbit of the height and tilt that the platform's satellites fly. */
const satellite = (name: string, semiMajorAxisKm: number, inclinationDeg: number, raanDeg: number) => ({
  name,
  orbit: {
    type: 'kepler',
    epochUtc: START,
    semiMajorAxisKm,
    eccentricity: 0,
    inclinationDeg,
    raanDeg,
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: 0,
    j2: true,
  } as const,
});

const capella = satellite('Like Capella', 6998, 53, 40);
/** This semi-major axis closes the track after 167 turns in 11 days, as TerraSAR-X's does. */
const terraSarX = satellite('Like TerraSAR-X', 6883.495, 97.422, 175);

const on = (platform: string, days: number) => ({
  version: 3 as const,
  ...ownFields(cataloguePlatform(platform)),
  window: { startUtc: START, days },
});

const portScenario: ScenarioDraft = {
  ...on('capella', 3),
  name: 'The port of Valparaíso',
  target: { name: 'Port', points: [[-71.622, -33.036]], sceneM: 4000, resolutionM: 0.5 },
  satellites: [capella],
};

export const requestExamples: readonly Example[] = [
  { id: 'port', summary: 'A pin on a port. Capella’s dish stares at a scene 4 km wide.', scenario: portScenario },
  {
    id: 'flood-plain',
    summary: 'An area with a bay and a hole, covered by swaths that lie side by side.',
    scenario: {
      ...on('capella', 6),
      name: 'The Po delta',
      target: {
        name: 'Flood plain',
        areas: [
          [
            [
              [12.02, 45.06],
              [12.33, 45.08],
              [12.5, 44.96],
              [12.38, 44.82],
              [12.26, 44.85],
              [12.24, 44.94],
              [12.05, 44.93],
            ],
            [
              [12.3, 45.0],
              [12.36, 45.0],
              [12.36, 44.96],
              [12.3, 44.96],
            ],
          ],
        ],
        resolutionM: 1,
      },
      satellites: [capella],
    },
  },
  {
    id: 'before-and-after',
    summary: 'Two acquisitions of a fault with the same geometry, 11 days apart, by TerraSAR-X’s radar.',
    scenario: {
      ...on('terrasar-x', 22),
      name: 'The Hayward fault, twice',
      target: {
        name: 'Fault',
        lines: [
          [
            [-122.33, 37.96],
            [-122.24, 37.86],
            [-122.13, 37.73],
            [-122.05, 37.64],
            [-121.95, 37.53],
          ],
        ],
        kind: 'fault',
        smooth: true,
        resolutionM: 3,
        repeats: 2,
      },
      satellites: [terraSarX],
    },
  },
  {
    id: 'competing-requests',
    summary: 'Six requests compete for two satellites, and a ground station takes their data down.',
    scenario: {
      ...on('capella', 2),
      name: 'Two days over the Adriatic',
      target: { name: 'Venice', priority: 5, points: [[12.335, 45.435]], sceneM: 5000, resolutionM: 0.5 },
      requests: [
        { name: 'Trieste', priority: 3, points: [[13.76, 45.64]], sceneM: 4000, resolutionM: 0.5 },
        { name: 'Ravenna', priority: 2, points: [[12.26, 44.47]], sceneM: 4000, resolutionM: 1 },
        {
          name: 'Lagoon',
          priority: 2,
          areas: [
            [
              [
                [12.15, 45.22],
                [12.3, 45.22],
                [12.32, 45.36],
                [12.2, 45.38],
              ],
            ],
          ],
          resolutionM: 3,
        },
        {
          name: 'Coast',
          lines: [
            [
              [12.62, 45.49],
              [12.88, 45.59],
              [13.09, 45.64],
            ],
          ],
          kind: 'coast',
          smooth: true,
          resolutionM: 1,
        },
        { name: 'Pula, by day', points: [[13.84, 44.87]], resolutionM: 1, constraints: { localTime: [7, 17] } },
      ],
      platforms: [cataloguePlatform('terrasar-x')],
      satellites: [capella, { ...terraSarX, platform: 'terrasar-x' }],
      stations: [{ name: 'Matera', position: [16.7, 40.65] }],
    },
  },
  {
    id: 'signed-plan',
    summary: 'A locked plan. Its link carries the commands themselves, which are judged and not planned again.',
    scenario: {
      ...on('capella', 3),
      name: 'The Miraflores locks, signed',
      target: { name: 'Locks', points: [[-79.591, 8.997]], sceneM: 3000, resolutionM: 0.5 },
      planning: { pointingErrorDeg: 0.03, timingErrorS: 0.05 },
      satellites: [capella],
      lock: lockSchema.parse(signedPlan),
    },
  },
];
