import { placeOnRoute, type Route } from '../earth/route';
import { lonLatToEcef, upAt } from '../earth/wgs84';
import { InputError } from '../math/errors';
import { clamp, linspace, maxOf, minOf, sum, thinned } from '../math/scalar';
import { addScaled, cross, distance, norm, scale, subtract } from '../math/vec3';
import type { RequestedGround } from '../radar/acquisition';
import { routesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import { MAX_TARGET_LENGTH_M, type Target } from '../scenario/sections/target';
import type { TargetPoint } from './take';

export interface TargetSample extends TargetPoint {
  readonly height: number;
  /** The metres of line that this sample stands for. */
  readonly length: number;
}

/** How finely ground is sampled. A line gets its `usualCount`, or more where they would lie over `widestSpacing` metres apart. */
export interface Sampling {
  readonly usualCount: number;
  readonly widestSpacing: number;
  /** Of a line or of an area. */
  readonly mostCount: number;
}

export const FULL_SAMPLING: Sampling = { usualCount: 800, widestSpacing: 200, mostCount: 12_000 };

const SHORTEST_LINE = 1;
const MOST_GROUND_SAMPLES = 2400;

export function refuseOverlong({ lines }: Target): void {
  const corners = lines.map((line) => line.map(([lon, lat]) => lonLatToEcef([lon, lat])));
  const length = sum(corners.flatMap((line) => line.slice(1).map((corner, i) => distance(corner, line[i]))));
  if (length <= MAX_TARGET_LENGTH_M) return;
  const [found, limit] = [length, MAX_TARGET_LENGTH_M].map((metres) => Math.round(metres / 1000));
  throw new InputError(`The target is over ${found} km long, and the limit is ${limit} km. Plan it in parts.`);
}

function sampleLine(target: Target, route: Route, line: number, spacing: number): TargetSample[] {
  const steps = Math.max(8, Math.ceil(route.length / spacing));
  const step = route.length / steps;
  const stretches = target.stretches.filter((stretch) => stretch.line === line);
  return linspace(0, route.length, steps + 1).map((along, i) => {
    const { position, height } = placeOnRoute(route, along);
    const asked = stretches.filter(({ fromKm, toKm }) => (along - fromKm * 1000) * (along - toKm * 1000) <= 0);
    const resolution = asked.length > 0 ? minOf(asked.map((stretch) => stretch.resolutionM)) : target.resolutionM;
    const heading = subtract(
      placeOnRoute(route, along + step / 2).position,
      placeOnRoute(route, along - step / 4).position,
    );
    const sideways = cross(heading, upAt(position));
    const hasCorridor = target.corridorWidthM > 0 && norm(sideways) > 0;
    const toCorridorEdge = hasCorridor ? scale(sideways, target.corridorWidthM / 2 / norm(sideways)) : undefined;
    const length = i === 0 || i === steps ? step / 2 : step;
    return { position, line, along, resolution, toCorridorEdge, height, length };
  });
}

/** Even steps along each line in turn, however many vertices it has. Lines without length are passed over. */
export function sampleTarget(scenario: Scenario, { usualCount, widestSpacing, mostCount }: Sampling): TargetSample[] {
  refuseOverlong(scenario.target);
  const routes = routesOf(scenario);
  const total = sum(routes.map((route) => route.length));
  const spacing = Math.max(clamp(total / usualCount, 20, widestSpacing), total / mostCount);
  const samples = routes.flatMap((route, line) =>
    route.length >= SHORTEST_LINE ? sampleLine(scenario.target, route, line, spacing) : [],
  );
  if (samples.length > 0) return samples;
  throw new InputError(
    routes.some((route) => route.points.length > 0)
      ? 'The line has only one point. Add a second one, somewhere else, to give it a length.'
      : 'There is no line to image yet. Draw one on the globe, or import a route.',
  );
}

export const lengthOf = (samples: readonly TargetSample[]): number => sum(samples.map((sample) => sample.length));

/** A stretch of line and its corridor, as places close enough together to stand for all of it. */
export function groundOf(samples: readonly TargetSample[]): Pick<RequestedGround, 'positions' | 'spacing'> {
  const kept = thinned(samples, MOST_GROUND_SAMPLES);
  const corridor = maxOf(kept.map(({ toCorridorEdge }) => (toCorridorEdge ? norm(toCorridorEdge) : 0)));
  const shares = corridor > 0 ? linspace(-1, 1, 5) : [0];
  return {
    positions: kept.flatMap(({ position, toCorridorEdge = [0, 0, 0] }) =>
      shares.map((share) => addScaled(position, toCorridorEdge, share)),
    ),
    spacing:
      Math.hypot(maxOf(samples.map(({ length }) => length)) * Math.ceil(samples.length / kept.length), corridor / 2) /
      2,
  };
}

/** Among several requests, a short line is judged at fewer places. */
export const samplingFor = ({ requests }: Scenario): Sampling =>
  requests.length > 0 ? { ...FULL_SAMPLING, usualCount: 120 } : FULL_SAMPLING;
