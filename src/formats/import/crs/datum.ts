import proj4 from 'proj4';
import { EQUATORIAL_RADIUS } from '../../../earth/wgs84';
import { degreesOutside } from '../box';
import { quoted } from '../text';
import table from './datums.json';

export type Place = readonly [number, number];

/** What a file says of its datum. */
export interface DatumClues {
  /** The semi-axes of its ellipsoid, in metres. */
  readonly a: number;
  readonly b: number;
  /** EPSG's codes for the datum, and for a system on it. The two series overlap. */
  readonly code?: number;
  readonly system?: number;
  /** The datum's and the geographic system's, in any spelling. */
  readonly names: readonly string[];
  /** The file's own three or seven parameters, as in `TOWGS84`. */
  readonly toWgs84?: readonly number[];
}

export interface DatumShift {
  readonly toWgs84: (place: Place) => Place;
  readonly fromWgs84: (place: Place) => Place;
  /** What the user should know of the shifts that have been applied so far. */
  readonly notes: () => string[];
}

const unshifted = (...notes: string[]): DatumShift => ({
  toWgs84: (place) => place,
  fromWgs84: (place) => place,
  notes: () => notes,
});

/** Esri writes `D_Belge_1972` and `GCS_Belge_1972` for EPSG's `Belge 1972`. */
const plainName = (name: string) =>
  name
    .replace(/^(D|GCS)_/i, '')
    .toLowerCase()
    .replace(/[^a-z\d+]/g, '');

/** Two datums may share a name, so the ellipsoid must agree too. */
function datumOf({ code, system = NaN, names, a }: DatumClues) {
  const byCode = table.datums.find((datum) => datum.code === code || datum.systems.includes(system));
  const candidates = table.datums.filter(({ radius }) => Math.abs(radius - a) < 10);
  const named = (name: string) => candidates.find((datum) => datum.names.map(plainName).includes(plainName(name)));
  return byCode ?? names.map(named).find(Boolean);
}

function helmert({ a, b }: DatumClues, parameters: readonly number[]): Omit<DatumShift, 'notes'> {
  if (!parameters.some(Boolean) && Math.abs(a - EQUATORIAL_RADIUS) < 1) return unshifted();
  // Proj4js skips a shift of nothing, even between different ellipsoids.
  const terms = parameters.some(Boolean) ? parameters : [1e-6, 0, 0];
  const converter = proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${terms.join()}`, 'WGS84');
  const pairOf = ([lon, lat]: number[]): Place => [lon, lat];
  return {
    toWgs84: (place) => pairOf(converter.forward([...place])),
    fromWgs84: (place) => pairOf(converter.inverse([...place])),
  };
}

/** As PROJ does without its grids: at each place, the most accurate of EPSG's shifts whose area holds it, or the nearest. */
function regionalShift(clues: DatumClues, { names, shifts }: (typeof table.datums)[number]): DatumShift {
  const regions = shifts.map(([accuracy, west, south, east, north, ...parameters]) => ({
    accuracy,
    area: [west, south, east, north] as const,
    moves: Math.hypot(...parameters.slice(0, 3)) > 3 || Math.abs(clues.a - EQUATORIAL_RADIUS) > 1,
    ...helmert(clues, parameters),
  }));
  let worstAccuracy = 0;
  const regionAt = ([lon, lat]: Place) => {
    const distances = regions.map(({ area }) => degreesOutside(area, lon, lat));
    const region = regions[distances.indexOf(Math.min(...distances))] ?? regions[0];
    if (region.moves) worstAccuracy = Math.max(worstAccuracy, region.accuracy);
    return region;
  };
  const accuracy = () =>
    worstAccuracy < 999 ? `which is good to about ${Math.ceil(worstAccuracy)} m` : 'whose accuracy is not stated';
  return {
    toWgs84: (place) => regionAt(place).toWgs84(place),
    fromWgs84: (place) => regionAt(place).fromWgs84(place),
    notes: () =>
      worstAccuracy > 0 ? [`Its datum, ${names[0]}, was moved to WGS84 by EPSG's shift, ${accuracy()}.`] : [],
  };
}

/** Between longitudes and latitudes on a file's datum and on WGS84. */
export function datumShiftFor(clues: DatumClues): DatumShift {
  if (clues.toWgs84?.some(Boolean))
    return {
      ...helmert(clues, clues.toWgs84),
      notes: () => ['Its datum was moved to WGS84 by the shift that it gives.'],
    };
  // Web maps and MODIS put WGS84's latitudes on a sphere.
  if (clues.a === clues.b) return unshifted();
  const datum = datumOf(clues);
  if (datum) return regionalShift(clues, datum);
  // An unlisted datum on this ellipsoid is nearly always a modern one, within a metre or two of WGS84.
  if (Math.abs(clues.a - EQUATORIAL_RADIUS) < 1) return unshifted();
  const name = clues.names.length > 0 ? `, ${quoted(clues.names[0])},` : '';
  return unshifted(
    `No shift from its datum${name} to WGS84 is known, so none was applied, and places may be hundreds of metres off. Add TOWGS84 to its definition, or save it in WGS84.`,
  );
}
