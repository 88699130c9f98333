import { utcToSeconds } from '../../earth/time';
import { InputError } from '../../math/errors';
import { arcsOf, isUsable, type Arc } from '../../orbit/orbit';
import { sampleTrajectory } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { orbitOf } from '../../scenario/orbits';
import { platformOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Lock, LockedAcquisition } from '../../scenario/sections/lock';
import type { Satellite } from '../../scenario/sections/satellite';
import type { GivenTake } from '../judge/judge-plan';
import { NO_MARGINS } from '../margins';
import { presentPlacesOf, satelliteKnownAs } from './identity';
import { lockedToPulses } from './pulses';

/** Seconds of orbit on either side of an acquisition, for the dwells that it cuts and the errors of timing. */
const LEAST_MARGIN = 60;

export const flyerOf = (
  { satellites }: Scenario,
  { satellite, catalogueNumber }: LockedAcquisition,
): Satellite | undefined => satelliteKnownAs(satellites, satellite, catalogueNumber);

/** The part of a satellite's present orbit that holds all of an acquisition. */
export const arcUnder = (arcs: readonly Arc[], { startUtc, durationS }: LockedAcquisition): Arc | undefined =>
  arcs.find((arc) => isUsable(arc, utcToSeconds(startUtc), 0, durationS));

function acquisitionOf(
  scenario: Scenario,
  locked: LockedAcquisition,
  satellite: Satellite,
  arcs: readonly Arc[],
): Acquisition {
  const { startUtc, durationS: duration, waveform, samplingHz, design, flown } = locked;
  const arc = arcUnder(arcs, locked);
  if (!arc)
    throw new InputError(
      `The ephemeris of ${satellite.name} does not hold its locked acquisition at ${startUtc}. Import one that does, or unlock the plan.`,
    );
  const { name, radar, budgets } = platformOf(scenario, satellite);
  const margin = Math.max(LEAST_MARGIN, duration / 2);
  return {
    satellite: satellite.name,
    platform: name,
    startUtc,
    duration,
    radar: { ...radar, ...waveform },
    samplingHz,
    trajectory: sampleTrajectory(arc, utcToSeconds(startUtc), -margin, duration + margin),
    design,
    flown: { ...design, ...flown },
    pulses: lockedToPulses(locked.pulses),
    groundHeight: locked.groundHeightM,
    requested: { positions: [], spacing: 0, ...NO_MARGINS, leastWidth: budgets.minSwathWidthM },
  };
}

/** A lock's acquisitions on the scenario's present orbits and platforms, each with the present place of its request. */
export function lockedTakes(scenario: Scenario, lock: Lock): GivenTake[] {
  const places = presentPlacesOf(lock, scenario);
  const arcs = new Map(scenario.satellites.map((satellite) => [satellite, arcsOf(orbitOf(satellite.orbit))]));
  return lock.acquisitions.map((locked) => {
    const satellite = flyerOf(scenario, locked);
    const request = places[locked.request];
    if (!satellite || request < 0) {
      const name = lock.requests[locked.request].name || `number ${locked.request + 1}`;
      throw new InputError(
        `The plan is locked with ${satellite ? `the request ${name}` : `the satellite ${locked.satellite}`}, which the scenario no longer has. Bring it back, refit the plan without it, or unlock the plan.`,
      );
    }
    const acquisition = acquisitionOf(scenario, locked, satellite, arcs.get(satellite) ?? []);
    return { request, acquisition, segments: locked.segments, repeatOf: locked.repeatOf };
  });
}
