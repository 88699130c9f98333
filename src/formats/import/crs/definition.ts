import systems from 'virtual:epsg';
import parseWkt from 'wkt-parser';
import { radians } from '../../../math/scalar';
import type { Box } from '../box';
import type { DatumClues } from './datum';

/** What a system says of its third coordinate. */
export interface Vertical {
  readonly metres: number;
  readonly isAboveSeaLevel: boolean;
}

/** A coordinate system, however it was written. */
export interface Definition {
  /** For Proj4js: its own syntax, or the object that `wkt-parser` makes. */
  readonly projection: string | Record<string, unknown>;
  /** The directions in which the first two coordinates grow, such as `ws` for west and south. */
  readonly axes: string;
  /** For a geographic system, the degrees in its unit. */
  readonly degrees: number;
  readonly datum: Omit<DatumClues, 'a' | 'b'>;
  readonly area?: Box;
  readonly vertical?: Vertical;
}

/** Esri's and Google's codes for systems that EPSG has too. */
const SYNONYMS = new Map([
  [900913, 3857],
  [102100, 3857],
  [102113, 3857],
  [3785, 3857],
  [102067, 5514],
]);

function fromProjString(text: string): Definition {
  const value = (key: string) => new RegExp(String.raw`\+${key}=(\S+)`).exec(text)?.[1];
  const datumName = value('datum');
  const vertical = value('vunits');
  return {
    projection: text.replace(/\+(nadgrids|towgs84|axis)=\S+|\+units=grad|\+czech/g, ''),
    axes: value('axis')?.slice(0, 2) ?? (text.includes('+czech') ? 'ws' : 'en'),
    degrees: value('units') === 'grad' ? 0.9 : 1,
    datum: { names: datumName ? [datumName] : [], toWgs84: value('towgs84')?.split(',').map(Number) },
    vertical: vertical ? { metres: vertical.includes('ft') ? 0.3048 : 1, isAboveSeaLevel: true } : undefined,
  };
}

export function definitionOfCode(code: number): Definition | undefined {
  const system = systems[SYNONYMS.get(code) ?? code];
  if (!system) return undefined;
  const [text, geographic, area] = system;
  const definition = fromProjString(text);
  return { ...definition, datum: { ...definition.datum, system: geographic }, area };
}

/** Where Proj4js would take one of Esri's or OGC's methods for another, or not know it, what sets it right. */
function corrections(method: string, parameter: (name: string) => number | undefined): Record<string, unknown> {
  const angle = (name: string) => radians(parameter(name) ?? 0);
  const trueScale =
    parameter('standard_parallel_1') === undefined ? {} : { lat0: 0, lat_ts: angle('standard_parallel_1') };
  if (/^stereographic_(north|south)_pole$/.test(method))
    return { ...trueScale, projName: 'stere', lat0: radians(method.includes('north') ? 90 : -90) };
  if (/^mercator(_2sp)?$/.test(method)) return { ...trueScale, projName: 'merc' };
  if (/^(cylindrical_equal_area|behrmann)$/.test(method))
    return { lat_ts: method === 'behrmann' ? radians(30) : 0, ...trueScale, projName: 'cea' };
  if (method === 'stereographic') return { projName: 'stere' };
  if (method === 'transverse_mercator_complex') return { projName: 'tmerc' };
  if (method === 'local')
    return { projName: 'omerc', rectified_grid_angle: 1e-15, alpha: angle('azimuth') || 1e-12, no_uoff: false };
  if (method.startsWith('rectified_skew_orthomorphic')) {
    const projName = method.endsWith('center') ? 'Hotine_Oblique_Mercator_Azimuth_Center' : 'Hotine_Oblique_Mercator';
    return { projName, PROJECTION: projName, rectified_grid_angle: angle('xy_plane_rotation') };
  }
  if (method === 'hotine_oblique_mercator_azimuth_center' && parameter('azimuth') === 90) return { projName: 'somerc' };
  if (method === 'new_zealand_map_grid' && parameter('longitude_of_origin'))
    return { long0: angle('longitude_of_origin') };
  if (method === 'krovak') return { long0: angle('longitude_of_center') };
  return {};
}

