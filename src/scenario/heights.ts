import { buildRoute } from '../earth/route';
import type { Terrain } from '../earth/terrain';
import { ecefToLonLat, type LonLat } from '../earth/wgs84';
import { isOnIceSheet, loadWorldHeights, worldHeightError, worldTerrain } from '../earth/world-heights';
import { degrees, maxOf, radians } from '../math/scalar';
import { onlineReliefOf, ownReliefOf } from './relief';
import { requestsOf } from './requests';
import type { Scenario } from './scenario';
import type { Target } from './sections/target';

/** Where a request's heights come from. The first that it has wins, so whatever the user gave comes before the rest. */
export type HeightSource = 'model' | 'synthetic' | 'level' | 'own' | 'online' | 'world';

export const heightSourceNames: Record<HeightSource, string> = {
  model: 'your elevation model',
  synthetic: 'synthetic hills',
  level: 'level ground, as stated',
  own: 'the target’s own',
  online: 'online terrain',
  world: 'a coarse world grid',
};

/** Metres by which each kind may be off: a good model in steep ground, a hand-held receiver, and tiles of 40 to 300 m. */
const USUAL_ERRORS = { model: 30, synthetic: 0, level: 0, own: 20, online: 60 };
/** Metres between the places at which a request's ground is looked at: closer than the world grid's posts. */
const PROBE_SPACING = 8000;

type Site = Pick<Scenario, 'scene' | 'seed' | 'target'>;

const verticesOf = ({ lines, areas, points }: Target): LonLat[] => [...lines.flat(), ...areas.flat(2), ...points];
const hasHeight = (vertex: LonLat) => vertex[2] !== undefined;

/** Places in radians all along a request's lines and outlines, and across its areas. */
function probesOf({ lines, areas, points }: Target): [number, number][] {
  const along = (line: readonly LonLat[]) =>
    buildRoute(line, { smooth: false, spacing: PROBE_SPACING }).points.map(ecefToLonLat);
  const crossings = areas.flatMap(([outline = []]) => {
    const edge = along([...outline, ...outline.slice(0, 1)]);
    return edge.slice(0, edge.length >> 1).map((place, i) => [place, edge[edge.length - 1 - i]]);
  });
  return [...points, ...[...lines, ...crossings].flatMap(along)].map(([lon, lat]) => [radians(lon), radians(lat)]);
}

/** Work on a request's ground is done once for each relief, since the planner asks for it at every pass. */
function remembering(work: (site: Site) => number): (site: Site) => number {
  const known = new WeakMap<Target, { relief: object; heightTiles?: object; value: number }>();
  return (site) => {
    const { relief, heightTiles } = site.scene;
    const last = known.get(site.target);
    if (last?.relief === relief && last.heightTiles === heightTiles) return last.value;
    const value = work(site);
    known.set(site.target, { relief, heightTiles, value });
    return value;
  };
}

/** The share of a request that the scenario's elevation model has heights for. */
const modelledShare = remembering(({ scene: { relief }, seed, target }) => {
  const model = ownReliefOf(relief, seed);
  if (!model) return 0;
  const probes = probesOf(target);
  return probes.length > 0 ? probes.filter((place) => !Number.isNaN(model(...place))).length / probes.length : 1;
});

function sourceBesideModel({ scene, target }: Site): Exclude<HeightSource, 'model' | 'synthetic'> {
  // One height for all is a statement, and many are measurements.
  if (verticesOf(target).some(hasHeight)) return levelOf(target) === undefined ? 'own' : 'level';
  return scene.heightTiles ? 'online' : 'world';
}

export function heightSourceOf(site: Site): HeightSource {
  if (site.scene.relief.type === 'synthetic') return 'synthetic';
  return modelledShare(site) > 0 ? 'model' : sourceBesideModel(site);
}

/** The best heights that the user did not give. */
const publicTerrainOf = ({ scene }: Site): Terrain => onlineReliefOf(scene) ?? worldTerrain;

/** The ground under the first request and round it. Nothing where its vertices' own heights describe it. */
export function terrainOf(site: Site): Terrain | undefined {
  const beside = publicTerrainOf(site);
  const source = heightSourceOf(site);
  const own = source === 'model' || source === 'synthetic' ? ownReliefOf(site.scene.relief, site.seed) : undefined;
  if (!own) return source === 'own' || source === 'level' ? undefined : beside;
  return (longitude, latitude) => {
    const height = own(longitude, latitude);
    return Number.isNaN(height) ? beside(longitude, latitude) : height;
  };
}

/** A vertex at its height. One that was added among others with heights of their own has none, and takes the terrain's. */
export function standing(site: Site): (vertex: LonLat) => [number, number, number] {
  const terrain = terrainOf(site);
  const beside = publicTerrainOf(site);
  return ([lon, lat, own]) => [
    lon,
    lat,
    terrain?.(radians(lon), radians(lat)) ?? own ?? beside(radians(lon), radians(lat)),
  ];
}

/** Metres by which the first request's ground may lie above or below the heights that it is planned on. */
export const heightErrorOf = remembering((site) => {
  const { scene, target } = site;
  if (target.heightErrorM !== undefined) return target.heightErrorM;
  const source = heightSourceOf(site);
  const hasGaps = source === 'model' ? modelledShare(site) < 1 : source === 'own' && !hasAllHeights(target);
  if (source !== 'world' && source !== 'online' && !hasGaps) return USUAL_ERRORS[source];
  const errors = probesOf(target).map(([lon, lat]) =>
    scene.heightTiles && !isOnIceSheet(degrees(lon), degrees(lat)) ? USUAL_ERRORS.online : worldHeightError(lon, lat),
  );
  return 10 * Math.ceil(maxOf([0, ...errors]) / 10);
});

const hasAllHeights = (target: Target): boolean => verticesOf(target).every(hasHeight);

/** Fetches the world grid if the scenario may need it. Each thread of the studio awaits this before it reads the ground. */
export async function loadHeightsFor(scenario: Scenario): Promise<void> {
  if (scenario.scene.relief.type === 'model' || !requestsOf(scenario).every(hasAllHeights)) await loadWorldHeights();
}

/** The one ground on which all requests are imaged. Nothing if they differ, or have heights of their own. */
export function sharedTerrainOf(scenario: Scenario): Terrain | undefined {
  const sites = requestsOf(scenario).map((target) => ({ ...scenario, target }));
  const isStated = (site: Site) => ['level', 'own'].includes(heightSourceOf(site));
  const modelled = sites.find((site) => heightSourceOf(site) === 'model');
  return sites.some(isStated) ? undefined : terrainOf(modelled ?? scenario);
}

/** The request on level ground at a height or, without one, with no heights of its own. */
export function atHeight(target: Target, height?: number): Target {
  const raised = ([lon, lat]: LonLat): Target['points'][number] =>
    height === undefined ? [lon, lat] : [lon, lat, height];
  return {
    ...target,
    lines: target.lines.map((line) => line.map(raised)),
    areas: target.areas.map((rings) => rings.map((ring) => ring.map(raised))),
    points: target.points.map(raised),
  };
}

/** The one height of all of a request's vertices, if they have one. */
export function levelOf(target: Target): number | undefined {
  const heights = verticesOf(target).map(([, , height]) => height);
  return heights.every((height) => height === heights[0]) ? heights[0] : undefined;
}
