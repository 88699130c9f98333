import { unzlibSync } from 'fflate';
import { base64ToBytes } from '../math/base64';
import { clamp, degrees, lerp } from '../math/scalar';
import { withDepressions } from './depressions';
import type { Terrain } from './terrain';

/**
 * NOAA's ETOPO5: heights above sea level every 5 minutes of arc, from the north pole and from 180 degrees west. It has the
 * surface of the ice sheets, and 0 for all that lies below sea level.
 */
export interface PackedGrid {
  readonly columns: number;
  readonly rows: number;
  readonly blockSide: number;
  /** Base64 of deflated 16-bit heights, each less its western neighbour. */
  readonly blocks: readonly string[];
  /** Base64 of EGM96's sea level at whole degrees, a byte each. */
  readonly geoid: string;
}

let grid: PackedGrid | undefined;
let geoid: Int8Array | undefined;
const unpacked = new Map<number, Int16Array>();

export function provideWorldHeights(packed: PackedGrid): void {
  grid = packed;
}

/** It is over a megabyte, so a browser fetches it only once some ground has no better heights. */
export async function loadWorldHeights(): Promise<void> {
  grid ??= (await import('virtual:world-heights')).default;
}

export const hasWorldHeights = (): boolean => grid !== undefined;

function loadedGrid(): PackedGrid {
  if (!grid) throw new Error('The world’s heights are needed before they were loaded.');
  return grid;
}

function unpackBlock(block: number): Int16Array {
  const { blocks, blockSide } = loadedGrid();
  const heights = new Int16Array(unzlibSync(base64ToBytes(blocks[block])).buffer, 0, blockSide ** 2);
  for (let i = 0; i < heights.length; i++) if (i % blockSide > 0) heights[i] += heights[i - 1];
  unpacked.set(block, heights);
  return heights;
}

/** Metres above sea level. Columns run on round the Earth. */
function postAt(anyColumn: number, anyRow: number): number {
  const { columns, rows, blockSide } = loadedGrid();
  const column = (anyColumn + columns) % columns;
  const row = clamp(anyRow, 0, rows - 1);
  const block = Math.floor(row / blockSide) * Math.ceil(columns / blockSide) + Math.floor(column / blockSide);
  const height = (unpacked.get(block) ?? unpackBlock(block))[(row % blockSide) * blockSide + (column % blockSide)];
  return withDepressions(height, (360 * column) / columns - 180, 90 - (360 * row) / columns);
}

function seaLevelPostAt(column: number, row: number): number {
  geoid ??= new Int8Array(base64ToBytes(loadedGrid().geoid).buffer);
  return geoid[360 * clamp(row, 0, 180) + (column % 360)];
}

/** A place among posts of which `columns` go round the Earth. */
function placeAmong(columns: number, longitude: number, latitude: number): [x: number, y: number] {
  const turns = degrees(longitude) / 360 + 0.5;
  return [(turns - Math.floor(turns)) * columns, ((90 - degrees(latitude)) / 360) * columns];
}

function between(post: typeof postAt, [x, y]: [number, number]): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const along = (each: number) => lerp(post(column, each), post(column + 1, each), x - column);
  return lerp(along(row), along(row + 1), y - row);
}

export const worldHeightAboveSea: Terrain = (longitude, latitude) =>
  between(postAt, placeAmong(loadedGrid().columns, longitude, latitude));

export const worldTerrain: Terrain = (longitude, latitude) =>
  worldHeightAboveSea(longitude, latitude) + between(seaLevelPostAt, placeAmong(360, longitude, latitude));

/** Metres. The grid is this far off even where it is level, and it misses small islands. */
const LEVEL_ERROR = 250;
/** Posts 9 km apart step over valleys and peaks, which lie about this share of the posts' own spread beyond them. */
const ROUGHNESS_SHARE = 0.7;

/** How far the real ground may lie above or below `worldTerrain`, from the spread of the 16 posts round a place. */
export function worldHeightError(longitude: number, latitude: number): number {
  const [column, row] = placeAmong(loadedGrid().columns, longitude, latitude).map(Math.floor);
  const posts = Array.from({ length: 16 }, (_, i) => postAt(column - 1 + (i % 4), row - 1 + (i >> 2)));
  return LEVEL_ERROR + ROUGHNESS_SHARE * (Math.max(...posts) - Math.min(...posts));
}

/** Antarctica, and the inside of Greenland. */
export const isOnIceSheet = (lonDeg: number, latDeg: number): boolean =>
  latDeg < -60 ||
  (latDeg > 60 && latDeg < 83 && lonDeg > (latDeg > 75 ? -69 : -57) && lonDeg < (latDeg > 67 ? -19 : -32));
