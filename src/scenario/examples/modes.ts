import { cataloguePlatform } from '../platforms/catalogue';
import { ownFields } from '../platforms/fleet';
import type { ScenarioDraft } from '../scenario';
import type { KeplerSource } from '../sections/satellite';
import type { Example } from './example';
import {
  baselinePlatform,
  inverseSlidingPlatform,
  meoPlatform,
  rangeSweepPlatform,
  streamingPlatform,
} from './mode-platforms';

/** A two-body orbit, circular unless it says otherwise, and a window about the pass at its epoch. */
function passOf(name: string, elements: Partial<KeplerSource> & Pick<KeplerSource, 'semiMajorAxisKm'>) {
  const orbit: KeplerSource = {
    type: 'kepler',
    epochUtc: '2026-06-18T06:00:00Z',
    eccentricity: 0,
    inclinationDeg: 90,
    raanDeg: 0,
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: 0,
    j2: false,
    ...elements,
  };
  return { satellites: [{ name, orbit }], window: { startUtc: '2026-06-18T05:30:00Z', days: 0.06 } };
}

const suezCanal = (mode: ScenarioDraft['mode'], resolutionM: number): ScenarioDraft => ({
  version: 3,
  name: 'Suez Canal',
  mode,
  target: {
    lines: [
      [
        [32.3175, 30.87, 0],
        [32.305, 31.05, 0],
      ],
    ],
    kind: 'river',
    resolutionM,
    corridorWidthM: 5000,
  },
  ...passOf('X-band', { semiMajorAxisKm: 6892, inclinationDeg: 91.33446, raanDeg: 26.39292, meanAnomalyDeg: 30.60787 }),
  ...baselinePlatform,
});

/**
 * None of the papers says where its scene is, so the places are stand-ins, on the ellipsoid. Each example has its mode's name.
 * A coarser cell holds more clutter, so its reflectors are larger.
 */
export const modeExamples: readonly Example[] = [
  {
    id: 'range-sweep',
    summary:
      'A 10 x 5 km strip at 45 degrees to the track, at 1.0 x 1.3 m, with a continuously varying pulse interval.',
    scenario: {
      version: 3,
      name: 'San Andreas Fault, Carrizo Plain',
      mode: { type: 'range-sweep' },
      target: {
        lines: [
          [
            [-119.899852, 35.334852, 0],
            [-119.830148, 35.265148, 0],
          ],
        ],
        kind: 'fault',
        resolutionM: 1.31,
        corridorWidthM: 5000,
      },
      ...passOf('X-band', {
        semiMajorAxisKm: 6889,
        inclinationDeg: 90.53481,
        raanDeg: 52.5566,
        meanAnomalyDeg: 147.50649,
      }),
      ...rangeSweepPlatform,
      scene: { reflectorDbsm: 52 },
    },
  },
  {
    id: 'inverse-sliding',
    summary: '40 km in two seconds, with five places that each get their own resolution, from 10.89 to 6.75 m.',
    scenario: {
      version: 3,
      name: 'Strait of Bonifacio',
      mode: {
        type: 'inverse-sliding',
        prfHz: 3052,
        requests: [
          { share: 0, resolutionM: 10.89 },
          { share: 0.2875, resolutionM: 9.52 },
          { share: 0.5625, resolutionM: 8.89 },
          { share: 0.79, resolutionM: 8.27 },
          { share: 1, resolutionM: 6.75 },
        ],
      },
      target: {
        lines: [
          [
            [9.269471, 41.102395, 0],
            [9.246864, 41.204526, 0],
            [9.225175, 41.30221, 0],
            [9.207184, 41.383013, 0],
            [9.190535, 41.457605, 0],
          ],
        ],
        kind: 'road',
        resolutionM: 9,
        corridorWidthM: 4000,
      },
      ...passOf('X-band', {
        semiMajorAxisKm: 6969,
        inclinationDeg: 95.98809,
        raanDeg: 8.28179,
        meanAnomalyDeg: 41.01318,
      }),
      ...inverseSlidingPlatform,
      scene: { reflectorDbsm: 66 },
    },
  },
  {
    id: 'streaming-spotlight',
    summary: 'A 2 x 2 km spotlight at 0.25 m that sharpens as each of its 31 subapertures is recorded.',
    scenario: {
      version: 3,
      name: 'Faiyum',
      mode: { type: 'streaming-spotlight', prfHz: 3500 },
      target: {
        lines: [
          [
            [30.810478, 29.159524, 0],
            [30.807064, 29.14173, 0],
          ],
        ],
        kind: 'road',
        resolutionM: 0.25,
        corridorWidthM: 2000,
      },
      // [Liu-streaming, table I], but for its semi-major axis, which contradicts its altitude of 531 km.
      ...passOf('X-band', {
        epochUtc: '2026-06-18T06:51:00Z',
        semiMajorAxisKm: 6902,
        eccentricity: 0.0014,
        inclinationDeg: 96.74,
        raanDeg: 219.54,
        argumentOfPerigeeDeg: 78.5,
        meanAnomalyDeg: 72.63,
      }),
      ...streamingPlatform,
    },
  },
  {
    id: 'meo',
    summary: '100 x 100 km at 2 m from a polar orbit 15,000 km high, under one range model.',
    scenario: {
      version: 3,
      name: 'Lake Maracaibo',
      mode: { type: 'meo' },
      target: {
        lines: [
          [
            [-70.826807, 9.947937, 0],
            [-71.102289, 9.086186, 0],
          ],
        ],
        kind: 'road',
        resolutionM: 2,
        corridorWidthM: 100_000,
      },
      ...passOf('C-band', { semiMajorAxisKm: 21_378, raanDeg: 133, meanAnomalyDeg: 180 }),
      ...meoPlatform,
      scene: { reflectorDbsm: 55 },
    },
  },
  {
    id: 'stripmap',
    summary: 'The plain mode: a fixed beam images 20 km along the track at half the antenna’s length.',
    scenario: suezCanal({ type: 'stripmap' }, 2.2),
  },
  {
    id: 'sliding-spotlight',
    summary: 'The same strip at 1 m, with the footprint slowed by a steady scan.',
    scenario: suezCanal({ type: 'sliding-spotlight' }, 1),
  },
  {
    id: 'spotlight',
    summary: 'A dish with no electronic scan stares at 3 x 3 km, by turning the whole satellite.',
    scenario: {
      ...suezCanal({ type: 'spotlight' }, 0.5),
      target: {
        lines: [
          [
            [32.3122, 30.9465, 0],
            [32.3103, 30.9735, 0],
          ],
        ],
        kind: 'river',
        resolutionM: 0.5,
        corridorWidthM: 3000,
      },
      ...ownFields(cataloguePlatform('capella')),
    },
  },
];
