import { buildRoute, type Route } from '../../earth/route';
import { lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { clamp, sum } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Target } from '../../scenario/sections/target';

const chordLength = (line: readonly LonLat[]) =>
  sum(line.slice(1).map((vertex, i) => distance(lonLatToEcef(vertex), lonLatToEcef(line[i]))));

/** Lines as they are drawn: on the ellipsoid, and only as finely as the eye needs. */
export function drawnRoutes(lines: readonly (readonly LonLat[])[], smooth: boolean): Route[] {
  const spacing = clamp(sum(lines.map(chordLength)) / 1500, smooth ? 20 : 500, 20_000);
  return lines.map((line) => buildRoute(line, { smooth, spacing, terrain: () => 0 }));
}

const outlines = new WeakMap<Target, readonly Route[]>();

/** A request's lines, or the closed rings of its areas. Points have none. */
export function outlinesOf(request: Target): readonly Route[] {
  const { lines, areas, smooth } = request;
  const rings = areas.flat().map((ring) => [...ring, ...ring.slice(0, 1)]);
  const routes = outlines.get(request) ?? [...drawnRoutes(lines, smooth), ...drawnRoutes(rings, false)];
  outlines.set(request, routes);
  return routes;
}

export const drawnLength = (request: Target): number => sum(outlinesOf(request).map((route) => route.length));
