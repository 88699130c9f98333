import { InputError } from '../../math/errors';
import { NO_PLACE, type Findings, type Piece } from './features';
import { refuseVertices } from './limits';
import { decimalOf, isRecord, listOf, quoted, scalarText } from './text';

/** How many lists lie round a geometry's lines. */
const DEPTHS = new Map([
  ['linestring', 0],
  ['multilinestring', 1],
  ['polygon', 1],
  ['multipolygon', 2],
]);

const numberOf = (value: unknown) => (typeof value === 'number' ? value : decimalOf(scalarText(value)));
const positionOf = (position: unknown) => listOf(position).map(numberOf);

/** A key that only resembles a name, such as `min_label` or `namerank`, names a feature only with words. */
export function nameAmong(properties: unknown): string {
  const texts = Object.entries(isRecord(properties) ? properties : {})
    .map(([key, value]) => ({ key, text: scalarText(value) }))
    .filter(({ text }) => text !== '');
  const words = texts.filter(
    ({ key, text }) => /\p{L}/u.test(text) && !/file|user|layer|style|font|colou?r/i.test(key),
  );
  const found =
    texts.find(({ key }) => /^name$/i.test(key)) ??
    words.find(({ key }) => /name|^(nom|nombre|nome|naam|nazwa|名称|название)$/i.test(key)) ??
    texts.find(({ key }) => /^(title|label)$/i.test(key)) ??
    words.find(({ key }) => /title|label/i.test(key)) ??
    texts.find(({ key }) => /^(ref|id)$/i.test(key));
  return found?.text ?? '';
}

function crsOf({ crs }: Record<string, unknown>): string {
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  return scalarText(crs) || scalarText(properties.name ?? properties.code ?? properties.href);
}

export interface Context {
  readonly name: string;
  readonly attributes?: unknown;
  /** Where the geometry is in its file, for a message. */
  readonly where: string;
  readonly crs?: string;
}

function typeOf(node: unknown, where: string): string {
  const type = isRecord(node) ? scalarText(node.type).toLowerCase() : '';
  if (type) return type;
  throw new InputError(
    `It is JSON, but not a route, an orbit or a scenario in a form that Meander reads: ${where} has no "type". Export it as GeoJSON.`,
  );
}

/** Adds a GeoJSON geometry, which other formats are turned into as well. */
export function addGeometry(node: unknown, found: Findings, outer: Context): void {
  if (node === null || node === undefined) return found.leaveOut(outer.where, NO_PLACE);
  const { name, where, attributes } = outer;
  const type = typeOf(node, where);
  if (!isRecord(node)) return;
  const crs = crsOf(node) || outer.crs;
  const isOutline = type.endsWith('polygon');
  const piecesIn = (list: unknown, levels: number, isHole = false): Piece[] => {
    if (list === null || list === undefined) return [];
    if (!Array.isArray(list))
      throw new InputError(`In ${where}, the coordinates are not nested as its type needs. Export it again.`);
    if (levels > 0) return list.flatMap((each, i) => piecesIn(each, levels - 1, isOutline && i > 0));
    refuseVertices(list.length);
    return [found.piece(list.map(positionOf), { placeOf: (index) => `vertex ${index + 1} of ${where}`, crs, isHole })];
  };
  // An empty point has no coordinates or, in binary, NaN for each.
  const addPoints = (list: readonly unknown[]) => {
    const positions = list.filter((each) => !listOf(each).every((part) => Number.isNaN(part))).map(positionOf);
    if (positions.length === 0) found.leaveOut(where, NO_PLACE);
    found.addPoints(name, { positions, placeOf: () => where, crs }, attributes);
  };

  const depth = DEPTHS.get(type);
  const pieces = depth === undefined ? undefined : piecesIn(node.coordinates, depth);
  if (pieces?.every(({ positions }) => positions.length === 0)) found.leaveOut(where, NO_PLACE);
  else if (pieces) found.add(name, pieces, { isOutline, attributes });
  else if (type === 'geometrycollection')
    for (const each of [node.geometries].flat()) addGeometry(each, found, { ...outer, crs });
  else if (type === 'point') addPoints([node.coordinates]);
  else if (type === 'multipoint') addPoints(listOf(node.coordinates));
  else
    throw new InputError(
      `The type ${quoted(scalarText(node.type))} of ${where} is not one of GeoJSON's. Export it as GeoJSON.`,
    );
}

/** Reads any GeoJSON object, or a list of them. A `crs` member holds for everything inside its object. */
export function readGeoJson(json: unknown, found: Findings, given?: string): void {
  let count = 0;
  const visit = (node: unknown, outer: string | undefined): void => {
    if (Array.isArray(node)) return node.forEach((each) => visit(each, outer));
    const where = count > 0 ? `what follows feature ${count}` : 'the geometry';
    if (!isRecord(node)) return addGeometry(node, found, { name: '', where });
    const type = typeOf(node, count > 0 ? where : 'its outermost object');
    const crs = crsOf(node) || outer;
    if (type === 'featurecollection') return visit(node.features, crs);
    if (type !== 'feature') return addGeometry(node, found, { name: '', where, crs });
    const name = nameAmong(node.properties) || scalarText(node.id);
    addGeometry(node.geometry, found, {
      name,
      where: `feature ${++count}${name && ` (${quoted(name)})`}`,
      crs,
      attributes: node.properties,
    });
  };
  visit(json, given);
}
