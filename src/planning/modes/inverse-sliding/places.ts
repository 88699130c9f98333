import { nearestOnRoute, placeOnRoute, type Route } from '../../../earth/route';
import { lonLatToEcef, type LonLat } from '../../../earth/wgs84';
import { interpolate, tabulate, thinned } from '../../../math/scalar';
import { distance, type Vec3 } from '../../../math/vec3';
import { MAX_RESOLUTION_PLACES, type ModeOf } from '../../../scenario/sections/mode';

export type Request = ModeOf<'inverse-sliding'>['requests'][number];

/** The vertices of a line that count as marked places. */
export const markedVertices = (line: readonly LonLat[]): readonly LonLat[] => thinned(line, MAX_RESOLUTION_PLACES);

/** One request for each marked vertex, from stored ones that may belong to an earlier drawing. */
export function requestsFor(line: readonly LonLat[], stored: readonly Request[], fallback: number): Request[] {
  const vertices = markedVertices(line).map(lonLatToEcef);
  const distances = [0];
  vertices.slice(1).forEach((vertex, i) => distances.push(distances[i] + distance(vertex, vertices[i])));
  const sorted = stored.toSorted((a, b) => a.share - b.share);
  const shares = sorted.map(({ share }) => share);
  const resolutions = sorted.map(({ resolutionM }) => resolutionM);
  return tabulate(vertices.length, (i) => {
    const share = distances[i] / distances[vertices.length - 1] || 0;
    if (stored.length === 0) return { share, resolutionM: fallback };
    return {
      share,
      resolutionM: stored.length === vertices.length ? resolutions[i] : interpolate(shares, resolutions, share),
    };
  });
}

/** Where a vertex lies on its route, which may be on relief. */
export const vertexOnRoute = (route: Route, vertex: LonLat): Vec3 =>
  placeOnRoute(route, nearestOnRoute(route, lonLatToEcef(vertex)).along).position;
