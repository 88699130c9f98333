import type { Vec3 } from '../math/vec3';

/** A point that reflects alike in every direction and at every frequency. */
export interface Scatterer {
  readonly position: Vec3;
  /** Radar cross-section, in square metres. */
  readonly rcs: number;
}

export interface Reflector extends Scatterer {
  readonly name: string;
}
