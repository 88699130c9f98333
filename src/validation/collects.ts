import type { Vec3 } from '../math/vec3';

/** A real acquisition, by the few published figures that are needed to plan it again. */
export interface Collect {
  readonly title: string;
  readonly source: string;
  readonly platform: string;
  readonly mode: 'spotlight' | 'stripmap';
  /** The satellite near the middle of the acquisition, Earth-fixed. */
  readonly state: { readonly utc: string; readonly position: Vec3; readonly velocity: Vec3 };
  readonly centre: Vec3;
  /** Along the track, and across it. */
  readonly sceneM: readonly [number, number];
  readonly carrierHz: number;
  readonly pulseWidthS: number;
  /** In azimuth, of one unweighted look. Operators give it in the slant plane. */
  readonly resolutionM: number;
  readonly squintDeg: number;
  /** At the start, the middle and the end. */
  readonly prfsHz: readonly [number, number, number];
  readonly published: {
    readonly durationS: number;
    readonly incidenceDeg: number;
    /** Earth-fixed, from the published attitudes. */
    readonly bodyRateDegS: number;
    readonly pulsesInFlight: number;
  };
}

const CAPELLA = 'Capella Space’s product metadata';

export const collects: readonly Collect[] = [
  {
    title: 'Capella-13 spotlight',
    source: CAPELLA,
    platform: 'capella',
    mode: 'spotlight',
    state: {
      utc: '2024-11-26T04:53:27.800Z',
      position: [-1527343, -6249594, 2708484],
      velocity: [4867.24, 1106.47, 5275.45],
    },
    centre: [-955408, -5942817, 2109304],
    sceneM: [5011, 4999],
    carrierHz: 9.6e9,
    pulseWidthS: 22.02e-6,
    resolutionM: 0.045,
    squintDeg: -0.11,
    prfsHz: [8983, 9081, 8983],
    published: { durationS: 38.48, incidenceDeg: 49.76, bodyRateDegS: 0.47, pulsesInFlight: 53 },
  },
  {
    title: 'Capella-14 spotlight',
    source: CAPELLA,
    platform: 'capella',
    mode: 'spotlight',
    state: {
      utc: '2024-07-09T04:03:43.400Z',
      position: [5478108, 1740710, 3944891],
      velocity: [-3979.22, 5029.89, 3298.16],
    },
    centre: [4879849, 1307217, 3884963],
    sceneM: [5099, 5883],
    carrierHz: 9.65e9,
    pulseWidthS: 19.58e-6,
    // The product has nine looks, and a Taylor window whose width is 1.1164 cells in place of 0.886.
    resolutionM: (0.5582 / 9) * (0.886 / 1.1164),
    squintDeg: 0,
    prfsHz: [10_123, 10_212, 10_118],
    published: { durationS: 28.89, incidenceDeg: 38.23, bodyRateDegS: 0.556, pulsesInFlight: 50 },
  },
  {
    title: 'Capella-11 stripmap',
    source: CAPELLA,
    platform: 'capella',
    mode: 'stripmap',
    state: {
      utc: '2025-10-31T19:11:06.600Z',
      position: [1865095, -6321619, 2378107],
      velocity: [4727.33, -666.77, -5454.35],
    },
    centre: [1441980, -5894434, 1957332],
    sceneM: [21_373, 5019],
    carrierHz: 9.65e9,
    pulseWidthS: 19.77e-6,
    resolutionM: 1.292,
    squintDeg: 0.01,
    prfsHz: [10_111, 10_111, 10_111],
    published: { durationS: 4.56, incidenceDeg: 32.31, bodyRateDegS: 0.0585, pulsesInFlight: 49 },
  },
  {
    title: 'Umbra-04 spotlight, squinted',
    source: 'Umbra Open Data (CC BY 4.0)',
    platform: 'umbra',
    mode: 'spotlight',
    state: {
      utc: '2023-09-28T05:16:41.500Z',
      position: [-2970257, -4779516, 3982983],
      velocity: [918.3, 4548.34, 6119.77],
    },
    centre: [-2497334, -4374442, 3901559],
    sceneM: [4000, 4000],
    carrierHz: 9.6e9,
    pulseWidthS: 61.12e-6,
    resolutionM: 0.4165,
    squintDeg: 21.63,
    prfsHz: [4842, 4876, 4909],
    published: { durationS: 3, incidenceDeg: 35.32, bodyRateDegS: 0.65, pulsesInFlight: 20 },
  },
];
