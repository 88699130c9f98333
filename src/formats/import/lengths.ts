import { lonLatToEcef } from '../../earth/wgs84';
import { sum } from '../../math/scalar';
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
