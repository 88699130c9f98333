import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import type { LonLat } from '../earth/wgs84';
import { InputError, isInputError } from '../math/errors';
import { clamp, linspace, maxOf, minOf, radians } from '../math/scalar';
import { boxOfModel, packHeights } from '../scenario/model-terrain';
import { MAX_ELEVATION_POSTS, type ElevationModel } from '../scenario/sections/relief';
import { degreesOutside, wrappedDegrees } from './import/box';
import { loadGeoid } from './import/geoid';
import { readBand } from './import/geotiff/band';
import { georeferenceOf, REPROJECT, UNIT_METRES, type Georeference } from './import/geotiff/georeference';
import { inFile } from './import/in-file';

export const MAX_ELEVATION_FILE_BYTES = 2 ** 29;
const MOST_PIXELS_READ = 2 ** 26;
/** The model is kept this far round the target, in degrees of latitude. */
const MARGIN_DEG = 0.12;
const LOWEST = -500;
const HIGHEST = 9000;
/** EPSG's codes for the vertical systems in feet: NGVD29, NAVD88 twice, and mean sea level twice. */
const IN_FEET = [5702, 6360, 8228, 8050, 8052];
/** Codes for heights above the ellipsoid: EPSG's for WGS84 and ETRS89, and GeoTIFF 1.0's. */
const ELLIPSOIDAL = [4979, 4937, 5030];

