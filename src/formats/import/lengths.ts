import { EQUATORIAL_RADIUS, lonLatToEcef } from '../../earth/wgs84';
import { radians, sum } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Line } from './features';

export const vertexCount = (lines: readonly Line[]): number => sum(lines.map((line) => line.length));

export function lengthOf(lines: readonly Line[]): number {
  const lengths = lines.flatMap((line) => {
    const points = line.map(([lon, lat]) => lonLatToEcef([lon, lat]));
    return points.slice(1).map((point, i) => distance(point, points[i]));
  });
  return sum(lengths);
}

/** By the shoelace formula: positive for a ring that turns anticlockwise. */
export const twiceSignedArea = (ring: readonly (readonly number[])[]): number =>
  sum(ring.map(([x, y], i) => (x - ring[(i + 1) % ring.length][0]) * (y + ring[(i + 1) % ring.length][1])));

/** With longitudes that run on across 180 degrees, starting within half a turn of `near`. */
export function unwrapped(ring: Line, near: number): [number, number][] {
  let last = near;
  return ring.map(([lon, lat]) => [(last = lon + 360 * Math.round((last - lon) / 360)), lat]);
}

/** Square metres within the outlines and outside their holes, on a sphere, so up to 1 % off. */
export function areaOf(areas: readonly (readonly Line[])[]): number {
  const within = (ring: Line) => {
    const equalArea = unwrapped(ring, 0).map(([lon, lat]) => [radians(lon), Math.sin(radians(lat))]);
    return (Math.abs(twiceSignedArea(equalArea)) / 2) * EQUATORIAL_RADIUS ** 2;
  };
  return sum(areas.map(([outline = [], ...holes]) => within(outline) - sum(holes.map(within))));
}
