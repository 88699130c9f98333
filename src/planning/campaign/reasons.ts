import type { Scenario } from '../../scenario/scenario';
import type { Obstacle } from '../passes/abeam';
import type { Problem } from '../take';

/** Beyond the obstacles of any one pass: the passes that could image a sample are taken, or dropped. */
export type Reason = Obstacle | 'taken' | 'dropped';

/** Why `what`, such as "12 km of the line", is not imaged. `binding` names the limit that ended the acquisitions. */
export function explain(
  reason: Reason,
  { agility, radar, target, budgets }: Scenario,
  what: string,
  binding: string,
): Problem {
  const morePasses = 'Search more days, add a satellite, or place an orbit for this line.';
  switch (reason) {
    case 'too-far':
      return {
        cause: `No pass in the window comes near enough to ${what}: it lies beyond the ${agility.maxRollDeg}° roll limit.`,
        fix: morePasses,
        remedy: 'place-orbit',
      };
    case 'too-near':
      return {
        cause: `The satellite passes too nearly overhead of ${what}, inside the ${agility.minLookDeg}° least look angle.`,
        fix: morePasses,
        remedy: 'place-orbit',
      };
    case 'side':
      return {
        cause: `The platform looks only to the ${agility.sides}, and every pass has ${what} on its other side.`,
        fix: 'Allow both sides, search more days, or place an orbit for this line.',
        remedy: 'place-orbit',
      };
    case 'prf':
      return {
        cause: `No PRF suits ${what}: it must be ${radar.dopplerOversampling} times the beam’s Doppler bandwidth and at least ${radar.minPrfHz} Hz, yet at most ${radar.maxPrfHz} Hz and within the ${100 * budgets.maxDutyCycle} % duty cycle.`,
        fix: 'Allow a higher PRF or duty cycle, shorten the pulse, or lengthen the antenna.',
      };
    case 'resolution':
      return {
        cause: `The resolution asked for needs a longer dwell on ${what} than the ${agility.maxScanDeg}° scan and the ${agility.maxImagingPerOrbitS} s of imaging time allow.`,
        fix: `Ask for a coarser resolution than ${Math.min(target.resolutionM, ...target.stretches.map((stretch) => stretch.resolutionM))} m, or allow a wider scan.`,
      };
    case 'corridor':
      return {
        cause: `The ${target.corridorWidthM} m corridor is wider than the beam across ${what}.`,
        fix: 'Narrow the corridor, use a smaller antenna, or search more days for a pass that runs along the line.',
      };
    case 'timing':
      return {
        cause: `No sequence of at most ${radar.maxPrfChanges + 1} PRFs keeps the echo of ${what} clear of transmissions and nadir returns, with a constant scan rate for each.`,
        fix: 'Shorten the pulse, allow lower PRFs or more PRF changes, or use a taller antenna.',
      };
    case 'steering':
      return {
        cause: `The beam cannot follow ${what} within ${agility.maxRollRateDegS}°/s of roll rate, ${agility.maxRollAccelerationDegS2}°/s² of roll acceleration and ${agility.maxScanDeg}° of scan.`,
        fix: 'Smooth the line, raise those limits, or search more days for a pass from another direction.',
        remedy: 'longer-window',
      };
    case 'taken':
      return {
        cause: `No pass is left for ${what}: those that see it are taken by other parts of the line, or cut off by the window${binding}.`,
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
