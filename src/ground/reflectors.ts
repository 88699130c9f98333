import { utcToSeconds } from '../earth/time';
import { ecefToGeodetic, localFrame, lonLatToEcef, type LonLat } from '../earth/wgs84';
import { seededRandom } from '../math/random';
import { fromDecibels, radians, tabulate } from '../math/scalar';
import { addScaled, cross, scale, turnTowards, type Vec3 } from '../math/vec3';
import type { NamedPlace } from '../planning/modes/design';
import type { Take } from '../planning/take';
import { allRoutesOf, outlinesOf, verticesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import type { Mover } from '../scenario/sections/scene';
import type { Motion, Reflector, Scatterer } from '../radar/scatterer';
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

const motionOf = (anchor: Vec3, velocity: Vec3, utc?: string): Motion => ({
  anchor,
  velocity,
  epoch: utc === undefined ? undefined : utcToSeconds(utc),
});

/** The plan's reflectors, then the user's. */
export function reflectorsOf(scenario: Scenario, planned: readonly NamedPlace[]): Reflector[] {
  const { reflectors, reflectorDbsm } = scenario.scene;
  const stand = reflectors.length > 0 ? stander(scenario) : lonLatToEcef;
  return [
    ...planned.map(({ name, position }) => ({ name, position, rcs: fromDecibels(reflectorDbsm) })),
    ...reflectors.map(({ name, position: place, rcsDbsm, velocityMS, utc }) => {
      const position = stand(place);
      const still = { name, position, rcs: fromDecibels(rcsDbsm) };
      if (!velocityMS?.some((part) => part !== 0)) return still;
      const { east, north, up } = localFrame(ecefToGeodetic(position));
      const velocity = addScaled(addScaled(scale(east, velocityMS[0]), north, velocityMS[1]), up, velocityMS[2]);
      return { ...still, motion: motionOf(position, velocity, utc) };
    }),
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

/**
 * Assumed shapes: the width and the height over the length, and the cross-section for each metre of length. A ship of
 * 150 m then has 42 dBsm, and a train of that length 32 dBsm.
 */
const BODIES = {
  ship: { width: 0.15, height: 0.08, rcsPerMetre: 100 },
  train: { width: 0.01, height: 0.015, rcsPerMetre: 10 },
} satisfies Record<Mover['type'], object>;
const POINTS_OF_A_MOVER = 16;

/** Each ship or train is a row of points of uneven strength, on its two sides in turn. */
export function moverScatterers(scenario: Scenario): Scatterer[] {
  const { movers } = scenario.scene;
  const stand = movers.length > 0 ? stander(scenario) : lonLatToEcef;
  return movers.flatMap(({ type, position, headingDeg, speedMS, lengthM, utc }, index) => {
    const middle = stand(position);
    const { east, north, up } = localFrame(ecefToGeodetic(middle));
    const ahead = turnTowards(north, east, radians(headingDeg));
    const motion = motionOf(middle, scale(ahead, speedMS), utc);
    const { width, height, rcsPerMetre } = BODIES[type];
    const random = seededRandom(scenario.seed + index);
    return tabulate(POINTS_OF_A_MOVER, (k) => {
      const along = (k + random()) / POINTS_OF_A_MOVER - 0.5;
      const narrowing = Math.min(1, 5 * (0.5 - along));
      const onKeel = addScaled(addScaled(middle, ahead, along * lengthM), up, random() * height * lengthM);
      return {
        position: addScaled(onKeel, cross(ahead, up), ((k % 2) - 0.5) * narrowing * width * lengthM),
        rcs: ((0.2 + 1.6 * random()) * rcsPerMetre * lengthM) / POINTS_OF_A_MOVER,
        motion,
      };
    });
  });
}
