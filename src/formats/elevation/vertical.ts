import type { GeoTIFFImage } from 'geotiff';
import { definitionOfCode } from '../import/crs/definition';
import { UNIT_METRES } from './georeference';

/** The user's word on a model's heights, which goes before the file's. */
export interface StatedHeights {
  /** What they count from: mean sea level, or the WGS84 ellipsoid. */
  readonly heights?: 'sea' | 'ellipsoid';
  readonly unit?: 'm' | 'ft';
}

const FOOT = 0.3048;
/** EPSG's codes for the vertical systems in feet: NGVD29, NAVD88 twice, mean sea level twice, and Poolbeg. */
const IN_FEET = [5702, 6360, 8228, 8050, 8052, 5754];
const UNIT_NAMES = [
  [/^(us.?)?ft|f(oo|ee)t/i, FOOT],
  [/^(cm|centim)/i, 0.01],
  [/^(dm|decim)/i, 0.1],
  [/^(mm|millim)/i, 0.001],
  [/^(km|kilom)/i, 1000],
  [/^(m$|met)/i, 1],
] as const;

/** A geographic system in the place of a vertical one has heights above its ellipsoid. GeoTIFF 1.0 numbered those from 5001. */
const isEllipsoidal = (code: number) =>
  (code > 5000 && code < 5034) || /\+proj=longlat/.test(JSON.stringify(definitionOfCode(code)?.projection ?? ''));

/** How stored values become metres, what those count from, and what had to be assumed. */
export async function verticalOf(image: GeoTIFFImage, isGridInFeet: boolean, stated: StatedHeights) {
  const { SCALE: scale = 1, OFFSET: offset = 0, UNITTYPE: unitName } = (await image.getGDALMetadata(0)) ?? {};
  const keys = image.getGeoKeys();
  const code = Number(keys?.VerticalCSTypeGeoKey ?? 0);
  const ownMetres =
    UNIT_NAMES.find(([name]) => name.test(String(unitName)))?.[1] ??
    (IN_FEET.includes(code) ? FOOT : UNIT_METRES.get(Number(keys?.VerticalUnitsGeoKey))) ??
    (code ? 1 : undefined);
  const metres = stated.unit ? { m: 1, ft: FOOT }[stated.unit] : (ownMetres ?? (isGridInFeet ? FOOT : 1));
  const saysEllipsoid =
    isEllipsoidal(code) ||
    /ellipso/i.test(String(keys?.VerticalCitationGeoKey)) ||
    [4979, 4937].includes(Number(keys?.GeographicTypeGeoKey));
  const notes = [
    !stated.heights &&
      !saysEllipsoid &&
      !code &&
      'It does not say what its heights count from, so sea level was assumed.',
    !stated.unit &&
      !ownMetres &&
      `It gives no unit for its heights, so ${isGridInFeet ? 'feet were assumed, as its grid is in feet' : 'metres were assumed'}.`,
  ].filter((note) => note !== false);
  const [factor, shift] = [scale, offset].map((number) => Number(number) * metres);
  return {
    toMetres: (stored: number) => stored * factor + shift,
    isAboveSeaLevel: stated.heights ? stated.heights === 'sea' : !saysEllipsoid,
    notes,
  };
}
