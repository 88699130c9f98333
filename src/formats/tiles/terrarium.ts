import { lowestSurfaceAt } from '../../earth/depressions';
import { HEIGHT_TILE_SIDE as SIDE, type HeightTile, type HeightTiles } from '../../earth/height-tiles';
import {
  boxAroundPlace,
  latitudeOfY,
  longitudeOfX,
  mapSideAt,
  MERCATOR_LIMIT_DEG,
  tileNumber,
  tilesOver,
  wrappedTile,
  type MapBox,
  type MapTileKey,
} from '../../earth/mercator';
import { boundsOfPosts } from '../../earth/terrain';
import type { LonLat } from '../../earth/wgs84';
import { isOnIceSheet, loadWorldHeights, worldHeightAboveSea } from '../../earth/world-heights';
import { InputError } from '../../math/errors';
import { lerp, mean, radians, tabulate } from '../../math/scalar';
import { loadGeoid } from '../import/geoid';
import { fetchTile, tileAddress } from './fetch-tile';
import { RecentLoads } from './recent';

/** About 40 m a pixel, which is as fine as the tiles' sources are in most places. */
export const FINEST_HEIGHT_ZOOM = 12;
/** Coarser pixels than this zoom's 300 m would put a line on the wrong side of a valley. */
const COARSEST_FOR_PLANS = 9;
const USUAL_TILES = 64;
const MOST_TILES = 320;
/** The ground round a plan's own tiles is known more coarsely, by this many zooms, out to this many metres. */
const BACKDROP = { zooms: 3, reach: 60_000 };
const SERVICE = 'The terrain service';
const ADVICE = 'Try again later, or import a GeoTIFF elevation model.';
/** Pixels between the places at which the geoid is read. */
const GEOID_STEP = 16;

/** A tile with more bad pixels than this share is no terrain at all: a blank or clear picture decodes too. */
const MOST_BAD = 0.05;
/** Metres. An ice sheet's pixel that lies this far under the world grid's surface is the rock beneath the ice. */
const THIN_ICE = 250;

const isOnEarth = (height: number) => height > -11_500 && height < 9000;

/** The heights with each impossible one replaced by the mean of the nearest good ones round it. */
function mended(heights: Float32Array): Float32Array | undefined {
  const bad = [...heights.keys()].filter((i) => !isOnEarth(heights[i]));
  if (bad.length > MOST_BAD * heights.length) return undefined;
  const nearestGood = (i: number, [east, south]: number[]): number[] => {
    for (let x = i % SIDE, y = Math.floor(i / SIDE); x >= 0 && x < SIDE && y >= 0 && y < SIDE; x += east, y += south)
      if (isOnEarth(heights[y * SIDE + x])) return [heights[y * SIDE + x]];
    return [];
  };
  const ways = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  const result = heights.slice();
  for (const i of bad) result[i] = mean(ways.flatMap((way) => nearestGood(i, way)));
  return result.every(isOnEarth) ? result : undefined;
}

/** Metres above sea level. A canvas would not do: browsers add noise to one, and one step of red is 256 m. */
async function pixelsOf(png: Uint8Array): Promise<Float32Array | undefined> {
  const { convertIndexedToRgb, decode } = await import('fast-png');
  try {
    // The header's size is checked first, since the pixels of a small file may fill the memory.
    const header = new DataView(png.buffer, png.byteOffset);
    if (header.getUint32(16) !== SIDE || header.getUint32(20) !== SIDE) return undefined;
    const image = decode(png, { checkCrc: true });
    const pixels = image.palette && image.channels === 1 ? convertIndexedToRgb(image) : image.data;
    const channels = pixels.length / SIDE ** 2;
    if (channels < 3 || image.depth > 8) return undefined;
    const heights = new Float32Array(SIDE ** 2).map((_, i) => {
      const red = channels * i;
      return pixels[red + 3] === 0 && channels > 3
        ? NaN
        : 256 * pixels[red] + pixels[red + 1] + pixels[red + 2] / 256 - 32768;
    });
    return mended(heights);
  } catch {
    return undefined;
  }
}

/** The tiles hold the floors of the seas, and the rock under the ice sheets. A radar sees what lies on top. */
async function surfaceOf(pixels: Float32Array, { zoom, x, y }: MapTileKey): Promise<Float32Array> {
  const lons = tabulate(SIDE, (i) => longitudeOfX((x + (i + 0.5) / SIDE) / 2 ** zoom));
  const lats = tabulate(SIDE, (i) => latitudeOfY((y + (i + 0.5) / SIDE) / 2 ** zoom));
  if (lats.some((lat) => lons.some((lon) => isOnIceSheet(lon, lat)))) await loadWorldHeights();
  return pixels.map((height, i) => {
    const lon = lons[i % SIDE];
    const lat = lats[Math.floor(i / SIDE)];
    const ice = isOnIceSheet(lon, lat) ? worldHeightAboveSea(radians(lon), radians(lat)) : -Infinity;
    if (ice > height + THIN_ICE) return ice;
    return height < 0 ? Math.max(height, lowestSurfaceAt(lon, lat)) : height;
  });
}

