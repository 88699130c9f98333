import { Residuals, type Trial } from '../../math/least-squares';
import { singlePiece, type Piecewise } from '../../math/polynomial';
import { linspace } from '../../math/scalar';
import { curveOf, visitWeights, type SplineBasis } from '../../math/spline';
import type { SteeringLimits } from '../limits';
import { USABLE_RADIUS } from '../passes/abeam';
import { boundsAt, scanBounds, type Bound } from './bounds';
import { jitterOf, sight, sweepSquared, type Aim, type Course, type Laws, type Sighting } from './sighting';

/**
 * The laws as unknowns, in half beamwidths. With a roll basis, which then has the scan's knots, the coefficients
 * alternate between scan and roll, which keeps the normal equations banded. Otherwise the roll is given.
 */
export interface Unknowns {
  readonly basis: SplineBasis;
  readonly givenRoll?: Piecewise;
  /** Holds the scan's first and last coefficients, so that the beam starts and ends clear of the line. */
  readonly givenEnds?: readonly [number, number];
}

export interface SteeringTrial extends Trial {
  readonly laws: Laws;
  readonly sightings: readonly Sighting[];
}

/** Weights. Limits outrank coverage, which outranks an even resolution, which outranks a centred beam. */
const LIMIT = 1500;
const COVER = 20;
const EVEN = 1;
const CENTRE = 0.3;
const SMOOTH = 0.1;
const TETHER = 1;
/** Coverage aims this far inside its tolerance, which leaves the rest to the hardware's steps. */
const COARSEST = 1.03;
/** Beyond this error an even resolution is out of reach, and stops pulling. */
const EVEN_WITHIN = 0.05;

const canRoll = ({ leastRoll, mostRoll }: SteeringLimits) => leastRoll !== mostRoll;

/** An axis on which the beam cannot move keeps its one angle, whatever its unknowns say. */
export function lawsOf({ basis, givenRoll }: Unknowns, x: Float64Array, limits: SteeringLimits): Laws {
  if (givenRoll) return { roll: givenRoll, scan: curveOf(basis, x, limits.halfAzimuth) };
  const [scan, roll] = [0, 1].map((axis) => x.filter((_, i) => i % 2 === axis));
  return {
    roll: canRoll(limits)
      ? curveOf(basis, roll, limits.halfElevation)
      : singlePiece([Math.sign(roll[1]) * limits.mostRoll]),
    scan: limits.scan > 0 ? curveOf(basis, scan, limits.halfAzimuth) : singlePiece([0]),
  };
}

/**
 * Returns the function that scores a choice of the unknowns. `start` fixes the half chord that each point aims for
 * and how hard it pulls, so that the score stays one function throughout a descent.
 */
export function steeringObjective(
  unknowns: Unknowns,
  { limits, isEven }: Course,
  aims: readonly Aim[],
  start: readonly Sighting[],
) {
  const { basis, givenRoll, givenEnds } = unknowns;
  const stride = givenRoll ? 1 : 2;
  const side = Math.sign(aims[0].roll[0]);
  const goals = start.map(({ miss, breadth }) => Math.sqrt(Math.max(0.1, 1 - (miss + breadth) ** 2)));
  const pulls = start.map(
    ({ halfChord }, i) => (isEven ? EVEN : 0) / Math.hypot(1, (halfChord - goals[i]) / EVEN_WITHIN),
  );
  const checkTimes = givenRoll
    ? [...basis.starts, basis.end]
    : linspace(basis.starts[0], basis.end, basis.starts.length * Math.max(3, Math.ceil(32 / basis.starts.length)) + 1);

  const scanIsFree = limits.scan > 0;
  const rollIsFree = !givenRoll && canRoll(limits);

  /** Slopes against a derivative of the scan and of the roll at one time, both in half beamwidths. */
  const addSlopes = (residuals: Residuals, time: number, derivative: number, perScan: number, perRoll: number) =>
    visitWeights(basis, time, derivative, (k, weight) => {
      if (scanIsFree && perScan !== 0) residuals.term(stride * k, weight * perScan);
      if (rollIsFree && perRoll !== 0) residuals.term(2 * k + 1, weight * perRoll);
    });

  /** One residual whose slopes against the miss and the half chord are given. */
  const addChord = (residuals: Residuals, aim: Aim, at: Sighting, perMiss: number, perHalf: number) => {
    const perDelay = (-perHalf * at.halfChordRate) / sweepSquared(at);
    for (let side = -0.5; side < 1; side++) {
      const slope = (axis: number) =>
        -((perMiss * at.middle[axis]) / at.miss + perDelay * at.middleRate[axis]) / 2 -
        (side * perHalf * at.half[axis]) / at.halfChord;
      const perScan = slope(0);
      const perRoll = slope(1) * aim.rollScale * limits.halfElevation;
      addSlopes(residuals, at.time + side * at.dwell, 0, perScan, perRoll);
    }
  };

  const addSighting = (residuals: Residuals, at: Sighting, i: number) => {
    addChord(residuals, aims[i], at, 0, pulls[i]);
    residuals.close(pulls[i] * (at.halfChord - goals[i]));
    addChord(residuals, aims[i], at, CENTRE, 0);
    residuals.close(CENTRE * at.miss);
    const out = (at.miss + at.breadth + jitterOf(at, limits)) / USABLE_RADIUS;
    const along = at.halfChord / COARSEST;
    const radius = Math.sqrt(out * out + along * along);
    addChord(residuals, aims[i], at, (COVER * out) / radius / USABLE_RADIUS, (COVER * along) / radius / COARSEST);
    residuals.close(COVER * (radius - 1), true);
  };

  const addBound = (residuals: Residuals, time: number, { derivative, perScan, perRoll, excess, scale }: Bound) => {
    const weight = LIMIT / scale;
    addSlopes(
      residuals,
      time,
      derivative,
      weight * perScan * limits.halfAzimuth,
      weight * perRoll * limits.halfElevation,
    );
    residuals.close(weight * excess, true);
  };

  /** Third differences, scaled to the change that they make in a half chord. */
  const addSmoothness = (residuals: Residuals, x: Float64Array) => {
    const spans = basis.starts.length;
    const weight =
      (SMOOTH * Math.sqrt(aims.length / spans) * start[0].dwell * spans) / (basis.end - basis.starts[0]) / 2;
    for (let column = 0; column + 6 < x.length; column++) {
      [-1, 3, -3, 1].forEach((factor, k) => residuals.term(column + 2 * k, weight * factor));
      residuals.close(weight * (x[column + 6] - x[column] - 3 * (x[column + 4] - x[column + 2])));
    }
  };

  return (x: Float64Array, from: Pick<SteeringTrial, 'sightings'>): SteeringTrial => {
    const laws = lawsOf(unknowns, x, limits);
    const sightings = aims.map((aim, i) => sight(aim, laws, limits, from.sightings[i].time));
    const residuals = new Residuals();
    sightings.forEach((at, i) => addSighting(residuals, at, i));
    for (const time of checkTimes) {
      const bounds = givenRoll ? scanBounds(laws, limits, time) : boundsAt(laws, limits, time, side);
      for (const bound of bounds) addBound(residuals, time, bound);
    }
    if (!givenRoll && basis.starts.length > 1) addSmoothness(residuals, x);
    givenEnds?.forEach((value, end) => {
      const column = end * (x.length - 1);
      residuals.term(column, TETHER);
      residuals.close(TETHER * (x[column] - value));
    });
    return { x, residuals, laws, sightings };
  };
}
