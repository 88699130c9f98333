import type { Vec3 } from '../math/vec3';

/** A steady motion in a straight line. */
export interface Motion {
  readonly velocity: Vec3;
  /** Seconds since 1970 at which the scatterer is at its position. */
  readonly epoch?: number;
  /** Without an epoch, it is at its position as each pass's beam crosses this place. */
  readonly anchor: Vec3;
}

/** A point that reflects alike in every direction and at every frequency. */
export interface Scatterer {
  readonly position: Vec3;
  /** Radar cross-section, in square metres. */
  readonly rcs: number;
  readonly motion?: Motion;
}

export interface Reflector extends Scatterer {
  readonly name: string;
}
