import type { LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { clamp, radians } from '../../math/scalar';
import { loadGeoid } from './geoid';
import { fetchBytes } from './online';

const SIDE = 256;
/** About 40 m a pixel, which is as fine as the tiles' sources are in most places. */
const FINEST_ZOOM = 12;
const MOST_TILES = 64;
const AT_ONCE = 6;
const FARTHEST_LATITUDE = 85.05;
const SERVICE = 'The terrain service';

/** From a PNG to four bytes a pixel. */
export type DecodeTile = (png: Uint8Array<ArrayBuffer>) => Promise<ArrayLike<number>>;

/** The four pixels round a place in Web Mercator, each with its tile and its weight. */
function pixelsRound([lon, lat]: LonLat, zoom: number): { tile: string; index: number; weight: number }[] {
  const size = SIDE * 2 ** zoom;
  const [x, y] = [
    (lon / 360 + 0.5) * size - 0.5,
    (0.5 - Math.asinh(Math.tan(radians(lat))) / (2 * Math.PI)) * size - 0.5,
  ];
  return [0, 1, 2, 3].map((corner) => {
    const [i, j] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
    const [column, row] = [(i + size) % size, clamp(j, 0, size - 1)];
    return {
      tile: `${zoom}/${Math.floor(column / SIDE)}/${Math.floor(row / SIDE)}`,
      index: 4 * ((row % SIDE) * SIDE + (column % SIDE)),
      weight: (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)),
    };
  });
}

/** Heights above the ellipsoid from Terrarium tiles. These hold the sea floor too, so nothing is put below sea level. */
export async function onlineHeights(
  places: readonly LonLat[],
  decode: DecodeTile,
  host = 'https://s3.amazonaws.com',
): Promise<number[]> {
  if (places.some(([, lat]) => Math.abs(lat) > FARTHEST_LATITUDE))
    throw new InputError('The terrain tiles end at 85 degrees of latitude. Import a GeoTIFF elevation model instead.');
  const tilesAt = (zoom: number) =>
    new Set(places.flatMap((place) => pixelsRound(place, zoom).map(({ tile }) => tile)));
  let zoom = FINEST_ZOOM;
  while (tilesAt(zoom).size > MOST_TILES) zoom--;

  const [wanted, tiles] = [[...tilesAt(zoom)], new Map<string, ArrayLike<number>>()];
  const load = async (tile: string) => {
    const png = await fetchBytes(`${host}/elevation-tiles-prod/terrarium/${tile}.png`, SERVICE);
    const pixels = png && (await decode(png).catch(() => undefined));
    if (pixels?.length !== 4 * SIDE * SIDE)
      throw new InputError(
        `${SERVICE} has no readable tile ${tile}. Try again later, or import a GeoTIFF elevation model.`,
      );
    tiles.set(tile, pixels);
  };
  for (let i = 0; i < wanted.length; i += AT_ONCE) await Promise.all(wanted.slice(i, i + AT_ONCE).map(load));

  const geoid = await loadGeoid();
  return places.map((place) => {
    const height = pixelsRound(place, zoom).reduce((total, { tile, index, weight }) => {
      const pixels = tiles.get(tile) ?? [];
      return total + weight * Math.max(0, 256 * pixels[index] + pixels[index + 1] + pixels[index + 2] / 256 - 32768);
    }, 0);
    return height + geoid(place[0], place[1]);
  });
}
