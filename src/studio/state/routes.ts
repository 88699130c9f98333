import { useMemo } from 'react';
import { buildRoute, type Route } from '../../earth/route';
import { lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { clamp, sum } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Target } from '../../scenario/sections/target';
import { useScenario } from './scenario-store';

const chordLength = (line: readonly LonLat[]) =>
  sum(line.slice(1).map((vertex, i) => distance(lonLatToEcef(vertex), lonLatToEcef(line[i]))));

/** Lines as they are drawn: on the ellipsoid, and only as finely as the eye needs. */
export function drawnRoutes(lines: readonly (readonly LonLat[])[], smooth: boolean): Route[] {
  const spacing = clamp(sum(lines.map(chordLength)) / 1500, 20, 20_000);
  return lines.map((line) => buildRoute(line, { smooth, spacing, terrain: () => 0 }));
}

export function useRoutes(target?: Target): Route[] {
  const current = useScenario((scenario) => scenario.target);
  const { lines, smooth } = target ?? current;
  return useMemo(() => drawnRoutes(lines, smooth), [lines, smooth]);
}
