import { InputError } from '../../math/errors';
import type { Findings, Piece } from './features';
import { nameAmong } from './geojson';
import { decimalOf, isRecord, listOf, quoted, scalarText } from './text';
import { findAll, findText, type XmlElement } from './xml';

type Element = Record<string, unknown>;

/** A closed way with one of these tags is the edge of an area, and not a loop. */
const AREA_KEYS = ['building', 'landuse', 'leisure', 'amenity', 'water'];

export const isOverpassJson = (json: unknown): json is Element => isRecord(json) && Array.isArray(json.elements);

const tagsOf = ({ tags }: Element) => (isRecord(tags) ? tags : {});
const positionOf = ({ lon, lat }: Element) => [lon, lat].map((angle) => decimalOf(scalarText(angle)));
const membersOf = ({ members }: Element) =>
  listOf(members)
    .filter(isRecord)
    .filter(({ type, role }) => type === 'way' && !/^(platform|stop)/.test(scalarText(role)));

function isArea(element: Element, { positions }: Piece): boolean {
  const tags = tagsOf(element);
  const isClosed = positions.length > 3 && positions[0].join() === positions[positions.length - 1].join();
  return isClosed && (tags.area === 'yes' || tags.natural === 'water' || AREA_KEYS.some((key) => key in tags));
}

/** Ways and relations, with their geometry inline (`out geom`) or as references to nodes. */
export function readOverpassJson(json: Element, found: Findings): void {
  const elements = listOf(json.elements).filter(isRecord);
  const ofType = (wanted: string) => elements.filter(({ type }) => type === wanted);
  const nodes = new Map(ofType('node').map((node) => [node.id, node]));
  const piecesOf = (way: Element): Piece[] => {
    const points = way.geometry ? listOf(way.geometry) : listOf(way.nodes).map((id) => nodes.get(id));
    // Nodes outside the box that was asked for are null, or missing.
    const runs: number[][][] = [[]];
    for (const point of points) {
      if (isRecord(point)) runs[runs.length - 1].push(positionOf(point));
      else if (runs[runs.length - 1].length > 0) runs.push([]);
    }
    if (!points.every(isRecord))
      found.notes.add('Some nodes of its ways are not in the file, so those ways have gaps.');
    const placeOf = (index: number) => `vertex ${index + 1} of way ${scalarText(way.id ?? way.ref)}`;
    return runs.filter((run) => run.length > 0).map((run) => found.piece(run, { placeOf }));
  };

  const before = found.features.length;
  const relations = ofType('relation');
  const inheritedNames = new Map(
    relations.flatMap((relation) => membersOf(relation).map(({ ref }) => [ref, nameAmong(relation.tags)] as const)),
  );
  const drawn = new Set<unknown>();
  // With `out body; >; out skel`, a way may come twice, and the first has its tags.
  for (const way of ofType('way')) {
    const pieces = drawn.has(way.id ?? way) ? [] : piecesOf(way);
    if (pieces.length === 0) continue;
    drawn.add(way.id);
    const { name, ref } = tagsOf(way);
    found.add(scalarText(name ?? ref) || (inheritedNames.get(way.id) ?? ''), pieces, {
      isOutline: isArea(way, pieces[0]),
      attributes: way.tags,
    });
  }
  for (const relation of relations)
    found.add(
      nameAmong(relation.tags),
      membersOf(relation)
        .filter(({ ref }) => !drawn.has(ref))
        .flatMap(piecesOf),
    );

  const remark = scalarText(json.remark);
  if (remark) found.notes.add(`Overpass remarked ${quoted(remark)}, so the answer may be incomplete.`);
  const hasWays = found.features.length > before;
  if (!hasWays && elements.length > nodes.size)
    throw new InputError('Its ways have no coordinates. End the Overpass query with "out geom;" and export it again.');
  // Beside ways, a node without a name is only a vertex of theirs.
  for (const node of nodes.values()) {
    const name = nameAmong(node.tags);
    if (name || !hasWays)
      found.addPoints(name, { positions: [positionOf(node)], placeOf: () => `node ${scalarText(node.id)}` }, node.tags);
  }
}

/** OpenStreetMap's XML, which has the same elements. */
export function readOsmXml(root: XmlElement, found: Findings): void {
  const elementOf = (element: XmlElement): Element => {
    const within = (name: string) => element.children.filter((child) => child.name === name);
    const points = within('nd').map(({ attributes }) => attributes);
    return {
      type: element.name,
      ...element.attributes,
      tags: Object.fromEntries(within('tag').map(({ attributes: { k = '', v } }) => [k, v])),
      nodes: points.map(({ ref }) => ref),
      geometry: points.some(({ lat }) => lat) ? points.map((point) => (point.lat ? point : null)) : undefined,
      members: within('member').map(elementOf),
    };
  };
  const elements = findAll(root, ['node', 'way', 'relation']).filter(
    ({ attributes }) => attributes.action !== 'delete',
  );
  readOverpassJson({ elements: elements.map(elementOf), remark: findText(root, 'remark') }, found);
}
