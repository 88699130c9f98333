import { placeOnRoute, type Route } from '../../earth/route';
import { placeOnStrip, stripAround, type Strip } from '../../earth/strip';
import type { Terrain } from '../../earth/terrain';
import { linspace, maxOf, mean } from '../../math/scalar';
import { distance, subtract, unit, type Vec3 } from '../../math/vec3';
import type { RequestedGround } from '../../radar/acquisition';
import type { TargetPoint } from '../take';
import { Unflyable, type NamedPlace } from './design';

const POINTS_PER_TARGET = 61;

/** The least rectangle with sides along `direction` that holds the routes and a corridor about them. */
export function stripAlong(routes: readonly Route[], direction: Vec3, corridor: number): Strip {
  const points = routes.flatMap((route) => route.points);
  const strip = stripAround(points, mean(routes.flatMap((route) => route.heights)), direction);
  return { ...strip, width: strip.width + corridor };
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
