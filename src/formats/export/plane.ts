import { ecefToGeodetic, groundPoint, localFrame } from '../../earth/wgs84';
import { addScaled, dot, scale, subtract, type Vec3 } from '../../math/vec3';

export type Pair = [number, number];

/** Metres east and north on the plane that touches the Earth at `origin`. It has no seam at a pole or at 180 degrees. */
export function tangentPlane(origin: Vec3) {
  const { east, north, up } = localFrame(ecefToGeodetic(origin));
  return {
    project: (point: Vec3): Pair => [dot(subtract(point, origin), east), dot(subtract(point, origin), north)],
    ground: ([x, y]: Pair): Vec3 =>
      groundPoint(addScaled(addScaled(addScaled(origin, east, x), north, y), up, 1e5), scale(up, -1)),
  };
}

/** Andrew's monotone chain, anticlockwise. */
export function convexHull(points: readonly Pair[]): Pair[] {
  const half = (sorted: readonly Pair[]) => {
    const chain: Pair[] = [];
    const turnsLeft = ([x, y]: Pair, [[ax, ay], [bx, by]] = chain.slice(-2)) =>
      (bx - ax) * (y - ay) > (by - ay) * (x - ax);
    for (const point of sorted) {
      while (chain.length > 1 && !turnsLeft(point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}
