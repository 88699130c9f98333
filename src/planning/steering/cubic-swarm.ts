import { evenSteps } from '../../math/least-squares';
import { piecewiseAt } from '../../math/polynomial';
import { linspace, maxOf, mean, thinned } from '../../math/scalar';
import { swarmSearch } from '../../math/swarm';
import { fluctuationOf } from '../evaluation/evaluate';
import type { SteeringLimits } from '../limits';
import { USABLE_RADIUS } from '../passes/abeam';
import { lawsOf } from './objective';
import type { Steering } from './polish';
import { coarseness, sight, type Laws } from './sighting';

/** The paper's number of feature points. */
const FEATURE_POINTS = 117;
const SWARM = { dimensions: 8, particles: 24, iterations: 120 };
/** The swarm starts this far out, where each unit raises the least-squares cost by 1. */
const SPREAD = 1;
/** The paper's weight between resolution and pointing, here for errors as shares of the request and of the beam. */
const POINTING_WEIGHT = 0.15;

function excessOverLimits({ roll, scan }: Laws, limits: SteeringLimits, time: number): number {
  const [angle, rate, acceleration] = [0, 1, 2].map((derivative) => Math.abs(piecewiseAt(roll, time, derivative)));
  const loads = [
    angle / limits.mostRoll,
    limits.leastRoll / angle,
    rate / limits.rollRate,
    acceleration / limits.rollAcceleration,
    Math.abs(piecewiseAt(scan, time)) / limits.scan,
  ];
  return Math.max(0, maxOf(loads) - 1);
}

/**
 * Wang et al.'s search: a particle swarm over one cubic for the roll and one for the scan. It starts scattered round
 * the cubics that the geometry gives, and yields its best laws and their cost after each iteration.
 */
export function* swarmCubics(
  start: Steering,
  limits: SteeringLimits,
  seed: number,
): Generator<{ laws: Laws; cost: number }> {
  const { basis } = start;
  const features = thinned([...start.aims.keys()], FEATURE_POINTS);
  const checkTimes = linspace(basis.starts[0], basis.end, 17);
  const stepOf = evenSteps(start.residuals, SWARM.dimensions, 1e-2);
  const lawsAt = (position: number[]) =>
    lawsOf(
      { basis },
      stepOf(position).map((step, i) => start.x[i] + SPREAD * step),
      limits,
    );

  const costOf = (position: number[]) => {
    const laws = lawsAt(position);
    const sightings = features.map((i) => sight(start.aims[i], laws, limits, start.sightings[i].time));
    const stray = Math.max(0, maxOf(sightings.map((at) => at.miss + at.corridor)) - USABLE_RADIUS);
    const excess = maxOf(checkTimes.map((time) => excessOverLimits(laws, limits, time)));
    const ratios = sightings.map((at) => Math.min(coarseness(at), 3));
    const resolutionError =
      fluctuationOf(ratios) + 3 * Math.abs(mean(ratios) - 1) + 10 * Math.max(0, maxOf(ratios) - 1.08);
    return resolutionError + POINTING_WEIGHT * mean(sightings.map((at) => at.miss)) + 10 * stray + 100 * excess;
  };
  for (const { position, cost } of swarmSearch(costOf, { ...SWARM, seed })) yield { laws: lawsAt(position), cost };
}
