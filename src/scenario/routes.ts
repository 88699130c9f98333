import { buildRoute, type Route } from '../earth/route';
import { reliefOf } from './relief';
import type { Scenario } from './scenario';

/** One route for each line of the target, on the scene's ground. */
export function routesOf(scenario: Scenario): Route[] {
  const shape = { smooth: scenario.target.smooth, terrain: reliefOf(scenario) };
  return scenario.target.lines.map((line) => buildRoute(line, shape));
}
