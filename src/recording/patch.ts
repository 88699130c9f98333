import { clamp } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Dwell } from '../radar/resolution';
import type { RadarFrame } from './frame';

/**
 * The image that a patch stands in for, in which each place is focused from the whole of its own dwell and looks are then
 * averaged. The patch has only one aperture, and a coarse one only part of that, so a simulator makes up the difference.
 */
export interface FullImage {
  /** The half-power width that is wanted on the ground, or 0 for all there is. */
  readonly resolution: number;
  readonly dwellOf: (point: Vec3) => Dwell;
}

/** A piece of ground that is focused from one stretch of pulses. */
export interface Patch {
  readonly frame: RadarFrame;
  /** It spans `|x| <= halfWidth` and `|y - shear x| <= halfDepth`. The shear lets it follow an oblique swath. */
  readonly halfWidth: number;
  readonly halfDepth: number;
  readonly shear: number;
  /** Where only part of it is wanted: for each of some equal slices in `x`, the least and the most `y - shear x` there. */
  readonly outline?: readonly (readonly [number, number])[];
  /** The transmit times that are used: the centre's dwell, or part of it for a coarse image. */
  readonly aperture: Dwell;
  /** The share of each pulse's band that is used: 1, or less for a coarse image. */
  readonly bandShare: number;
  readonly standsFor?: FullImage;
}

/** A patch's copy with some changes. V8 gives a spread one shape after another, and compiles its readers again for each. */
export const patchLike = (patch: Patch, changes: Partial<Patch>): Patch => ({
  frame: changes.frame ?? patch.frame,
  halfWidth: changes.halfWidth ?? patch.halfWidth,
  halfDepth: changes.halfDepth ?? patch.halfDepth,
  shear: changes.shear ?? patch.shear,
  outline: changes.outline ?? patch.outline,
  aperture: changes.aperture ?? patch.aperture,
  bandShare: changes.bandShare ?? patch.bandShare,
  standsFor: patch.standsFor,
});

/** Which of `count` slices of a patch holds an `x`, or is nearest to it. */
export const sliceOf = (count: number, halfWidth: number, x: number): number =>
  clamp(Math.floor((count * (x + halfWidth)) / (2 * halfWidth)), 0, count - 1);

/** Whether any of a patch that is wanted lies within `reachX` and `reachY` of a place in its frame. */
export function isNearPatch(
  { halfWidth, halfDepth, shear, outline }: Patch,
  x: number,
  y: number,
  reachX: number,
  reachY: number,
): boolean {
  const depth = y - shear * x;
  if (Math.abs(x) > halfWidth + reachX || Math.abs(depth) > halfDepth + reachY) return false;
  if (!outline) return true;
  const last = sliceOf(outline.length, halfWidth, x + reachX);
  for (let slice = sliceOf(outline.length, halfWidth, x - reachX); slice <= last; slice++)
    if (depth > outline[slice][0] - reachY && depth < outline[slice][1] + reachY) return true;
  return false;
}

/** The least and the most `y - shear x` that is wanted between two values of `x`. */
export function depthsBetween({ halfWidth, halfDepth, outline }: Patch, left: number, right: number): [number, number] {
  if (!outline) return [-halfDepth, halfDepth];
  let least = Infinity;
  let most = -Infinity;
  const last = sliceOf(outline.length, halfWidth, right);
  for (let slice = sliceOf(outline.length, halfWidth, left); slice <= last; slice++) {
    least = Math.min(least, outline[slice][0]);
    most = Math.max(most, outline[slice][1]);
  }
  return [least, most];
}

/** A patch with a margin all round it. */
export function widened(patch: Patch, marginX: number, marginY: number): Patch {
  const halfWidth = patch.halfWidth + marginX;
  const outline = patch.outline?.map((_, slice, { length }) => {
    const edge = (index: number) => halfWidth * ((2 * index) / length - 1);
    const [least, most] = depthsBetween(patch, edge(slice) - marginX, edge(slice + 1) + marginX);
    return [least - marginY, most + marginY] as const;
  });
  return patchLike(patch, { halfWidth, halfDepth: patch.halfDepth + marginY, outline });
}
