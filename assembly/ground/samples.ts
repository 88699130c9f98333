// What is known of each sample of the square in hand. The passes of `cover.ts` fill these in turn, four samples at a time
// wherever they take the same branches.

const BYTES = 4 * 16 * 16;

/** Metres from the square's corner. */
export const EASTS = memory.data(BYTES, 16);
export const NORTHS = memory.data(BYTES, 16);
/** From 0 to 1: how far up a wall or a tree it would lie. */
export const CHANCES = memory.data(BYTES, 16);
export const SIGMA_ZEROS = memory.data(BYTES, 16);
export const HEIGHTS = memory.data(BYTES, 16);
/** All bits set where a texture's sigma zero is still to be added. */
export const IS_WOOD = memory.data(BYTES, 16);
/** In a field: the crop's sigma zero, else zero; the field's key; the place in its district; and the furrows from its side. */
export const CROP_LEVELS = memory.data(BYTES, 16);
export const FIELD_KEYS = memory.data(BYTES, 16);
export const ALONGS = memory.data(BYTES, 16);
export const ACROSSES = memory.data(BYTES, 16);
export const FURROWS = memory.data(BYTES, 16);
