import { z } from 'zod';
import { between, label, lonLat, wholeBetween } from './fields';

const MAX_REFLECTORS = 200;
const MAX_PATTERNS = 8;
export const MAX_PICTURE_SIDE = 256;
export const MAX_ELEVATION_POSTS = 512 * 512;

const base64 = (mostBytes: number) => z.base64().max(4 * Math.ceil(mostBytes / 3));
const holds = (text: string, bytes: number) => text.length === 4 * Math.ceil(bytes / 3) && atob(text).length === bytes;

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

const reliefSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('none') }),
  z.object({
    type: z.literal('synthetic'),
    heightM: between(1, 6000).default(600),
    /** From ridge to ridge. */
    wavelengthKm: between(2, 200).default(12),
  }),
  elevationModelSchema,
]);

/** Laid north up on the ground: black is -25 dB and white 0 dB. */
const pictureSchema = z
  .object({
    name: label,
    centre: lonLat,
    widthM: between(10, 200_000),
    columns: wholeBetween(1, MAX_PICTURE_SIDE),
    rows: wholeBetween(1, MAX_PICTURE_SIDE),
    /** A byte a pixel, row by row from the north. */
    grey: base64(MAX_PICTURE_SIDE ** 2),
  })
  .refine((picture) => holds(picture.grey, picture.columns * picture.rows), 'must have a byte for each pixel');

/** What is on the ground. A place without a height lies on it. */
export const sceneSchema = z.object({
  ground: z.enum(['landscape', 'uniform', 'empty']).default('landscape'),
  uniformSigmaZeroDb: between(-40, 20).default(-10),
  /** Straight down, where calm water is a mirror. */
  nadirSigmaZeroDb: between(-20, 70).default(54),
  relief: reliefSchema.default({ type: 'none' }),
  /** The cross-section of the reflectors that come with the plan. Those in patterns are 20 dB fainter. */
  reflectorDbsm: between(-20, 80).default(40),
  reflectors: z
    .array(z.object({ name: label, position: lonLat, rcsDbsm: between(-20, 80).default(40) }))
    .max(MAX_REFLECTORS)
    .default([]),
  /** Five by five reflectors, whose gaps to the east and north are 1, 2, 4 and 8 times the spacing. */
  patterns: z
    .array(z.object({ position: lonLat, spacingM: between(0.05, 1000).default(1) }))
    .max(MAX_PATTERNS)
    .default([]),
  picture: pictureSchema.optional(),
  /** Whether it was shared from a studio that had online terrain and maps. It asks for none by itself. */
  online: z.boolean().optional(),
});

export type SceneOptions = z.infer<typeof sceneSchema>;
export type ElevationModel = z.infer<typeof elevationModelSchema>;
export type Picture = z.infer<typeof pictureSchema>;
