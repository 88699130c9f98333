import { z } from 'zod';
import { base64, between, holds, label, wholeBetween } from './fields';

export const MAX_ELEVATION_POSTS = 512 * 512;

const elevationModelSchema = z
  .object({
    type: z.literal('model'),
    name: label,
    /** The first post, and the steps to the east and to the south. */
    westDeg: between(-360, 360),
    northDeg: between(-90, 90),
    lonStepDeg: between(1e-9, 360),
    latStepDeg: between(1e-9, 180),
    columns: wholeBetween(2, MAX_ELEVATION_POSTS / 2),
    rows: wholeBetween(2, MAX_ELEVATION_POSTS / 2),
    /** Little-endian 16-bit quarter metres above -1000 m, row by row from the north. */
    heights: base64(2 * MAX_ELEVATION_POSTS),
  })
  .refine((model) => holds(model.heights, 2 * model.columns * model.rows), 'must have a height for each post');

export const reliefSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('none') }),
  z.object({
    type: z.literal('synthetic'),
    heightM: between(1, 6000).default(600),
    /** From ridge to ridge. */
    wavelengthKm: between(2, 200).default(12),
  }),
  elevationModelSchema,
]);

export type ElevationModel = z.infer<typeof elevationModelSchema>;
