import { placeOnRoute } from '../../earth/route';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import { clamp, radians } from '../../math/scalar';
import { distance, norm, subtract, unit } from '../../math/vec3';
import { exampleScenario } from '../../scenario/examples';
import { epochOf, orbitOf } from '../../scenario/orbits';
import { soloOf } from '../../scenario/platforms/fleet';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import type { ModeType } from '../../scenario/sections/mode';
import type { Target } from '../../scenario/sections/target';
import { planMode } from '.';
import { lookRange } from './pass';
import { orbitWithView } from './placement';
import { siteOf } from './site';
import { drawnStrip, stripAlong } from './strip';
import { placeOnStrip } from '../../earth/strip';

export type StripMode = Exclude<ModeType, 'terrain-matching'>;

/** Degrees of incidence to try either side of the example's, for a pass whose timing is clear. */
const NUDGES = [0, 1, -1, 2.5, -2.5, 4, -4];
/** Look angles keep this many degrees inside the platform's limits. */
const LOOK_MARGIN = 1.5;

/** A mode's example has the mode's name. */
function exampleSite(type: StripMode) {
  return siteOf(exampleScenario(type), type === 'range-sweep' ? 'strip' : 'flight');
}

function orbitRadiusOf({ satellites: [{ orbit }] }: Scenario): number {
  return orbit.type === 'kepler' ? orbit.semiMajorAxisKm * 1000 : norm(orbitOf(orbit)(epochOf(orbit), 0));
}

/** Whether any line has a length, and so a place and a direction. */
const isDrawn = (scenario: Scenario): boolean => routesOf(scenario).some((route) => route.length > 10);

/** Replaces the satellites by one, as high as the first, that sees the line as the mode's example sees its own. */
export function placeModeOrbit(whole: Scenario): Scenario {
  const scenario = soloOf(whole, whole.satellites[0]);
  const { mode, agility } = scenario;
  if (mode.type === 'terrain-matching' || !isDrawn(scenario)) return whole;
  const strip = drawnStrip(routesOf(scenario), scenario.target.corridorWidthM);
  const { incidence, tilt, side } = exampleSite(mode.type).crossing;
  const orbitRadius = orbitRadiusOf(scenario);
  const incidenceAt = (look: number) => Math.asin(Math.min(0.95, (orbitRadius / norm(strip.centre)) * Math.sin(look)));
  const [nearest, farthest] = lookRange(scenario);
  const margin = Math.min(radians(LOOK_MARGIN), (farthest - nearest) / 2);
  const [least, most] = [nearest + margin, farthest - margin].map(incidenceAt);

  let best = { scenario, faults: Infinity };
  for (const nudge of NUDGES) {
    const view = {
      orbitRadius,
      incidence: clamp(clamp(incidence, least, most) + radians(nudge), least, most),
      tilt: mode.type === 'range-sweep' ? tilt : 0,
      side: agility.sides === 'both' ? side : agility.sides,
    };
    const satellite = { name: scenario.satellites[0].name, orbit: orbitWithView(strip, view, scenario.window) };
    const placed = {
      ...scenario,
      satellites: [satellite],
      planning: { ...scenario.planning, pinned: [], dropped: [] },
    };
    const { problems, warnings } = planMode(placed);
    const faults = 10 * problems.length + warnings.length;
    if (faults < best.faults) best = { scenario: placed, faults };
    if (faults === 0) break;
  }
  return best.scenario;
}

/** The user's own line if the mode's example could hold it; otherwise the example's strip, laid along its middle. */
function linesFor(scenario: Scenario, example: Scenario): Target['lines'] {
  const routes = routesOf(scenario);
  const drawn = drawnStrip(routes, 0);
  const model = example.target.lines[0].map(lonLatToEcef);
  const length = distance(model[0], model[model.length - 1]);
  const sameKind = example.mode.type !== 'inverse-sliding' || scenario.target.lines[0].length === model.length;
  const lengthFits = drawn.length <= 1.05 * length && drawn.length >= length / 4;
  if (sameKind && lengthFits && drawn.width <= length / 50) return scenario.target.lines;

  const route = routes.reduce((longest, next) => (next.length > longest.length ? next : longest));
  const reach = Math.min(length, route.length / 2) / 2;
  const [from, to] = [-reach, reach].map((offset) => placeOnRoute(route, route.length / 2 + offset).position);
  const direction = distance(from, to) > 1 ? unit(subtract(to, from)) : drawn.along;
  const { position, height } = placeOnRoute(route, route.length / 2);
  const strip = stripAlong([{ points: [position], heights: [height], distances: [0], length: 0 }], direction, 0);
  const vertices = model.map((vertex) => ecefToLonLat(placeOnStrip(strip, distance(vertex, model[0]) - length / 2, 0)));
  const rounded = (value: number, digits: number) => Number(value.toFixed(digits));
  return [vertices.map(([lon, lat]) => [rounded(lon, 6), rounded(lat, 6), rounded(height, 0)])];
}

/** The scenario in another mode, ready to plan: that mode's example, moved to the user's line, with an orbit to suit. */
export function switchMode(scenario: Scenario, type: StripMode): Scenario {
  const example = exampleScenario(type);
  const { mode, platformName, radar, agility, budgets, platforms, satellites } = example;
  if (!isDrawn(scenario)) return { ...example, name: scenario.name };
  const target = { ...example.target, kind: scenario.target.kind, lines: linesFor(scenario, example) };
  const scene = { ...scenario.scene, reflectorDbsm: example.scene.reflectorDbsm };
  // The algorithm that was chosen may belong to the mode that is being left.
  const imaging = { ...scenario.imaging, algorithm: example.imaging.algorithm };
  const placed = placeModeOrbit({
    ...scenario,
    mode,
    platformName,
    radar,
    agility,
    budgets,
    platforms,
    satellites,
    target,
    scene,
    imaging,
  });
  const design = planMode(placed).design;
  // From a high orbit, the resolution that an antenna gives depends on the heading.
  if (design?.type !== 'meo') return placed;
  return { ...placed, target: { ...target, resolutionM: Number(design.resolution.toPrecision(2)) } };
}
