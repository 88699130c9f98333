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

/** The two-way amplitude of the antenna towards a point, against the boresight's. It makes no vectors, since it runs for every pulse. */
export function patternTowards(
  { position, azimuthAxis, elevationAxis }: Beam,
  widths: Beamwidths,
  point: Vec3,
): number {
  const x = point[0] - position[0];
  const y = point[1] - position[1];
  const z = point[2] - position[2];
  const scale = 2 / Math.sqrt(x * x + y * y + z * z);
  return (
    axisPattern(((x * azimuthAxis[0] + y * azimuthAxis[1] + z * azimuthAxis[2]) * scale) / widths.azimuth) *
    axisPattern(((x * elevationAxis[0] + y * elevationAxis[1] + z * elevationAxis[2]) * scale) / widths.elevation)
  );
}

/** Beyond this many half beamwidths lie the pattern's nulls, where its logarithm has no smooth fit. */
const MAIN_LOBE = 1.7;

const RATE = (Math.PI * HALF_POWER_WIDTH) / 2;

/** Each node's offset along each axis of the beam. */
const [azimuths, elevations] = [new Float64Array(9), new Float64Array(9)];

/** Adds to `logs` the change in one axis's logarithm from the middle node to each, to second order, and returns its pattern at the middle. */
function addAxis(offsets: Float64Array, logs: Float64Array): number {
  const middle = offsets[4];
  const pattern = axisPattern(middle);
  if (Math.abs(middle) > MAIN_LOBE) return pattern;
  const angle = RATE * middle;
  const isCentral = Math.abs(angle) < 1e-3;
  const cotangent = 1 / Math.tan(angle);
  const slope = 2 * RATE * (isCentral ? -angle / 3 : cotangent - 1 / angle);
  const bend = RATE * RATE * (isCentral ? -1 / 3 : 1 / (angle * angle) - 1 - cotangent * cotangent);
  for (let node = 0; node < 9; node++)
    logs[node] += (offsets[node] - middle) * (slope + (offsets[node] - middle) * bend);
  return pattern;
}

/** The pattern's logarithm at the nine nodes of a patch, `x, y, z` in turn, as the Gaussian that fits it at the middle one. */
export function logPatternAtNodes(beam: Beam, widths: Beamwidths, nodes: Float64Array, into: Float64Array): void {
  const { position, azimuthAxis: along, elevationAxis: across } = beam;
  const perAzimuth = 2 / widths.azimuth;
  const perElevation = 2 / widths.elevation;
  for (let node = 0; node < 9; node++) {
    const x = nodes[3 * node] - position[0];
    const y = nodes[3 * node + 1] - position[1];
    const z = nodes[3 * node + 2] - position[2];
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    azimuths[node] = (x * along[0] + y * along[1] + z * along[2]) * scale * perAzimuth;
    elevations[node] = (x * across[0] + y * across[1] + z * across[2]) * scale * perElevation;
    into[node] = 0;
  }
  const middle = Math.log(addAxis(azimuths, into) * addAxis(elevations, into));
  for (let node = 0; node < 9; node++) into[node] += middle;
}
