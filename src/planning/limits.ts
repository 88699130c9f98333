import { radians } from '../math/scalar';
import type { Margins } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import type { Scenario } from '../scenario/scenario';
import type { Agility } from '../scenario/sections/platform';
import { marginsOf } from './margins';

/**
 * Where and how quickly the planner lets itself point the beam, in radians: a little inside the platform's limits.
 * `roll` is the beam's angle across the track, and `scan` its angle along it, whether the body or the array gives them.
 */
export interface SteeringLimits extends Margins {
  readonly zeroDoppler: boolean;
  /** Equal for a beam that cannot move across the track. */
  readonly leastRoll: number;
  readonly mostRoll: number;
  readonly mostLook: number;
  readonly scan: number;
  readonly scanStep: number;
  /** These bound the roll alone, or the roll and the scan together if `scanHasInertia`. */
  readonly rate: number;
  readonly acceleration: number;
  readonly scanHasInertia: boolean;
  /** Whether the beam can run back and forth along a line's bends. */
  readonly follows: boolean;
  /** Whether it should also try one sweep along the track, with the bends inside its height. */
  readonly sweeps: boolean;
  /** Half beamwidths, the units in which the beam is a circle of radius 1. */
  readonly halfAzimuth: number;
  readonly halfElevation: number;
  /** Seconds. A PRF switch would take too much of a shorter dwell. */
  readonly leastDwell: number;
}

const RESERVE = 0.985;
const ANGLE_RESERVE = radians(0.05);
/** The direction to the Earth's centre and the local vertical differ by up to this, and the look angle clears both. */
const VERTICALS_APART = radians(0.2);
/** A scan that reaches fewer half beamwidths than this runs out at the first bend. */
const FOLLOWING_REACH = 12;
/** An array has no inertia, but its law must stay smooth. These are half beamwidths a second, and a second squared. */
const ARRAY_RATE = 3;
const ARRAY_ACCELERATION = 2;
/** The share of a dwell that one PRF switch may take: a little under what coverage allows. */
const SWITCH_SHARE = 0.135;

export const canPitch = ({ maxPitchDeg, holdsRoll }: Agility): boolean => maxPitchDeg > 0 && !holdsRoll;

/** The Earth's turning takes a low orbit's track up to this far off its plane. */
export const GREATEST_DRIFT_DEG = 4.5;

export const canTurnToZeroDoppler = (agility: Agility): boolean =>
  canPitch(agility) && agility.maxYawDeg >= GREATEST_DRIFT_DEG;

/** Whether the body turns about more than its roll axis, so that its limits bound its whole motion. */
export const turnsFreely = (agility: Agility): boolean => canPitch(agility) || agility.maxYawDeg > 0;

/** The least and the greatest angle of the beam across the track, to either side. */
function rollRange(agility: Agility, beamHeight: number) {
  const { maxRollDeg, holdsRoll, minElevationScanDeg, maxElevationScanDeg } = agility;
  const nearest = radians(holdsRoll ? maxRollDeg + minElevationScanDeg : 0);
  const farthest = radians(maxRollDeg + maxElevationScanDeg);
  if (farthest - nearest <= 2 * ANGLE_RESERVE) return { leastRoll: radians(maxRollDeg), mostRoll: radians(maxRollDeg) };
  return {
    // A beam that holds the nadir has no usable range.
    leastRoll: Math.max(radians(agility.minLookDeg) + VERTICALS_APART, beamHeight, nearest + ANGLE_RESERVE),
    mostRoll: Math.min(farthest - ANGLE_RESERVE, radians(agility.maxLookDeg) - VERTICALS_APART - ANGLE_RESERVE),
  };
}

export function steeringLimits(scenario: Scenario): SteeringLimits {
  const { agility, radar, planning } = scenario;
  const widths = beamwidthsOf(radar);
  const halfAzimuth = widths.azimuth / 2;
  const halfElevation = widths.elevation / 2;
  const scanHasInertia = canPitch(agility);
  const arrayScan = Math.max(0, agility.maxScanDeg - agility.scanStepDeg / 2);
  const { maxSquintDeg = 90 } = scenario.target.constraints;
  const scan = RESERVE * radians(Math.min(maxSquintDeg, arrayScan + (scanHasInertia ? agility.maxPitchDeg : 0)));
  const elevationReach = radians(agility.maxElevationScanDeg - agility.minElevationScanDeg) / halfElevation;
  const arrayRolls = agility.holdsRoll || (!scanHasInertia && elevationReach > 10);
  const follows = scan >= FOLLOWING_REACH * halfAzimuth && !(agility.holdsRoll && elevationReach < 10);
  const switches = planning.timing === 'fewest' || (planning.timing === 'balanced' && !radar.tracksRange);
  return {
    zeroDoppler: agility.zeroDoppler || (maxSquintDeg < 90 && canTurnToZeroDoppler(agility)),
    mostLook: radians(agility.maxLookDeg) - VERTICALS_APART,
    scan,
    scanStep: arrayScan > 0 ? radians(agility.scanStepDeg) : 0,
    rate: arrayRolls ? ARRAY_RATE * halfElevation : RESERVE * radians(agility.maxRollRateDegS),
    acceleration: arrayRolls ? ARRAY_ACCELERATION * halfElevation : RESERVE * radians(agility.maxRollAccelerationDegS2),
    scanHasInertia,
    follows,
    sweeps: !follows || (scanHasInertia && halfElevation > 2 * halfAzimuth),
    halfAzimuth,
    halfElevation,
    leastDwell: switches ? radar.prfSwitchS / SWITCH_SHARE : 0,
    // An object that begins with a spread can get a new shape at each call, which slows every loop that reads it.
    ...rollRange(agility, widths.elevation),
    ...marginsOf(scenario),
  };
}
