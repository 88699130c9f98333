import clipping, { type MultiPolygon, type Ring } from 'polygon-clipping';
import { ecefToLonLat } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { lerp, linspace } from '../../math/scalar';
import { distance, mix, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt } from '../../radar/beam';
import { footprintOutline } from '../../radar/footprint';
import type { BeamPath } from './beam-path';
import { convexHull, tangentPlane, type Pair } from './plane';

/** Polygons on the ground, each an outer ring and its holes. */
export type Area = readonly (readonly (readonly Vec3[])[])[];

export const footprintAt = (
  { trajectory, flown, radar, groundHeight }: BeamPath['acquisition'],
  time: number,
): Vec3[] =>
  footprintOutline(beamAt(trajectory, flown, time), beamwidthsOf(radar), piecewiseAt(groundHeight, time), 24).filter(
    ([x]) => Number.isFinite(x),
  );

/** The part of a convex outline in which a measure that changes evenly is not negative. */
const clipped = (outline: readonly Vec3[], measure: (point: Vec3) => number): Vec3[] =>
  outline.flatMap((point, i) => {
    const next = outline[(i + 1) % outline.length];
    const [here, there] = [measure(point), measure(next)];
    return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [mix(point, next, here / (here - there))] : [])];
  });

function heardFootprint(acquisition: BeamPath['acquisition'], { time, heard }: BeamPath['instants'][number]): Vec3[] {
  const footprint = footprintAt(acquisition, time);
  if (!heard) return footprint;
  const satellite = positionAt(acquisition.trajectory, time);
  const beyondNearEdge = clipped(footprint, (point) => distance(point, satellite) - heard.near);
  return clipped(beyondNearEdge, (point) => heard.far - distance(point, satellite));
}

/**
 * All the ground that the beam lights as flown, and whose echo is received. The swath's edges alone would cross themselves
 * wherever it turns sharply.
 */
export function swathArea({ acquisition, instants }: BeamPath): Area {
  const plane = tangentPlane(instants[instants.length >> 1].centre);
  const halfLength = distance(footprintAt(acquisition, 0)[0], instants[0].centre);
  // A receive window can change within the length of a footprint.
  const stride = instants[0].heard ? halfLength / 3 : halfLength;
  const stops = [instants[0]];
  for (const instant of instants) {
    if (instant === instants.at(-1) || distance(instant.centre, stops[stops.length - 1].centre) > stride)
      stops.push(instant);
  }
  // Whole metres spare the union from edges that nearly coincide.
  const footprints = stops.map((stop) =>
    heardFootprint(acquisition, stop).map((point) => plane.project(point).map(Math.round) as Pair),
  );
  const hulls = footprints.slice(1).map((footprint, i) => convexHull([...footprints[i], ...footprint]));
  const [first, ...rest] = hulls.filter((hull) => hull.length > 2).map((hull) => [hull]);
  return first ? clipping.union(first, ...rest).map((polygon) => polygon.map((ring) => ring.map(plane.ground))) : [];
}

/** Degrees, with longitudes that run on past 180 rather than jump. */
function unwrapped(points: readonly Vec3[]): Pair[] {
  let previous: number | undefined;
  return points.map(ecefToLonLat).map(([lon, lat]) => {
    previous = lon - 360 * Math.round((lon - (previous ?? lon)) / 360);
    return [Number(previous.toFixed(6)), Number(lat.toFixed(6))];
  });
}

const turned = ([lon, lat]: Pair, turns: number): Pair => [Number((lon + 360 * turns).toFixed(6)), lat];
const WORLD: Ring = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
];

function cutRing(ring: readonly Vec3[]): MultiPolygon {
  const points = unwrapped([...ring, ring[0]]);
  const [firstLon, lat] = points[0];
  const [lastLon] = points[points.length - 1];
  // A ring round a pole does not close in longitude, so it is closed along the pole.
  if (Math.abs(lastLon - firstLon) > 180) points.push([lastLon, 90 * Math.sign(lat)], [firstLon, 90 * Math.sign(lat)]);
  const [first, ...rest] = [-1, 0, 1].map((turns) => [points.map((point) => turned(point, turns))]);
  return clipping.intersection(clipping.union(first, ...rest), [WORLD]);
}

/** In degrees, cut at 180 and wound as RFC 7946 asks. */
export const areaToLonLat = (area: Area): MultiPolygon =>
  area.flatMap(([outer, ...holes]) => clipping.difference(cutRing(outer), ...holes.map(cutRing)));

/** In degrees, as one piece for each side of 180 that it visits. */
export function lineToLonLat(line: readonly Vec3[]): Pair[][] {
  const pieces: Pair[][] = [[]];
  const turnsOf = ([lon]: Pair) => Math.round(lon / 360);
  unwrapped(line).forEach((point, i, points) => {
    const before = points[Math.max(0, i - 1)];
    if (turnsOf(point) !== turnsOf(before)) {
      const lon = 180 * (turnsOf(point) + turnsOf(before));
      const crossing: Pair = [lon, lerp(before[1], point[1], (lon - before[0]) / (point[0] - before[0]))];
      pieces[pieces.length - 1].push(turned(crossing, -turnsOf(before)));
      pieces.push([turned(crossing, -turnsOf(point))]);
    }
    pieces[pieces.length - 1].push(turned(point, -turnsOf(point)));
  });
  return pieces.filter((piece) => piece.length > 1);
}

export const footprintTimes = ({ duration }: Acquisition): number[] =>
  linspace(0, duration, Math.min(41, Math.ceil(duration) + 1));
