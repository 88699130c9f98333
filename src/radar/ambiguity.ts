import { upAt } from '../earth/wgs84';
import { mean } from '../math/scalar';
import { addScaled, cross, dot, norm, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { axisPattern, beamwidthsOf } from './antenna';
import type { Beam, BeamOffset } from './beam';
import { SPEED_OF_LIGHT, wavelengthOf, type Radar } from './radar';

/** One point's passage through the beam. */
export interface Passage {
  readonly target: Vec3;
  /** The beam and the satellite's velocity against the ground in the middle of the dwell. */
  readonly beam: Beam;
  readonly velocity: Vec3;
  /** Where the point is in the beam, at even steps through the dwell. */
  readonly path: readonly BeamOffset[];
}

/** Ambiguous power over wanted power at any PRF, for ground that is equally bright everywhere. */
export interface AmbiguityRatios {
  readonly azimuth: (prf: number) => number;
  readonly range: (prf: number) => number;
}

const ORDERS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5];

/** The two-way power pattern averaged along a path through the beam, which may be shifted as a whole. */
export const meanPattern = (path: readonly BeamOffset[], azimuthShift = 0, elevationShift = 0): number =>
  mean(path.map((at) => (axisPattern(at.azimuth + azimuthShift) * axisPattern(at.elevation + elevationShift)) ** 2));

/**
 * A ghost is the ground, on the same side of the track, whose Doppler frequency differs from the point's by whole PRFs,
 * or whose delay differs by whole pulse intervals. The ground is a sphere that touches the ellipsoid at the point.
 */
export function ambiguityRatios(radar: Radar, { target, beam, velocity, path }: Passage): AmbiguityRatios {
  const widths = beamwidthsOf(radar);
  const groundRadius = norm(target);
  const toCentre = subtract(addScaled(target, upAt(target), -groundRadius), beam.position);
  const orbitRadius = norm(toCentre);
  const down = unit(toCentre);
  const level = reject(velocity, down);
  const ahead = unit(level);
  const right = cross(down, ahead);
  const sight = subtract(target, beam.position);
  const slantRange = norm(sight);
  const side = Math.sign(dot(sight, right));
  const closingSpeed = dot(sight, velocity) / slantRange;
  const horizon = Math.sqrt(orbitRadius ** 2 - groundRadius ** 2);
  // Far from the boresight it matters that an aperture's pattern goes by the sine of the angle.
  const patternOffset = (direction: Vec3): BeamOffset => ({
    azimuth: (2 * dot(direction, beam.azimuthAxis)) / widths.azimuth,
    elevation: (2 * dot(direction, beam.elevationAxis)) / widths.elevation,
  });
  const centre = patternOffset(unit(sight));

  const echoFrom = (range: number, closing: number): number => {
    if (range >= horizon) return 0;
    const cosLook = (range ** 2 + horizon ** 2) / (2 * range * orbitRadius);
    const forward = (closing - cosLook * dot(velocity, down)) / norm(level);
    const acrossSquared = 1 - cosLook ** 2 - forward ** 2;
    if (!(acrossSquared > 0)) return 0;
    const across = Math.sqrt(acrossSquared);
    const direction = addScaled(addScaled(scale(down, cosLook), ahead, forward), right, side * across);
    const ghost = patternOffset(direction);
    // A range-Doppler cell's area grows with range and towards the track, where the beam's own width caps it.
    const area = range / Math.max(across, widths.elevation);
    return (meanPattern(path, ghost.azimuth - centre.azimuth, ghost.elevation - centre.elevation) * area) / range ** 4;
  };

  const wanted = echoFrom(slantRange, closingSpeed);
  const ratio = (rangeStep: number, speedStep: number) =>
    ORDERS.reduce((total, k) => total + echoFrom(slantRange + k * rangeStep, closingSpeed + k * speedStep), 0) / wanted;
  return {
    azimuth: (prf) => ratio(0, (wavelengthOf(radar) * prf) / 2),
    range: (prf) => ratio(SPEED_OF_LIGHT / (2 * prf), 0),
  };
}
