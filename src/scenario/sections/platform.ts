import { z } from 'zod';
import type { Radar } from '../../radar/radar';
import { between, wholeBetween } from './fields';

export const radarSchema = z.object({
  carrierHz: between(1e8, 1e11),
  bandwidthHz: between(1e6, 4e9),
  pulseWidthS: between(1e-7, 1e-3),
  guardS: between(0, 1e-4),
  peakPowerW: between(1, 1e6),
  antennaLengthM: between(0.2, 100),
  antennaHeightM: between(0.1, 100),
  antennaEfficiency: between(0.05, 1),
  noiseFigureDb: between(0, 20),
  lossesDb: between(0, 30),
  minPrfHz: between(50, 30_000),
  maxPrfHz: between(50, 30_000),
  maxPrfChanges: wholeBetween(0, 100),
  prfSwitchS: between(0, 1),
  variableInterval: z.boolean(),
  dopplerOversampling: between(0.5, 5),
  bitsPerSample: wholeBetween(1, 16),
}) satisfies z.ZodType<Radar>;

export const agilitySchema = z.object({
  sides: z.enum(['both', 'left', 'right']),
  maxRollDeg: between(1, 70),
  maxRollRateDegS: between(0.001, 20),
  maxRollAccelerationDegS2: between(0.0001, 20),
  minLookDeg: between(0, 65),
  maxScanDeg: between(0.01, 60),
  /** 0 for a continuous scan. */
  scanStepDeg: between(0, 1),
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
});

export type Agility = z.infer<typeof agilitySchema>;
export type Budgets = z.infer<typeof budgetsSchema>;
