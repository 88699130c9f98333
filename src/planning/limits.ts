import { radians } from '../math/scalar';
import { beamwidthsOf } from '../radar/antenna';
import type { Scenario } from '../scenario/scenario';

/** What the planner allows itself, in radians: a little inside the platform's limits. */
export interface SteeringLimits {
  readonly leastRoll: number;
  readonly mostRoll: number;
  readonly rollRate: number;
  readonly rollAcceleration: number;
  readonly scan: number;
  readonly scanStep: number;
  /** Half beamwidths, the units in which the beam is a circle of radius 1. */
  readonly halfAzimuth: number;
  readonly halfElevation: number;
}

const RESERVE = 0.985;
/** The direction to the Earth's centre and the local vertical differ by up to this, and the look angle clears both. */
const VERTICALS_APART = radians(0.2);

export function steeringLimits({ agility, radar }: Scenario): SteeringLimits {
  const widths = beamwidthsOf(radar);
  return {
    // A beam that holds the nadir has no usable range.
    leastRoll: Math.max(radians(agility.minLookDeg) + VERTICALS_APART, widths.elevation),
    mostRoll: radians(agility.maxRollDeg - 0.05),
    rollRate: RESERVE * radians(agility.maxRollRateDegS),
    rollAcceleration: RESERVE * radians(agility.maxRollAccelerationDegS2),
    scan: RESERVE * Math.max(0, radians(agility.maxScanDeg - agility.scanStepDeg / 2)),
    scanStep: radians(agility.scanStepDeg),
    halfAzimuth: widths.azimuth / 2,
    halfElevation: widths.elevation / 2,
  };
}
