import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../math/errors';
import type { Place } from '../import/crs/datum';
import { definitionOfCode, type Definition } from '../import/crs/definition';
import { projectionNamed, projectionOf, type Projection } from '../import/crs/projection';

const REPROJECT = 'Save it in WGS84, for example with: gdalwarp -t_srs EPSG:4326 in.tif out.tif';

/** Between pixels, counted from the centre of the first, and degrees on WGS84. */
export interface Georeference {
  readonly toLonLat: (column: number, row: number) => Place;
  readonly toPixel: (lon: number, lat: number) => Place;
  readonly isInFeet: boolean;
  readonly notes: () => string[];
}

type Keys = Readonly<Record<string, unknown>>;

const USER_DEFINED = 32767;
/** GeoTIFF's codes for the methods of projection, in PROJ's words. */
const METHODS = new Map([
  [1, 'tmerc'],
  [7, 'merc'],
  [8, 'lcc'],
  [9, 'lcc'],
  [10, 'laea'],
  [11, 'aea'],
  [12, 'aeqd'],
  [14, 'stere'],
  [15, 'stere'],
  [16, 'sterea'],
  [18, 'cass'],
  [24, 'sinu'],
]);
const POLAR_STEREOGRAPHIC = 15;
/** EPSG's codes for the metre, the foot and the US survey foot. */
export const UNIT_METRES = new Map([
  [9001, 1],
  [9002, 0.3048],
  [9003, 1200 / 3937],
]);

/** The first of these keys that the file gives a number of its own for. */
const numberIn = (keys: Keys, ...names: string[]) =>
  names
    .map((name) => Number(keys[`${name}GeoKey`] ?? NaN))
    .find((value) => Number.isFinite(value) && value !== USER_DEFINED);

