import { dot, type Vec3 } from '../math/vec3';
import { beamwidthsOf } from './antenna';
import type { Beam } from './beam';
import { wavelengthOf, type Radar } from './radar';

/** The spread of Doppler frequencies over the half-power ellipse, for a velocity against the ground. */
export function beamDopplerBandwidth(radar: Radar, beam: Beam, velocity: Vec3): number {
  const widths = beamwidthsOf(radar);
  const alongAzimuth = dot(velocity, beam.azimuthAxis) * widths.azimuth;
  const alongElevation = dot(velocity, beam.elevationAxis) * widths.elevation;
  return (2 * Math.hypot(alongAzimuth, alongElevation)) / wavelengthOf(radar);
}
