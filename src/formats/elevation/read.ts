import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { InputError, isInputError } from '../../math/errors';
import { clamp, linspace, radians } from '../../math/scalar';
import { betweenPosts, modelTerrain } from '../../scenario/model-terrain';
import type { ElevationModel } from '../../scenario/sections/relief';
import { isArchive } from '../import/archive';
import { wrappedDegrees } from '../import/box';
import { loadGeoid } from '../import/geoid';
import { georeferenceOf, type Georeference } from './georeference';
import { inFile } from '../import/in-file';
import { counted } from '../import/limits';
import type { FinestLattice } from './blocks';
import { cutModel, worldLattice } from './cut';
import { bridged, validPixels, type Pixels } from './pixels';
import { loadSurface } from './sea';
import { heldShares, noteOnShortfall } from './shortfall';
import { verticalOf, type StatedHeights } from './vertical';
import { extentOf, spreadOf, type Extent, type WantedGround } from './wanted';

export const MAX_ELEVATION_FILE_BYTES = 2 ** 29;
/** A model of no more pixels than this is kept whole, so the target may move anywhere on it. */
const MOST_PIXELS_WHOLE = 512 * 512;
const DEEPEST = -11_500;
const HIGHEST = 9000;
/** What marks a void in files that do not declare it. */
const USUAL_VOIDS = [-9999, -999];
/** A void is bridged if it is at most so wide, in metres and in pixels. */
const WIDEST_BRIDGED = { metres: 2500, pixels: 100 };

interface Raster extends Georeference {
  readonly width: number;
  readonly height: number;
  /** A pixel's sides along a row and down a column, in the middle of the model. */
  readonly pixelM: readonly [number, number];
}

function rasterOf(image: GeoTIFFImage): Raster {
  const georeference = georeferenceOf(image);
  const [width, height] = [image.getWidth(), image.getHeight()];
  const sideOf = (east: number, south: number) => {
    const [from, to] = [0, 1].map((step) => georeference.toLonLat(width / 2 + step * east, height / 2 + step * south));
    const [a, b] = [from[1], to[1]].map(radians);
    const across = Math.cos(a) * Math.cos(b) * Math.sin(radians(to[0] - from[0]) / 2) ** 2;
    return 2 * EQUATORIAL_RADIUS * Math.sqrt(Math.sin((b - a) / 2) ** 2 + across);
  };
  return { ...georeference, width, height, pixelM: [sideOf(1, 0), sideOf(0, 1)] };
}

/** Posts between the pixels would smooth the slopes, so a model in longitude and latitude keeps its own. */
function ownLattice({ toLonLat, width, height }: Raster): FinestLattice | undefined {
  const [first, last, mixed] = [toLonLat(0, 0), toLonLat(width - 1, height - 1), toLonLat(0, height - 1)];
  const [lonStepDeg, latStepDeg] = [
    wrappedDegrees(toLonLat(1, 0)[0] - first[0]),
    Math.abs(last[1] - first[1]) / (height - 1),
  ];
  const isRegular =
    Math.hypot(mixed[0] - first[0], mixed[1] - last[1]) < 1e-10 &&
    Math.abs(Math.abs(toLonLat(0, 1)[1] - first[1]) - latStepDeg) < 1e-6 * latStepDeg;
  if (!isRegular || width < 2 || !(lonStepDeg > 0)) return undefined;
  const northDeg = Math.min(90, Math.max(first[1], last[1]));
  return {
    westDeg: wrappedDegrees(first[0]),
    northDeg,
    lonStepDeg,
    latStepDeg,
    columns: width,
    rows: height,
    narrowest: 1 / 4,
  };
}

