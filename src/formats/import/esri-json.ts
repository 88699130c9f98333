import { InputError } from '../../math/errors';
import type { Findings } from './features';
import { readGeoJson } from './geojson';
import { twiceSignedArea } from './lengths';
import { isRecord, listOf, scalarText } from './text';

const hasShape = (node: unknown) =>
  isRecord(node) && ['paths', 'rings', 'curvePaths', 'curveRings'].some((key) => key in node);
const isPoint = (node: unknown) => isRecord(node) && 'x' in node && 'y' in node && !('type' in node);

export const isEsriJson = (node: unknown): boolean =>
  hasShape(node) ||
  (isRecord(node) &&
    (scalarText(node.geometryType).startsWith('esri') ||
      hasShape(node.geometry) ||
      isPoint(node.geometry) ||
      listOf(node.features).some(
        (feature) => isRecord(feature) && (hasShape(feature.geometry) || isPoint(feature.geometry)),
      )));

/** What a feature set says for all its geometries, unless they say otherwise. */
interface Defaults {
  readonly crs?: string;
  readonly hasZ?: unknown;
  readonly hasM?: unknown;
}

function defaultsOf(node: Record<string, unknown>, outer: Defaults): Defaults {
  const { latestWkid, wkid, wkt } = isRecord(node.spatialReference) ? node.spatialReference : {};
  const code = scalarText(latestWkid ?? wkid);
  return {
    crs: (code ? `EPSG:${code}` : scalarText(wkt)) || outer.crs,
    hasZ: node.hasZ ?? outer.hasZ,
    hasM: node.hasM ?? outer.hasM,
  };
}

/** Esri lists all rings together: a hole follows its outline, and turns the other way. */
function polygonsOf(rings: readonly unknown[][][]): unknown[][] {
  const turnOf = (ring: readonly unknown[][]) =>
    Math.sign(twiceSignedArea(ring.map((position) => position.map(Number))));
  const outward = turnOf(rings[0] ?? []);
  const polygons: unknown[][] = [];
  for (const ring of rings) {
    if (turnOf(ring) === outward) polygons.push([ring]);
    else polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}

function geometryOf(shape: unknown, outer: Defaults): unknown {
  if (!isRecord(shape)) return null;
  if (shape.curvePaths ?? shape.curveRings)
    throw new InputError('It has true curves. Query it again with returnTrueCurves=false, or export it as GeoJSON.');
  const parts = shape.paths ?? shape.rings;
  const { crs, hasZ, hasM } = defaultsOf(shape, outer);
  // Without a height, the third number is a measure along the line.
  const size = hasM && !hasZ ? 2 : 3;
  const positionsIn = (part: unknown) => listOf(part).map((position) => listOf(position).slice(0, size));
  if (!parts) {
    const points = shape.points ?? (typeof shape.x === 'number' ? [[shape.x, shape.y, shape.z]] : []);
    return { type: 'MultiPoint', coordinates: positionsIn(points), crs };
  }
  const lines = listOf(parts).map(positionsIn);
  return shape.paths
    ? { type: 'MultiLineString', coordinates: lines, crs }
    : { type: 'MultiPolygon', coordinates: polygonsOf(lines), crs };
}

/** A feature set, a feature or a geometry, as ArcGIS services give them. */
export function readEsriJson(json: unknown, found: Findings, given?: string): void {
  const featuresOf = (node: unknown, outer: Defaults): unknown[] => {
    if (!isRecord(node)) return listOf(node).flatMap((each) => featuresOf(each, outer));
    if (node.transform)
      throw new InputError('Its coordinates are quantized. Query it again without quantizationParameters.');
    if (node.exceededTransferLimit)
      found.notes.add('The service cut this answer short, so features are missing. Query a smaller area.');
    const defaults = defaultsOf(node, outer);
    if (node.features) return featuresOf(node.features, defaults);
    return [
      {
        type: 'Feature',
        properties: node.attributes,
        geometry: geometryOf('geometry' in node ? node.geometry : node, defaults),
      },
    ];
  };
  readGeoJson(featuresOf(json, { crs: given }), found);
}
