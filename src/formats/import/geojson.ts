import { InputError } from '../../math/errors';
import { closed, type Findings, type Line } from './features';
import { refuseVertices } from './limits';
import { projectionNamed, type Projection } from './projection';
import { decimalOf, isRecord, quoted, scalarText } from './text';

/** How many lists lie round a geometry's lines. */
const DEPTHS = new Map([
  ['linestring', 0],
  ['multilinestring', 1],
  ['polygon', 1],
  ['multipolygon', 2],
]);

const numberOf = (value: unknown) => (typeof value === 'number' ? value : decimalOf(scalarText(value)));

function nameOf({ properties, id }: Record<string, unknown>): string {
  const named = Object.entries(isRecord(properties) ? properties : {}).filter(([, value]) => scalarText(value));
  const found = [/^name$/i, /name|title|label/i, /^(ref|id)$/i].flatMap((key) =>
    named.filter(([each]) => key.test(each)),
  );
  return scalarText(found[0]?.[1] ?? id);
}

function crsOf({ crs }: Record<string, unknown>): string {
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  return scalarText(crs) || scalarText(properties.name ?? properties.code ?? properties.href);
}

/** Reads any GeoJSON object, or a list of them. A `crs` member holds for everything inside its object. */
export function readGeoJson(json: unknown, found: Findings, given?: Projection): void {
  let featureCount = 0;
  const visit = (node: unknown, name: string, outer: Projection | undefined): void => {
    if (Array.isArray(node)) return node.forEach((each) => visit(each, name, outer));
    if (node === null || node === undefined) return;
    const where = featureCount > 0 ? `feature ${featureCount}${name && ` (${quoted(name)})`}` : 'the geometry';
    const type = isRecord(node) ? scalarText(node.type).toLowerCase() : '';
    if (!isRecord(node) || !type) {
      throw new InputError(
        `It is JSON, but not GeoJSON, an OMM or a scenario: ${where} has no "type". Export it as GeoJSON.`,
      );
    }
    const projection = crsOf(node) ? projectionNamed(crsOf(node)) : outer;
    const depth = DEPTHS.get(type);
    const linesIn = (list: unknown, levels: number): Line[] => {
      if (list === null || list === undefined) return [];
      if (!Array.isArray(list))
        throw new InputError(`In ${where}, the coordinates are not nested as its type needs. Export it again.`);
      if (levels > 0) return list.flatMap((each) => linesIn(each, levels - 1));
      refuseVertices(list.length);
      const positions = list.map((position) => (Array.isArray(position) ? position.map(numberOf) : []));
      return [found.line(positions, { placeOf: (index) => `vertex ${index + 1} of ${where}`, projection })];
    };

    if (depth !== undefined) {
      const [lines, isOutline] = [linesIn(node.coordinates, depth), type.endsWith('polygon')];
      found.add(name, isOutline ? lines.map(closed) : lines, isOutline);
    } else if (type === 'feature') {
      featureCount++;
      visit(node.geometry, nameOf(node), projection);
    } else if (type.endsWith('collection')) visit(node.features ?? node.geometries, name, projection);
    else if (type === 'point') found.points++;
    else if (type === 'multipoint') found.points += Array.isArray(node.coordinates) ? node.coordinates.length : 0;
    else
      throw new InputError(
        `The type ${quoted(scalarText(node.type))} of ${where} is not one of GeoJSON's. Export it as GeoJSON.`,
      );
  };
  visit(json, '', given);
}
