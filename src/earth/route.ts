import { clamp, lastAtOrBefore, lerp } from '../math/scalar';
import { addScaled, distance, dot, mix, subtract, type Vec3 } from '../math/vec3';
import type { Terrain } from './terrain';
import { ecefToGeodetic, geodeticToEcef, lonLatToEcef, type LonLat } from './wgs84';

/** A line on the ground, sampled so closely that its chords stand for it. Positions are Earth-fixed. */
export interface Route {
  readonly points: readonly Vec3[];
  readonly heights: readonly number[];
  /** Metres from the start to each point, measured on the ellipsoid. */
  readonly distances: readonly number[];
  readonly length: number;
}

export interface RouteShape {
  readonly smooth: boolean;
  /** Replaces the vertices' own heights. */
  readonly terrain?: Terrain;
  /** The longest chord, in metres. */
  readonly spacing?: number;
}

/** Vertices closer than this, in metres, are one vertex. */
const SAME_PLACE = 0.05;

/** The slope at `here` of a centripetal Catmull-Rom curve, which neither loops nor overshoots at tight corners. */
function slopeAt(before: Vec3 | undefined, here: Vec3, after: Vec3 | undefined): Vec3 {
  const stepIn = before ? Math.sqrt(distance(before, here)) : 0;
  const stepOut = after ? Math.sqrt(distance(here, after)) : 0;
  let slope: Vec3 = [0, 0, 0];
  if (before) slope = addScaled(slope, subtract(here, before), (after ? stepOut / (stepIn + stepOut) : 1) / stepIn);
  if (after) slope = addScaled(slope, subtract(after, here), (before ? stepIn / (stepIn + stepOut) : 1) / stepOut);
  return slope;
}

function smoothSpan(vertices: readonly Vec3[], index: number): (share: number) => Vec3 {
  const last = vertices.length - 1;
  const closed = last > 2 && distance(vertices[0], vertices[last]) < SAME_PLACE;
  const vertex = (i: number): Vec3 | undefined => vertices[closed ? (i + last) % last : i];
  const from = vertices[index];
  const to = vertices[index + 1];
  const step = Math.sqrt(distance(from, to));
  const leaving = slopeAt(vertex(index - 1), from, to);
  const arriving = slopeAt(from, to, vertex(index + 2));
  return (u) => {
    const eased = mix(from, to, u * u * (3 - 2 * u));
    return addScaled(addScaled(eased, leaving, step * u * (1 - u) ** 2), arriving, step * u * u * (u - 1));
  };
}

export function buildRoute(line: readonly LonLat[], { smooth, terrain, spacing = 200 }: RouteShape): Route {
  const vertices: Vec3[] = [];
  const vertexHeights: number[] = [];
  for (const [lonDeg, latDeg, height = 0] of line) {
    const vertex = lonLatToEcef([lonDeg, latDeg]);
    if (vertices.length > 0 && distance(vertex, vertices[vertices.length - 1]) < SAME_PLACE) continue;
    vertices.push(vertex);
    vertexHeights.push(height);
  }

  const [points, heights, distances]: [Vec3[], number[], number[]] = [[], [], []];
  let previous: Vec3 | undefined;
  let length = 0;
  const append = (near: Vec3, ownHeight: number) => {
    const { longitude, latitude } = ecefToGeodetic(near);
    const foot = geodeticToEcef({ longitude, latitude, height: 0 });
    const height = terrain ? terrain(longitude, latitude) : ownHeight;
    length += previous ? distance(previous, foot) : 0;
    previous = foot;
    points.push(height === 0 ? foot : geodeticToEcef({ longitude, latitude, height }));
    heights.push(height);
    distances.push(length);
  };

  if (vertices.length > 0) append(vertices[0], vertexHeights[0]);
  for (let i = 0; i + 1 < vertices.length; i++) {
    const along = smooth ? smoothSpan(vertices, i) : (u: number) => mix(vertices[i], vertices[i + 1], u);
    const steps = Math.ceil(distance(vertices[i], vertices[i + 1]) / spacing);
    for (let k = 1; k <= steps; k++) append(along(k / steps), lerp(vertexHeights[i], vertexHeights[i + 1], k / steps));
  }
  return { points, heights, distances, length };
}

export interface RoutePlace {
  readonly position: Vec3;
  readonly height: number;
}

/** The place `along` metres from the start of a route of two points or more. */
export function placeOnRoute({ points, heights, distances }: Route, along: number): RoutePlace {
  const i = clamp(lastAtOrBefore(distances, along), 0, points.length - 2);
  const share = clamp((along - distances[i]) / (distances[i + 1] - distances[i]), 0, 1);
  return { position: mix(points[i], points[i + 1], share), height: lerp(heights[i], heights[i + 1], share) };
}

/** The nearest place on a route: how far along it lies, and how far it is from `position`. */
export function nearestOnRoute({ points, distances }: Route, position: Vec3): { along: number; offset: number } {
  let best = { along: 0, offset: distance(points[0], position) };
  for (let i = 0; i + 1 < points.length; i++) {
    const chord = subtract(points[i + 1], points[i]);
    const share = clamp(dot(subtract(position, points[i]), chord) / dot(chord, chord), 0, 1);
    const offset = distance(addScaled(points[i], chord, share), position);
    if (offset < best.offset) best = { along: lerp(distances[i], distances[i + 1], share), offset };
  }
  return best;
}
