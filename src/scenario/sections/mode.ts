import { z } from 'zod';
import { between, wholeBetween } from './fields';

export const MAX_RESOLUTION_PLACES = 24;
export const SHORTEST_SUBAPERTURE = 32;
export const LONGEST_SUBAPERTURE = 4096;

/** The nearest PRF that keeps the echo clear is used. 0 asks for the lowest that samples the beam. */
const prfHz = between(0, 30_000).default(0);

/**
 * Every mode but terrain matching images the rectangle that holds the target's lines and its corridor,
 * at the target's resolution unless it says otherwise here.
 */
export const modeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('terrain-matching') }),
  z.object({ type: z.literal('stripmap'), prfHz }),
  z.object({ type: z.literal('sliding-spotlight'), prfHz }),
  z.object({
    type: z.literal('spotlight'),
    prfHz,
    /** From the plane of zero Doppler, in the middle of the dwell; positive ahead. */
    squintDeg: between(-45, 45).default(0),
  }),
  z.object({
    type: z.literal('range-sweep'),
    /** On the ground, across the strip. It sets the bandwidth, in place of the radar's own. */
    rangeResolutionM: between(0.1, 100).default(1),
    oversampling: between(1, 2).default(1.2),
    continuousInterval: z.boolean().default(true),
    /** Changes the carrier and the chirp rate from pulse to pulse. */
    adjustParameters: z.boolean().default(true),
  }),
  z.object({
    type: z.literal('inverse-sliding'),
    prfHz,
    /**
     * One for each vertex of the target's first line, with its share of the way along. Where the counts differ, the
     * vertices read their resolutions from these by interpolation; with none, they take the target's.
     */
    requests: z
      .array(z.object({ share: between(0, 1), resolutionM: between(0.1, 1000) }))
      .max(MAX_RESOLUTION_PLACES)
      .default([]),
    /** `auto` takes the cubic unless it misses a request. */
    rateLaw: z.enum(['auto', 'cubic', 'spline']).default('auto'),
    deramp: z.enum(['centroid', 'linear']).default('centroid'),
  }),
  z.object({
    type: z.literal('streaming-spotlight'),
    prfHz,
    /** 0 derives it from the PRF and the scene. */
    subaperturePulses: wholeBetween(0, LONGEST_SUBAPERTURE)
      .refine(
        (pulses) => pulses === 0 || pulses >= SHORTEST_SUBAPERTURE,
        `must be 0, or at least ${SHORTEST_SUBAPERTURE}`,
      )
      .default(0),
    rangeModel: z.enum(['curved', 'hyperbolic']).default('curved'),
  }),
  z.object({
    type: z.literal('meo'),
    prfHz,
    timeResampling: z.boolean().default(true),
    dopplerResampling: z.boolean().default(true),
  }),
]);

export type Mode = z.infer<typeof modeSchema>;
export type ModeType = Mode['type'];
export type ModeOf<Type extends ModeType> = Extract<Mode, { type: Type }>;

/** The conventional modes, which are focused by backprojection. */
export const isPlainMode = ({ type }: Mode): boolean =>
  type === 'stripmap' || type === 'sliding-spotlight' || type === 'spotlight';

export const stares = ({ type }: Mode): boolean => type === 'spotlight' || type === 'streaming-spotlight';
