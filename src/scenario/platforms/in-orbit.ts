import { variantOf, type CatalogueEntry } from './entry';
import { lj2Platform } from './studies';

/** A dish that the whole body aims, with a PRF that follows the range. No operator publishes its slew limits. */
const reflector = variantOf(lj2Platform, 'reflector', {
  radar: { carrierHz: 9.6e9, maxPrfChanges: 100, prfSwitchS: 0, variableInterval: true, tracksRange: true },
  agility: {
    maxRollDeg: 50,
    maxPitchDeg: 30,
    maxYawDeg: 90,
    maxRollRateDegS: 2,
    maxRollAccelerationDegS2: 0.2,
    minLookDeg: 15,
    maxLookDeg: 50,
    maxScanDeg: 0,
    scanStepDeg: 0,
    pointingAccuracyDeg: 0.02,
    maxImagingPerOrbitS: 300,
  },
  budgets: {
    maxNeszDb: -6,
    maxRangeAmbiguityDb: -15,
    minSwathWidthM: 3000,
    maxDataRateMbps: 6000,
    maxDataVolumeGb: 128,
    storageGb: 1000,
    downlinkMbps: 1200,
  },
});

/** A large antenna on a body that stays at rest, looking to one side with no Doppler. */
const steady = variantOf(lj2Platform, 'steady', {
  radar: { maxPrfChanges: 60, prfSwitchS: 0.005 },
  agility: {
    sides: 'right',
    holdsRoll: true,
    zeroDoppler: true,
    maxRollRateDegS: 0.2,
    maxRollAccelerationDegS2: 0.01,
    maxScanDeg: 0,
    scanStepDeg: 0,
    pointingAccuracyDeg: 0.01,
    settleS: 5,
    maxImagingPerOrbitS: 600,
  },
  budgets: { maxNeszDb: -15, maxRangeAmbiguityDb: -15, minSwathWidthM: 2500, maxDataLoss: 0.02, storageGb: 1000 },
});

const capella: CatalogueEntry = {
  platform: variantOf(reflector, 'capella', {
    // The uniform aperture whose beam is 0.68 degrees wide, and the efficiency that gives it 49.58 dB.
    radar: {
      bandwidthHz: 600e6,
      pulseWidthS: 19e-6,
      peakPowerW: 1000,
      antennaLengthM: 2.331,
      antennaHeightM: 2.331,
      antennaEfficiency: 1.297,
      minPrfHz: 4000,
      maxPrfHz: 10_500,
      nadir: 'tolerate',
    },
    budgets: { maxDutyCycle: 0.2 },
  }),
  title: 'Capella (X-band)',
  summary: 'A reflector with a beam of 0.68°, aimed by the whole body.',
  resolutionM: 1,
  altitudeKm: 620,
  sources: {
    'Capella Space, product metadata of three collects by Capella-11, -13 and -14': [
      'carrierHz',
      'bandwidthHz',
      'antennaLengthM',
      'antennaHeightM',
      'antennaEfficiency',
      'maxPrfHz',
      'variableInterval',
      'tracksRange',
      'nadir',
      'sides',
      'maxScanDeg',
      'minElevationScanDeg',
      'maxElevationScanDeg',
      'maxDutyCycle',
    ],
    'Capella Space, "What are Capella’s custom parameters?"': ['maxLookDeg'],
  },
  carriedBy: { names: /^(CAPELLA|ACADIA)\b/, numbers: [57693] },
};

