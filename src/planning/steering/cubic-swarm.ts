import { evenSteps } from '../../math/least-squares';
import { piecewiseAt } from '../../math/polynomial';
import { linspace, maxOf, mean, thinned } from '../../math/scalar';
import { swarmSearch, type Found } from '../../math/swarm';
import { fluctuationOf } from '../evaluation/evaluate';
import { USABLE_RADIUS } from '../passes/abeam';
import { boundsAt } from './bounds';
import { lawsOf } from './objective';
import type { Steering } from './polish';
import { coarseness, sight, type Course, type Laws } from './sighting';

/** The paper's number of feature points. */
const FEATURE_POINTS = 117;
const SWARM = { dimensions: 8, particles: 24, iterations: 120 };
/** The swarm starts this far out, where each unit raises the least-squares cost by 1. */
const SPREAD = 1;
/** The paper's weight between resolution and pointing, here for errors as shares of the request and of the beam. */
const POINTING_WEIGHT = 0.15;
const TETHER = 0.02;

/** One particle's cubics, by their angles in the middle of the acquisition, in half beamwidths from the best of the polish. */
export interface Particle {
  readonly scan: number;
  readonly roll: number;
  readonly cost: number;
}

/** The particles after each iteration. */
export type SwarmHistory = readonly (readonly Particle[])[];

/**
 * The search of [Wang-terrain, eqs. 5 and 6]: a particle swarm over one cubic for the roll and one for the scan. It
 * starts scattered round the cubics that the geometry gives, and yields its best laws and their cost after each
 * iteration.
 */
export function* swarmCubics(
  start: Steering,
  { limits, isEven }: Course,
  seed: number,
): Generator<{ laws: Laws; cost: number; particles: Particle[] }> {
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
    const stray = Math.max(0, maxOf(sightings.map((at) => at.miss + at.breadth)) - USABLE_RADIUS);
    const bounds = checkTimes.flatMap((time) => boundsAt(laws, limits, time, Math.sign(start.aims[0].roll[0])));
    const excess = Math.max(0, maxOf(bounds.map((bound) => bound.excess / bound.scale)));
    const ratios = sightings.map((at) => Math.min(coarseness(at), 3));
    // Many sweeps cover a line equally well, and of those the one nearest to the geometry's is taken.
    const unevenness = isEven
      ? fluctuationOf(ratios) + 3 * Math.abs(mean(ratios) - 1)
      : TETHER * mean(position.map((x) => x * x));
    const resolutionError = unevenness + 10 * Math.max(0, maxOf(ratios) - 1.08);
    return resolutionError + POINTING_WEIGHT * mean(sightings.map((at) => at.miss)) + 10 * stray + 100 * excess;
  };
  const middle = (basis.starts[0] + basis.end) / 2;
  const particleOf = ({ position, cost }: Found): Particle => {
    const laws = lawsAt(position);
    const moved = (axis: keyof Laws) => piecewiseAt(laws[axis], middle) - piecewiseAt(start.laws[axis], middle);
    return { scan: moved('scan') / limits.halfAzimuth, roll: moved('roll') / limits.halfElevation, cost };
  };
  for (const { best, particles } of swarmSearch(costOf, { ...SWARM, seed })) {
    yield { laws: lawsAt(best.position), cost: best.cost, particles: particles.map(particleOf) };
  }
}
