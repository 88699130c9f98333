import proj4 from 'proj4';
import { InputError } from '../../../math/errors';
import { degrees, radians } from '../../../math/scalar';
import type { Box } from '../box';
import { quoted } from '../text';
import { datumShiftFor, type Place } from './datum';
import { definitionOf, type Definition, type Vertical } from './definition';

/** Between a file's coordinates and degrees on WGS84. A place that has no counterpart gives NaN. */
export interface Projection {
  readonly name: string;
  readonly isInFeet: boolean;
  readonly toLonLat: (x: number, y: number) => Place;
  readonly fromLonLat: (lon: number, lat: number) => Place;
  /** Where the system is meant to be used, if that is known. */
  readonly area?: Box;
  readonly vertical?: Vertical;
  /** What the user should know of the conversions that have been made so far. */
  readonly notes: () => string[];
}

const NOWHERE: Place = [NaN, NaN];

/** The members of Proj4js's projection that are used here. Its own conversion would also apply its own datum shifts. */
interface Formulas {
  readonly a: number;
  readonly b: number;
  readonly names?: readonly string[] | null;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  forward(point: { x: number; y: number }): { x: number; y: number } | null;
  inverse(point: { x: number; y: number }): { x: number; y: number } | null;
}

function turned(axes: string): Record<'toEastNorth' | 'fromEastNorth', (place: Place) => Place> {
  const eastward = /^[ew]/.test(axes) ? 0 : 1;
  const east = axes.includes('w') ? -1 : 1;
  const north = axes.includes('s') ? -1 : 1;
  return {
    toEastNorth: (place) => [east * place[eastward], north * place[1 - eastward]],
    fromEastNorth: ([x, y]) => (eastward === 0 ? [east * x, north * y] : [north * y, east * x]),
  };
}

export function projectionOf(definition: Definition, name: string): Projection {
  const formulas: Formulas = Reflect.construct(proj4.Proj, [definition.projection]);
  const { a, b, to_meter: metres = 1, from_greenwich: meridian = 0 } = formulas;
  const isGeographic = formulas.names?.includes('longlat') ?? false;
  const shift = datumShiftFor({ ...definition.datum, a, b });
  const { toEastNorth, fromEastNorth } = turned(definition.axes);
  const unit = isGeographic ? radians(definition.degrees) : metres;
  const isPlace = ([lon, lat]: Place) => Number.isFinite(lon) && Math.abs(lat) <= 90;
  return {
    name,
    isInFeet: Math.abs(unit - 0.3048) < 1e-4,
    area: definition.area,
    vertical: definition.vertical,
    notes: shift.notes,
    toLonLat(x, y) {
      if (!Number.isFinite(x + y)) return NOWHERE;
      const [east, north] = toEastNorth([x, y]);
      const angles = formulas.inverse({ x: east * unit, y: north * unit });
      const local: Place = angles ? [degrees(angles.x + meridian), degrees(angles.y)] : NOWHERE;
      return isPlace(local) ? shift.toWgs84(local) : local;
    },
    fromLonLat(lon, lat) {
      if (!isPlace([lon, lat])) return NOWHERE;
      const [localLon, localLat] = shift.fromWgs84([lon, lat]);
      // A shift wraps longitudes, which a grid that runs past 180 degrees does not.
      const unwrapped = localLon + 360 * Math.round((lon - localLon) / 360);
      const point = formulas.forward({ x: radians(unwrapped) - meridian, y: radians(localLat) });
      return point ? fromEastNorth([point.x / unit, point.y / unit]) : NOWHERE;
    },
  };
}

/** From an EPSG code in any spelling, the text of a `.prj` file, or PROJ's syntax. */
export function projectionNamed(
  crs: string,
  fix = 'Save it in WGS84, for example with: ogr2ogr -t_srs EPSG:4326 out.geojson FILE',
): Projection {
  const name = quoted(/"([^"]+)"/.exec(crs)?.[1] ?? crs.replace(/^urn:ogc:def:crs:/, '').replace('::', ':'));
  try {
    const definition = /^(LOCAL_CS|ENGCRS|GEOCCS)/i.test(crs) ? undefined : definitionOf(crs);
    if (definition) return projectionOf(definition, name);
  } catch {
    // Proj4js throws at a method that it lacks, and at text that it cannot parse.
  }
  throw new InputError(`Its coordinate system, ${name}, is one that Meander does not know. ${fix}`);
}
