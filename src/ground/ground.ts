import type { Route } from '../earth/route';
import type { Terrain, TerrainBounds } from '../earth/terrain';
import { lerp, maxOf, minOf } from '../math/scalar';
import { sharedTerrainOf } from '../scenario/heights';
import { reliefOf } from '../scenario/relief';
import type { Scenario } from '../scenario/scenario';
import type { Chart } from './chart';
import { shareAlong, squaredDistance } from './segments';

/** The height of the ground, by place on the chart. */
export interface Ground {
  heightAt(u: number, v: number): number;
  readonly isLevel: boolean;
  /** Only where the relief is known, and so casts shadows. */
  readonly bounds?: TerrainBounds;
}

/** The spread of heights away from the line is smoothed over this many of its pieces. */
const MOST_PIECES = 300;

function groundFromTerrain(terrain: Terrain, bounds: TerrainBounds | undefined, chart: Chart): Ground {
  const place = new Float64Array(6);
  return {
    isLevel: false,
    bounds,
    heightAt(u, v) {
      chart.toEcef(u, v, 0, place);
      return terrain(Math.atan2(place[4], place[3]), Math.asin(Math.min(1, Math.max(-1, place[5]))));
    },
  };
}

/** Ground that passes through the target's own heights, by inverse distance weighting. */
function groundFromRoutes(routes: readonly Route[], chart: Chart): Ground {
  const heights = routes.flatMap((route) => route.heights);
  if (!(maxOf(heights) > minOf(heights))) return { isLevel: true, heightAt: () => heights[0] ?? 0 };
  const stride = Math.ceil(heights.length / MOST_PIECES);
  const pieces = routes.flatMap(({ points, heights: own }) =>
    points.flatMap((point, i) => {
      if (i % stride > 0) return [];
      const end = Math.min(i + stride, points.length - 1);
      const [u, v] = chart.fromEcef(point, own[i]);
      const [endU, endV] = chart.fromEcef(points[end], own[end]);
      return [{ u, v, du: endU - u + 1e-6, dv: endV - v, along: 0, from: own[i], to: own[end] }];
    }),
  );
  return {
    isLevel: false,
    heightAt(u, v) {
      let total = 0;
      let weights = 0;
      for (const piece of pieces) {
        const square = squaredDistance(piece, u, v) + 1;
        total += lerp(piece.from, piece.to, shareAlong(piece, u, v)) / (square * square);
        weights += 1 / (square * square);
      }
      return total / weights;
    },
  };
}

export function groundOf(scenario: Scenario, routes: readonly Route[], chart: Chart): Ground {
  const terrain = sharedTerrainOf(scenario);
  return terrain ? groundFromTerrain(terrain, reliefOf(scenario), chart) : groundFromRoutes(routes, chart);
}
