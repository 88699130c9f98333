import type { Backend } from '../compute/backend';
import { lonLatToEcef } from '../earth/wgs84';
import { fromDecibels, maxOf, mean, sum, thinned } from '../math/scalar';
import { addScaled, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { incidenceAngle } from '../radar/resolution';
import type { Scatterer } from '../radar/scatterer';
import { loadHeightsFor } from '../scenario/heights';
import type { Radar } from '../radar/radar';
import { allRoutesOf, outlinesOf, verticesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import { backscatterAt } from './backscatter';
import { Chart } from './chart';
import { TALLEST_INVENTED } from './countryside';
import type { Cover, Sight } from './cover';
import type { Features } from './features';
import { groundOf, type Ground } from './ground';
import type { GroundMap } from './mapped/map';
import { paintedMap } from './mapped/painted-map';
import { laidPicture } from './picture';
import { riversJoining } from './rivers';
import { contains, segmentsOf, type Disc, type Segment } from './segments';
import { watersWithin } from './water';

export interface MapUse {
  /** How many pieces of ground were found on the map, and how many had to be invented whole. */
  readonly mapped: number;
  readonly invented: number;
  readonly failure?: string;
}

/**
 * Everything on the ground. It is fixed to the Earth and knows no pass, band or focuser, so two passes see the same
 * scatterers. Only a simulator may look at it.
 */
export interface World {
  readonly seed: number;
  readonly chart: Chart;
  readonly ground: Ground;
  /**
   * What lies in a disc, and whatever stands tall enough beyond it to lie over it. The caller frees its map's `cells`.
   * Missing where the ground returns nothing. Only ground that is imaged in its own place is counted in `mapUse`.
   */
  readonly cover?: (backend: Backend, sight: Sight, disc: Disc, isCounted?: boolean) => Promise<Cover>;
  /** The most sigma zero that ground has on average over a patch, and over a part of one that is some cells across. */
  readonly brightest: { readonly mean: number; readonly part: number };
  /** How its map has served so far, if it has one. */
  readonly mapUse: () => MapUse | undefined;
  readonly points: readonly Scatterer[];
  readonly nadirSigmaZero: number;
}

/** The sigma zero of a dense town, and of its brightest blocks. */
const TOWN = { mean: fromDecibels(-2), part: fromDecibels(5) };
/** The map's waters are known this far beyond the target, in metres. */
const SURROUNDINGS = 200_000;

async function featuresOf(scenario: Scenario, chart: Chart, target: readonly Segment[]): Promise<Features> {
  const places = verticesOf(scenario).map(([lon, lat]) => chart.fromLonLat(lon, lat));
  const [u, v] = [0, 1].map((axis) => mean(places.map((place) => place[axis])) || 0);
  const radius = SURROUNDINGS + Math.max(0, maxOf(places.map((place) => Math.hypot(place[0] - u, place[1] - v))));
  const waters = await watersWithin(chart, { u, v, radius });
  const isWater = ({ u: x, v: y, du, dv }: Segment, side: number) => {
    const step = (4000 * side) / Math.hypot(du, dv);
    return Number([waters.sea, waters.lakes].some((water) => contains(water, x + step * dv, y - step * du)));
  };
  const { kind } = scenario.target;
  const votes = kind === 'coast' ? sum(thinned(target, 40).map((s) => isWater(s, 1) - isWater(s, -1))) : 0;
  return {
    ...waters,
    rivers: kind === 'river' ? riversJoining(waters.rivers, target) : waters.rivers,
    target,
    kind,
    seaSide: votes < 0 ? -1 : 1,
  };
}

export async function buildWorld(scenario: Scenario, points: readonly Scatterer[], map?: GroundMap): Promise<World> {
  const { scene: options, seed } = scenario;
  await loadHeightsFor(scenario);
  const routes = allRoutesOf(scenario);
  const chart = new Chart(verticesOf(scenario).map(lonLatToEcef));
  const target = routes.flatMap((route) => segmentsOf(route.points.map((p, i) => chart.fromEcef(p, route.heights[i]))));
  const features = options.ground === 'landscape' ? await featuresOf(scenario, chart, target) : undefined;
  const uniform = options.ground === 'uniform' ? fromDecibels(options.uniformSigmaZeroDb) : 0;
  const picture = options.picture ? laidPicture(options.picture, chart) : undefined;
  const brightestWith = (town: number) => Math.max(uniform, picture ? 1 : 0, features ? town : 0);
  const counts = { mapped: 0, invented: 0 };
  const cover = async (backend: Backend, sight: Sight, disc: Disc, isCounted = true): Promise<Cover> => {
    const plain = { sight, seed, uniform, picture };
    if (!features) return { ...plain, tallest: 0 };
    const painted = map && (await paintedMap(backend, map, chart, sight, disc));
    if (isCounted) counts[painted ? 'mapped' : 'invented']++;
    return { ...plain, features, map: painted, tallest: painted?.tallest ?? TALLEST_INVENTED };
  };
  return {
    seed,
    chart,
    ground: groundOf(scenario, [...routes, ...outlinesOf(scenario)], chart),
    cover: options.ground === 'empty' && !options.picture ? undefined : cover,
    brightest: { mean: brightestWith(TOWN.mean), part: brightestWith(TOWN.part) },
    mapUse: () => map && features && { ...counts, failure: map.failure },
    points,
    nadirSigmaZero: fromDecibels(options.nadirSigmaZeroDb),
  };
}

/** What a radar sends, as far as the ground's brightness depends on it. */
export type Wave = Pick<Radar, 'carrierHz'> & Partial<Pick<Radar, 'polarisation'>>;

export function sightOf(
  chart: Chart,
  satellite: Vec3,
  place: Vec3,
  spacing: number,
  { carrierHz, polarisation }: Wave,
): Sight {
  const [[u, v], [farU, farV]] = [place, addScaled(place, unit(subtract(place, satellite)), 10)].map((p) =>
    chart.fromEcef(p),
  );
  const [awayU, awayV] = scale([farU - u, farV - v, 0], 1 / Math.hypot(farU - u, farV - v));
  const incidence = incidenceAngle(satellite, place);
  return {
    awayU,
    awayV,
    tanIncidence: Math.tan(incidence),
    spacing,
    backscatter: backscatterAt(carrierHz, incidence, polarisation),
  };
}
