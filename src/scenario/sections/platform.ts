import { z } from 'zod';
import type { Radar } from '../../radar/radar';
import { between, label, wholeBetween } from './fields';

export const radarSchema = z.object({
  carrierHz: between(1e8, 1e11),
  bandwidthHz: between(1e6, 4e9),
  pulseWidthS: between(1e-7, 1e-3),
  guardS: between(0, 1e-4),
  peakPowerW: between(1, 1e6),
  antennaLengthM: between(0.2, 100),
  antennaHeightM: between(0.1, 100),
  antennaEfficiency: between(0.05, 2),
  noiseFigureDb: between(0, 20),
  lossesDb: between(0, 30),
  minPrfHz: between(50, 30_000),
  maxPrfHz: between(50, 30_000),
  maxPrfChanges: wholeBetween(0, 100),
  prfSwitchS: between(0, 1),
  variableInterval: z.boolean(),
  tracksRange: z.boolean().default(false),
  nadir: z.enum(['avoid', 'tolerate']).default('avoid'),
  dopplerOversampling: between(0.5, 5),
  bitsPerSample: wholeBetween(1, 16),
  polarisation: z.enum(['HH', 'VV']).default('HH'),
}) satisfies z.ZodType<Radar>;

/** The ways in which a platform can turn its beam. The defaults are those of a body that only rolls. */
export const agilitySchema = z.object({
  sides: z.enum(['both', 'left', 'right']),
  maxRollDeg: between(1, 70),
  /** The body keeps `maxRollDeg` all the time. */
  holdsRoll: z.boolean().default(false),
  maxPitchDeg: between(0, 60).default(0),
  maxYawDeg: between(0, 180).default(0),
  /** At rest, the antenna lies along the velocity over the ground, and not in the orbit's plane. */
  zeroDoppler: z.boolean().default(false),
  /** Where the body also pitches or yaws, these two bound its whole rate and acceleration against the stars. */
  maxRollRateDegS: between(0.001, 20),
  maxRollAccelerationDegS2: between(0.0001, 20),
  minLookDeg: between(0, 65),
  maxLookDeg: between(1, 90).default(90),
  /** The array's scan in azimuth. */
  maxScanDeg: between(0, 60),
  /** 0 for a continuous scan. */
  scanStepDeg: between(0, 1),
  /** The array's scan in elevation, positive away from the nadir. */
  minElevationScanDeg: between(-60, 0).default(0),
  maxElevationScanDeg: between(0, 60).default(0),
  /** How far the beam may be from where it is commanded to point. */
  pointingAccuracyDeg: between(0, 2).default(0),
  /** Rest after a slew, before the next acquisition may start. */
  settleS: between(0, 3600),
  maxImagingPerOrbitS: between(1, 6000),
});

/** What the user asks of the image and of the hardware, all along the line. */
export const budgetsSchema = z.object({
  maxNeszDb: between(-60, 30),
  maxAzimuthAmbiguityDb: between(-60, 10),
  maxRangeAmbiguityDb: between(-60, 10),
  maxGroundRangeResolutionM: between(0.01, 10_000),
  minSwathWidthM: between(0, 1e6),
  maxDutyCycle: between(0.001, 1),
  maxDataRateMbps: between(1, 1e6),
  /** For each acquisition. */
  maxDataVolumeGb: between(0.01, 1e5),
  maxDataLoss: between(0, 1),
  /** The share of the time for which a tolerated nadir return may lie in the echo. */
  maxNadirOverlap: between(0, 1).default(1),
  /** On board, for all acquisitions until a ground station takes them. The default is as good as no limit. */
  storageGb: between(0.01, 1e6).default(1e6),
  downlinkMbps: between(0.1, 1e5).default(600),
});

export const platformSchema = z.object({
  name: label.min(1),
  radar: radarSchema,
  agility: agilitySchema,
  budgets: budgetsSchema,
});

export type Platform = z.infer<typeof platformSchema>;

export type Agility = z.infer<typeof agilitySchema>;
export type Budgets = z.infer<typeof budgetsSchema>;