const umbra: CatalogueEntry = {
  platform: variantOf(reflector, 'umbra', {
    // The uniform aperture whose beam is 0.54 degrees wide.
    radar: {
      bandwidthHz: 448e6,
      pulseWidthS: 50e-6,
      peakPowerW: 550,
      antennaLengthM: 2.936,
      antennaHeightM: 2.936,
      antennaEfficiency: 1.2,
      minPrfHz: 3000,
      maxPrfHz: 6000,
      dopplerOversampling: 1,
      polarisation: 'VV',
      nadir: 'tolerate',
    },
    budgets: { maxDutyCycle: 0.3, maxAzimuthAmbiguityDb: -10 },
  }),
  title: 'Umbra (X-band)',
  summary: 'A reflector with a beam of about 0.54°, aimed by the whole body.',
  resolutionM: 1,
  altitudeKm: 530,
  sources: {
    'Umbra Open Data (CC BY 4.0), metadata of a collect by Umbra-04': [
      'carrierHz',
      'bandwidthHz',
      'antennaLengthM',
      'antennaHeightM',
      'variableInterval',
      'tracksRange',
      'maxScanDeg',
      'minElevationScanDeg',
      'maxElevationScanDeg',
      'maxDutyCycle',
    ],
  },
  carriedBy: { names: /^UMBRA\b/, numbers: [58297] },
};

/** The generations differ in their band. An orbit file does not say which a satellite is, and all can fly the narrowest. */
const iceyeOf = (name: string, generation: string, bandwidthHz: number, resolutionM: number): CatalogueEntry => ({
  platform: variantOf(reflector, name, {
    radar: {
      carrierHz: 9.65e9,
      bandwidthHz,
      pulseWidthS: 30e-6,
      peakPowerW: 3200,
      antennaLengthM: 3.2,
      antennaHeightM: 0.4,
      minPrfHz: 2000,
      maxPrfHz: 7000,
      nadir: 'tolerate',
      polarisation: 'VV',
    },
    agility: { maxRollDeg: 40, maxLookDeg: 45, maxScanDeg: 0.5, minElevationScanDeg: -10, maxElevationScanDeg: 10 },
    budgets: {
      maxDutyCycle: 0.25,
      maxNeszDb: -4,
      maxAzimuthAmbiguityDb: -17,
      maxRangeAmbiguityDb: -20,
      maxDataRateMbps: bandwidthHz / 1e5,
      downlinkMbps: 500,
    },
  }),
  title: `ICEYE generation ${generation} (X-band)`,
  summary: `An array of 3.2 × 0.4 m with a band of ${bandwidthHz / 1e6} MHz, aimed both by the body and electronically.`,
  resolutionM,
  altitudeKm: 550,
  sources: {
    'ICEYE, "Product Documentation"': [
      'carrierHz',
      'bandwidthHz',
      'polarisation',
      'maxNeszDb',
      'maxAzimuthAmbiguityDb',
      'maxRangeAmbiguityDb',
      'downlinkMbps',
    ],
    'ICEYE, "SAR Product Guide"': ['peakPowerW', 'antennaLengthM', 'antennaHeightM', 'minPrfHz', 'maxPrfHz'],
  },
});

const iceyes: CatalogueEntry[] = [
  { ...iceyeOf('iceye', '2', 300e6, 1), carriedBy: { names: /^ICEYE\b/, numbers: [43800] } },
  iceyeOf('iceye-gen3', '3', 600e6, 0.5),
  iceyeOf('iceye-gen3.5', '3.5', 1200e6, 0.25),
];

const terraSarX: CatalogueEntry = {
  platform: variantOf(steady, 'terrasar-x', {
    radar: {
      carrierHz: 9.65e9,
      bandwidthHz: 300e6,
      pulseWidthS: 27e-6,
      peakPowerW: 2260,
      antennaLengthM: 4.8,
      antennaHeightM: 0.7,
      minPrfHz: 2000,
      maxPrfHz: 6500,
    },
    agility: {
      maxRollDeg: 33.8,
      minLookDeg: 13.8,
      maxScanDeg: 0.75,
      minElevationScanDeg: -20,
      maxElevationScanDeg: 20,
    },
    budgets: {
      maxDutyCycle: 0.18,
      maxNeszDb: -8,
      maxRangeAmbiguityDb: -10,
      maxGroundRangeResolutionM: 3,
      storageGb: 48,
      downlinkMbps: 300,
    },
  }),
  title: 'TerraSAR-X (X-band)',
  summary: 'The body rests. The array scans 20° in elevation, and only 0.75° in azimuth.',
  resolutionM: 3,
  altitudeKm: 514,
  sources: {
    'DLR, description of the TerraSAR-X instrument': [
      'carrierHz',
      'bandwidthHz',
      'antennaLengthM',
      'sides',
      'maxScanDeg',
      'minElevationScanDeg',
      'maxElevationScanDeg',
    ],
    'DLR’s figures for TerraSAR-X, at second hand and not confirmed': [
      'antennaHeightM',
      'peakPowerW',
      'minPrfHz',
      'maxPrfHz',
      'maxRollDeg',
      'holdsRoll',
      'zeroDoppler',
    ],
  },
  carriedBy: { names: /^(TERRASAR[- ]?X|TANDEM[- ]?X|TSX|TDX)\b/, numbers: [31698, 36605] },
};

