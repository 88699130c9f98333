import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import proj4 from 'proj4';
import { InputError, isInputError } from '../math/errors';
import { clamp, linspace, maxOf, minOf, radians } from '../math/scalar';
import { packHeights } from '../scenario/relief';
import { MAX_ELEVATION_POSTS, type ElevationModel } from '../scenario/sections/scene';
import type { Target } from '../scenario/sections/target';
import { loadGeoid } from './import/geoid';
import { definitionOf } from './import/projection';

export const MAX_ELEVATION_FILE_BYTES = 2 ** 29;
const MOST_PIXELS_READ = 2 ** 26;
/** The model is kept this far round the target, in degrees of latitude. */
const MARGIN_DEG = 0.12;
const [LOWEST, HIGHEST] = [-500, 9000];
/** EPSG's codes for the foot and the US survey foot. */
const FEET = [9002, 9003];
/** Codes for heights above the WGS84 ellipsoid: EPSG's, and GeoTIFF 1.0's. */
const ELLIPSOIDAL = [4979, 5030];
const REPROJECT = 'Save it in WGS84, for example with: gdalwarp -t_srs EPSG:4326 in.tif out.tif';

type Pair = readonly [number, number];

interface Projection {
  forward(lonLat: Pair): number[];
  inverse(place: Pair): number[];
}

/** Datums within a couple of metres of WGS84 are taken for it. */
function projectionOf(image: GeoTIFFImage, name: string): Projection {
  const keys = image.getGeoKeys();
  if (!keys) throw new InputError(`${name} is a plain TIFF, which does not say where it lies. Export it as a GeoTIFF.`);
  const code = Number(keys.ProjectedCSTypeGeoKey ?? NaN);
  if (Number.isNaN(code) && keys.GTModelTypeGeoKey !== 1) return { forward: (p) => [...p], inverse: (p) => [...p] };
  const definition = definitionOf(code);
  if (!definition) {
    throw new InputError(`${name} is in a projection that Meander does not know (EPSG ${code}). ${REPROJECT}`);
  }
  const converter = proj4(definition);
  return { forward: (p) => converter.forward([...p]), inverse: (p) => converter.inverse([...p]) };
}

function stepsOf(image: GeoTIFFImage, name: string): number[] {
  const matrix = image.fileDirectory.getValue('ModelTransformation');
  if (!matrix) return image.getResolution();
  if (matrix[1] === 0 && matrix[4] === 0) return [matrix[0], matrix[5]];
  throw new InputError(`${name} lies on a rotated grid. ${REPROJECT}`);
}

/** From a stored value to metres, by the scale, offset and unit that GDAL records. */
async function metresOf(image: GeoTIFFImage): Promise<(value: number) => number> {
  const { SCALE: scale = 1, OFFSET: offset = 0, UNITTYPE: unit } = (await image.getGDALMetadata(0)) ?? {};
  const isFeet = /^ft|f(oo|ee)t/i.test(String(unit)) || FEET.includes(Number(image.getGeoKeys()?.VerticalUnitsGeoKey));
  const [factor, shift] = [scale, offset].map((number) => Number(number) * (isFeet ? 0.3048 : 1));
  return (value) => value * factor + shift;
}

/** Gives each void the height of the nearest post that has one. */
function fillVoids(heights: Float32Array, columns: number): void {
  const known = [...heights.keys()].filter((i) => !Number.isNaN(heights[i]));
  for (const i of known) {
    for (const next of [i - columns, i + columns, i % columns > 0 ? i - 1 : i, (i + 1) % columns > 0 ? i + 1 : i]) {
      if (!Number.isNaN(heights[next])) continue;
      heights[next] = heights[i];
      known.push(next);
    }
  }
}

