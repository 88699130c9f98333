import { EQUATORIAL_RADIUS, GRAVITATIONAL_PARAMETER } from '../../earth/wgs84';
import { linspace, radians } from '../../math/scalar';
import { distance, scale, type Vec3 } from '../../math/vec3';
import { ambiguityRatios, meanPattern, pathThroughBeam } from '../../radar/ambiguity';
import { beamwidthsOf } from '../../radar/antenna';
import { pointBeam } from '../../radar/beam';
import { noiseEquivalentSigmaZero } from '../../radar/noise';
import { HALF_POWER_WIDTH, SPEED_OF_LIGHT, wavelengthOf } from '../../radar/radar';
import type { Scenario } from '../../scenario/scenario';
import { stares } from '../../scenario/sections/mode';
import { shapeOf } from '../../scenario/sections/target';
import { apertureOf } from '../evaluation/points';
import { allowedPrfBand, budgetLoads, type ImageRatios } from '../timing/prf-bounds';

/** Whole degrees of incidence are tried between these. */
const TRIED_DEG = { from: 4, to: 80 };
/** Orbits whose heights round to the same step, in metres, share one answer. */
const ALTITUDE_STEP = 10_000;
const MOST_REMEMBERED = 500;

/** Noise and ambiguities in the middle of a beam that looks square to a circular orbit, at an incidence. */
function ratiosAbeam(scenario: Scenario, altitude: number, incidence: number, speed: number): ImageRatios {
  const { radar } = scenario;
  const radius = EQUATORIAL_RADIUS + altitude;
  const look = Math.asin((Math.sin(incidence) * EQUATORIAL_RADIUS) / radius);
  const target: Vec3 = scale([Math.cos(incidence - look), Math.sin(incidence - look), 0], EQUATORIAL_RADIUS);
  const beam = pointBeam({ position: [radius, 0, 0], ahead: [0, 0, 1], right: [0, 1, 0], down: [-1, 0, 0] }, look, 0);
  // A beam that stares keeps its scene near the middle. Any other is crossed from edge to edge.
  const chord = shapeOf(scenario.target) === 'point' || stares(scenario.mode) ? 0 : 1;
  const path = pathThroughBeam((moment) => ({ azimuth: 2 * chord * moment, elevation: 0 }), apertureOf(scenario));
  const view = {
    slantRange: distance(target, beam.position),
    incidence,
    crossSpeed: speed,
    pattern: meanPattern(path),
  };
  return {
    ...ambiguityRatios(radar, { target, beam, velocity: [0, 0, speed], path }),
    nesz: (prf) => noiseEquivalentSigmaZero(radar, { ...view, prf }),
  };
}

function searchIncidences(scenario: Scenario, altitude: number): [number, number] {
  const { radar, budgets, planning } = scenario;
  const speed = Math.sqrt(GRAVITATIONAL_PARAMETER / (EQUATORIAL_RADIUS + altitude));
  const prfs =
    planning.timing === 'constant'
      ? { low: planning.constantPrfHz, high: planning.constantPrfHz }
      : allowedPrfBand(scenario, (2 * speed * beamwidthsOf(radar).azimuth) / wavelengthOf(radar));
  const isUsable = (incidence: number) =>
    budgetLoads(scenario, prfs, [ratiosAbeam(scenario, altitude, incidence, speed)]).some(({ load }) => load <= 1);
  const slantResolution = (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * radar.bandwidthHz);
  const steepest = Math.asin(Math.min(1, slantResolution / budgets.maxGroundRangeResolutionM));
  const tried = linspace(TRIED_DEG.from, TRIED_DEG.to, TRIED_DEG.to - TRIED_DEG.from + 1).map(radians);
  const least = tried.find(isUsable) ?? NaN;
  const most = tried.findLast(isUsable) ?? NaN;
  return [Math.max(steepest, least - radians(0.5)), most + radians(0.5)];
}

const remembered = new Map<string, [number, number]>();

/**
 * The least and the greatest incidence at which some PRF keeps the budgets of noise, ambiguity and range resolution, from an
 * altitude. They are NaN if none does. Passes are sought within them, and each acquisition is still judged for itself.
 */
export function incidencesWithinBudgets(scenario: Scenario, altitude: number): [number, number] {
  const { radar, budgets, planning, imaging, mode, target } = scenario;
  const rounded = ALTITUDE_STEP * Math.round(altitude / ALTITUDE_STEP);
  const processor = [imaging.window, imaging.compensatePattern];
  const key = JSON.stringify([
    radar,
    budgets,
    planning.timing,
    planning.constantPrfHz,
    processor,
    mode.type,
    shapeOf(target),
    rounded,
  ]);
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  const found = remembered.get(key) ?? searchIncidences(scenario, rounded);
  remembered.set(key, found);
  return found;
}
