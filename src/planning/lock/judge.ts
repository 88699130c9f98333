import { platformOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Lock } from '../../scenario/sections/lock';
import { judgePlan } from '../judge/judge-plan';
import type { Plan } from '../plan';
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

/** What a lock's commands would deliver on the scenario's present orbits, platforms and requests. */
export function judgeLock(scenario: Scenario, lock: Lock): Plan {
  const plan = judgePlan(scenario, lockedTakes(scenario, lock));
  // The timing diagram shows the requested ground, which only the judging finds.
  const acquisitions = plan.acquisitions.map(({ acquisition, ...planned }) => {
    const positions = planned.points.map(({ position }) => position);
    return { ...planned, acquisition: { ...acquisition, requested: { ...acquisition.requested, positions } } };
  });
  return { ...plan, acquisitions, warnings: [...changedRadars(scenario, lock), ...plan.warnings] };
}
