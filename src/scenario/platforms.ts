import type { Scenario } from './scenario';

export type Platform = Pick<Scenario, 'radar' | 'agility' | 'budgets'>;

export interface PlatformPreset {
  readonly name: string;
  readonly platform: Platform;
  /** A resolution and an orbit that suit it. */
  readonly resolutionM: number;
  readonly altitudeKm: number;
  /** The fields that have a published source. Every other one is assumed. */
  readonly published: readonly (keyof Platform['radar'] | keyof Platform['agility'])[];
}

/** Published values are from Wang et al., "First Demonstration of Spaceborne SAR Terrain Matching Curved Imaging". */
export const lj2Platform: Platform = {
  radar: {
    carrierHz: 35.75e9,
    bandwidthHz: 500e6,
    pulseWidthS: 15e-6,
    guardS: 1e-6,
    peakPowerW: 5000,
    antennaLengthM: 3,
    antennaHeightM: 0.6,
    antennaEfficiency: 0.7,
    noiseFigureDb: 4,
    lossesDb: 3,
    minPrfHz: 4000,
    maxPrfHz: 10_000,
    maxPrfChanges: 16,
    prfSwitchS: 0.02,
    variableInterval: false,
    dopplerOversampling: 1.2,
    bitsPerSample: 4,
  },
  agility: {
    sides: 'both',
    maxRollDeg: 30,
    maxRollRateDegS: 1,
    maxRollAccelerationDegS2: 0.04,
    minLookDeg: 14,
    maxScanDeg: 20,
    scanStepDeg: 0.01,
    settleS: 10,
    maxImagingPerOrbitS: 180,
  },
  budgets: {
    maxNeszDb: -10,
    maxAzimuthAmbiguityDb: -15,
    maxRangeAmbiguityDb: -18,
    maxGroundRangeResolutionM: 1.5,
    minSwathWidthM: 1000,
    maxDutyCycle: 0.15,
    maxDataRateMbps: 4000,
    maxDataVolumeGb: 32,
    maxDataLoss: 0.01,
  },
};

const xBandPlatform: Platform = {
  radar: {
    ...lj2Platform.radar,
    carrierHz: 9.65e9,
    bandwidthHz: 300e6,
    pulseWidthS: 20e-6,
    peakPowerW: 3200,
    antennaLengthM: 3.6,
    antennaHeightM: 1.4,
    minPrfHz: 2500,
    maxPrfHz: 8000,
    maxPrfChanges: 31,
    prfSwitchS: 0.01,
    variableInterval: true,
  },
  agility: {
    ...lj2Platform.agility,
    maxRollDeg: 38,
    maxRollRateDegS: 2,
    maxRollAccelerationDegS2: 0.15,
    minLookDeg: 16,
    maxScanDeg: 25,
    settleS: 5,
    maxImagingPerOrbitS: 120,
  },
  budgets: { ...lj2Platform.budgets, maxGroundRangeResolutionM: 2, maxDutyCycle: 0.18, minSwathWidthM: 3000 },
};

const cBandPlatform: Platform = {
  radar: {
    ...lj2Platform.radar,
    carrierHz: 5.405e9,
    bandwidthHz: 150e6,
    pulseWidthS: 30e-6,
    peakPowerW: 3000,
    antennaLengthM: 6.75,
    antennaHeightM: 1.6,
    minPrfHz: 1500,
    maxPrfHz: 5000,
  },
  agility: {
    ...lj2Platform.agility,
    maxRollDeg: 38,
    maxRollRateDegS: 0.8,
    maxRollAccelerationDegS2: 0.03,
    minLookDeg: 17,
    maxScanDeg: 12,
    settleS: 20,
    maxImagingPerOrbitS: 600,
  },
  budgets: { ...lj2Platform.budgets, maxNeszDb: -17, maxGroundRangeResolutionM: 4, minSwathWidthM: 8000 },
};

export const platformPresets: readonly PlatformPreset[] = [
  {
    name: 'LJ2-01 (Ka-band)',
    platform: lj2Platform,
    resolutionM: 0.6,
    altitudeKm: 423,
    published: [
      'carrierHz',
      'antennaLengthM',
      'antennaHeightM',
      'minPrfHz',
      'maxPrfHz',
      'maxPrfChanges',
      'prfSwitchS',
      'maxRollDeg',
      'maxRollRateDegS',
      'maxRollAccelerationDegS2',
      'maxScanDeg',
      'scanStepDeg',
    ],
  },
  { name: 'Agile X-band small satellite', platform: xBandPlatform, resolutionM: 1, altitudeKm: 520, published: [] },
  { name: 'C-band satellite', platform: cBandPlatform, resolutionM: 3, altitudeKm: 600, published: [] },
];

/** The preset that a platform is, or was changed from, and which of the values that it still shares are assumed. */
export function presetShared({ radar, agility }: Pick<Platform, 'radar' | 'agility'>) {
  const preset = platformPresets.find(({ platform }) => platform.radar.carrierHz === radar.carrierHz);
  const given = new Map<string, unknown>(Object.entries({ ...preset?.platform.radar, ...preset?.platform.agility }));
  const values = Object.entries({ ...radar, ...agility });
  const kept = values.flatMap(([key, value]) => (given.get(key) === value ? [key] : []));
  const assumed = kept.filter((key) => !preset?.published.some((published) => published === key));
  return { preset, assumed, isUnchanged: kept.length === values.length };
}
