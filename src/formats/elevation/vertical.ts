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
/** EPSG's codes for the vertical systems in feet, and for those that count depths, which are positive downwards. */
const IN_FEET = [5614, 5702, 5754, 6130, 6131, 6132, 6358, 6359, 6360, 8050, 8051, 8052, 8053, 8228, 8897];
const OF_DEPTH = [
  5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867, 5873, 6357, 6358,
  6359, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672,
];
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
  const isDepth = OF_DEPTH.includes(code);
  const notes = [
    isDepth && 'Its vertical system counts depths, so its values were taken as lying below the datum.',
    image.getBitsPerSample() === 8 &&
      Number(scale) === 1 &&
      'Its pixels have 8 bits, as a picture’s do. If it is a hillshade or a map, these are not heights.',
    !stated.heights &&
      !saysEllipsoid &&
      !code &&
      'It does not say what its heights count from, so sea level was assumed.',
    !stated.unit &&
      !ownMetres &&
      `It gives no unit for its heights, so ${isGridInFeet ? 'feet were assumed, as its grid is in feet' : 'metres were assumed'}.`,
  ].filter((note) => note !== false);
  const [factor, shift] = [scale, offset].map((number) => Number(number) * (isDepth ? -metres : metres));
  return {
    toMetres: (stored: number) => stored * factor + shift,
    isAboveSeaLevel: stated.heights ? stated.heights === 'sea' : !saysEllipsoid,
    notes,
  };
}
