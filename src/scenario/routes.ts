import { buildRoute, type Route } from '../earth/route';
import type { LonLat } from '../earth/wgs84';
import { standing, terrainOf } from './heights';
import { requestsOf } from './requests';
import type { Scenario } from './scenario';

/** One route for each line of the target, on the scene's ground. */
export function routesOf(scenario: Scenario): Route[] {
  const shape = { smooth: scenario.target.smooth, terrain: terrainOf(scenario) };
  const stand = standing(scenario);
  return scenario.target.lines.map((line) => buildRoute(shape.terrain ? line : line.map(stand), shape));
}

/** The lines of all requests. */
export const allRoutesOf = (scenario: Scenario): Route[] =>
  requestsOf(scenario).flatMap((target) => routesOf({ ...scenario, target }));

/** The outlines of all areas, and each point as a route of no length. They say where the ground is, and how high. */
export function outlinesOf(scenario: Scenario): Route[] {
  return requestsOf(scenario).flatMap((target) => {
    const stand = standing({ ...scenario, target });
    const outlines = [...target.areas.flatMap((rings) => rings.slice(0, 1)), ...target.points.map((point) => [point])];
    return outlines.map((outline) => buildRoute(outline.map(stand), { smooth: false, spacing: 5000 }));
  });
}

/** Every vertex and point of every request. */
export const verticesOf = (scenario: Scenario): LonLat[] =>
  requestsOf(scenario).flatMap(({ lines, areas, points }) => [
    ...lines.flat(),
    ...areas.flatMap((rings) => rings.flat()),
    ...points,
  ]);
