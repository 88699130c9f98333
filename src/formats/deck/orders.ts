import { isRecord, listOf, scalarText } from '../import/text';

/**
 * Request bodies of tasking services: STAPI's orders and searches for opportunities, Capella's tasking requests and
 * Umbra's tasks and feasibility requests. Each becomes a GeoJSON feature, whose properties are then read as a deck's.
 */
type Json = Record<string, unknown>;

const MARKS = [
  'product_id',
  'filter',
  'queryables',
  'order_parameters',
  'search_parameters',
  'windowOpen',
  'collectConstraints',
  'windowStartAt',
  'spotlightConstraints',
  'scanConstraints',
];
const LISTS = ['orders', 'requests', 'tasks', 'data', 'results', 'features'];
const SECONDS_PER_HOUR = 3600;

function isOrder(node: unknown): node is Json {
  if (!isRecord(node)) return false;
  const isBare = !('type' in node) && (isRecord(node.geometry) || Array.isArray(node.bbox));
  // Any feature may have a property called "filter", so only those of a body without a type count.
  const keys = [
    ...Object.keys(node),
    ...Object.keys(isRecord(node.properties) ? node.properties : {}).filter((key) => key !== 'filter'),
  ];
  return isBare || MARKS.some((mark) => keys.includes(mark));
}

/** The bounds that a CQL2 filter sets, as properties. What is no plain bound stays whole under `filter`, and is listed as unused. */
function boundsOf(filter: unknown): [string, unknown][] {
  const op = isRecord(filter) ? scalarText(filter.op).toLowerCase() : '';
  const args = isRecord(filter) ? listOf(filter.args) : [];
  if (op === 'and') return args.flatMap(boundsOf);
  const at = args.findIndex((arg) => isRecord(arg) && typeof arg.property === 'string');
  const subject = args[at];
  const property = isRecord(subject) ? scalarText(subject.property) : '';
  const values = args.toSpliced(at, 1).flat();
  if (property && op === 'between') return values.map((value, i) => [`${property} ${i === 0 ? 'min' : 'max'}`, value]);
  if (property && /^[<>]=?$/.test(op))
    return [[`${property} ${op.startsWith('>') === (at === 0) ? 'min' : 'max'}`, values[0]]];
  if (property && /^(=|eq|in)$/.test(op) && values.length === 1) return [[property, values[0]]];
  return filter ? [['filter', JSON.stringify(filter)]] : [];
}

/** Capella gives local times as spans of seconds in the day, and a night as two that meet at midnight. */
function localHours(spans: unknown[]): unknown {
  const [first, second, third] = spans.map((span) => listOf(span).map((seconds) => Number(seconds) / SECONDS_PER_HOUR));
  if (first && !second) return first.join('-');
  const [morning, evening] = first?.[0] === 0 ? [first, second] : [second, first];
  return !third && morning?.[0] === 0 && evening[1] === 24 ? `${evening[0]}-${morning[1]}` : spans;
}

/** Nested members by their own names, which are what the services document. */
function leavesOf(node: Json): [string, unknown][] {
  return Object.entries(node).flatMap(([key, value]): [string, unknown][] => {
    if (/^(geometry|startPoint|endPoint|links)$/.test(key) || (key === 'type' && value === 'Feature')) return [];
    if (key === 'filter') return boundsOf(value);
    if (key === 'localTime' && Array.isArray(value)) return [[key, localHours(value)]];
    if (!isRecord(value)) return [[key, value]];
    return leavesOf(value).map(([leaf, inner]) => [/^m(in|ax)(imum)?$/.test(leaf) ? `${key} ${leaf}` : leaf, inner]);
  });
}

function geometryOf(node: Json): unknown {
  const { geometry, startPoint, endPoint } = node;
  if (isRecord(geometry)) return geometry;
  if (isRecord(startPoint) && isRecord(endPoint))
    return { type: 'LineString', coordinates: [startPoint.coordinates, endPoint.coordinates] };
  return Object.values(node).filter(isRecord).map(geometryOf).find(Boolean);
}

function featureOf(order: Json): Json {
  const { bbox, ...rest } = order;
  const edges = listOf(bbox);
  const [west, south, east, north] = edges.length === 6 ? [0, 1, 3, 4].map((i) => edges[i]) : edges;
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  const properties = new Map<string, unknown>();
  for (const [key, value] of leavesOf(rest))
    properties.set(
      properties.has(key) && properties.get(key) !== value ? `${key} (${properties.size + 1})` : key,
      value,
    );
  const geometry = geometryOf(order) ?? (edges.length > 0 ? { type: 'Polygon', coordinates: [ring] } : null);
  return { type: 'Feature', geometry, properties: Object.fromEntries(properties) };
}

/** As GeoJSON features, if the document is one request body or a list of them. */
export function ordersIn(json: unknown): Json[] | undefined {
  const list = isRecord(json) ? LISTS.map((key) => json[key]).find(Array.isArray) : json;
  const bodies = Array.isArray(list) ? listOf(list) : [json];
  const isPlain = isRecord(json) && 'crs' in json;
  return !isPlain && bodies.length > 0 && bodies.every(isOrder) ? bodies.map(featureOf) : undefined;
}
