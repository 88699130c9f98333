import { z } from 'zod';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { sum } from '../../math/scalar';
import { NEIGHBOURS } from '../../orbit/ephemeris';
import { between, label, utc } from './fields';

export const MAX_SATELLITES = 100;

const angleDeg = between(-360, 360);
const shape = {
  epochUtc: utc,
  eccentricity: between(0, 0.9),
  inclinationDeg: between(0, 180),
  raanDeg: angleDeg,
  argumentOfPerigeeDeg: angleDeg,
  meanAnomalyDeg: angleDeg,
};

export const MAX_STATES = 100_000;
export const MAX_SEGMENTS = 1000;

const ephemerisSchema = z
  .object({
    type: z.literal('ephemeris'),
    epochUtc: utc,
    /** Seconds from the epoch, ascending within each segment, then the Earth-fixed position in metres. */
    states: z
      .array(z.tuple([z.number(), z.number(), z.number(), z.number()]))
      .min(NEIGHBOURS)
      .max(MAX_STATES),
    /** Each takes the next `rows` states, and is usable between two times. By default, all states are one segment. */
    segments: z
      .array(z.object({ rows: z.int().min(NEIGHBOURS), fromS: z.number(), toS: z.number() }))
      .min(1)
      .max(MAX_SEGMENTS)
      .optional(),
  })
  .refine(
    ({ states, segments }) =>
      !segments ||
      (sum(segments.map(({ rows }) => rows)) === states.length &&
        segments.every(({ fromS, toS }, i) => fromS < toS && (i === 0 || fromS >= segments[i - 1].toS))),
    { path: ['segments'], error: 'must share out all the states, and follow one another in time' },
  );

/** An altitude is counted from the equator's radius. */
export const EQUATORIAL_RADIUS_KM = EQUATORIAL_RADIUS / 1000;
const LEAST_AXIS_KM = 6520;
const GREATEST_AXIS_KM = 50_000;
export const altitudeSchema = between(
  Math.ceil(LEAST_AXIS_KM - EQUATORIAL_RADIUS_KM),
  Math.floor(GREATEST_AXIS_KM - EQUATORIAL_RADIUS_KM),
);

/** Its size is given by either field, and kept as the semi-major axis. */
const keplerSchema = z
  .object({
    type: z.literal('kepler'),
    semiMajorAxisKm: between(LEAST_AXIS_KM, GREATEST_AXIS_KM).optional(),
    altitudeKm: altitudeSchema.optional(),
    ...shape,
    j2: z.boolean(),
  })
  .transform(({ type, semiMajorAxisKm, altitudeKm, ...rest }, context) => {
    const fromAltitude = altitudeKm === undefined ? undefined : EQUATORIAL_RADIUS_KM + altitudeKm;
    const size = semiMajorAxisKm ?? fromAltitude;
    if (size !== undefined && Math.abs(size - (fromAltitude ?? size)) <= 1)
      return { type, semiMajorAxisKm: size, ...rest };
    const message =
      size === undefined
        ? 'needs a semiMajorAxisKm or an altitudeKm'
        : 'has a semiMajorAxisKm and an altitudeKm that disagree; give only one';
    context.issues.push({ code: 'custom', input: altitudeKm, message });
    return z.NEVER;
  });

const orbitSchema = z.discriminatedUnion('type', [
  keplerSchema,
  z.object({ type: z.literal('tle'), line1: z.string().max(80), line2: z.string().max(80) }),
  z.object({
    type: z.literal('omm'),
    meanMotionRevPerDay: between(0.5, 17),
    ...shape,
    bstar: between(-10, 10),
    catalogueNumber: z.int().min(0).optional(),
  }),
  ephemerisSchema,
]);

export const satelliteSchema = z.object({
  name: label,
  orbit: orbitSchema,
  /** The name of one of the scenario's further platforms. Without one, the satellite has the scenario's own. */
  platform: label.optional(),
});

export type Satellite = z.infer<typeof satelliteSchema>;
export type OrbitSource = Satellite['orbit'];
export type KeplerSource = Extract<OrbitSource, { type: 'kepler' }>;
export type EphemerisSource = Extract<OrbitSource, { type: 'ephemeris' }>;