const inProjSyntax = (terms: Record<string, number | string | undefined>) =>
  Object.entries(terms)
    .flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`))
    .join(' ');

/** A projection that the file spells out key by key. */
function spelledOut(keys: Keys, metres: number): string | undefined {
  const conversion = numberIn(keys, 'Projection') ?? 0;
  if (conversion > 16000 && conversion < 16161 && conversion % 100 <= 60)
    return `+proj=utm +zone=${conversion % 100}${conversion > 16100 ? ' +south' : ''}`;
  const method = numberIn(keys, 'ProjCoordTrans') ?? 0;
  if (!METHODS.has(method)) return undefined;
  const latitude = numberIn(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0;
  const parallel = numberIn(keys, 'ProjStdParallel1');
  const isPolar = method === POLAR_STEREOGRAPHIC;
  return inProjSyntax({
    proj: METHODS.get(method),
    lat_0: isPolar ? 90 * Math.sign(latitude) : latitude,
    lat_ts: isPolar ? latitude : parallel,
    lon_0: numberIn(keys, 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong', 'ProjStraightVertPoleLong'),
    lat_1: parallel,
    lat_2: numberIn(keys, 'ProjStdParallel2'),
    k_0: numberIn(keys, 'ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
    x_0: metres * (numberIn(keys, 'ProjFalseEasting', 'ProjFalseOriginEasting') ?? 0),
    y_0: metres * (numberIn(keys, 'ProjFalseNorthing', 'ProjFalseOriginNorthing') ?? 0),
  });
}

/** The geographic system: by its code, or else by its datum, its ellipsoid and the names in its citation. */
function geographicOf(keys: Keys): Definition {
  const shift = keys.GeogTOWGS84GeoKey;
  const toWgs84 = shift instanceof Float64Array || Array.isArray(shift) ? Array.from(shift, Number) : undefined;
  const datumCode = numberIn(keys, 'GeogGeodeticDatum');
  // The oldest geographic systems are numbered 2000 below their datums.
  const listed = definitionOfCode(numberIn(keys, 'GeographicType') ?? (datumCode ?? 0) - 2000);
  if (listed) return { ...listed, datum: { ...listed.datum, toWgs84 } };
  const citation = typeof keys.GeogCitationGeoKey === 'string' ? keys.GeogCitationGeoKey : '';
  const names = [/Datum = ([^|]+)/, /Name = ([^|]+)/].flatMap((pattern) => pattern.exec(citation)?.[1] ?? []);
  const a = numberIn(keys, 'GeogSemiMajorAxis');
  const rf = numberIn(keys, 'GeogInvFlattening') || undefined;
  const ellipsoid = a ? { a, rf, b: rf ? undefined : (numberIn(keys, 'GeogSemiMinorAxis') ?? a) } : { ellps: 'WGS84' };
  const projection = inProjSyntax({
    proj: 'longlat',
    ...ellipsoid,
    pm: numberIn(keys, 'GeogPrimeMeridianLong') || undefined,
  });
  return { projection, axes: 'en', degrees: 1, datum: { code: datumCode, names, toWgs84 } };
}

function projectionIn(keys: Keys): Projection {
  const code = numberIn(keys, 'ProjectedCSType');
  const citation = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey].find((text) =>
    String(text).includes('ESRI PE String'),
  );
  const metres = UNIT_METRES.get(numberIn(keys, 'ProjLinearUnits') ?? 0) ?? numberIn(keys, 'ProjLinearUnitSize');
  const inUnit = (text: unknown) =>
    metres ? `${String(text).replace(/ \+(units|to_meter)=\S+/g, '')} +to_meter=${metres}` : String(text);
  const listed = definitionOfCode(code ?? 0);
  if (listed) return projectionOf({ ...listed, projection: inUnit(listed.projection) }, `EPSG:${code}`);
  if (typeof citation === 'string')
    return projectionNamed(
      citation
        .slice(citation.indexOf('=') + 1)
        .replace(/\|$/, '')
        .trim(),
      REPROJECT,
    );

  const geographic = geographicOf(keys);
  if (code === undefined && keys.GTModelTypeGeoKey !== 1) return projectionOf(geographic, 'its own');
  const method = spelledOut(keys, metres ?? 1);
  if (method)
    return projectionOf(
      { ...geographic, projection: inUnit(geographic.projection).replace('+proj=longlat', method) },
      'its own',
    );
  throw new InputError(
    `It is in a projection that Meander does not know${code ? ` (EPSG ${code})` : ''}. ${REPROJECT}`,
  );
}

/** The coordinates of the grid's origin, and their steps along a row and down a column. */
function gridOf({ fileDirectory }: GeoTIFFImage): Record<'origin' | 'along' | 'down', Place> {
  const matrix = fileDirectory.getValue('ModelTransformation');
  if (matrix) return { origin: [matrix[3], matrix[7]], along: [matrix[0], matrix[4]], down: [matrix[1], matrix[5]] };
  const tie = fileDirectory.getValue('ModelTiepoint');
  const scale = fileDirectory.getValue('ModelPixelScale');
  if (!tie || !scale) throw new InputError(`It has control points or nothing in place of a regular grid. ${REPROJECT}`);
  return {
    origin: [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]],
    along: [scale[0], 0],
    down: [0, -scale[1]],
  };
}

export function georeferenceOf(image: GeoTIFFImage): Georeference {
  const keys: Keys | null = image.getGeoKeys();
  if (!keys) throw new InputError('It is a plain TIFF, which does not say where it lies. Export it as a GeoTIFF.');
  const { toLonLat, fromLonLat, isInFeet, notes } = projectionIn(keys);
  const { origin, along, down } = gridOf(image);
  // The origin is a pixel's corner, unless the file says that it is its centre.
  const centre = keys.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  const determinant = along[0] * down[1] - along[1] * down[0];
  return {
    notes,
    isInFeet,
    toLonLat(column, row) {
      const [x, y] = [0, 1].map((axis) => origin[axis] + (column + centre) * along[axis] + (row + centre) * down[axis]);
      return toLonLat(x, y);
    },
    toPixel(lon, lat) {
      const [x, y] = fromLonLat(lon, lat).map((coordinate, axis) => coordinate - origin[axis]);
      return [(x * down[1] - y * down[0]) / determinant - centre, (y * along[0] - x * along[1]) / determinant - centre];
    },
  };
}
