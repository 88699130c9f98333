import { degrees, mean } from '../../math/scalar';
import { beamwidthsOf } from '../../radar/antenna';
import type { Scenario } from '../../scenario/scenario';
import type { Agility } from '../../scenario/sections/platform';
import { canPitch, steeringLimits } from '../limits';
import { spoken, spokenKm } from '../modes/design';
import type { Obstacle } from '../passes/abeam';
import { constraintsInWords } from '../passes/constraints';
import { finestResolutionOf } from '../passes/finest';
import type { PlannedAcquisition } from '../plan';
import type { Problem } from '../take';

/** Beyond the obstacles of any one pass: the passes that could image a sample are taken, or dropped. */
export type Reason = Obstacle | 'taken' | 'dropped';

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

function resolutionProblem(solo: Scenario, what: string): Problem {
  const { agility, target, satellites } = solo;
  const asked = Math.min(target.resolutionM, ...target.stretches.map((stretch) => stretch.resolutionM));
  const finest = finestResolutionOf(solo);
  const means = alongTrackMeans(agility);
  const need = `${asked} m needs a longer dwell on ${what} than`;
  if (finest <= asked) {
    return {
      cause: `${need} ${satellites[0].name} can give, with ${means} and ${agility.maxImagingPerOrbitS} s of imaging time.`,
      fix: `Ask for a coarser resolution than ${asked} m, or use a more agile platform.`,
    };
  }
  return {
    cause: `${need} ${satellites[0].name} can give: with ${means}, it resolves no finer than about ${Number(finest.toPrecision(2))} m.`,
    fix: `Ask for a coarser resolution than that, or use a more agile platform.`,
  };
}

/** Why `what`, such as "12 km of the line", is not imaged by the one satellite of a scenario. */
export function explain(reason: Reason, solo: Scenario, what: string): Problem {
  const { agility, radar, target, budgets, planning } = solo;
  const morePasses = 'Search more days, add a satellite, or place an orbit for it.';
  const { leastRoll, mostRoll } = steeringLimits(solo);
  if (leastRoll === mostRoll && (reason === 'too-far' || reason === 'too-near')) {
    const cause = `The beam is fixed at ${agility.maxRollDeg}° from the nadir, and no pass in the window carries it over ${what}.`;
    return { cause, fix: morePasses, remedy: 'place-orbit' };
  }
  switch (reason) {
    case 'too-far':
      return {
        cause: `No pass in the window comes near enough to ${what}: it lies beyond the ${farLimit(solo)}.`,
        fix: morePasses,
        remedy: 'place-orbit',
      };
    case 'too-near': {
      const least = agility.holdsRoll ? spoken(degrees(leastRoll)) : agility.minLookDeg;
      return {
        cause: `The satellite passes too nearly overhead of ${what}, inside the ${least}° least look angle.`,
        fix: morePasses,
        remedy: 'place-orbit',
      };
    }
    case 'side':
      return {
        cause: `The platform looks only to the ${agility.sides}, and every pass has ${what} on its other side.`,
        fix: 'Allow both sides, search more days, or place an orbit for this line.',
        remedy: 'place-orbit',
      };
    case 'prf':
      return {
        cause: `No PRF suits ${what}: it must be ${radar.dopplerOversampling} times the beam’s Doppler bandwidth and at least ${radar.minPrfHz} Hz, yet at most ${radar.maxPrfHz} Hz and within the ${spoken(100 * budgets.maxDutyCycle)} % duty cycle.`,
        fix: 'Allow a higher PRF or duty cycle, shorten the pulse, or lengthen the antenna.',
      };
    case 'resolution':
      return resolutionProblem(solo, what);
    case 'corridor':
      return {
        cause: `The ${target.corridorWidthM} m corridor is wider than the beam across ${what}.`,
        fix: 'Narrow the corridor, use a smaller antenna, or search more days for a pass that runs along the line.',
      };
    case 'margins':
      return {
        cause: `Errors of ${planning.pointingErrorDeg}° in pointing and ${planning.timingErrorS} s in timing could move ${what} out of the beam.`,
        fix: 'Use smaller margins or a smaller antenna, or search more days for a pass that runs along the line.',
      };
    case 'timing':
      return {
        cause: `No ${radar.tracksRange ? 'PRF' : `sequence of at most ${radar.maxPrfChanges + 1} PRFs`} keeps the echo of ${what} clear of transmissions${radar.nadir === 'avoid' ? ' and nadir returns' : ''}.`,
        fix: 'Shorten the pulse, allow lower PRFs or more PRF changes, or use a taller antenna.',
      };
    case 'steering':
      return {
        cause: `The beam cannot follow ${what} with ${agility.holdsRoll ? 'its body at rest' : bodyLimits(agility)} and ${alongTrackMeans(agility)}.`,
        fix: 'Smooth the line, raise those limits, or search more days for a pass from another direction.',
        remedy: 'longer-window',
      };
    case 'lost':
      return lostProblem(solo, what);
    case 'constraints':
      return {
        cause: `Passes see ${what}, but none with ${constraintsInWords(target.constraints).join(' and ')}.`,
        fix: 'Ease those constraints, search more days, or add a satellite.',
        remedy: 'longer-window',
      };
    case 'hidden':
      return {
        cause: `The relief hides ${what}, in radar shadow or layover.`,
        fix: 'Search more days for a pass from the other side, or at another incidence: a steep look lessens shadow, and a shallow one layover.',
        remedy: 'longer-window',
        isHidden: true,
      };
    case 'missed':
      return {
        cause: `The plan’s commands do not image ${what}.`,
        fix: 'Refit the plan on the same passes, or unlock it.',
      };
    case 'taken':
      return {
        cause: `No pass is left for ${what}: those that see it are taken by its other parts, or cut off by the window.`,
        fix: 'Search more days, add a satellite, or ask for a coarser resolution.',
        remedy: 'longer-window',
      };
    case 'dropped':
      return {
        cause: `Only dropped passes see ${what}.`,
        fix: 'Restore one in the Passes step, or search more days.',
        remedy: 'longer-window',
      };
  }
}

