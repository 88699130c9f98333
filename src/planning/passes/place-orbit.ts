import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { ecefToGeodetic, POLAR_RADIUS } from '../../earth/wgs84';
import { degrees, lerp, thinned } from '../../math/scalar';
import { asKepler } from '../../scenario/orbits';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { KeplerSource } from '../../scenario/sections/satellite';
import { shapeOf } from '../../scenario/sections/target';
import { steeringLimits } from '../limits';
import { placeModeOrbit } from '../modes/switch';
import { groundOfRequest, type RequestGround } from '../requests/ground';
import { surveyWide } from '../swaths/wide-survey';
import { orbitThrough } from './orbit-through';
import { findPasses, groundAngle } from './search';
import type { Opportunity } from './opportunity';
import { surveyPass } from './survey';

/** Where the middle of the line is tried, between the least and the greatest roll. */
const ROLL_SHARES = [0.55, 0.45, 0.65, 0.35, 0.75, 0.2, 0.9];
const LEAD_TIME = 1800;
/** The window that a line too long for one pass is given. */
const CAMPAIGN_DAYS = 14;

/** Mostly the share imaged; then the least squint, and the nearest to the middle of the roll's range. */
const meritOf = ({ share, scanLoad }: Opportunity, rollShare: number) =>
  share - 0.01 * scanLoad - 0.02 * Math.abs(rollShare - ROLL_SHARES[0]);

function bestOrbit(scenario: Scenario, ground: RequestGround, shape: KeplerSource) {
  const { samples, kind } = ground;
  const { leastRoll, mostRoll } = steeringLimits(scenario);
  const { position } = samples[samples.length >> 1];
  const { startUtc } = scenario.window;
  const time = utcToSeconds(startUtc) + LEAD_TIME;
  const anchors = thinned(samples, 400).map((sample) => sample.position);
  let best: { orbit: KeplerSource; share: number; merit: number } | undefined;
  for (const rollShare of ROLL_SHARES) {
    for (const [side, ascending] of [
      [1, true],
      [1, false],
      [-1, true],
      [-1, false],
    ] as const) {
      if (scenario.agility.sides === (side > 0 ? 'left' : 'right')) continue;
      const orbit = orbitThrough(shape, {
        position,
        time,
        roll: side * lerp(leastRoll, mostRoll, rollShare),
        ascending,
      });
      if (!orbit) continue;
      const trial = {
        ...scenario,
        satellites: [{ name: '', orbit }],
        window: { startUtc, days: (2 * LEAD_TIME) / SECONDS_PER_DAY },
      };
      const [pass] = findPasses(trial, anchors).passes;
      const hindrances = new Uint8Array(samples.length);
      const opportunity =
        pass &&
        (kind === 'line' ? surveyPass(pass, samples, hindrances) : surveyWide(pass, ground, hindrances))?.opportunity;
      const merit = opportunity ? meritOf(opportunity, rollShare) : -1 - Math.abs(rollShare - ROLL_SHARES[0]);
      if (!best || merit > best.merit) best = { orbit, share: opportunity?.share ?? 0, merit };
    }
  }
  return best;
}

/**
 * Gives the first satellite the node and phase that image the most of the target soon after the window opens.
 * Its inclination changes only if it cannot reach the line; the window grows if one pass will not do.
 */
export function placeOrbit(scenario: Scenario): Scenario {
  if (scenario.mode.type !== 'terrain-matching' && shapeOf(scenario.target) === 'line') return placeModeOrbit(scenario);
  const ground = groundOfRequest(scenario);
  const { samples } = ground;
  const [first, ...others] = scenario.satellites;
  const shape = asKepler(first.orbit);
  const latitude = degrees(Math.abs(ecefToGeodetic(samples[samples.length >> 1].position).latitude));
  const solo = soloOf(scenario, first);
  const { leastRoll, mostRoll } = steeringLimits(solo);
  const aside = degrees(groundAngle(1000 * shape.semiMajorAxisKm, POLAR_RADIUS, (leastRoll + mostRoll) / 2));
  const fallbacks = [Math.min(90, latitude + 5), latitude - aside].map((angle) => ({
    ...shape,
    inclinationDeg: Number(angle.toFixed(1)),
  }));
  const best = fallbacks.reduce(
    (found, other) => found ?? bestOrbit(solo, ground, other),
    bestOrbit(solo, ground, shape),
  );
  if (!best) return scenario;
  const isOnePassEnough =
    scenario.target.repeats === 1 && (ground.kind === 'line' || shapeOf(scenario.target) === 'point');
  const days = Math.max(scenario.window.days, best.share > 0.999 && isOnePassEnough ? 0.05 : CAMPAIGN_DAYS);
  return {
    ...scenario,
    satellites: [
      { ...first, name: first.orbit.type === 'kepler' ? first.name : 'Placed orbit', orbit: best.orbit },
      ...others,
    ],
    window: { ...scenario.window, days },
    planning: { ...scenario.planning, pinned: [], dropped: [] },
  };
}
