import { degrees, mean } from '../../math/scalar';
import { beamwidthsOf } from '../../radar/antenna';
import type { Scenario } from '../../scenario/scenario';
import type { Agility } from '../../scenario/sections/platform';
import { canPitch, steeringLimits } from '../limits';
import { marginsInWords, marginsOf } from '../margins';
import { spoken, spokenKm } from '../modes/design';
import type { Obstacle } from '../passes/abeam';
import { constraintsInWords } from '../passes/constraints';
import { finestResolutionOf } from '../passes/finest';
import type { PlannedAcquisition } from '../plan';
import { shortfall, type Problem } from '../take';

/**
 * Why ground is not delivered: what stands in the way of any one pass; that the passes which could image it are taken or
 * dropped; or what is wrong with the acquisitions that do image it.
 */
export type Reason = Obstacle | 'taken' | 'dropped' | Fault;
export type Fault = 'limit' | 'dates' | 'budget' | 'storage' | 'downlink' | 'repeats' | 'event' | 'height';

/** What moves the beam along the track, such as "the 20° scan". */
function alongTrackMeans(agility: Agility): string {
  const scan = agility.maxScanDeg > 0 ? [`${agility.maxScanDeg}° scan`] : [];
  const means = [...scan, ...(canPitch(agility) ? [`${agility.maxPitchDeg}° pitch`] : [])];
  return means.length > 0 ? `the ${means.join(' and ')}` : 'a beam that cannot scan or pitch';
}

function bodyLimits(agility: Agility): string {
  const turn = canPitch(agility) ? 'body' : 'roll';
  return `${agility.maxRollRateDegS}°/s of ${turn} rate, ${agility.maxRollAccelerationDegS2}°/s² of ${turn} acceleration`;
}

function farLimit(solo: Scenario): string {
  const { maxRollDeg, maxElevationScanDeg, maxLookDeg } = solo.agility;
  if (maxLookDeg <= maxRollDeg + maxElevationScanDeg) return `${maxLookDeg}° greatest look angle`;
  return maxElevationScanDeg > 0
    ? `${maxRollDeg}° roll and ${maxElevationScanDeg}° elevation scan`
    : `${maxRollDeg}° roll limit`;
}

function resolutionCause(solo: Scenario, what: string): string {
  const { agility, target, satellites } = solo;
  const asked = Math.min(target.resolutionM, ...target.stretches.map((stretch) => stretch.resolutionM));
  const finest = finestResolutionOf(solo);
  const means = alongTrackMeans(agility);
  const need = `${asked} m needs a longer dwell on ${what} than ${satellites[0].name} can give`;
  return finest <= asked
    ? `${need}, with ${means} and ${agility.maxImagingPerOrbitS} s of imaging time.`
    : `${need}: with ${means}, it resolves no finer than about ${Number(finest.toPrecision(2))} m.`;
}

/** Ground that the design lights well, and that is still not delivered. */
function lostCause(solo: Scenario, what: string): string {
  const { planning, mode } = solo;
  if (planning.timing === 'constant' && mode.type === 'terrain-matching')
    return `At a constant ${planning.constantPrfHz} Hz, ${what} loses more than 15 % of its echoes to transmissions or nadir returns.`;
  const margins = marginsInWords(marginsOf(solo));
  return `The design lights ${what}, but as flown${margins && `, with errors of up to ${margins},`} its dwell is too short, or loses more than 15 % of its echoes.`;
}

