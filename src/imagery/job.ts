import { placesAlong, reflectorsOf } from '../echo/scene/reflectors';
import type { Reflector } from '../echo/scatterer';
import type { ModeDesign } from '../planning/modes';
import type { Take } from '../planning/take';
import type { Acquisition } from '../radar/acquisition';
import type { Scenario } from '../scenario/scenario';

/** All that imaging needs of a plan, as plain data for a worker. */
export interface ImagingJob {
  readonly scenario: Scenario;
  readonly acquisitions: readonly Acquisition[];
  readonly design?: ModeDesign;
  readonly reflectors: readonly Reflector[];
}

export function imagingJobOf(
  scenario: Scenario,
  plan: { acquisitions: readonly Take[]; design?: ModeDesign },
): ImagingJob {
  const { acquisitions: takes, design } = plan;
  const reflectors = reflectorsOf(scenario, design?.reflectors ?? placesAlong(takes));
  return { scenario, acquisitions: takes.map((take) => take.acquisition), design, reflectors };
}

/** The design beam law, with no lost pulse, no noise and no clutter. */
export const idealised = (scenario: Scenario): Scenario => ({
  ...scenario,
  scene: { ...scenario.scene, ground: 'empty', picture: undefined },
  imaging: { ...scenario.imaging, beam: 'design', lostPulses: 'none', noise: false },
});

/** The acquisition as the user asks to see it: the chosen law as `flown`, and the pulses to use as `recorded`. */
export function asImaged(acquisition: Acquisition, { beam, lostPulses }: Scenario['imaging']): Acquisition {
  const { pulses } = acquisition;
  const recorded = lostPulses === 'dropped' ? pulses.recorded : new Uint8Array(pulses.times.length).fill(1);
  return { ...acquisition, flown: acquisition[beam], pulses: { ...pulses, recorded } };
}
