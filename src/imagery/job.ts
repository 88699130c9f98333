import type { AlgorithmName } from '../focus/options';
import { placesAlong, reflectorsOf } from '../ground/reflectors';
import type { Reflector } from '../radar/scatterer';
import { InputError } from '../math/errors';
import { minOf } from '../math/scalar';
import type { ModeDesign } from '../planning/modes';
import type { Take } from '../planning/take';
import type { Acquisition } from '../radar/acquisition';
import type { Scenario } from '../scenario/scenario';
import { pulsesAtPrf } from '../simulation/forced-prf';

/** All that imaging needs of a plan, as plain data for a worker. */
export interface SimulationJob {
  readonly scenario: Scenario;
  readonly acquisitions: readonly Acquisition[];
  /** For each, the finest resolution that it was asked for. */
  readonly resolutions: readonly number[];
  readonly design?: ModeDesign;
  readonly reflectors: readonly Reflector[];
  /** Where vector tiles of the ground are: a TileJSON's address or, in Node, a folder. */
  readonly map?: string;
}

export function simulationJobOf(
  scenario: Scenario,
  plan: { acquisitions: readonly Take[]; design?: ModeDesign },
): SimulationJob {
  const { acquisitions: takes, design } = plan;
  const reflectors = reflectorsOf(scenario, design?.reflectors ?? placesAlong(takes));
  const resolutions = takes.map(({ points }) => minOf(points.map(({ resolution }) => resolution)));
  return { scenario, acquisitions: takes.map((take) => take.acquisition), resolutions, design, reflectors };
}

/** The design beam law, with no lost pulse, noise, clutter, ambiguity or quantisation. */
export const idealised = (scenario: Scenario): Scenario => ({
  ...scenario,
  scene: { ...scenario.scene, ground: 'empty', picture: undefined },
  imaging: {
    ...scenario.imaging,
    beam: 'design',
    lostPulses: 'none',
    noise: false,
    ambiguities: false,
    quantise: false,
  },
});

/** The acquisition as the user asks to see it: the chosen law as `flown`, and the pulses to use as `recorded`. */
export function asImaged(
  acquisition: Acquisition,
  { beam, lostPulses, forcedPrfHz }: Scenario['imaging'],
): Acquisition {
  const pulses = forcedPrfHz === undefined ? acquisition.pulses : pulsesAtPrf(acquisition, forcedPrfHz);
  const recorded = lostPulses === 'dropped' ? pulses.recorded : new Uint8Array(pulses.times.length).fill(1);
  return { ...acquisition, flown: acquisition[beam], pulses: { ...pulses, recorded } };
}

/** Those that can focus a design's echoes, its default first. */
export const algorithmsFor = (design?: ModeDesign): AlgorithmName[] => [
  ...new Set<AlgorithmName>([design?.algorithm ?? 'subaperture', 'subaperture', 'backprojection']),
];

export function algorithmOf({ scenario, design }: SimulationJob): AlgorithmName {
  const { algorithm } = scenario.imaging;
  const usable = algorithmsFor(design);
  if (algorithm === 'auto') return usable[0];
  if (usable.includes(algorithm)) return algorithm;
  throw new InputError(`The algorithm "${algorithm}" belongs to another mode. Choose one of ${usable.join(', ')}.`);
}
