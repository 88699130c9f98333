import { z } from 'zod';
import { between, label, utc } from './fields';

export const MAX_SATELLITES = 12;

const angleDeg = between(-360, 360);
const shape = {
  epochUtc: utc,
  eccentricity: between(0, 0.9),
  inclinationDeg: between(0, 180),
  raanDeg: angleDeg,
  argumentOfPerigeeDeg: angleDeg,
  meanAnomalyDeg: angleDeg,
};

const orbitSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('kepler'), semiMajorAxisKm: between(6520, 50_000), ...shape, j2: z.boolean() }),
  z.object({ type: z.literal('tle'), line1: z.string().max(80), line2: z.string().max(80) }),
  z.object({ type: z.literal('omm'), meanMotionRevPerDay: between(0.5, 17), ...shape, bstar: between(-10, 10) }),
  z.object({
    type: z.literal('ephemeris'),
    epochUtc: utc,
    /** Seconds from the epoch, ascending, then the Earth-fixed position in metres. */
    states: z
      .array(z.tuple([z.number(), z.number(), z.number(), z.number()]))
      .min(8)
      .max(100_000),
  }),
]);

export const satelliteSchema = z.object({ name: label, orbit: orbitSchema });

export type Satellite = z.infer<typeof satelliteSchema>;
export type OrbitSource = Satellite['orbit'];
export type KeplerSource = Extract<OrbitSource, { type: 'kepler' }>;
