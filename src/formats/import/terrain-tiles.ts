import type { LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { clamp, radians, sum } from '../../math/scalar';
import { loadGeoid } from './geoid';
import { fetchBytes } from './online';

const SIDE = 256;
/** About 40 m a pixel, which is as fine as the tiles' sources are in most places. */
const FINEST_ZOOM = 12;
const MOST_TILES = 64;
const AT_ONCE = 6;
const FARTHEST_LATITUDE = 85.05;
const SERVICE = 'The terrain service';

/** The heights of a tile's pixels. A canvas would not do: browsers add noise to one, and one step of red is 256 m. */
async function decodeTile(png: Uint8Array): Promise<Float32Array | undefined> {
  const { convertIndexedToRgb, decode } = await import('fast-png');
  try {
    // The header's size is checked first, since the pixels of a small file may fill the memory.
    const header = new DataView(png.buffer, png.byteOffset);
    if (header.getUint32(16) !== SIDE || header.getUint32(20) !== SIDE) return undefined;
    const image = decode(png, { checkCrc: true });
    const pixels = image.palette && image.channels === 1 ? convertIndexedToRgb(image) : image.data;
    const channels = pixels.length / SIDE ** 2;
    if (channels < 3 || image.depth > 8) return undefined;
    return Float32Array.from({ length: SIDE ** 2 }, (_, i) => {
      const red = channels * i;
      return 256 * pixels[red] + pixels[red + 1] + pixels[red + 2] / 256 - 32768;
    });
  } catch {
    return undefined;
  }
}

/** The four pixels round a place in Web Mercator, each with its tile and its weight. */
function pixelsRound([lon, lat]: LonLat, zoom: number): { tile: string; index: number; weight: number }[] {
  const size = SIDE * 2 ** zoom;
  const x = (lon / 360 + 0.5) * size - 0.5;
  const y = (0.5 - Math.asinh(Math.tan(radians(lat))) / (2 * Math.PI)) * size - 0.5;
  return [0, 1, 2, 3].map((corner) => {
    const i = Math.floor(x) + (corner & 1);
    const j = Math.floor(y) + (corner >> 1);
    const column = (i + size) % size;
    const row = clamp(j, 0, size - 1);
    return {
      tile: `${zoom}/${Math.floor(column / SIDE)}/${Math.floor(row / SIDE)}`,
      index: (row % SIDE) * SIDE + (column % SIDE),
      weight: (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)),
    };
  });
}

/** Heights above the ellipsoid from Terrarium tiles. These hold the sea floor too, so nothing is put below sea level. */
export async function onlineHeights(places: readonly LonLat[], host = 'https://s3.amazonaws.com'): Promise<number[]> {
  if (places.some(([, lat]) => Math.abs(lat) > FARTHEST_LATITUDE))
    throw new InputError('The terrain tiles end at 85 degrees of latitude. Import a GeoTIFF elevation model instead.');
  const tilesAt = (zoom: number) =>
    new Set(places.flatMap((place) => pixelsRound(place, zoom).map(({ tile }) => tile)));
  let zoom = FINEST_ZOOM;
  while (tilesAt(zoom).size > MOST_TILES) zoom--;

  const wanted = [...tilesAt(zoom)];
  const tiles = new Map<string, Float32Array>();
  const load = async (tile: string) => {
    const png = await fetchBytes(`${host}/elevation-tiles-prod/terrarium/${tile}.png`, SERVICE);
    const heights = png && (await decodeTile(png));
    if (!heights)
      throw new InputError(
        `${SERVICE} has no readable tile ${tile}. Try again later, or import a GeoTIFF elevation model.`,
      );
    tiles.set(tile, heights);
  };
  for (let i = 0; i < wanted.length; i += AT_ONCE) await Promise.all(wanted.slice(i, i + AT_ONCE).map(load));

  const geoid = await loadGeoid();
  return places.map((place) => {
    const shares = pixelsRound(place, zoom).map(
      ({ tile, index, weight }) => weight * Math.max(0, tiles.get(tile)?.[index] ?? 0),
    );
    return sum(shares) + geoid(place[0], place[1]);
  });
}
