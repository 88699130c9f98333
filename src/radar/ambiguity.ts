import { upAt } from '../earth/wgs84';
import { sum } from '../math/scalar';
import { addScaled, cross, dot, norm, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { axisPattern, beamwidthsOf } from './antenna';
import type { Beam, BeamOffset } from './beam';
import { SPEED_OF_LIGHT, wavelengthOf, type Radar } from './radar';

/** Where a point is in the beam at one moment of its dwell, and the share of the processor's power gain that goes to then. */
export interface PathStep extends BeamOffset {
  readonly weight: number;
}

/** One point's passage through the beam. */
export interface Passage {
  readonly target: Vec3;
  /** The beam and the satellite's velocity against the ground in the middle of the dwell. */
  readonly beam: Beam;
  readonly velocity: Vec3;
  readonly path: readonly PathStep[];
}

/** Ambiguous power over wanted power at any PRF, for ground that is equally bright everywhere. */
export interface AmbiguityRatios {
  readonly azimuth: (prf: number) => number;
  readonly range: (prf: number) => number;
}

const ORDERS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5];

const powerPattern = (azimuth: number, elevation: number) => (axisPattern(azimuth) * axisPattern(elevation)) ** 2;

/** Seven moments of a dwell, from -1/2 to 1/2, and the share of it that each stands for: Gauss and Legendre's rule. */
const MOMENTS = [-0.474554, -0.370766, -0.202923, 0, 0.202923, 0.370766, 0.474554];
const SHARES = [0.064742, 0.139853, 0.190915, 0.20898, 0.190915, 0.139853, 0.064742];

/** How a processor weights the pulses of a dwell: the window's amplitude from -1/2 to 1/2, and whether it divides the pattern out. */
export interface Aperture {
  readonly windowAt: (moment: number) => number;
  readonly compensatePattern: boolean;
}

/** Dividing the pattern out raises the pulses at the beam's edge, and with them their noise and their ghosts. */
export function pathThroughBeam(offsetAt: (moment: number) => BeamOffset, aperture: Aperture): PathStep[] {
  const offsets = MOMENTS.map(offsetAt);
  const gains = offsets.map(
    ({ azimuth, elevation }, i) =>
      (SHARES[i] * aperture.windowAt(MOMENTS[i]) ** 2) /
      (aperture.compensatePattern ? powerPattern(azimuth, elevation) : 1),
  );
  const total = sum(gains);
  return offsets.map(({ azimuth, elevation }, i) => ({ azimuth, elevation, weight: gains[i] / total }));
}

/** The two-way power pattern as the processor averages it along a path through the beam, which may be shifted as a whole. */
export function meanPattern(path: readonly PathStep[], azimuthShift = 0, elevationShift = 0): number {
  let total = 0;
  for (const { azimuth, elevation, weight } of path)
    total += weight * powerPattern(azimuth + azimuthShift, elevation + elevationShift);
  return total;
}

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