/** Files keep x before y whatever order their system has, so only west and south matter. */
function axesOf(text: string, method: string, parameter: (name: string) => number | undefined): string {
  const directions = [...text.matchAll(/AXIS\s*\[\s*"[^"]*"\s*,\s*(\w)/gi)].map((match) => match[1].toLowerCase());
  const stated = directions.slice(-2).join('');
  if (/^(ws|sw|wn)$/.test(stated)) return stated;
  if (/south.orient/i.test(text) || (parameter('scale_factor') ?? 1) < 0) return 'ws';
  // Esri turns Krovak's south and west into east and north by a mirror and a quarter turn.
  if (method === 'krovak' && parameter('x_scale') === 1) return 'sw';
  return 'en';
}

function verticalOf(text: string): Vertical {
  const unit = /UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.]+)/i.exec(text)?.[1];
  // Esri gives heights above an ellipsoid a DATUM, and those above sea level a VDATUM.
  return { metres: Number(unit ?? 1), isAboveSeaLevel: !/,\s*DATUM\s*\[|ellipsoid/i.test(text) };
}

function fromWkt(whole: string): Definition {
  const start = /(PROJ|GEOG|GEOD|BOUND)\w*CR?S\s*\[/i.exec(whole)?.index;
  const end = /,\s*VERT\w*CR?S\s*\[/i.exec(whole)?.index;
  const text = whole.slice(start, end);
  const first = (pattern: RegExp) => pattern.exec(text)?.[1];
  const parameter = (name: string) => {
    const value = first(new RegExp(String.raw`PARAMETER\s*\[\s*"${name}"\s*,\s*([^\],]+)`, 'i'));
    return value === undefined ? undefined : Number(value);
  };
  const method = first(/PROJECTION\s*\[\s*"([^"]*)"/i)?.toLowerCase() ?? '';
  const toWgs84 = first(/TOWGS84\s*\[([^\]]*)/i)
    ?.split(',')
    .map(Number);
  const names = [/(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)"/i, /GEO[GD]CR?S\s*\[\s*"([^"]*)"/i].flatMap(
    (each) => first(each) ?? [],
  );
  const vertical = end === undefined ? undefined : verticalOf(whole.slice(end));

  const code = Number(first(/(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]\s*$/i));
  const isWebMercator =
    /auxiliary_sphere/.test(method) || /^\w+\s*\["[^"]*(web|pseudo|visualisation\W+crs\W+).mercator/i.test(text);
  const listed = definitionOfCode(isWebMercator && !parameter('central_meridian') ? 3857 : code);
  if (listed) return { ...listed, datum: { ...listed.datum, names, toWgs84 }, vertical };

  const parsed = parseWkt(text);
  const scale = typeof parsed.k0 === 'number' ? { k0: Math.abs(parsed.k0) } : {};
  const angularUnit = Number(first(/UNIT\s*\[\s*"(?:deg|grad|gon|rad|arc)[^"]*"\s*,\s*([\d.e-]+)/i) ?? radians(1));
  return {
    projection: {
      ...parsed,
      ...scale,
      ...corrections(method, parameter),
      datumCode: 'none',
      datum_params: undefined,
      nadgrids: undefined,
    },
    axes: axesOf(text, method, parameter),
    degrees: Number((angularUnit / radians(1)).toPrecision(9)),
    datum: { names, toWgs84 },
    vertical,
  };
}

/** From an EPSG code in any spelling, well-known text, or PROJ's syntax. Nothing for a code that is not listed. */
export function definitionOf(crs: string): Definition | undefined {
  if (/^\w+\s*\[/.test(crs)) return fromWkt(crs);
  if (crs.includes('+proj=')) return fromProjString(crs.slice(crs.indexOf('+')));
  // A compound system names its horizontal part first, and a URN may have the dataset's version before the code.
  const [horizontal, vertical] = crs.split(/(?<=\d{4})(?:\+|,crs:)/);
  const definition = definitionOfCode(Number(/(\d{1,9})(?:\.0)?\/?$/.exec(horizontal)?.[1]));
  if (!definition || !vertical) return definition;
  return {
    ...definition,
    vertical: { metres: /(6360|8228|5702)$/.test(vertical) ? 0.3048 : 1, isAboveSeaLevel: true },
  };
}
