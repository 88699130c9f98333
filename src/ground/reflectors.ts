import { ecefToGeodetic, localFrame, lonLatToEcef, type LonLat } from '../earth/wgs84';
import { fromDecibels } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import type { NamedPlace } from '../planning/modes/design';
import type { Take } from '../planning/take';
import { allRoutesOf, outlinesOf, verticesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import type { Reflector, Scatterer } from '../radar/scatterer';
import { Chart } from './chart';
import { groundOf } from './ground';

/** The start, middle and end of what each take images. Takes that abut share a reflector's place, so ends step inside. */
export function placesAlong(takes: readonly Take[]): NamedPlace[] {
  return takes.flatMap(({ points }, take) => {
    const inset = takes.length > 1 ? Math.floor(points.length / 20) : 0;
    const places = { start: inset, middle: points.length >> 1, end: points.length - 1 - inset };
    const distinct = Object.entries(places).filter(
      ([, i], k, all) => points[i] && all.findIndex(([, j]) => i === j) === k,
    );
    return distinct.map(([name, i]) => ({
      name: takes.length > 1 ? `${name} ${take + 1}` : name,
      position: points[i].position,
    }));
  });
}

/** Returns a function that stands a place on the scene's ground, unless it has a height of its own. */
function stander(scenario: Scenario): (place: LonLat) => Vec3 {
  const chart = new Chart(verticesOf(scenario).map(lonLatToEcef));
  const ground = groundOf(scenario, [...allRoutesOf(scenario), ...outlinesOf(scenario)], chart);
  return ([lon, lat, height]) => lonLatToEcef([lon, lat, height ?? ground.heightAt(...chart.fromLonLat(lon, lat))]);
}

/** The plan's reflectors, then the user's. */
export function reflectorsOf(scenario: Scenario, planned: readonly NamedPlace[]): Reflector[] {
  const { reflectors, reflectorDbsm } = scenario.scene;
  const stand = reflectors.length > 0 ? stander(scenario) : lonLatToEcef;
  return [
    ...planned.map(({ name, position }) => ({ name, position, rcs: fromDecibels(reflectorDbsm) })),
    ...reflectors.map(({ name, position, rcsDbsm }) => ({
      name,
      position: stand(position),
      rcs: fromDecibels(rcsDbsm),
    })),
  ];
}

const PATTERN_STEPS = [0, 1, 3, 7, 15];
/** Patterns are fainter than lone reflectors, whose sidelobes would fill a tile. */
const PATTERN_DB = -20;

export function patternScatterers(scenario: Scenario): Scatterer[] {
  const { patterns, reflectorDbsm } = scenario.scene;
  const stand = patterns.length > 0 ? stander(scenario) : lonLatToEcef;
  return patterns.flatMap(({ position, spacingM }) => {
    const corner = stand(position);
    const { east, north } = localFrame(ecefToGeodetic(corner));
    return PATTERN_STEPS.flatMap((i) =>
      PATTERN_STEPS.map((j) => ({
        position: addScaled(addScaled(corner, east, i * spacingM), north, j * spacingM),
        rcs: fromDecibels(reflectorDbsm + PATTERN_DB),
      })),
    );
  });
}
