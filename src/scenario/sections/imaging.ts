import { z } from 'zod';
import { ALGORITHMS, WEIGHTINGS } from '../../focus/options';
import { between, wholeBetween } from './fields';

/** The true orbit less the one that the focuser is told, in the middle of each acquisition. */
const orbitErrorSchema = z.object({
  alongM: between(-1000, 1000).default(0),
  acrossM: between(-1000, 1000).default(0),
  upM: between(-1000, 1000).default(0),
  alongSpeedMS: between(-20, 20).default(0),
  upSpeedMS: between(-2, 2).default(0),
});

/** How the antenna is really turned from the plan: its beam to the right, its nose up, and its nose to the right. */
const attitudeErrorSchema = z.object({
  rollDeg: between(-2, 2).default(0),
  pitchDeg: between(-2, 2).default(0),
  yawDeg: between(-2, 2).default(0),
});

/** The delay straight up from sea level that the focuser does not know of, and its spread from place to place. */
const troposphereSchema = z.object({
  zenithDelayM: between(-3, 3).default(0),
  turbulenceMm: between(0, 100).default(0),
});

/** The same for the electrons in a vertical column, in units of 1e16 to a square metre. */
const ionosphereSchema = z.object({
  electronContentTecu: between(0, 200).default(0),
  turbulenceTecu: between(0, 10).default(0),
});

/** How the echoes are simulated and focused. */
export const imagingSchema = z.object({
  /** `auto` is the mode's own processor. */
  algorithm: z.enum(['auto', ...ALGORITHMS]).default('auto'),
  window: z.enum(WEIGHTINGS).default('none'),
  compensatePattern: z.boolean().default(true),
  /** Resolution cells averaged along each axis at full resolution. Coarser images average more by themselves. */
  looks: wholeBetween(1, 4).default(1),
  beam: z.enum(['flown', 'design']).default('flown'),
  /** `kept` focuses them as received, eclipsed or under a nadir return; `none` pretends that none is lost. */
  lostPulses: z.enum(['dropped', 'kept', 'none']).default('dropped'),
  noise: z.boolean().default(true),
  ambiguities: z.boolean().default(true),
  /** Whether the receiver clips, and keeps only the platform's bits. */
  quantise: z.boolean().default(true),
  /** How far the receiver's full scale lies above the echo of typical land, with its noise. */
  headroomDb: between(-10, 60).default(20),
  /** One PRF in place of the plan's pulses, to see what it would do. */
  forcedPrfHz: between(50, 30_000).optional(),
  autofocus: z.boolean().default(false),
  orbitError: orbitErrorSchema.prefault({}),
  attitudeError: attitudeErrorSchema.prefault({}),
  troposphere: troposphereSchema.prefault({}),
  ionosphere: ionosphereSchema.prefault({}),
});

export type ImagingOptions = z.infer<typeof imagingSchema>;
export type ErrorOptions = Pick<ImagingOptions, 'orbitError' | 'attitudeError' | 'troposphere' | 'ionosphere'>;
