import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import QuickLRU from 'quick-lru';
import { InputError } from '../../math/errors';
import { tabulate } from '../../math/scalar';
import { readTile } from './band';

const MOST_PIXELS_HELD = 2 ** 24;
const MOST_PIXELS_IN_TILE = 2 ** 26;
/** The bits of `NewSubfileType` for an overview and for a mask. */
const OVERVIEW = 1;
const MASK = 4;

/** A pixel's value, or NaN. It comes at once if its tile has been decoded, and otherwise as a promise. */
export type Pixels = (column: number, row: number) => number | Promise<number>;

/** Decodes only the tiles that are asked for, so the ground between far-flung requests costs nothing. */
function pixelsOf(image: GeoTIFFImage, band: number, convert = (value: number) => value): Pixels {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [across, down] = [image.getTileWidth(), image.getTileHeight()];
  if (across * down > MOST_PIXELS_IN_TILE)
    throw new InputError(
      'Its pixels are stored in one huge piece. Save it with: gdal_translate -co TILED=YES in.tif out.tif',
    );
  const tiles = new QuickLRU<number, Float32Array>({ maxSize: Math.ceil(MOST_PIXELS_HELD / (across * down)) });
  return (column, row) => {
    if (!(column >= 0 && column < width && row >= 0 && row < height)) return NaN;
    const x = Math.floor(column / across);
    const y = Math.floor(row / down);
    const pixel = (row % down) * across + (column % across);
    const tile = tiles.get(y * width + x);
    if (tile) return tile[pixel];
    return readTile(image, x, y, band).then((stored) => {
      const values = new Float32Array(stored.map(convert));
      tiles.set(y * width + x, values);
      return values[pixel];
    });
  };
}

/** The bands that are 0 where there are no data: an alpha band, a mask within the file, or one in a file beside it. */
async function masksOf(tiff: GeoTIFF, beside?: GeoTIFF): Promise<Pixels[]> {
  const [image, ...others] = await Promise.all(tabulate(await tiff.getImageCount(), (i) => tiff.getImage(i)));
  const extra = Array.from((await image.fileDirectory.loadValue('ExtraSamples')) ?? []);
  const alphas = extra.flatMap((kind, i) => (kind ? [image.getSamplesPerPixel() - extra.length + i] : []));
  const masks = others.filter(
    ({ fileDirectory }) => ((fileDirectory.getValue('NewSubfileType') ?? 0) & (MASK | OVERVIEW)) === MASK,
  );
  if (beside) masks.push(await beside.getImage());
  return [...alphas.map((band) => pixelsOf(image, band)), ...masks.map((mask) => pixelsOf(mask, 0))];
}

/** The first band through `convert`, with NaN for every kind of void. */
export async function validPixels(
  tiff: GeoTIFF,
  maskFile: GeoTIFF | undefined,
  convert: (stored: number) => number,
): Promise<Pixels> {
  const image = await tiff.getImage();
  const noData = image.getGDALNoData() ?? NaN;
  const values = pixelsOf(image, 0, (stored) =>
    stored === noData || stored === Math.fround(noData) ? NaN : convert(stored),
  );
  const masked =
    (pixels: Pixels, mask: Pixels): Pixels =>
    (column, row) => {
      const through = (shown: number) => (shown > 0 ? pixels(column, row) : NaN);
      const shown = mask(column, row);
      return typeof shown === 'number' ? through(shown) : shown.then(through);
    };
  return (await masksOf(tiff, maskFile)).reduce(masked, values);
}

/**
 * A height for a void pixel from those that face each other across it, along its row and its column. NaN if the void
 * is more than `widest` pixels across both ways, or reaches the model's edge: nothing is carried out into the unknown.
 */
export async function bridged(
  pixels: Pixels,
  column: number,
  row: number,
  widest: readonly [number, number],
): Promise<number> {
  let total = 0;
  let weights = 0;
  for (const [axis, most] of widest.entries()) {
    const shores: { height: number; steps: number }[] = [];
    for (let way = -1, steps = 1, crossed = 1; way <= 1 && crossed <= most;) {
      const found = axis === 0 ? pixels(column + way * steps, row) : pixels(column, row + way * steps);
      const height = typeof found === 'number' ? found : await found;
      if (Number.isNaN(height)) {
        steps++;
        crossed++;
      } else {
        shores.push({ height, steps });
        way += 2;
        steps = 1;
      }
    }
    if (shores.length < 2) continue;
    for (const { height, steps } of shores) {
      total += height / steps;
      weights += 1 / steps;
    }
  }
  return total / weights;
}
