import { clamp, degrees, radians } from '../math/scalar';
import { EQUATORIAL_RADIUS } from './wgs84';

/** Web Mercator, on which online tiles are laid, ends at this latitude. */
export const MERCATOR_LIMIT_DEG = 85.05;

/** A square of the map, which has `2 ** zoom` along each side: `x` eastward from 180 W, and `y` southward. */
export interface MapTileKey {
  readonly zoom: number;
  readonly x: number;
  readonly y: number;
}

/** West, north, east and south, as shares of the map's side. */
export type MapBox = readonly [number, number, number, number];

/** Shares of the map's side. */
export const mercatorX = (lonDeg: number): number => lonDeg / 360 + 0.5;
export const mercatorY = (latDeg: number): number =>
  0.5 - Math.asinh(Math.tan(radians(clamp(latDeg, -MERCATOR_LIMIT_DEG, MERCATOR_LIMIT_DEG)))) / (2 * Math.PI);
export const longitudeOfX = (x: number): number => 360 * (x - Math.floor(x)) - 180;
export const latitudeOfY = (y: number): number => degrees(Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))));

/** The metres of ground that the map's whole side stands for, at its scale at `y`. */
export const mapSideAt = (y: number): number => 2 * Math.PI * EQUATORIAL_RADIUS * Math.cos(radians(latitudeOfY(y)));

export function boxAroundPlace(lonDeg: number, latDeg: number, metres: number): MapBox {
  const x = mercatorX(lonDeg);
  const y = mercatorY(latDeg);
  const reach = metres / mapSideAt(y);
  return [x - reach, y - reach, x + reach, y + reach];
}

/** The tiles that touch a box. Across 180 degrees, `x` runs on past the map's edge. */
export function tilesOver([west, north, east, south]: MapBox, zoom: number): MapTileKey[] {
  const count = 2 ** zoom;
  const tiles: MapTileKey[] = [];
  for (let y = Math.max(0, Math.floor(north * count)); y < Math.min(count, south * count); y++) {
    for (let x = Math.floor(west * count); x < east * count; x++) tiles.push({ zoom, x, y });
  }
  return tiles;
}

export const boxOfTile = ({ zoom, x, y }: MapTileKey): MapBox => [
  x / 2 ** zoom,
  y / 2 ** zoom,
  (x + 1) / 2 ** zoom,
  (y + 1) / 2 ** zoom,
];

export const wrappedTile = ({ zoom, x, y }: MapTileKey): MapTileKey => ({ zoom, x: x & (2 ** zoom - 1), y });

/** One number for each tile, down to zoom 20. */
export const tileNumber = (zoom: number, x: number, y: number): number =>
  (zoom * 2 ** 20 + (x & (2 ** zoom - 1))) * 2 ** 20 + y;
