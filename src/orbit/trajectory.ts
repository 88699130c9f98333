import { fitPolynomial, polynomialAt, type Polynomial } from '../math/polynomial';
import { tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { isArc, isUsable, type Orbit } from './orbit';

/**
 * A short arc of orbit, Earth-fixed, as one polynomial an axis in `(time - middle) / halfSpan`.
 * It is smooth to every order, which a carrier phase needs, and plain data, which a worker needs.
 */
export interface Trajectory {
  readonly middle: number;
  readonly halfSpan: number;
  /** All of one degree. */
  readonly axes: readonly [Polynomial, Polynomial, Polynomial];
}

/** The three axes go through Horner's rule side by side, since none has to wait for another and this runs for every pulse. */
export function positionAt({ middle, halfSpan, axes }: Trajectory, time: number): Vec3 {
  const share = (time - middle) / halfSpan;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let power = axes[0].length - 1; power >= 0; power--) {
    x = x * share + axes[0][power];
    y = y * share + axes[1][power];
    z = z * share + axes[2][power];
  }
  return [x, y, z];
}

export function velocityAt({ middle, halfSpan, axes }: Trajectory, time: number): Vec3 {
  const x = (time - middle) / halfSpan;
  const perSecond = 1 / halfSpan;
  return [
    polynomialAt(axes[0], x, 1) * perSecond,
    polynomialAt(axes[1], x, 1) * perSecond,
    polynomialAt(axes[2], x, 1) * perSecond,
  ];
}

/** Least-squares fit to positions at ascending times. */
export function fitTrajectory(times: readonly number[], positions: readonly Vec3[], degree: number): Trajectory {
  const halfSpan = (times[times.length - 1] - times[0]) / 2;
  const middle = times[0] + halfSpan;
  const xs = times.map((time) => (time - middle) / halfSpan);
  const fit = (axis: number) =>
    fitPolynomial(
      xs,
      positions.map((position) => position[axis]),
      degree,
    );
  return { middle, halfSpan, axes: [fit(0), fit(1), fit(2)] };
}

const nodesOf = (degree: number) => tabulate(2 * degree, (i) => -Math.cos((Math.PI * i) / (2 * degree - 1)));
const unitFits = new Map<number, Polynomial[]>();

/** The fit to a value of 1 at each node in turn. Any fit at those nodes is a sum of these. */
function unitFitsOf(degree: number): Polynomial[] {
  const nodes = nodesOf(degree);
  const fits =
    unitFits.get(degree) ??
    nodes.map((_, i) =>
      fitPolynomial(
        nodes,
        nodes.map((__, k) => Number(k === i)),
        degree,
      ),
    );
  unitFits.set(degree, fits);
  return fits;
}

/** Fits at Chebyshev's nodes, which spread the error evenly. */
function fitBetween(positionOf: (time: number) => Vec3, from: number, to: number): Trajectory {
  const middle = (from + to) / 2;
  const halfSpan = Math.max((to - from) / 2, 10);
  const degree = halfSpan > 120 ? 10 : 7;
  const positions = nodesOf(degree).map((node) => positionOf(middle + halfSpan * node));
  const fits = unitFitsOf(degree);
  const fit = (axis: number) => {
    // Counting from one position keeps the sums small, and their rounding with them.
    const origin = positions[degree][axis];
    const coefficient = (power: number) =>
      fits.reduce((total, unit, i) => total + unit[power] * (positions[i][axis] - origin), 0);
    return tabulate(degree + 1, (power) => coefficient(power) + (power === 0 ? origin : 0));
  };
  return { middle, halfSpan, axes: [fit(0), fit(1), fit(2)] };
}

/** The arc between two offsets from `epoch`, with the same offsets as its times. Good to a millimetre over 15 minutes. */
export function sampleTrajectory(orbit: Orbit, epoch: number, from: number, to: number): Trajectory {
  const positionOf = (time: number) => orbit(epoch, time);
  if (!isArc(orbit) || isUsable(orbit, epoch, from, to)) return fitBetween(positionOf, from, to);
  // A table runs wild beyond its ends, which would spoil the fit inside them too.
  const usable = fitBetween(positionOf, Math.max(from, orbit.from - epoch), Math.min(to, orbit.to - epoch));
  return fitBetween((time) => positionAt(usable, time), from, to);
}

/** The same arc on a clock whose zero is the old clock's `origin`. */
export const retimeTrajectory = (trajectory: Trajectory, origin: number): Trajectory => ({
  ...trajectory,
  middle: trajectory.middle - origin,
});
