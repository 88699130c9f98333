import { create } from 'zustand';
import { tileNumber } from '../../earth/mercator';
import { ecefToGeodetic, EQUATORIAL_RADIUS, geodeticToEcef, POLAR_RADIUS } from '../../earth/wgs84';
import { clamp, degrees, lerp, tabulate } from '../../math/scalar';
import { distance, mix, type Vec3 } from '../../math/vec3';

/**
 * The terrain as the globe shows it. Layers give whatever lies on the ground as a place on the ellipsoid, and it is lifted
 * from there. `version` changes as finer terrain arrives.
 */
export const useSurface = create(() => ({ version: 0 }));

const FINEST_LEVEL = 16;
const MOST_TILES = 4000;
/** Milliseconds between liftings, while terrain is arriving. */
const SETTLING = 400;
/** A chord of a line on the ellipsoid sags by no more than this many metres. */
const ON_ELLIPSOID = 40;
/** A draped line has a vertex about this many metres apart, unless it would have too many. */
const DRAPING = { step: 60, most: 1500 };

const tiles = new Map<number, Float32Array>();
let finestLevel = -1;
let announcement: ReturnType<typeof setTimeout> | undefined;

function announce(): void {
  announcement ??= setTimeout(() => {
    announcement = undefined;
    useSurface.setState(({ version }) => ({ version: version + 1 }));
  }, SETTLING);
}

/** A geographic tile's posts, from edge to edge. Its level has twice as many columns as a Mercator zoom. */
export function addSurfaceTile(level: number, x: number, y: number, posts: Float32Array): void {
  if (level > FINEST_LEVEL) return;
  tiles.set(tileNumber(level + 1, x, y), posts);
  if (tiles.size > MOST_TILES) tiles.delete(tiles.keys().next().value ?? 0);
  finestLevel = Math.max(finestLevel, level);
  announce();
}

export function clearSurface(): void {
  tiles.clear();
  finestLevel = -1;
  announce();
}

export const hasSurface = (): boolean => finestLevel >= 0;

export function surfaceHeightOf(lonDeg: number, latDeg: number): number {
  for (let level = finestLevel; level >= 0; level--) {
    const x = ((lonDeg + 180) / 180) * 2 ** level;
    const y = ((90 - latDeg) / 180) * 2 ** level;
    const posts = tiles.get(tileNumber(level + 1, Math.floor(x), Math.floor(y)));
    if (!posts) continue;
    const side = Math.sqrt(posts.length);
    const column = (x % 1) * (side - 1);
    const row = (y % 1) * (side - 1);
    const k = Math.floor(row) * side + Math.floor(column);
    return lerp(
      lerp(posts[k], posts[k + 1], column % 1),
      lerp(posts[k + side], posts[k + side + 1], column % 1),
      row % 1,
    );
  }
  return 0;
}

/** Of the terrain under a position. */
export function surfaceHeightAt(position: Vec3): number {
  const { longitude, latitude } = ecefToGeodetic(position);
  return surfaceHeightOf(degrees(longitude), degrees(latitude));
}

const isOnEllipsoid = ([x, y, z]: Vec3) =>
  Math.abs(Math.hypot(x / EQUATORIAL_RADIUS, y / EQUATORIAL_RADIUS, z / POLAR_RADIUS) - 1) <
  ON_ELLIPSOID / EQUATORIAL_RADIUS;

function lifted(position: Vec3): Vec3 {
  const { longitude, latitude } = ecefToGeodetic(position);
  return geodeticToEcef({ longitude, latitude, height: surfaceHeightOf(degrees(longitude), degrees(latitude)) });
}

/** A place on the ellipsoid, lifted onto the terrain. Anything else stays where it is. */
export const draped = (position: Vec3): Vec3 => (hasSurface() && isOnEllipsoid(position) ? lifted(position) : position);

/** The same for a line, with further vertices so that it follows the terrain between its own. */
export function drapedLine(points: readonly Vec3[], most = DRAPING.most): readonly Vec3[] {
  if (!hasSurface()) return points;
  const mostSteps = Math.max(1, Math.floor(Math.min(most, DRAPING.most) / points.length));
  return points.flatMap((to, i) => {
    const from = points[i - 1];
    if (!from || !isOnEllipsoid(from) || !isOnEllipsoid(to)) return [draped(to)];
    const steps = clamp(Math.round(distance(from, to) / DRAPING.step), 1, mostSteps);
    return tabulate(steps, (k) => lifted(mix(from, to, (k + 1) / steps)));
  });
}
