import { piecewiseAt } from '../../math/polynomial';
import type { SteeringLimits } from '../limits';
import type { Laws } from './sighting';

/** Radians a second at which the rest attitude of any low orbit turns, at most. */
const ORBIT_RATE = 0.0012;

/** One limit, exceeded by `excess`, which grows with a derivative of the scan and of the roll at the given slopes. */
export interface Bound {
  readonly derivative: 0 | 1 | 2;
  readonly perScan: number;
  readonly perRoll: number;
  readonly excess: number;
  /** The excess that counts as one unit. */
  readonly scale: number;
}

/** A limit on the size of a vector is a circle. Its tangents, the first where the vector points now, stand in for it. */
const TANGENTS = [0, 1, 2, 3, 4, 5].map((k) => (k * Math.PI) / 3);

function bodyBounds({ roll, scan }: Laws, limits: SteeringLimits, time: number): Bound[] {
  const rollRate = piecewiseAt(roll, time, 1);
  const scanRate = piecewiseAt(scan, time, 1);
  // Turning about two axes at once takes an acceleration about the third, and so does turning in a frame that turns.
  const crossing = Math.abs(rollRate * scanRate);
  const carried = ORBIT_RATE * Math.hypot(rollRate, scanRate);
  const free = [
    0,
    limits.rate - ORBIT_RATE,
    Math.sqrt(Math.max(0, (limits.acceleration - carried) ** 2 - crossing ** 2)),
  ];
  return ([1, 2] as const).flatMap((derivative) => {
    const along = piecewiseAt(scan, time, derivative);
    const across = piecewiseAt(roll, time, derivative);
    const heading = Math.atan2(across, along);
    return TANGENTS.map((turn) => ({
      derivative,
      perScan: Math.cos(heading + turn),
      perRoll: Math.sin(heading + turn),
      excess: Math.hypot(along, across) * Math.cos(turn) - free[derivative],
      scale: derivative === 1 ? limits.rate : limits.acceleration,
    }));
  });
}

function rollingBounds({ roll }: Laws, limits: SteeringLimits, time: number): Bound[] {
  return ([1, 2] as const).flatMap((derivative) => {
    const scale = derivative === 1 ? limits.rate : limits.acceleration;
    const value = piecewiseAt(roll, time, derivative);
    return [-1, 1].map((sign) => ({ derivative, perScan: 0, perRoll: sign, excess: sign * value - scale, scale }));
  });
}

/** The scan's limit gives way a little before coverage does; the reserve in the limits absorbs that. */
const SCAN_SCALE = 75;
const ANGLE_SCALE = 3;

/** The bounds on the scan at one time. */
export function scanBounds({ roll, scan }: Laws, limits: SteeringLimits, time: number): Bound[] {
  const along = piecewiseAt(scan, time);
  const across = piecewiseAt(roll, time);
  const scale = (limits.follows ? SCAN_SCALE : ANGLE_SCALE) * limits.halfAzimuth;
  const reach: Bound = {
    derivative: 0,
    perScan: Math.sign(along),
    perRoll: 0,
    excess: Math.abs(along) - limits.scan,
    scale,
  };
  if (limits.mostLook > Math.PI / 2.1) return [reach];
  const look = Math.acos(Math.cos(along) * Math.cos(across));
  const perScan = (Math.sin(along) * Math.cos(across)) / Math.sin(look);
  const perRoll = (Math.cos(along) * Math.sin(across)) / Math.sin(look);
  return [
    reach,
    { derivative: 0, perScan, perRoll, excess: look - limits.mostLook, scale: ANGLE_SCALE * limits.halfElevation },
  ];
}

/** Every bound on the laws at one time, for a beam to the `side` of the track. */
export function boundsAt(laws: Laws, limits: SteeringLimits, time: number, side: number): Bound[] {
  const outwards = side * piecewiseAt(laws.roll, time);
  const scale = ANGLE_SCALE * limits.halfElevation;
  return [
    ...scanBounds(laws, limits, time),
    { derivative: 0, perScan: 0, perRoll: side, excess: outwards - limits.mostRoll, scale },
    { derivative: 0, perScan: 0, perRoll: -side, excess: limits.leastRoll - outwards, scale },
    ...(limits.scanHasInertia ? bodyBounds : rollingBounds)(laws, limits, time),
  ];
}
