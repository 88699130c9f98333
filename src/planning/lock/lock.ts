import { InputError } from '../../math/errors';
import type { BeamLaw } from '../../radar/beam';
import { parseScenario, type Scenario } from '../../scenario/scenario';
import type { LockedAcquisition } from '../../scenario/sections/lock';
import type { Plan, PlannedAcquisition } from '../plan';
import { ownNumberOf, requestMarksOf, satelliteKnownAs } from './identity';
import { pulsesToLocked } from './pulses';

const differencesOf = (law: BeamLaw, from: BeamLaw): Partial<BeamLaw> =>
  Object.fromEntries(
    Object.entries(law).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(Reflect.get(from, key))),
  );

function lockedOf(
  scenario: Scenario,
  { acquisition, segments, repeat }: PlannedAcquisition,
  request: number,
): LockedAcquisition {
  const { satellite, startUtc, duration, radar, samplingHz, design, flown, groundHeight, pulses } = acquisition;
  const carrier = satelliteKnownAs(scenario.satellites, satellite);
  if (!carrier || request < 0)
    throw new InputError('This plan was made for another scenario. Plan this one, and lock that plan.');
  return {
    request,
    repeatOf: repeat?.of,
    satellite,
    catalogueNumber: ownNumberOf(carrier),
    startUtc,
    durationS: duration,
    waveform: { carrierHz: radar.carrierHz, bandwidthHz: radar.bandwidthHz, pulseWidthS: radar.pulseWidthS },
    samplingHz,
    design,
    flown: differencesOf(flown, design),
    groundHeightM: groundHeight,
    segments,
    pulses: pulsesToLocked(pulses),
  };
}

/** The scenario with the commands of its plan. One that is locked already stays as it is. */
export function lockPlan(scenario: Scenario, plan: Plan): Scenario {
  if (scenario.lock) return scenario;
  if (plan.acquisitions.length === 0)
    throw new InputError('This plan has no acquisition, so there is nothing to lock. Mend its problems first.');
  const acquisitions = plan.acquisitions.map((planned, i) =>
    lockedOf(
      scenario,
      planned,
      plan.requests.findIndex((request) => request.acquisitions.includes(i)),
    ),
  );
  const lock = { version: 1, requests: requestMarksOf(scenario), acquisitions };
  // By way of text, so that it is the very lock that its file or link would give.
  return { ...scenario, lock: parseScenario({ ...scenario, lock: JSON.parse(JSON.stringify(lock)) }).lock };
}

export function unlock(locked: Scenario): Scenario {
  const scenario = { ...locked };
  delete scenario.lock;
  return scenario;
}
