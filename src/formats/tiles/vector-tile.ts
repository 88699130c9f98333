import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { Gunzip } from 'fflate';
import { PbfReader } from 'pbf';
import type { MapBox } from '../../earth/mercator';
import { SHAPE_KINDS, type MapShape, type ShapeKind } from '../../ground/mapped/map';
import { clamp } from '../../math/scalar';

type Look = readonly [kind: ShapeKind, width?: number];
type Properties = VectorTileFeature['properties'];

const MOST_BYTES = 20e6;
const AREA = 3;
const LINE = 2;
/** Metres, all assumed. */
const USUAL_BUILDING = 8;
const BRIDGE_DECK = 6;

const lookup = (entries: Record<string, Look>) => new Map(Object.entries(entries));
const each = (classes: string, look: Look) => Object.fromEntries(classes.split(' ').map((name) => [name, look]));

/** By layer and class of the OpenMapTiles schema. A look with a width, in metres, is a line's. */
const LOOKS = new Map([
  ['water', lookup({ ocean: ['sea'], ...each('lake river pond dock swimming_pool', ['lake']) })],
  [
    'waterway',
    lookup({
      river: ['river', 14],
      canal: ['river', 12],
      stream: ['stream', 3],
      ...each('drain ditch', ['stream', 2]),
    }),
  ],
  [
    'landcover',
    lookup({
      farmland: ['farmland'],
      wood: ['wood'],
      rock: ['rock'],
      ...each('grass wetland', ['grass']),
      ...each('sand ice', ['sand']),
    }),
  ],
  [
    'landuse',
    lookup({
      ...each('residential commercial industrial retail school university college hospital garages', ['town']),
      ...each('pitch stadium cemetery playground railway', ['grass']),
      quarry: ['rock'],
    }),
  ],
  ['aeroway', lookup({ runway: ['road', 45], taxiway: ['road', 20], apron: ['paving'] })],
  [
    'transportation',
    lookup({
      ...each('motorway trunk primary', ['road', 14]),
      ...each('secondary tertiary busway raceway', ['road', 10]),
      minor: ['road', 7],
      service: ['road', 4],
      ...each('path track pier', ['path', 2.5]),
      ...each('rail transit', ['railway', 4.5]),
      bridge: ['paving'],
    }),
  ],
]);

function lookOf(
  layer: string,
  { class: name, hide_3d: isOutline, admin_level: level, maritime }: Properties,
): Look | undefined {
  if (layer === 'building') return isOutline ? undefined : ['building'];
  if (layer === 'boundary') return Number(level) <= 4 && !maritime ? ['border', 1] : undefined;
  return LOOKS.get(layer)?.get(String(name)) ?? (layer === 'water' ? ['lake'] : undefined);
}

function boxOf(parts: readonly Float32Array[]): MapBox {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const part of parts) {
    for (let i = 0; i < part.length; i++) {
      box[i & 1] = Math.min(box[i & 1], part[i]);
      box[2 + (i & 1)] = Math.max(box[2 + (i & 1)], part[i]);
    }
  }
  return box;
}

/** An outline and its holes. In a tile, an outline runs clockwise and comes before them. */
function polygonsOf(rings: readonly Float32Array[]): Float32Array[][] {
  const polygons: Float32Array[][] = [];
  for (const ring of rings) {
    let area = 0;
    for (let i = 2; i < ring.length; i += 2) area += ring[i - 2] * ring[i + 1] - ring[i] * ring[i - 1];
    if (area > 0 || polygons.length === 0) polygons.push([]);
    polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}

function shapesOf(layer: string, feature: VectorTileFeature): MapShape[] {
  const { properties, type, extent } = feature;
  const [kind, width = 0] = lookOf(layer, properties) ?? [];
  if (!kind || (type !== AREA && (type !== LINE || width === 0))) return [];
  const parts = feature
    .loadGeometry()
    .filter((points) => points.length > 1)
    .map((points) => new Float32Array(2 * points.length).map((_, i) => points[i >> 1][i & 1 ? 'y' : 'x'] / extent));
  if (!parts.every((part) => part.every((value) => Math.abs(value) < 100))) throw new Error('It reaches too far.');
  const isBridge = properties.brunnel === 'bridge' && layer === 'transportation';
  const height =
    kind === 'building'
      ? clamp(Number(properties.render_height) || USUAL_BUILDING, 1, 1000)
      : isBridge
        ? BRIDGE_DECK
        : 0;
  const shared = {
    kind: type === AREA && width > 0 ? (layer === 'waterway' ? 'lake' : 'paving') : kind,
    width: type === AREA ? 0 : width,
    height,
    isUnderground: properties.brunnel === 'tunnel',
    name: typeof properties.name === 'string' ? properties.name : undefined,
  };
  // One feature may gather buildings or roads from all over the tile.
  const groups = type === AREA ? polygonsOf(parts) : parts.map((part) => [part]);
  return groups.map((group) => ({ ...shared, parts: group, box: boxOf(group) }));
}

/** Tiles are often stored packed, and served as they are. */
function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const whole = new Uint8Array(
    Math.min(MOST_BYTES, new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true)),
  );
  let length = 0;
  const stream = new Gunzip((piece) => whole.set(piece, (length += piece.length) - piece.length));
  for (let at = 0; at < bytes.length; at += 2 ** 14)
    stream.push(bytes.subarray(at, at + 2 ** 14), at + 2 ** 14 >= bytes.length);
  return whole;
}

/** The shapes of a Mapbox vector tile, in the order in which they are painted. Throws for a damaged one. */
export function decodeVectorTile(stored: Uint8Array): MapShape[] {
  const bytes = unpacked(stored);
  const reader = new PbfReader(bytes);
  const { layers } = new VectorTile(reader);
  // A tile is a run of layers, each of which starts with the byte 26.
  if (reader.pos !== bytes.length || (bytes.length > 0 && bytes[0] !== 26)) throw new Error('It is cut short.');
  const shapes = Object.entries(layers)
    .filter(([name]) => LOOKS.has(name) || name === 'building' || name === 'boundary')
    .flatMap(([name, layer]) =>
      Array.from({ length: layer.length }, (_, i) => shapesOf(name, layer.feature(i))).flat(),
    );
  const rankOf = ({ kind, height }: MapShape) => SHAPE_KINDS.indexOf(kind) + (height > 0 ? SHAPE_KINDS.length : 0);
  return shapes.sort((a, b) => rankOf(a) - rankOf(b));
}
