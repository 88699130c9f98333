import type { Vec3 } from '../math/vec3';
import { axisPattern, type Beamwidths } from './antenna';
import { offsetInBeam, type Beam } from './beam';
import { HALF_POWER_WIDTH } from './radar';

/** The two-way amplitude of the antenna towards a point, against the boresight's. */
export function patternTowards(beam: Beam, widths: Beamwidths, point: Vec3): number {
  const { azimuth, elevation } = offsetInBeam(beam, widths, point);
  return axisPattern(azimuth) * axisPattern(elevation);
}

/** Beyond this many half beamwidths lie the pattern's nulls, where its logarithm has no smooth fit. */
const MAIN_LOBE = 1.7;

/** The slope and half the curvature of the pattern's logarithm along one axis. */
function logTerms(offset: number): [number, number] {
  if (Math.abs(offset) > MAIN_LOBE) return [0, 0];
  const rate = (Math.PI * HALF_POWER_WIDTH) / 2;
  const angle = rate * offset;
  if (Math.abs(angle) < 1e-3) return [(-2 * rate * angle) / 3, (-rate * rate) / 3];
  return [2 * rate * (1 / Math.tan(angle) - 1 / angle), rate * rate * (1 / angle ** 2 - 1 / Math.sin(angle) ** 2)];
}

/** The pattern at the nine nodes of a patch, as the Gaussian that fits it at the middle one. */
export function patternAtNodes(beam: Beam, widths: Beamwidths, nodes: readonly Vec3[], into: Float64Array): void {
  const middle = offsetInBeam(beam, widths, nodes[4]);
  const pattern = axisPattern(middle.azimuth) * axisPattern(middle.elevation);
  const [slopeA, bendA] = logTerms(middle.azimuth);
  const [slopeE, bendE] = logTerms(middle.elevation);
  const { position, boresight, azimuthAxis, elevationAxis } = beam;
  const perAzimuth = 1 / Math.tan(widths.azimuth / 2);
  const perElevation = 1 / Math.tan(widths.elevation / 2);
  // As `offsetInBeam`, written out because it runs nine times for every pulse.
  for (let node = 0; node < 9; node++) {
    const x = nodes[node][0] - position[0];
    const y = nodes[node][1] - position[1];
    const z = nodes[node][2] - position[2];
    const perDepth = 1 / Math.max(x * boresight[0] + y * boresight[1] + z * boresight[2], 1e-9);
    const a = (x * azimuthAxis[0] + y * azimuthAxis[1] + z * azimuthAxis[2]) * perDepth * perAzimuth - middle.azimuth;
    const e =
      (x * elevationAxis[0] + y * elevationAxis[1] + z * elevationAxis[2]) * perDepth * perElevation - middle.elevation;
    into[node] = pattern * Math.exp(a * (slopeA + a * bendA) + e * (slopeE + e * bendE));
  }
}