/** The whole model, in pieces that are small enough to follow the curved edges of a projection. */
function extentsOf({ toLonLat, toPixel, width, height }: Raster): Extent[] {
  const [xs, ys] = [width, height].map((size) => linspace(-0.5, size - 0.5, 17));
  const pieces = xs.slice(1).flatMap((right, i) =>
    ys.slice(1).map((bottom, j) => {
      const places = linspace(xs[i], right, 3)
        .flatMap((x) => linspace(ys[j], bottom, 3).map((y) => toLonLat(x, y)))
        .filter(([lon, lat]) => Number.isFinite(lon + lat));
      const extent = extentOf(places.map(([lon, lat]) => [places[0][0] + wrappedDegrees(lon - places[0][0]), lat]));
      const pole = [-90, 90].find((lat) => {
        const [x, y] = toPixel(0, lat);
        return x >= xs[i] && x <= right && y >= ys[j] && y <= bottom;
      });
      return pole ? ([-180, Math.min(extent[1], pole), 180, Math.max(extent[3], pole)] as const) : extent;
    }),
  );
  return pieces.filter(([west]) => Number.isFinite(west));
}

/** Reads heights between the pixels, and counts the posts that lie in a void that was bridged. */
function samplerOf({ toPixel, toLonLat, width, height, pixelM }: Raster, pixels: Pixels) {
  const [wide, tall] = pixelM.map((side) => clamp(Math.floor(WIDEST_BRIDGED.metres / side), 1, WIDEST_BRIDGED.pixels));
  const [middleLon] = toLonLat(width / 2, height / 2);
  const sampler = {
    bridges: 0,
    async heightAt(lon: number, lat: number): Promise<number> {
      const place = toPixel(middleLon + wrappedDegrees(lon - middleLon), lat);
      if (!(place[0] > -1 && place[0] < width && place[1] > -1 && place[1] < height)) return NaN;
      // Rounding keeps a post that stands on a pixel from touching the next.
      const x = clamp(Math.round(place[0] * 1e5) / 1e5, 0, width - 1);
      const y = clamp(Math.round(place[1] * 1e5) / 1e5, 0, height - 1);
      const corners: number[] = [];
      let isBridged = false;
      for (let k = 0; k < 4; k++) {
        const column = k & 1 ? Math.ceil(x) : Math.floor(x);
        const row = k & 2 ? Math.ceil(y) : Math.floor(y);
        const same = k & 1 && x === column ? k - 1 : k & 2 && y === row ? k - 2 : k;
        const found = same < k ? corners[same] : pixels(column, row);
        corners[k] = typeof found === 'number' ? found : await found;
        if (same < k || !Number.isNaN(corners[k])) continue;
        corners[k] = await bridged(pixels, column, row, [wide, tall]);
        isBridged ||= !Number.isNaN(corners[k]);
      }
      if (isBridged) sampler.bridges++;
      return betweenPosts(corners[0], corners[1], corners[2], corners[3], x % 1, y % 1);
    },
  };
  return sampler;
}

export interface ModelFile {
  readonly name: string;
  readonly bytes: ArrayBuffer;
  /** The `.msk` file that GDAL may write beside it. */
  readonly mask?: ArrayBuffer;
}

export interface ReadModel {
  readonly model: ElevationModel;
  /** What was assumed or changed in reading it. */
  readonly notes: string[];
  /** Whether all of the file was kept, as finely as it is. */
  readonly isWhole: boolean;
}

function refuseOtherKinds({ name, bytes }: ModelFile): void {
  const start = new Uint8Array(bytes, 0, Math.min(4, bytes.byteLength));
  if (/^(II|MM)/.test(String.fromCharCode(...start))) return;
  if (start.length === 0) throw new InputError('It is empty. Save or copy it again.');
  throw new InputError(
    isArchive({ name, bytes: start })
      ? 'It is an archive. Unpack it, and choose the GeoTIFF that it holds.'
      : 'It cannot be read as a GeoTIFF: it is a file of another kind. Convert a grid such as .asc, .hgt, .vrt or NetCDF with: gdal_translate FILE out.tif',
  );
}

