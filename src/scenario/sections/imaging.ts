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
  orbitError: orbitErrorSchema.prefault({}),
});

export type ImagingOptions = z.infer<typeof imagingSchema>;
export type OrbitError = ImagingOptions['orbitError'];
