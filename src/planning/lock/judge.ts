import { platformOf } from '../../scenario/platforms/fleet';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import type { Lock } from '../../scenario/sections/lock';
import { requestsFor } from '../modes/inverse-sliding/places';
import type { Plan } from '../plan';
import { judgePlan } from '../requests/judge-plan';
import type { Problem } from '../take';
import { flyerOf, lockedTakes } from './takes';

/** The waveform is a command, so it does not follow an edit of the radar. Range sweep sets its own bandwidth. */
function changedRadars(scenario: Scenario, { acquisitions }: Lock): Problem[] {
  const changed = acquisitions.flatMap((locked) => {
    const { name, radar } = platformOf(scenario, flyerOf(scenario, locked));
    const { carrierHz, bandwidthHz, pulseWidthS } = locked.waveform;
    const hasBand = scenario.mode.type === 'range-sweep' || bandwidthHz === radar.bandwidthHz;
    return hasBand && carrierHz === radar.carrierHz && pulseWidthS === radar.pulseWidthS ? [] : [name];
  });
  return [...new Set(changed)].map((name) => ({
    cause: `The locked pulses have another carrier, bandwidth or width than ${name} has now, and are judged as they were locked.`,
    fix: 'Refit the plan to use the present radar.',
  }));
}

/** One inverse sliding strip is asked for its resolutions by the mode. Between two places, the coarser is enough. */
function withModeResolutions(scenario: Scenario, { acquisitions }: Lock): Scenario {
  const { mode, target } = scenario;
  if (mode.type !== 'inverse-sliding' || acquisitions.length > 1 || target.lines.length !== 1) return scenario;
  const places = requestsFor(target.lines[0], mode.requests, target.resolutionM);
  const lengthKm = routesOf(scenario)[0].length / 1000;
  const stretches = places.slice(1).map(({ share, resolutionM }, i) => ({
    line: 0,
    fromKm: places[i].share * lengthKm,
    // Rounding must not leave the line's very end out.
    toKm: share < 1 ? share * lengthKm : lengthKm + 1,
    resolutionM: Math.max(resolutionM, places[i].resolutionM),
  }));
  return mode.requests.length > 0 ? { ...scenario, target: { ...target, stretches } } : scenario;
}

/** What a lock's commands would deliver on the scenario's present orbits, platforms and requests. */
export function judgeLock(scenario: Scenario, lock: Lock): Plan {
  const plan = judgePlan(withModeResolutions(scenario, lock), lockedTakes(scenario, lock));
  // The timing diagram shows the requested ground, which only the judging finds.
  const acquisitions = plan.acquisitions.map(({ acquisition, ...planned }) => {
    const positions = planned.points.map(({ position }) => position);
    return { ...planned, acquisition: { ...acquisition, requested: { ...acquisition.requested, positions } } };
  });
  return { ...plan, acquisitions, warnings: [...changedRadars(scenario, lock), ...plan.warnings] };
}