/** Ground that the design lights well, and that is still not delivered. */
export function lostProblem({ planning, mode }: Scenario, what: string): Problem {
  if (planning.timing === 'constant' && mode.type === 'terrain-matching') {
    return {
      cause: `At a constant ${planning.constantPrfHz} Hz, ${what} loses more than 15 % of its echoes to transmissions or nadir returns.`,
      fix: 'Let the PRF change, try another, or shorten the pulse.',
    };
  }
  const hasMargins = planning.pointingErrorDeg + planning.timingErrorS > 0;
  return {
    cause: `The design lights ${what}, but as flown${hasMargins ? ' within the margins of error' : ''} its dwell is too short, or loses more than 15 % of its echoes.`,
    fix: `${hasMargins ? 'Use smaller margins, allow' : 'Allow'} more PRF changes or a finer scan step, shorten the pulse, or search more days.`,
    remedy: 'longer-window',
  };
}

/** What ended an acquisition before the end of the line that its pass sees, where nothing else is free for the rest. */
export function outrunProblem(
  solo: Scenario,
  { acquisition, evaluation }: PlannedAcquisition,
  limit: string,
  what: string,
): Problem {
  const { agility, radar, target } = solo;
  const footprint = mean(evaluation.motion.map(({ slantRange }) => slantRange)) * beamwidthsOf(radar).azimuth;
  const speed = mean(evaluation.swath.map(({ footprintSpeed }) => footprintSpeed));
  const rest = `so no pass images ${what}`;
  const fixes = 'or search more days.';
  const remedy = 'longer-window';
  if (limit === 'Imaging time') {
    const cause = `The ${agility.maxImagingPerOrbitS} s of imaging time in an orbit run out, ${rest}.`;
    return { cause, fix: `Ask for a coarser resolution, allow more time, ${fixes}`, remedy };
  }
  if (limit === 'Beam height') {
    const cause = `With ${alongTrackMeans(agility)}, the beam cannot turn back for bends that are wider than itself, ${rest}.`;
    return { cause, fix: `Add a satellite, ${fixes}`, remedy };
  }
  const end = `${alongTrackMeans(agility)} runs out after ${spoken(acquisition.duration)} s`;
  if (limit.endsWith('agility')) {
    const cause = `With ${bodyLimits(agility)}, the beam must slow for the bends. Then ${end}, ${rest}.`;
    return { cause, fix: `Smooth the line, raise those limits, ${fixes}`, remedy };
  }
  return {
    cause: `The ${radar.antennaLengthM} m antenna lights ${spokenKm(footprint)} along the track, so for ${target.resolutionM} m the footprint moves at only ${spoken(speed / 1000)} km/s. Then ${end}, ${rest}.`,
    fix: `Ask for a coarser resolution, use a shorter antenna or a wider scan, ${fixes}`,
    remedy,
  };
}