function causeOf(reason: Obstacle | 'taken' | 'dropped', solo: Scenario, what: string): string {
  const { agility, radar, target, budgets } = solo;
  const { leastRoll, mostRoll } = steeringLimits(solo);
  if (leastRoll === mostRoll && (reason === 'too-far' || reason === 'too-near'))
    return `The beam is fixed at ${agility.maxRollDeg}° from the nadir, and no pass in the window carries it over ${what}.`;
  switch (reason) {
    case 'too-far':
      return `No pass in the window comes near enough to ${what}: it lies beyond the ${farLimit(solo)}.`;
    case 'too-near':
      return `The satellite passes too nearly overhead of ${what}, inside the ${agility.holdsRoll ? spoken(degrees(leastRoll)) : agility.minLookDeg}° least look angle.`;
    case 'side':
      return `The platform looks only to the ${agility.sides}, and every pass has ${what} on its other side.`;
    case 'prf':
      return `No PRF suits ${what}: it must be ${radar.dopplerOversampling} times the beam’s Doppler bandwidth and at least ${radar.minPrfHz} Hz, yet at most ${radar.maxPrfHz} Hz and within the ${spoken(100 * budgets.maxDutyCycle)} % duty cycle.`;
    case 'resolution':
      return resolutionCause(solo, what);
    case 'corridor':
      return `The ${target.corridorWidthM} m corridor is wider than the beam across ${what}.`;
    case 'margins':
      return `Errors of ${marginsInWords(marginsOf(solo))} could move ${what} out of the beam.`;
    case 'timing': {
      const prfs = radar.tracksRange
        ? 'PRF'
        : radar.maxPrfChanges === 0
          ? 'single PRF'
          : `sequence of at most ${radar.maxPrfChanges + 1} PRFs`;
      return `No ${prfs} keeps the echo of ${what} clear of transmissions${radar.nadir === 'avoid' ? ' and nadir returns' : ''}.`;
    }
    case 'steering':
      return `The beam cannot follow ${what} with ${agility.holdsRoll ? 'its body at rest' : bodyLimits(agility)} and ${alongTrackMeans(agility)}.`;
    case 'budget':
      return `No pass images ${what} within the platform’s budgets.`;
    case 'lost':
      return lostCause(solo, what);
    case 'constraints':
      return `Passes see ${what}, but none with ${[...constraintsInWords(target.constraints).values()].join(' and ')}.`;
    case 'hidden':
      return `The relief hides ${what}, in radar shadow or layover.`;
    case 'missed':
      return `The plan’s commands do not image ${what}.`;
    case 'taken':
      return `No pass is left for ${what}: those that see it are taken by its other parts, or cut off by the window.`;
    case 'dropped':
      return `Only dropped passes see ${what}.`;
  }
}

/** Why `what`, such as "12 km of the line", is not imaged by the one satellite of a scenario. */
export const explain = (reason: Obstacle | 'taken' | 'dropped', solo: Scenario, what: string): Problem =>
  shortfall(reason, causeOf(reason, solo, what));

/** What ended an acquisition before the end of the line that its pass sees, where nothing else is free for the rest. */
export function outrunCause(
  solo: Scenario,
  { acquisition, evaluation }: PlannedAcquisition,
  limit: string,
  what: string,
): string {
  const { agility, radar, target } = solo;
  const footprint = mean(evaluation.motion.map(({ slantRange }) => slantRange)) * beamwidthsOf(radar).azimuth;
  const speed = mean(evaluation.swath.map(({ footprintSpeed }) => footprintSpeed));
  const rest = `so no pass images ${what}`;
  if (limit === 'Imaging time')
    return `The ${agility.maxImagingPerOrbitS} s of imaging time in an orbit run out, ${rest}.`;
  if (limit === 'Beam height')
    return `With ${alongTrackMeans(agility)}, the beam cannot turn back for bends that are wider than itself, ${rest}.`;
  const end = `${alongTrackMeans(agility)} runs out after ${spoken(acquisition.duration)} s`;
  if (limit.endsWith('agility'))
    return `With ${bodyLimits(agility)}, the beam must slow for the bends. Then ${end}, ${rest}.`;
  return `The ${radar.antennaLengthM} m antenna lights ${spokenKm(footprint)} along the track, so for ${target.resolutionM} m the footprint moves at only ${spoken(speed / 1000)} km/s. Then ${end}, ${rest}.`;
}
