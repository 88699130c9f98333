import { fitPolynomial, singlePiece, type Piecewise } from '../../math/polynomial';
import { linspace, maxOf, minOf } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { Trajectory } from '../../orbit/trajectory';
import type { Beamwidths } from '../../radar/antenna';
import { anglesTowards, beamAt, offsetInBeam, yawedFrame, type BeamLaw } from '../../radar/beam';
import { azimuthResolution, type Dwell } from '../../radar/resolution';

export const steady = (value: number): Piecewise => singlePiece([value]);

/** One polynomial that follows a smooth function for `halfSpan` either side of `middle`. */
function smoothCurve(valueAt: (time: number) => number, halfSpan: number, middle: number): Piecewise {
  const xs = linspace(0, Math.PI, 24).map(Math.cos);
  const values = xs.map((x) => valueAt(middle + x * halfSpan));
  return singlePiece(
    fitPolynomial(xs, values, 8).map((coefficient, power) => coefficient / halfSpan ** power),
    middle,
  );
}

/** The roll and scan that keep the boresight on a point, which may move, from the given heading. */
export function lawAimedAt(
  trajectory: Trajectory,
  attitude: Pick<BeamLaw, 'yaw' | 'zeroDoppler'>,
  aimAt: (time: number) => Vec3,
  halfSpan: number,
  middle = 0,
): BeamLaw {
  const level = { ...attitude, roll: steady(0), scan: steady(0), scanStep: 0 };
  const anglesAt = (time: number) => anglesFrom(trajectory, level, time, aimAt(time));
  return {
    ...level,
    roll: smoothCurve((time) => anglesAt(time).roll, halfSpan, middle),
    scan: smoothCurve((time) => anglesAt(time).scan, halfSpan, middle),
  };
}

/** The roll and scan to add to a law that has neither, to point at `target`. */
export const anglesFrom = (trajectory: Trajectory, level: BeamLaw, time: number, target: Vec3) =>
  anglesTowards(yawedFrame(trajectory, level, time), target);

/** A beam that passes over the ground once, on the pass's clock. */
export interface Sweep {
  readonly trajectory: Trajectory;
  readonly law: BeamLaw;
  readonly widths: Beamwidths;
}

/** When a point is `level` half beamwidths ahead of the boresight, by the secant method from `guess`. */
export function timeAtOffset({ trajectory, law, widths }: Sweep, target: Vec3, level: number, guess = 0): number {
  const excess = (time: number) => offsetInBeam(beamAt(trajectory, law, time), widths, target).azimuth - level;
  let before = guess - 0.01;
  let time = guess;
  let excessBefore = excess(before);
  for (let step = 0; step < 40 && Math.abs(time - before) > 1e-8; step++) {
    const excessNow = excess(time);
    [before, time, excessBefore] = [time, time - (excessNow * (time - before)) / (excessNow - excessBefore), excessNow];
  }
  return time;
}

/** A point's dwell, or nothing if the beam passes beside it. */
function dwellInSweep(sweep: Sweep, target: Vec3, guess = 0): Dwell | undefined {
  const middle = timeAtOffset(sweep, target, 0, guess);
  const { elevation } = offsetInBeam(beamAt(sweep.trajectory, sweep.law, middle), sweep.widths, target);
  const chord = Math.sqrt(1 - elevation ** 2);
  if (!(chord > 0)) return undefined;
  return { start: timeAtOffset(sweep, target, chord, middle), end: timeAtOffset(sweep, target, -chord, middle) };
}

/** Infinite where the point is not lit. */
export function resolutionInSweep(sweep: Sweep, target: Vec3, wavelength: number, guess = 0): number {
  const dwell = dwellInSweep(sweep, target, guess);
  return dwell ? azimuthResolution(sweep.trajectory, dwell, target, wavelength) : Infinity;
}

/** From when the first point is `reach` half beamwidths ahead until the last is as far behind. */
export function spanOver(
  sweep: Sweep,
  targets: readonly Vec3[],
  reach: number,
  guessOf: (target: Vec3) => number,
): Dwell {
  const times = (level: number) => targets.map((target) => timeAtOffset(sweep, target, level, guessOf(target)));
  return { start: minOf(times(reach)), end: maxOf(times(-reach)) };
}
