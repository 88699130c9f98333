import { z } from 'zod';
import { sum } from '../../math/scalar';
import { between, label, utc } from './fields';
import { radarSchema } from './platform';
import { MAX_REQUESTS } from './target';

const MAX_ACQUISITIONS = 10_000;
const MAX_PULSES = 100e6;

/** Piece `i` is a polynomial in the time since `starts[i]`, from its constant term up. */
const curveSchema = z
  .object({
    starts: z.array(z.number()).min(1).readonly(),
    pieces: z.array(z.array(z.number()).min(1).max(16).readonly()).readonly(),
  })
  .refine(({ starts, pieces }) => starts.length === pieces.length, 'must have a piece for each start');

/** Radians against seconds. */
const lawSchema = z.object({
  zeroDoppler: z.boolean().optional(),
  yaw: curveSchema.optional(),
  roll: curveSchema,
  pitch: curveSchema.optional(),
  elevationScan: curveSchema.optional(),
  scan: curveSchema,
  scanStep: between(0, 1),
});

/**
 * A value for each pulse, in pieces. A piece is a count of pulses, and then whole values at evenly spaced ones of them,
 * each less the value before it. The polynomial through those gives the rest.
 */
const columnSchema = z.array(
  z
    .array(z.int())
    .min(2)
    .max(7)
    .refine(([count, ...values]) => count >= values.length, 'must have no more values than pulses'),
);

export type Column = z.infer<typeof columnSchema>;

export const pulseCountOf = (column: Column): number => sum(column.map(([count]) => count));

const pulsesSchema = z
  .object({
    timesPs: columnSchema.min(1),
    /** From each pulse's own leading edge. */
    windowStartsPs: columnSchema,
    windowEndsPs: columnSchema,
    carriersHz: columnSchema.optional(),
    bandwidthsHz: columnSchema.optional(),
    /** So many pulses are recorded, then so many are not, and so on. */
    recordedRuns: z.array(z.int().min(0)),
    isWindowed: z.boolean(),
    nadirOverlap: between(0, 1),
  })
  .refine(
    ({ timesPs, windowStartsPs, windowEndsPs, carriersHz = timesPs, bandwidthsHz = timesPs, recordedRuns }) =>
      [timesPs, windowStartsPs, windowEndsPs, carriersHz, bandwidthsHz].every(
        (column) => pulseCountOf(column) === sum(recordedRuns),
      ),
    'must have as many pulses in each column',
  );

const acquisitionSchema = z.object({
  /** Places in the lock's own lists. */
  request: z.int().min(0),
  repeatOf: z.int().min(0).optional(),
  satellite: label,
  catalogueNumber: z.int().min(0).optional(),
  startUtc: utc,
  durationS: between(0.001, 9000),
  waveform: radarSchema.pick({ carrierHz: true, bandwidthHz: true, pulseWidthS: true }),
  samplingHz: between(1, 1e11).optional(),
  design: lawSchema,
  /** Only what differs from the design. */
  flown: lawSchema.partial(),
  groundHeightM: curveSchema,
  segments: z.array(z.object({ start: z.number(), end: z.number(), prf: between(1, 1e6) })).readonly(),
  pulses: pulsesSchema,
});

/** A plan's commands. What any field means must never change: a new form takes a new version, beside this one. */
export const lockSchema = z
  .object({
    version: z.literal(1),
    /** The requests as they were, by which they are known again after edits: `ground` is a hash of the vertices. */
    requests: z.array(z.object({ name: label, ground: label })).max(MAX_REQUESTS),
    acquisitions: z.array(acquisitionSchema).min(1).max(MAX_ACQUISITIONS),
  })
  .refine(
    ({ requests, acquisitions }) =>
      acquisitions.every(({ request, repeatOf = 0 }) => request < requests.length && repeatOf < acquisitions.length),
    'names a request or an acquisition that it does not hold',
  )
  .refine(
    ({ acquisitions }) => sum(acquisitions.map(({ pulses }) => pulseCountOf(pulses.timesPs))) <= MAX_PULSES,
    `may hold at most ${MAX_PULSES / 1e6} million pulses`,
  );

export type Lock = z.infer<typeof lockSchema>;
export type LockedAcquisition = Lock['acquisitions'][number];
