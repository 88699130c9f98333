import { lonLatToEcef } from '../../earth/wgs84';
import { distance, type Vec3 } from '../../math/vec3';
import type { Target } from '../../scenario/sections/target';
import { chainsOf } from '../state/vertex-edits';
import type { VertexPlace } from '../state/view-store';
import type { GroundPointer } from './context';

export interface Handle extends VertexPlace {
  readonly position: Vec3;
}

export const GRAB_PIXELS = 9;
export const FINGER_PIXELS = 20;

export const handlesOf = (request: Target): Handle[] =>
  chainsOf(request).flatMap((vertices, chain) =>
    vertices.map(([lon, lat], index) => ({ chain, index, position: lonLatToEcef([lon, lat]) })),
  );

/** The nearest of some things on the ground, if it is within `reach` pixels of the pointer. */
export function nearestUnder<Thing extends { readonly position: Vec3 }>(
  { ground, pixelsTo, isTouch }: GroundPointer,
  things: readonly Thing[],
  reach = isTouch ? FINGER_PIXELS : GRAB_PIXELS,
): Thing | undefined {
  if (!ground || things.length === 0) return undefined;
  const nearest = things.reduce((a, b) => (distance(b.position, ground) < distance(a.position, ground) ? b : a));
  return pixelsTo(nearest.position) <= reach ? nearest : undefined;
}
