import { maxOf, minOf } from '../math/scalar';
import { dot, type Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import { beamwidthsOf, type Beamwidths } from './antenna';
import type { Beam } from './beam';
import { effectiveRange } from './echo-path';
import { SPEED_OF_LIGHT, wavelengthOf, type Radar } from './radar';

/** The spread of range rates over the half-power ellipse, for a velocity against the ground. */
export const rangeRateSpread = (widths: Beamwidths, beam: Beam, velocity: Vec3): number =>
  Math.hypot(dot(velocity, beam.azimuthAxis) * widths.azimuth, dot(velocity, beam.elevationAxis) * widths.elevation);

/** The same as Doppler frequencies. */
export const beamDopplerBandwidth = (radar: Radar, beam: Beam, velocity: Vec3): number =>
  (2 * rangeRateSpread(beamwidthsOf(radar), beam, velocity)) / wavelengthOf(radar);

/** A straight line in hertz against time, and the width of what a Doppler centroid has left once it is taken away. */
export interface Ramp {
  readonly atStart: number;
  readonly slope: number;
  readonly leftover: number;
}

/**
 * The ramp of a plain deramp, moved to the middle of what it leaves. By default it has the mean slope
 * [Chen-inverse, eq. 13].
 */
export function rampThrough(times: readonly number[], centroids: readonly number[], leastSlope = -Infinity): Ramp {
  const last = times.length - 1;
  const slope = Math.max(leastSlope, (centroids[last] - centroids[0]) / (times[last] - times[0]));
  const left = centroids.map((centroid, i) => centroid - slope * times[i]);
  return { atStart: (maxOf(left) + minOf(left)) / 2, slope, leftover: maxOf(left) - minOf(left) };
}

/** The Doppler frequency of a point at one time. */
export function dopplerOf(trajectory: Trajectory, carrier: number, time: number, point: Vec3): number {
  const change = effectiveRange(trajectory, time + 0.01, point) - effectiveRange(trajectory, time - 0.01, point);
  return (-change * carrier) / (0.01 * SPEED_OF_LIGHT);
}