async function readModel(
  file: ModelFile,
  requests: readonly WantedGround[],
  stated: StatedHeights,
): Promise<ReadModel> {
  refuseOtherKinds(file);
  const tiff = await fromArrayBuffer(file.bytes);
  const image = await tiff.getImage();
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8)
    throw new InputError('It is a colour picture, not an elevation model. Choose a GeoTIFF with one band of heights.');
  if (image.getBitsPerSample() === 64 && image.getSampleFormat() < 3)
    throw new InputError(
      'Its heights are integers of 64 bits. Save it again with: gdal_translate -ot Float32 in.tif out.tif',
    );
  const raster = rasterOf(image);
  const vertical = await verticalOf(image, raster.isInFeet, stated);
  const pixels = await validPixels(tiff, file.mask && (await fromArrayBuffer(file.mask)), (stored) => {
    const metres = vertical.toMetres(stored);
    return metres > DEEPEST && metres < HIGHEST && !USUAL_VOIDS.includes(stored) ? metres : NaN;
  });

  const spreads = requests.map(spreadOf);
  const hasGround = spreads.some(({ places }) => places.length > 0);
  const keepsAll = raster.width * raster.height <= MOST_PIXELS_WHOLE || !hasGround;
  const geoid = await loadGeoid();
  const sampler = samplerOf(raster, pixels);
  let surface: Awaited<ReturnType<typeof loadSurface>> | undefined;
  let deepest = 0;
  const aboveEllipsoid = async (east: number, lat: number) => {
    const lon = wrappedDegrees(east);
    const read = await sampler.heightAt(lon, lat);
    if (Number.isNaN(read)) return NaN;
    const seaLevel = geoid(lon, clamp(lat, -90, 90));
    const height = vertical.isAboveSeaLevel ? read : read - seaLevel;
    if (height >= 0) return height + seaLevel;
    const seen = (surface ??= await loadSurface())(lon, lat, height);
    if (seen > height) deepest = Math.min(deepest, height);
    return seen + seaLevel;
  };
  const lattice = ownLattice(raster) ?? worldLattice(Math.min(...raster.pixelM));
  const whole = keepsAll ? extentsOf(raster) : [];
  const { model, coarsestM, isFinest } = await cutModel(file.name, lattice, spreads, whole, aboveEllipsoid);
  const shares = model ? heldShares(modelTerrain(model), spreads) : [];
  if (!model || (hasGround && !shares.some((share) => share > 0))) {
    const [middleLon, middleLat] = raster.toLonLat(raster.width / 2, raster.height / 2);
    const isReached = spreads.some(({ places }) =>
      places.some(([lon, lat]) => {
        const [x, y] = raster.toPixel(middleLon + wrappedDegrees(lon - middleLon), lat);
        return x >= -0.5 && x <= raster.width - 0.5 && y >= -0.5 && y <= raster.height - 0.5;
      }),
    );
    throw new InputError(
      isReached || !hasGround
        ? `It has no heights${hasGround ? ' under the target' : ''}: its pixels there are voids, or are no height on Earth. Choose a model that is filled there, or check the unit of this one.`
        : `It lies near ${middleLon.toFixed(2)}, ${middleLat.toFixed(2)}, and does not reach the target. Choose a model that covers it.`,
    );
  }

  const pixelM = raster.pixelM[1];
  const metres = (length: number) => `${counted(Number(length.toPrecision(2)))} m`;
  const notes = [
    ...raster.notes(),
    ...vertical.notes,
    sampler.bridges > 0 &&
      `Voids up to ${metres(WIDEST_BRIDGED.metres)} wide were bridged from their edges, at ${counted(sampler.bridges)} posts.`,
    deepest < -1 &&
      `It holds the sea’s floor, down to ${Math.round(deepest)} m. A radar sees the surface, which was put in its place.`,
    coarsestM > 1.5 * pixelM &&
      `Its pixels of ${metres(pixelM)} were thinned to as much as ${metres(coarsestM)}, to fit in a scenario. Fewer or smaller requests keep finer heights.`,
    noteOnShortfall(requests, shares),
  ];
  return {
    model,
    notes: notes.filter((note) => typeof note === 'string'),
    isWhole: keepsAll && isFinest,
  };
}

/** The part of a GeoTIFF elevation model that lies round some requests, in metres above the ellipsoid. */
export function readElevationModel(
  file: ModelFile,
  requests: readonly WantedGround[],
  stated: StatedHeights = {},
): Promise<ReadModel> {
  return inFile(file.name, () =>
    readModel(file, requests, stated).catch((error: unknown) => {
      if (isInputError(error)) throw error;
      throw new InputError(
        'It cannot be read as a GeoTIFF: it is damaged or cut short. Copy it again, or save it again with gdal_translate.',
      );
    }),
  );
}