const sentinel1: CatalogueEntry = {
  platform: variantOf(steady, 'sentinel-1', {
    radar: {
      carrierHz: 5.405e9,
      bandwidthHz: 100e6,
      pulseWidthS: 40e-6,
      peakPowerW: 4368,
      antennaLengthM: 12.3,
      antennaHeightM: 0.821,
      noiseFigureDb: 3,
      minPrfHz: 1000,
      maxPrfHz: 3000,
      polarisation: 'VV',
    },
    agility: {
      maxRollDeg: 30,
      maxScanDeg: 0.9,
      minElevationScanDeg: -13,
      maxElevationScanDeg: 12.3,
      maxImagingPerOrbitS: 1500,
    },
    budgets: { maxDutyCycle: 0.12, maxGroundRangeResolutionM: 5, storageGb: 176, downlinkMbps: 520 },
  }),
  title: 'Sentinel-1 (C-band)',
  summary: 'The body rests. The array scans about 13° in elevation, and 0.9° in azimuth.',
  resolutionM: 6,
  altitudeKm: 693,
  sources: {
    'ESA, "Sentinel-1 SAR Technical Guide" and the Sentinel-1 data sheet': [
      'carrierHz',
      'bandwidthHz',
      'peakPowerW',
      'antennaLengthM',
      'antennaHeightM',
      'noiseFigureDb',
      'sides',
      'zeroDoppler',
      'maxScanDeg',
      'minElevationScanDeg',
      'maxElevationScanDeg',
      'maxDutyCycle',
    ],
    'ESA’s figures for Sentinel-1, at second hand and not confirmed': ['minPrfHz', 'maxPrfHz'],
  },
  carriedBy: { names: /^SENTINEL[- ]?1[A-D]?\b/, numbers: [39634, 41456, 62261] },
};

const nisar: CatalogueEntry = {
  platform: variantOf(steady, 'nisar', {
    radar: {
      carrierHz: 1.239e9,
      bandwidthHz: 40e6,
      pulseWidthS: 25e-6,
      peakPowerW: 3000,
      antennaLengthM: 12,
      antennaHeightM: 12,
      minPrfHz: 1400,
      maxPrfHz: 2200,
      variableInterval: true,
    },
    agility: { sides: 'left', maxRollDeg: 37, maxImagingPerOrbitS: 4200 },
    budgets: { maxGroundRangeResolutionM: 8 },
  }),
  title: 'NISAR (L-band)',
  summary:
    'A fixed 12 m reflector, whose products resolve 7 m. Its scan on receive is not modelled, so the swath here is one beam wide, a small part of the real one.',
  resolutionM: 7,
  altitudeKm: 747,
  sources: {
    'Alaska Satellite Facility, "NISAR Data User Guide"': ['carrierHz', 'bandwidthHz', 'variableInterval', 'sides'],
    'NASA Earthdata, "NISAR L-Band SAR"': ['maxImagingPerOrbitS'],
    'NASA’s and ISRO’s figures for NISAR, at second hand and not confirmed': [
      'antennaLengthM',
      'antennaHeightM',
      'holdsRoll',
      'maxScanDeg',
    ],
  },
  carriedBy: { names: /^NISAR\b/, numbers: [65053] },
};

export const platformsInOrbit: readonly CatalogueEntry[] = [capella, umbra, ...iceyes, terraSarX, sentinel1, nisar];
