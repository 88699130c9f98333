import { lonLatToEcef } from '../../earth/wgs84';
import { clamp } from '../../math/scalar';
import type { Line } from './features';

/** Heights, which a receiver measures worst, are kept within this many times the tolerance. */
export const HEIGHT_SLACK = 4;
/** Splitting long lines first bounds the work on a zigzag, which would otherwise grow as the square of its length. */
const LONGEST_RUN = 512;

/** For each vertex, the tolerance in metres below which the method of [Douglas-lines] keeps it; 0 if under `least`. */
export function significanceOf(line: Line, least: number): Float64Array {
  const points = new Float64Array(4 * line.length);
  line.forEach(([lon, lat, height = 0], i) => {
    points.set(lonLatToEcef([lon, lat]), 4 * i);
    points[4 * i + 3] = height / HEIGHT_SLACK;
  });
  const significance = new Float64Array(line.length);
  const split = (first: number, last: number, cap: number): void => {
    const a = 4 * first;
    const b = 4 * last;
    const [dx, dy, dz, dh] = [0, 1, 2, 3].map((k) => points[b + k] - points[a + k]);
    const squared = dx * dx + dy * dy + dz * dz || 1;
    let worst = least * least;
    let farthest = -1;
    for (let i = a + 4; i < b; i += 4) {
      const x = points[i] - points[a];
      const y = points[i + 1] - points[a + 1];
      const z = points[i + 2] - points[a + 2];
      const share = clamp((x * dx + y * dy + z * dz) / squared, 0, 1);
      const aside = (x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2;
      const offset = Math.max(aside, (points[i + 3] - points[a + 3] - share * dh) ** 2);
      if (offset <= worst) continue;
      worst = offset;
      farthest = i / 4;
    }
    if (farthest < 0) return;
    significance[farthest] = Math.min(cap, Math.sqrt(worst));
    split(first, farthest, significance[farthest]);
    split(farthest, last, significance[farthest]);
  };
  for (let first = 0; first < line.length - 1; first += LONGEST_RUN) {
    const last = Math.min(first + LONGEST_RUN, line.length - 1);
    significance[first] = significance[last] = Infinity;
    split(first, last, Infinity);
  }
  return significance;
}
