import { distance, type Vec3 } from '../math/vec3';
import { discsOver, type Footprint, type Swath } from './swath';

/** What the holder of a tile pyramid knows of a swath. */
export interface SwathOutline {
  /** Discs that cover it. */
  readonly footprints: readonly Footprint[];
  readonly resolution: number;
  readonly narrowest: number;
}

export function outlineOf({ recording: { scene, isBounded }, footprints, resolution, narrowest }: Swath): SwathOutline {
  return { footprints: isBounded && scene ? discsOver(scene) : footprints, resolution, narrowest };
}

/** Whether any footprint may touch a ball on the ellipsoid. */
export const mayTouch = (outlines: readonly SwathOutline[], centre: Vec3, radius: number): boolean =>
  outlines.some(({ footprints }) =>
    footprints.some((footprint) => distance(footprint.foot, centre) < 1.1 * radius + 1.25 * footprint.most),
  );
