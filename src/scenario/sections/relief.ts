import { z } from 'zod';
import { base64, between, holds, label, wholeBetween } from './fields';

/** A grid that is kept in part is cut into square blocks of this many cells a side. */
export const BLOCK_CELLS = 8;
export const BLOCK_POSTS = (BLOCK_CELLS + 1) ** 2;
const MOST_POSTS = 2 ** 20;

const gridFields = {
  /** The first post, and the steps to the east and to the south. */
  westDeg: between(-360, 360),
  northDeg: between(-90, 90),
  lonStepDeg: between(1e-9, 360),
  latStepDeg: between(1e-9, 180),
  columns: wholeBetween(2, 2 ** 28),
  rows: wholeBetween(2, 2 ** 28),
  /** The blocks that are kept, numbered row by row from the north-west. Without this, the whole grid is one block. */
  blocks: z.array(z.int().min(0)).max(MOST_POSTS).optional(),
  /** Little-endian 16-bit quarter metres above -1000 m, block by block and row by row from the north. 65535 is a void. */
  heights: base64(2 * MOST_POSTS),
};
const gridSchema = z.object(gridFields);
export type HeightGrid = z.infer<typeof gridSchema>;

const isFull = ({ columns, rows, blocks, heights }: HeightGrid) =>
  holds(heights, 2 * (blocks ? blocks.length * BLOCK_POSTS : columns * rows));

const elevationModelSchema = z
  .object({
    type: z.literal('model'),
    name: label,
    ...gridFields,
    /** For the ground that the first grid does not keep, from the finest to the coarsest. */
    coarser: z.array(gridSchema).max(1000).optional(),
    /** The key of the file that it was cut from, and how that was read, so that the studio can cut it again round a moved target. */
    source: z
      .object({ file: label, heights: z.enum(['sea', 'ellipsoid']).optional(), unit: z.enum(['m', 'ft']).optional() })
      .optional(),
  })
  .refine((model) => [model, ...(model.coarser ?? [])].every(isFull), 'must have a height for each post');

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
