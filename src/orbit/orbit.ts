import type { Vec3 } from '../math/vec3';

/**
 * The Earth-fixed position `offset` seconds after the instant `epoch`.
 * Throws an `InputError` at times for which the orbit has no answer.
 */
export type Orbit = (epoch: number, offset: number) => Vec3;
