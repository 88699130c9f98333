import { HEIGHT_TILE_SIDE as SIDE, tileRelief, type HeightTile, type HeightTiles } from '../../earth/height-tiles';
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
import { InputError } from '../../math/errors';
import { lerp, radians, tabulate } from '../../math/scalar';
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
    // A blank or clear picture decodes too, but to no height on Earth.
    return heights.every((height) => height > -11_500 && height < 9000) ? heights : undefined;
  } catch {
    return undefined;
  }
}

/** The tiles hold the sea floor too, so nothing is put below sea level. */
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
    return Math.max(0, height) + lerp(north, lerp(seaLevels[k + count], seaLevels[k + count + 1], column % 1), row % 1);
  });
}

const recent = new RecentLoads<HeightTile>(MOST_TILES + 2 * USUAL_TILES);

function heightTile(template: string, key: MapTileKey): Promise<HeightTile> {
  const url = tileAddress(template, key);
  const unreadable = () => new InputError(`${SERVICE} has no readable tile ${key.zoom}/${key.x}/${key.y}. ${ADVICE}`);
  return recent.load(url, async () => {
    const pixels = await fetchTile(url, SERVICE, async (png) => (await pixelsOf(png)) ?? Promise.reject(unreadable()));
    if (!pixels) throw unreadable();
    const heights = await aboveEllipsoid(pixels, key);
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

/** Heights above the ellipsoid. */
export async function onlineHeights(places: readonly LonLat[], template: string): Promise<number[]> {
  const boxes = boxesRound(places, 0);
  const heightAt = tileRelief(await loadAll(template, keysOver(boxes, finestZoomFor(boxes, 0))));
  return places.map(([lon, lat]) => heightAt(radians(lon), radians(lat)));
}
