import { buildRoute } from '../../earth/route';
import { ecefToLonLat, EQUATORIAL_RADIUS, type LonLat } from '../../earth/wgs84';
import { degrees, maxOf, minOf, radians } from '../../math/scalar';
import { cellsOfAreas } from '../../planning/requests/cells';
import type { Target } from '../../scenario/sections/target';
import { areaOf, lengthOf } from '../import/lengths';

/** The ground of a request, as far as its heights depend on it. */
export type WantedGround = Pick<Target, 'lines' | 'areas' | 'points'> &
  Partial<Pick<Target, 'name' | 'smooth' | 'sceneM' | 'corridorWidthM'>>;

/** West, south, east and north in degrees. Its longitudes may run on past 180. */
export type Extent = readonly [west: number, south: number, east: number, north: number];

export interface Spread {
  /** On the ground itself. */
  readonly places: readonly LonLat[];
  /** Metres round each of them that take in all of the ground. */
  readonly reach: number;
}

const FINEST_SPACING_M = 500;
const MOST_PLACES = 2000;

/** Places all over a request. */
export function spreadOf({
  lines,
  areas,
  points,
  smooth = false,
  sceneM = 0,
  corridorWidthM = 0,
}: WantedGround): Spread {
  if (points.length > 0) return { places: points, reach: sceneM / 2 };
  const rims = areas.map(([outline = []]) => [...outline, ...outline.slice(0, 1)]);
  const spacing = Math.max(
    FINEST_SPACING_M,
    corridorWidthM / 8,
    lengthOf([...lines, ...rims]) / MOST_PLACES,
    Math.sqrt(areaOf(areas) / MOST_PLACES),
  );
  const along = (line: readonly LonLat[], isSmooth: boolean) =>
    line.length > 1 ? buildRoute(line, { smooth: isSmooth, spacing }).points.map(ecefToLonLat) : line;
  return {
    places: [
      ...lines.flatMap((line) => along(line, smooth)),
      ...rims.flatMap((rim) => along(rim, false)),
      ...cellsOfAreas(
        areas.filter(([outline = []]) => outline.length > 2),
        spacing,
      ).map(({ place }) => place),
    ],
    reach: spacing + (areas.length > 0 ? 0 : corridorWidthM / 2),
  };
}

/** Holds all ground within some metres of a place: every longitude, if a pole is that near. */
export function extentRound([lon, lat]: LonLat, metres: number): Extent {
  const angle = degrees(metres / EQUATORIAL_RADIUS) * 1.01;
  const sine = Math.abs(lat) + angle < 90 ? Math.sin(radians(angle)) / Math.cos(radians(lat)) : 1;
  const across = sine < 1 ? degrees(Math.asin(sine)) : 180;
  return [lon - across, Math.max(-90, lat - angle), lon + across, Math.min(90, lat + angle)];
}

export function extentOf(places: readonly (readonly number[])[]): Extent {
  const [lons, lats] = [0, 1].map((axis) => places.map((place) => place[axis]));
  return [minOf(lons), minOf(lats), maxOf(lons), maxOf(lats)];
}
