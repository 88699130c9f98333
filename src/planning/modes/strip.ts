import { placeOnRoute, type Route } from '../../earth/route';
import type { Terrain } from '../../earth/terrain';
import { ecefToGeodetic, geodeticToEcef, upAt } from '../../earth/wgs84';
import { linspace, maxOf, mean, minOf } from '../../math/scalar';
import { addScaled, cross, distance, dot, reject, subtract, unit, type Vec3 } from '../../math/vec3';
import type { RequestedGround } from '../../radar/acquisition';
import type { TargetPoint } from '../take';
import { Unflyable, type NamedPlace } from './design';

/** A rectangle of level ground. */
export interface Strip {
  readonly centre: Vec3;
  /** Unit directions in the tangent plane at the centre; `across` is to the right of `along`. */
  readonly along: Vec3;
  readonly across: Vec3;
  readonly length: number;
  readonly width: number;
  readonly height: number;
}

const POINTS_PER_TARGET = 61;

function onGround(near: Vec3, height: number, terrain?: Terrain): Vec3 {
  const { longitude, latitude } = ecefToGeodetic(near);
  return geodeticToEcef({ longitude, latitude, height: terrain?.(longitude, latitude) ?? height });
}

export const placeOnStrip = (strip: Strip, along: number, across: number, terrain?: Terrain): Vec3 =>
  onGround(addScaled(addScaled(strip.centre, strip.along, along), strip.across, across), strip.height, terrain);

export const stripCorners = (strip: Strip): Vec3[] =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([along, across]) => placeOnStrip(strip, (along * strip.length) / 2, (across * strip.width) / 2));

/** The least rectangle with sides along `direction` that holds the routes and a corridor about them. */
export function stripAlong(routes: readonly Route[], direction: Vec3, corridor: number): Strip {
  const points = routes.flatMap((route) => route.points);
  const height = mean(routes.flatMap((route) => route.heights));
  let strip: Strip = {
    centre: points[points.length >> 1],
    along: direction,
    across: direction,
    length: 0,
    width: 0,
    height,
  };
  // The second round measures in the tangent plane of the centre that the first found.
  for (let round = 0; round < 2; round++) {
    const origin = strip.centre;
    const up = upAt(strip.centre);
    const along = unit(reject(direction, up));
    const across = cross(along, up);
    const [xs, ys] = [along, across].map((axis) => points.map((point) => dot(subtract(point, origin), axis)));
    const frame = { ...strip, along, across };
    strip = {
      ...frame,
      centre: placeOnStrip(frame, (maxOf(xs) + minOf(xs)) / 2, (maxOf(ys) + minOf(ys)) / 2),
      length: maxOf(xs) - minOf(xs),
      width: maxOf(ys) - minOf(ys) + corridor,
    };
  }
  return strip;
}

/** The strip as drawn: along the line from its start to its end, or to its farthest point if it loops back. */
export function drawnStrip(routes: readonly Route[], corridor: number): Strip {
  const points = routes.flatMap((route) => route.points);
  const reach = points.map((point) => distance(point, points[0]));
  const farthest = maxOf(reach);
  if (!(farthest > 1)) {
    throw new Unflyable('The target has no line of two different points.', 'Draw a line along the ground to image.');
  }
  const end = reach[reach.length - 1] > farthest / 2 ? points.length - 1 : reach.indexOf(farthest);
  return stripAlong(routes, unit(subtract(points[end], points[0])), corridor);
}

/** Evenly spaced places on the routes, each with the resolution asked for there. */
export function targetPoints(routes: readonly Route[], resolutionAt: (position: Vec3) => number): TargetPoint[] {
  const total = routes.reduce((length, route) => length + route.length, 0);
  return routes.flatMap((route, line) => {
    if (route.length === 0) return [];
    const count = Math.max(2, Math.round((POINTS_PER_TARGET * route.length) / total));
    return linspace(0, route.length, count).map((along) => {
      const { position } = placeOnRoute(route, along);
      return { position, line, along, resolution: resolutionAt(position) };
    });
  });
}

/** `size` by `size` places out to the strip's edges, named by row (across) and column (along). One row if it has no width. */
export function reflectorGrid(strip: Strip, size: number, terrain?: Terrain): NamedPlace[] {
  const rows = strip.width < 200 * size ? 1 : size;
  const columns = strip.length < 200 * size ? 1 : size;
  return linspace(-strip.width / 2, strip.width / 2, rows).flatMap((across, row) =>
    linspace(-strip.length / 2, strip.length / 2, columns).map((along, column) => ({
      name: `T${row + 1}${column + 1}`,
      position: placeOnStrip(strip, along, across, terrain),
    })),
  );
}

/** The whole strip, as a grid of places. */
export function stripGround(strip: Strip, terrain?: Terrain): Pick<RequestedGround, 'positions' | 'spacing'> {
  const step = Math.max(100, strip.length / 150, Math.sqrt((strip.length * strip.width) / 2000));
  const steps = (extent: number) => linspace(-extent / 2, extent / 2, Math.ceil(extent / step) + 1);
  const positions = steps(strip.length).flatMap((along) =>
    steps(strip.width).map((across) => placeOnStrip(strip, along, across, terrain)),
  );
  return { positions, spacing: step / Math.SQRT2 };
}
