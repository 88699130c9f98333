import { dot, subtract, unit, type Vec3 } from '../math/vec3';
import { axisPattern, type Beamwidths } from './antenna';
import type { Beam, BeamOffset } from './beam';
import { HALF_POWER_WIDTH } from './radar';

/** A point's place in the pattern, in half beamwidths. Far from the boresight it matters that a pattern goes by sines. */
export function offsetInPattern(beam: Beam, widths: Beamwidths, point: Vec3): BeamOffset {
  const sight = unit(subtract(point, beam.position));
  return {
    azimuth: (2 * dot(sight, beam.azimuthAxis)) / widths.azimuth,
    elevation: (2 * dot(sight, beam.elevationAxis)) / widths.elevation,
  };
}

/** The two-way amplitude of the antenna towards a point, against the boresight's. */
export function patternTowards(beam: Beam, widths: Beamwidths, point: Vec3): number {
  const { azimuth, elevation } = offsetInPattern(beam, widths, point);
  return axisPattern(azimuth) * axisPattern(elevation);
}

/** Beyond this many half beamwidths lie the pattern's nulls, where its logarithm has no smooth fit. */
const MAIN_LOBE = 1.7;

const RATE = (Math.PI * HALF_POWER_WIDTH) / 2;

/** Each node's offset along one axis of the beam. */
const offsets = new Float64Array(9);

/**
 * Adds to `logs` the change in one axis's logarithm from the middle node to each, to second order, and returns its value at
 * the middle. It is `offsetInPattern` written out, because it runs for every pulse.
 */
function addAxis({ position }: Beam, axis: Vec3, width: number, nodes: Float64Array, logs: Float64Array): number {
  const perHalfWidth = 2 / width;
  for (let node = 0; node < 9; node++) {
    const x = nodes[3 * node] - position[0];
    const y = nodes[3 * node + 1] - position[1];
    const z = nodes[3 * node + 2] - position[2];
    offsets[node] = ((x * axis[0] + y * axis[1] + z * axis[2]) * perHalfWidth) / Math.sqrt(x * x + y * y + z * z);
  }
  const middle = offsets[4];
  if (Math.abs(middle) <= MAIN_LOBE) {
    const angle = RATE * middle;
    const isCentral = Math.abs(angle) < 1e-3;
    const cotangent = 1 / Math.tan(angle);
    const slope = 2 * RATE * (isCentral ? -angle / 3 : cotangent - 1 / angle);
    const bend = RATE * RATE * (isCentral ? -1 / 3 : 1 / (angle * angle) - 1 - cotangent * cotangent);
    for (let node = 0; node < 9; node++)
      logs[node] += (offsets[node] - middle) * (slope + (offsets[node] - middle) * bend);
  }
  return Math.log(axisPattern(middle));
}

/** The pattern's logarithm at the nine nodes of a patch, `x, y, z` in turn, as the Gaussian that fits it at the middle one. */
export function logPatternAtNodes(beam: Beam, widths: Beamwidths, nodes: Float64Array, into: Float64Array): void {
  for (let node = 0; node < 9; node++) into[node] = 0;
  const middle =
    addAxis(beam, beam.azimuthAxis, widths.azimuth, nodes, into) +
    addAxis(beam, beam.elevationAxis, widths.elevation, nodes, into);
  for (let node = 0; node < 9; node++) into[node] += middle;
}
