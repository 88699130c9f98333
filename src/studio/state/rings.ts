import { lonLatToEcef, upAt, type LonLat } from '../../earth/wgs84';
import { sum } from '../../math/scalar';
import { cross, dot, subtract, type Vec3 } from '../../math/vec3';

/** Each edge of a ring as its two ends, seen from `origin`. */
function edgesFrom(origin: Vec3, ring: readonly LonLat[]) {
  const spokes = ring.map((vertex) => subtract(lonLatToEcef(vertex), origin));
  return spokes.map((spoke, i) => [spoke, spokes[(i + 1) % spokes.length]]);
}

/** Whether a ring winds round a place. */
export function encloses(ring: readonly LonLat[], place: Vec3): boolean {
  const up = upAt(place);
  const turns = edgesFrom(place, ring).map(([a, b]) =>
    Math.atan2(dot(cross(a, b), up), dot(a, b) - dot(a, up) * dot(b, up)),
  );
  return Math.abs(sum(turns)) > Math.PI;
}

function ringSize(ring: readonly LonLat[]): number {
  if (ring.length < 3) return 0;
  const origin = lonLatToEcef(ring[0]);
  return Math.abs(sum(edgesFrom(origin, ring).map(([a, b]) => dot(cross(a, b), upAt(origin))))) / 2;
}

/** The square kilometres within the outlines and outside their holes, each ring taken as flat. */
export const sizeKm2 = (areas: readonly (readonly (readonly LonLat[])[])[]): number =>
  sum(areas.flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * ringSize(ring)))) / 1e6;
