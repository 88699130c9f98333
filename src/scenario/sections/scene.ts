import { z } from 'zod';
import { base64, between, holds, label, lonLat, utc, wholeBetween } from './fields';
import { reliefSchema } from './relief';

const MAX_REFLECTORS = 200;
const MAX_PATTERNS = 8;
const MAX_MOVERS = 20;
export const MAX_PICTURE_SIDE = 256;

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

const speed = between(-400, 400);

const reflectorSchema = z.object({
  name: label,
  position: lonLat,
  rcsDbsm: between(-20, 80).default(40),
  /** East, north and up. */
  velocityMS: z.tuple([speed, speed, speed]).optional(),
  /** When one that moves is at its position. By default, as each pass's beam crosses it. */
  utc: utc.optional(),
});

/** It goes straight and level, and its heading is clockwise from north. */
const moverSchema = z.object({
  name: label,
  type: z.enum(['ship', 'train']),
  position: lonLat,
  headingDeg: between(0, 360),
  speedMS: between(0, 150),
  lengthM: between(5, 1000).default(150),
  utc: utc.optional(),
});

/** What is on the ground. A place without a height lies on it. */
export const sceneSchema = z.object({
  ground: z.enum(['landscape', 'uniform', 'empty']).default('landscape'),
  uniformSigmaZeroDb: between(-40, 20).default(-10),
  /** Straight down, where calm water is a mirror. */
  nadirSigmaZeroDb: between(-20, 70).default(54),
  relief: reliefSchema.default({ type: 'none' }),
  /** The cross-section of the reflectors that come with the plan. Those in patterns are 20 dB fainter. */
  reflectorDbsm: between(-20, 80).default(40),
  reflectors: z.array(reflectorSchema).max(MAX_REFLECTORS).default([]),
  movers: z.array(moverSchema).max(MAX_MOVERS).default([]),
  /** Five by five reflectors, whose gaps to the east and north are 1, 2, 4 and 8 times the spacing. */
  patterns: z
    .array(z.object({ position: lonLat, spacingM: between(0.05, 1000).default(1) }))
    .max(MAX_PATTERNS)
    .default([]),
  picture: pictureSchema.optional(),
  /** Of the ground's scatterers. By default it follows from the resolution that is asked for. */
  scattererSpacingM: between(0.02, 100).optional(),
  /** Whether it was shared from a studio that had online terrain and maps. It asks for none by itself. */
  online: z.boolean().optional(),
});

export type SceneOptions = z.infer<typeof sceneSchema>;
export type Mover = z.infer<typeof moverSchema>;
export type Picture = z.infer<typeof pictureSchema>;
