import { feature } from 'topojson-client';
import { InputError } from '../../math/errors';
import { sum } from '../../math/scalar';
import type { Findings } from './features';
import { readGeoJson } from './geojson';
import { refuseVertices } from './limits';
import { isRecord, listOf } from './text';

type Topology = Parameters<typeof feature>[0];

export const isTopology = (json: unknown): json is Topology =>
  isRecord(json) && json.type === 'Topology' && isRecord(json.objects) && Array.isArray(json.arcs);

/** A small file can use one long arc many times, so the vertices are counted before they are made. */
function verticesOf(object: unknown, arcs: Topology['arcs']): number {
  if (!isRecord(object)) return 0;
  const own = listOf(object.arcs)
    .flat(3)
    .map((index) => listOf(arcs[Number(index) < 0 ? ~Number(index) : Number(index)]).length);
  return sum(own) + sum(listOf(object.geometries).map((member) => verticesOf(member, arcs)));
}

export function readTopoJson(topology: Topology, found: Findings, given?: string): void {
  const objects = Object.entries(topology.objects);
  refuseVertices(sum(objects.map(([, object]) => verticesOf(object, topology.arcs))));
  let features: unknown[];
  try {
    features = objects.map(([id, object]) => feature(topology, { id, ...object }));
  } catch {
    throw new InputError('Its TopoJSON is damaged: an object uses an arc that is not there. Export it again.');
  }
  readGeoJson({ type: 'FeatureCollection', features, crs: 'crs' in topology ? topology.crs : undefined }, found, given);
}