async function resample(
  image: GeoTIFFImage,
  name: string,
  lines: Target['lines'],
  isAboveSeaLevel: boolean,
): Promise<ElevationModel> {
  const projection = projectionOf(image, name);
  const [[originX, originY], [stepX, stepY]] = [image.getOrigin(), stepsOf(image, name)];
  const [width, height] = [image.getWidth(), image.getHeight()];
  // The origin is a pixel's corner, unless the file says that it is its centre.
  const centre = image.getGeoKeys()?.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  const rim = linspace(0, 1, 9).flatMap((t) => [
    [t, 0],
    [t, 1],
    [0, t],
    [1, t],
  ]);
  const own = rim.map(([a, b]) =>
    projection.inverse([originX + (a * (width - 1) + centre) * stepX, originY + (b * (height - 1) + centre) * stepY]),
  );
  const middle = (minOf(own.map(([lon]) => lon)) + maxOf(own.map(([lon]) => lon))) / 2;
  const wanted = lines.flat().map(([lon, lat]) => [lon - 360 * Math.round((lon - middle) / 360), lat]);
  const squeeze = Math.max(0.02, Math.cos(radians(wanted[0]?.[1] ?? own[0][1])));
  const overlap = (axis: number, margin: number) => {
    const [has, needs] = [own, wanted.length > 0 ? wanted : own].map((places) => places.map((place) => place[axis]));
    return [Math.max(minOf(has), minOf(needs) - margin), Math.min(maxOf(has), maxOf(needs) + margin)];
  };
  const [[west, east], [south, north]] = [overlap(0, MARGIN_DEG / squeeze), overlap(1, MARGIN_DEG)];
  if (!(east > west && north > south)) {
    const [lon, lat] = [middle, own[0][1]].map((angle) => angle.toFixed(2));
    throw new InputError(
      `${name} lies near ${lon}, ${lat}, and does not reach the target. Choose a model that covers the line.`,
    );
  }

  const pixelOf = (lon: number, lat: number) => {
    const [x, y] = projection.forward([lon, lat]);
    return [(x - originX) / stepX - centre, (y - originY) / stepY - centre];
  };
  const edge = rim.map(([a, b]) => pixelOf(west + a * (east - west), south + b * (north - south)));
  const [[left, right], [top, bottom]] = [width, height].map((size, axis) => {
    const places = edge.map((place) => place[axis]);
    return [
      clamp(Math.floor(minOf(places) + 1e-6), 0, size - 1),
      clamp(Math.ceil(maxOf(places) - 1e-6), 0, size - 1) + 1,
    ];
  });
  const [across, down] = [right - left, bottom - top];
  if (across * down > MOST_PIXELS_READ) {
    throw new InputError(
      `${name} has over ${MOST_PIXELS_READ} pixels round the target. Make it coarser, for example with gdalwarp -ts 4096 0.`,
    );
  }
  const [band] = await image.readRasters({ window: [left, top, right, bottom], samples: [0] });
  const [noData, toMetres] = [image.getGDALNoData(), await metresOf(image)];
  const shrink = Math.min(1, Math.sqrt(MAX_ELEVATION_POSTS / (across * down)));
  const [columns, rows] = [across, down].map((count) => Math.max(2, Math.floor(count * shrink)));
  const [lonStepDeg, latStepDeg] = [(east - west) / (columns - 1), (north - south) / (rows - 1)];

  const heights = new Float32Array(columns * rows).map((_, post) => {
    const [x, y] = pixelOf(west + (post % columns) * lonStepDeg, north - Math.floor(post / columns) * latStepDeg);
    let [total, weights] = [0, 0];
    for (let k = 0; k < 4; k++) {
      const [i, j] = [Math.floor(x) + (k & 1), Math.floor(y) + (k >> 1)];
      const stored = i >= left && i < right && j >= top && j < bottom ? band[(j - top) * across + i - left] : NaN;
      const value = toMetres(stored);
      if (stored === noData || !(value >= LOWEST && value <= HIGHEST)) continue;
      const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
      [total, weights] = [total + weight * value, weights + weight];
    }
    return total / weights;
  });
  if (heights.every(Number.isNaN))
    throw new InputError(
      `${name} has no heights between ${LOWEST} and ${HIGHEST} m round the target. Choose an elevation model in metres.`,
    );
  fillVoids(heights, columns);
  if (isAboveSeaLevel) {
    const geoid = await loadGeoid();
    for (let post = 0; post < heights.length; post++)
      heights[post] += geoid(west + (post % columns) * lonStepDeg, north - Math.floor(post / columns) * latStepDeg);
  }
  return {
    type: 'model',
    name: name.slice(0, 200),
    westDeg: west,
    northDeg: north,
    lonStepDeg,
    latStepDeg,
    columns,
    rows,
    heights: packHeights(heights),
  };
}

/**
 * The part of a GeoTIFF elevation model that lies round a target, in metres above the ellipsoid, thinned to what a
 * scenario may hold. Its heights are taken to be above sea level unless it, or the caller, says otherwise.
 */
export async function readElevationModel(
  file: ArrayBuffer,
  name: string,
  lines: Target['lines'],
  isAboveSeaLevel?: boolean,
): Promise<ElevationModel> {
  try {
    const image = await (await fromArrayBuffer(file)).getImage();
    if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8) {
      throw new InputError(
        `${name} is a colour picture, not an elevation model. Choose a GeoTIFF with one band of heights.`,
      );
    }
    const keys = image.getGeoKeys();
    const isEllipsoidal = [keys?.VerticalCSTypeGeoKey, keys?.GeographicTypeGeoKey].some((code) =>
      ELLIPSOIDAL.includes(Number(code)),
    );
    return await resample(image, name, lines, isAboveSeaLevel ?? !isEllipsoidal);
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(
      `${name} cannot be read as a GeoTIFF: it is damaged, cut short or of another kind. ${REPROJECT}`,
    );
  }
}