/** From a stored value to metres, by the scale, offset and unit that GDAL records. */
async function metresOf(image: GeoTIFFImage): Promise<(value: number) => number> {
  const { SCALE: scale = 1, OFFSET: offset = 0, UNITTYPE: unit } = (await image.getGDALMetadata(0)) ?? {};
  const keys = image.getGeoKeys();
  const isFeet = /^(us.?)?ft|f(oo|ee)t/i.test(String(unit)) || IN_FEET.includes(Number(keys?.VerticalCSTypeGeoKey));
  const fraction = /^(cm|centim)/i.test(String(unit)) ? 0.01 : /^(dm|decim)/i.test(String(unit)) ? 0.1 : undefined;
  const metres = isFeet ? 0.3048 : (fraction ?? UNIT_METRES.get(Number(keys?.VerticalUnitsGeoKey)) ?? 1);
  const [factor, shift] = [scale, offset].map((number) => Number(number) * metres);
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
  georeference: Georeference,
  name: string,
  lines: readonly (readonly LonLat[])[],
  isAboveSeaLevel: boolean,
): Promise<ElevationModel> {
  const { toLonLat, toPixel: pixelOf } = georeference;
  const width = image.getWidth();
  const height = image.getHeight();
  const rim = linspace(0, 1, 9).flatMap((t) => [
    [t, 0],
    [t, 1],
    [0, t],
    [1, t],
  ]);
  // Longitudes run on past 180 degrees, from those of the model's middle.
  const [centreLon, centreLat] = toLonLat((width - 1) / 2, (height - 1) / 2);
  const own = rim
    .map(([a, b]) => toLonLat(a * (width - 1), b * (height - 1)))
    .map(([lon, lat]) => [centreLon + wrappedDegrees(lon - centreLon), lat]);
  const middle = (minOf(own.map(([lon]) => lon)) + maxOf(own.map(([lon]) => lon))) / 2;
  const wanted = lines.flat().map(([lon, lat]) => [lon - 360 * Math.round((lon - middle) / 360), lat]);
  const squeeze = Math.max(0.02, Math.cos(radians(wanted[0]?.[1] ?? own[0][1])));
  const overlap = (axis: number, margin: number) => {
    const [has, needs] = [own, wanted.length > 0 ? wanted : own].map((places) => places.map((place) => place[axis]));
    return [Math.max(minOf(has), minOf(needs) - margin), Math.min(maxOf(has), maxOf(needs) + margin)];
  };
  let [west, east] = overlap(0, MARGIN_DEG / squeeze);
  let [south, north] = overlap(1, MARGIN_DEG);
  if (!(east > west && north > south)) {
    const [lon, lat] = [centreLon, centreLat].map((angle) => angle.toFixed(2));
    throw new InputError(
      `It lies near ${lon}, ${lat}, and does not reach the target. Choose a model that covers the line.`,
    );
  }

  const edge = rim.map(([a, b]) => pixelOf(west + a * (east - west), south + b * (north - south)));
  const [[left, right], [top, bottom]] = [width, height].map((size, axis) => {
    const places = edge.map((place) => place[axis]);
    return [
      clamp(Math.floor(minOf(places) + 1e-6), 0, size - 1),
      clamp(Math.ceil(maxOf(places) - 1e-6), 0, size - 1) + 1,
    ];
  });
  const across = right - left;
  const down = bottom - top;
  if (across * down > MOST_PIXELS_READ) {
    throw new InputError(
      `It has over ${MOST_PIXELS_READ} pixels round the target. Make it coarser, for example with gdalwarp -ts 4096 0.`,
    );
  }
  // Posts between the pixels would smooth the slopes, so a model in longitude and latitude keeps its own.
  const [first, last, mixed] = [toLonLat(left, top), toLonLat(right - 1, bottom - 1), toLonLat(left, bottom - 1)];
  if (across > 1 && down > 1 && Math.hypot(mixed[0] - first[0], mixed[1] - last[1]) < 1e-10) {
    const lons = [first, last].map(([lon]) => centreLon + wrappedDegrees(lon - centreLon));
    [west, east] = [minOf(lons), maxOf(lons)];
    [south, north] = [Math.min(first[1], last[1]), Math.max(first[1], last[1])];
  }
  const band = await readBand(image, [left, top, right, bottom]);
  const noData = image.getGDALNoData();
  const toMetres = await metresOf(image);
  const shrink = Math.min(1, Math.sqrt(MAX_ELEVATION_POSTS / (across * down)));
  const [columns, rows] = [across, down].map((count) => Math.max(2, Math.floor(count * shrink)));
  const lonStepDeg = (east - west) / (columns - 1);
  const latStepDeg = (north - south) / (rows - 1);

  const heights = new Float32Array(columns * rows).map((_, post) => {
    const [x, y] = pixelOf(west + (post % columns) * lonStepDeg, north - Math.floor(post / columns) * latStepDeg);
    let total = 0;
    let weights = 0;
    for (let k = 0; k < 4; k++) {
      const i = Math.floor(x) + (k & 1);
      const j = Math.floor(y) + (k >> 1);
      const stored = i >= left && i < right && j >= top && j < bottom ? band[(j - top) * across + i - left] : NaN;
      const value = toMetres(stored);
      if (stored === noData || stored === Math.fround(noData ?? NaN) || !(value >= LOWEST && value <= HIGHEST))
        continue;
      const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
      total = total + weight * value;
      weights = weights + weight;
    }
    return total / weights;
  });
  if (heights.every(Number.isNaN))
    throw new InputError(
      `It has no heights between ${LOWEST} and ${HIGHEST} m round the target. Choose an elevation model in metres.`,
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

export interface ReadModel {
  readonly model: ElevationModel;
  /** What was assumed in reading it. */
  readonly notes: string[];
}

async function readImage(
  file: ArrayBuffer,
  name: string,
  lines: readonly (readonly LonLat[])[],
  isAboveSeaLevel?: boolean,
): Promise<ReadModel> {
  const image = await (await fromArrayBuffer(file)).getImage();
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8)
    throw new InputError('It is a colour picture, not an elevation model. Choose a GeoTIFF with one band of heights.');
  const georeference = georeferenceOf(image);
  const keys = image.getGeoKeys();
  const isEllipsoidal = [keys?.VerticalCSTypeGeoKey, keys?.GeographicTypeGeoKey].some((code) =>
    ELLIPSOIDAL.includes(Number(code)),
  );
  const model = await resample(image, georeference, name, lines, isAboveSeaLevel ?? !isEllipsoidal);
  const isGuessed = isAboveSeaLevel === undefined && !isEllipsoidal && !keys?.VerticalCSTypeGeoKey;
  const guess = isGuessed ? ['It does not say what its heights count from, so sea level was assumed.'] : [];
  const isPartial = lines.flat().some(([lon, lat]) => degreesOutside(boxOfModel(model), lon, lat) > 0);
  const partial = isPartial
    ? ['It holds only part of the target. Beyond its edges, the ground is level with them.']
    : [];
  return { model, notes: [...georeference.notes(), ...guess, ...partial] };
}

/**
 * The part of a GeoTIFF elevation model that lies round a target, in metres above the ellipsoid, thinned to what a
 * scenario may hold. Its heights are taken to be above sea level unless it, or the caller, says otherwise.
 */
export function readElevationModel(
  file: ArrayBuffer,
  name: string,
  lines: readonly (readonly LonLat[])[],
  isAboveSeaLevel?: boolean,
): Promise<ReadModel> {
  return inFile(name, () =>
    readImage(file, name, lines, isAboveSeaLevel).catch((error: unknown) => {
      if (isInputError(error)) throw error;
      throw new InputError(`It cannot be read as a GeoTIFF: it is damaged, cut short or of another kind. ${REPROJECT}`);
    }),
  );
}
