import { tilesOver, type MapBox } from '../../earth/mercator';
import type { LonLat } from '../../earth/wgs84';
import type { GroundMap } from '../../ground/mapped/map';
import { InputError } from '../../math/errors';
import { significanceOf } from '../import/simplify';
import { FINEST_MAP_ZOOM } from '../tiles/vector-map';
import { missFrom, wayAlong, type Slack, type Spot } from './network';
import { lineStrands, mappedStrands, Plane, shippedStrands, type FeatureKind, type Strands } from './strands';

export interface FollowQuery {
  readonly from: LonLat;
  readonly to: LonLat;
  /** Metres by which a click may miss. */
  readonly slackM: number;
  /** By default, whichever both clicks are nearest to. */
  readonly kind?: FeatureKind;
}

export interface Followed {
  readonly kind: FeatureKind;
  readonly line: [number, number][];
}

/** Where features are looked for. Without either, they are those that come with the studio. */
export interface FeatureSources {
  readonly map?: GroundMap;
  readonly imported?: readonly (readonly LonLat[])[];
}

/** The search reaches this many times the distance between the clicks beyond them, and then farther. */
const DETOURS = [0.35, 1.5, 5];
const MOST_TILES = 36;
/** A vector tile's side has this many steps, and simplifying moves a line by a few. */
const TILE_STEPS = 4096;
const MOST_VERTICES = 1500;
/** Metres. */
const TOLERANCE = 3;

const KIND_NAMES: Record<FeatureKind, string> = {
  coast: 'coast',
  river: 'river',
  railway: 'railway',
  road: 'road',
  border: 'border',
  imported: 'line of the imported network',
};

async function strandsIn(plane: Plane, box: MapBox, { map, imported }: FeatureSources, kind?: FeatureKind) {
  if (imported && (!kind || kind === 'imported'))
    return { strands: { imported: lineStrands(imported, plane, box) }, join: 2, gap: 50 };
  const onMap = plane.toMap(box);
  let zoom = 0;
  while (zoom < FINEST_MAP_ZOOM && tilesOver(onMap, zoom + 1).length <= MOST_TILES) zoom++;
  const pieces = (await map?.piecesOver(onMap, zoom)) ?? [];
  if (pieces.length === 0) return { strands: await shippedStrands(plane, box), join: 300, gap: 3000 };
  const step = plane.side / 2 ** Math.min(...pieces.map(({ sheet }) => sheet.zoom)) / TILE_STEPS;
  return { strands: mappedStrands(pieces, plane, box), join: 4 * step, gap: 60 + 30 * step };
}

function simplified(line: [number, number][]): [number, number][] {
  const significance = significanceOf(line, TOLERANCE);
  const least = significance.toSorted().at(-MOST_VERTICES) ?? 0;
  return line
    .filter((_, i) => significance[i] > least || significance[i] === Infinity)
    .map(([lon, lat]) => [Number(lon.toFixed(6)), Number(lat.toFixed(6))]);
}

/** The kinds that pass by both clicks, the nearest first. */
function kindsNear(strands: Strands, clicks: readonly Spot[], slack: Slack, only?: FeatureKind): FeatureKind[] {
  return (only ? [only] : (Object.keys(strands) as FeatureKind[]))
    .map((kind) => ({
      kind,
      miss: clicks.reduce((total, click) => total + missFrom(strands[kind] ?? [], click, slack), 0),
    }))
    .filter(({ miss }) => miss < Infinity)
    .sort((a, b) => a.miss - b.miss)
    .map(({ kind }) => kind);
}

/** The line of a coast, river, railway, road or border between two clicks on it. */
export async function followFeature(
  { from, to, slackM, kind }: FollowQuery,
  sources: FeatureSources = {},
): Promise<Followed> {
  const plane = new Plane(from);
  const [start, end] = [from, to].map((click) => plane.fromLonLat(click));
  const trouble = () => (sources.map?.failure ? ` ${sources.map.failure}` : '');
  let nearest: FeatureKind | undefined;
  let lesser: Followed | undefined;
  for (const detour of DETOURS) {
    const margin = slackM + detour * Math.max(1000, Math.hypot(...end));
    const box = [
      Math.min(0, end[0]) - margin,
      Math.min(0, end[1]) - margin,
      Math.max(0, end[0]) + margin,
      Math.max(0, end[1]) + margin,
    ] as const;
    const { strands, join, gap } = await strandsIn(plane, box, sources, kind);
    const slack = { click: Math.max(slackM, join), join, gap };
    const kinds = kindsNear(strands, [start, end], slack, kind);
    nearest ??= kinds.at(0);
    if (!nearest) break;
    // The nearest kind gets a wider search before another is taken for it.
    for (const each of kinds.filter((other) => other === nearest || !lesser)) {
      const way = wayAlong(strands[each] ?? [], start, end, slack);
      const found = way && { kind: each, line: simplified(way.map((spot) => plane.toLonLat(spot))) };
      if (found && each === nearest) return found;
      lesser ??= found;
    }
  }
  if (lesser) return lesser;
  if (nearest)
    throw new InputError(
      `No ${KIND_NAMES[nearest]} joins those two places. Click nearer together, and then go on.${trouble()}`,
    );
  const usual = sources.map ? 'coast, river, railway, road or border' : 'coast, river or border';
  const wanted = kind ? KIND_NAMES[kind] : sources.imported ? KIND_NAMES.imported : usual;
  const offline = sources.map || sources.imported ? '' : ' Railways, roads and small rivers need online data.';
  throw new InputError(`No ${wanted} passes by both places. Click right on one, or zoom in.${offline}${trouble()}`);
}