async function aboveEllipsoid(pixels: Float32Array, { zoom, x, y }: MapTileKey): Promise<Float32Array> {
  const geoid = await loadGeoid();
  const count = SIDE / GEOID_STEP + 1;
  const seaLevels = tabulate(count ** 2, (k) =>
    geoid(
      longitudeOfX((x + (k % count) / (count - 1)) / 2 ** zoom),
      latitudeOfY((y + Math.floor(k / count) / (count - 1)) / 2 ** zoom),
    ),
  );
  return pixels.map((height, i) => {
    const column = ((i % SIDE) + 0.5) / GEOID_STEP;
    const row = (Math.floor(i / SIDE) + 0.5) / GEOID_STEP;
    const k = Math.floor(row) * count + Math.floor(column);
    const north = lerp(seaLevels[k], seaLevels[k + 1], column % 1);
    return height + lerp(north, lerp(seaLevels[k + count], seaLevels[k + count + 1], column % 1), row % 1);
  });
}

const recent = new RecentLoads<HeightTile>(MOST_TILES + 2 * USUAL_TILES);

function heightTile(template: string, key: MapTileKey): Promise<HeightTile> {
  const url = tileAddress(template, key);
  const unreadable = () => new InputError(`${SERVICE} has no readable tile ${key.zoom}/${key.x}/${key.y}. ${ADVICE}`);
  return recent.load(url, async () => {
    const pixels = await fetchTile(url, SERVICE, async (png) => (await pixelsOf(png)) ?? Promise.reject(unreadable()));
    if (!pixels) throw unreadable();
    const heights = await aboveEllipsoid(await surfaceOf(pixels, key), key);
    const pixelM = mapSideAt((key.y + 0.5) / 2 ** key.zoom) / 2 ** key.zoom / SIDE;
    return { ...key, heights, ...boundsOfPosts(heights, SIDE, pixelM, pixelM) };
  });
}

/** With a pixel to spare, since a height is made from the four round it. */
function keysOver(boxes: readonly MapBox[], zoom: number): MapTileKey[] {
  const pixel = 1 / (SIDE * 2 ** zoom);
  const keys = boxes.flatMap(([west, north, east, south]) =>
    tilesOver([west - pixel, north - pixel, east + pixel, south + pixel], zoom).map(wrappedTile),
  );
  return [...new Map(keys.map((key) => [tileNumber(zoom, key.x, key.y), key])).values()];
}

/** All of them or none: a gap filled from elsewhere would be a wrong height. */
async function loadAll(template: string, keys: readonly MapTileKey[]): Promise<HeightTiles> {
  const tiles: HeightTile[] = [];
  // In batches, so that a service which fails is not asked for hundreds more.
  for (let i = 0; i < keys.length; i += 12)
    tiles.push(...(await Promise.all(keys.slice(i, i + 12).map((key) => heightTile(template, key)))));
  return new Map(tiles.map((tile) => [tileNumber(tile.zoom, tile.x, tile.y), tile]));
}

export const heightTilesOver = (template: string, box: MapBox, zoom: number): Promise<HeightTiles> =>
  loadAll(template, keysOver([box], zoom));

function boxesRound(places: readonly LonLat[], metres: number): MapBox[] {
  if (places.some(([, lat]) => Math.abs(lat) > MERCATOR_LIMIT_DEG))
    throw new InputError('The terrain tiles end at 85 degrees of latitude. Import a GeoTIFF elevation model instead.');
  return places.map(([lon, lat]) => boxAroundPlace(lon, lat, metres));
}

function finestZoomFor(boxes: readonly MapBox[], coarsest: number): number {
  let zoom = coarsest;
  while (zoom < FINEST_HEIGHT_ZOOM && keysOver(boxes, zoom + 1).length <= USUAL_TILES) zoom++;
  return zoom;
}

/** The ground within `reach` metres of some places, as finely as a few dozen tiles allow. */
export async function heightTilesRound(
  template: string,
  places: readonly LonLat[],
  reach: number,
): Promise<HeightTiles> {
  const boxes = boxesRound(places, reach);
  const zoom = finestZoomFor(boxes, COARSEST_FOR_PLANS);
  const keys = [
    ...keysOver(boxes, zoom),
    ...keysOver(boxesRound(places, reach + BACKDROP.reach), zoom - BACKDROP.zooms),
  ];
  if (keys.length <= MOST_TILES) return loadAll(template, keys);
  throw new InputError(
    `The requests lie on ${keys.length} terrain tiles, and the limit is ${MOST_TILES}. Plan them in parts.`,
  );
}
