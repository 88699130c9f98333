import { bestStep, Residuals } from '../../math/least-squares';
import { visitWeights, type SplineBasis } from '../../math/spline';
import type { SteeringLimits } from '../limits';

export interface Waypoint {
  readonly time: number;
  readonly scan: number;
  readonly roll: number;
}

/** Keeps the coefficients in line where no waypoint acts on them. */
const STIFFNESS = 0.01;
/** Keeps the laws straight when the waypoints span less than a dwell. */
const STRAIGHTNESS = 0.002;

/** The coefficients, alternately scan and roll in half beamwidths, whose laws pass nearest to the waypoints. */
export function fitLaws(basis: SplineBasis, waypoints: readonly Waypoint[], limits: SteeringLimits): Float64Array {
  const residuals = new Residuals();
  for (const { time, scan, roll } of waypoints) {
    [scan / limits.halfAzimuth, roll / limits.halfElevation].forEach((value, axis) => {
      visitWeights(basis, time, 0, (k, weight) => residuals.term(2 * k + axis, weight));
      residuals.close(-value);
    });
  }
  for (let column = 0; basis.starts.length > 1 && column + 6 < 2 * basis.size; column++) {
    [-1, 3, -3, 1].forEach((factor, k) => residuals.term(column + 2 * k, STIFFNESS * factor));
    residuals.close(0);
  }
  for (let column = 0; column + 4 < 2 * basis.size; column++) {
    [1, -2, 1].forEach((factor, k) => residuals.term(column + 2 * k, STRAIGHTNESS * factor));
    residuals.close(0);
  }
  return bestStep(residuals, 2 * basis.size, 1e-12);
}
