import { ecefToInertial, inertialToEcef, inertialVelocity } from '../earth/frames';
import { SECONDS_PER_DAY } from '../earth/time';
import { EQUATORIAL_RADIUS, GRAVITATIONAL_PARAMETER, J2 } from '../earth/wgs84';
import { addScaled, angleBetween, cross, dot, norm, scale, unit, type Vec3 } from '../math/vec3';
import type { Orbit } from './orbit';

export interface KeplerElements {
  readonly epoch: number;
  readonly semiMajorAxis: number;
  readonly eccentricity: number;
  readonly inclination: number;
  readonly ascendingNode: number;
  readonly argumentOfPerigee: number;
  readonly meanAnomaly: number;
  /** Adds the steady drifts that the Earth's oblateness causes. Its short-period terms are left out. */
  readonly j2: boolean;
}

const meanMotion = (semiMajorAxis: number): number => Math.sqrt(GRAVITATIONAL_PARAMETER / semiMajorAxis ** 3);

/** Seconds for one turn, by Kepler's third law. */
export const periodOf = (semiMajorAxis: number): number =>
  2 * Math.PI * Math.sqrt(semiMajorAxis ** 3 / GRAVITATIONAL_PARAMETER);

const oblatenessRate = (semiMajorAxis: number, eccentricity: number): number =>
  1.5 * J2 * meanMotion(semiMajorAxis) * (EQUATORIAL_RADIUS / (semiMajorAxis * (1 - eccentricity ** 2))) ** 2;

/** The inclination at which the node follows the mean Sun, or NaN for an orbit too high to have one. */
export function sunSynchronousInclination(semiMajorAxis: number, eccentricity: number): number {
  const sunRate = (2 * Math.PI) / (365.24219 * SECONDS_PER_DAY);
  return Math.acos(-sunRate / oblatenessRate(semiMajorAxis, eccentricity));
}

function eccentricAnomaly(meanAnomaly: number, eccentricity: number): number {
  let anomaly = meanAnomaly + 0.85 * eccentricity * Math.sign(Math.sin(meanAnomaly));
  for (let step = 0, change = eccentricity; step < 30 && Math.abs(change) > 1e-12; step++) {
    change = (anomaly - eccentricity * Math.sin(anomaly) - meanAnomaly) / (1 - eccentricity * Math.cos(anomaly));
    anomaly -= change;
  }
  return anomaly;
}

export function keplerOrbit(elements: KeplerElements): Orbit {
  const { semiMajorAxis, eccentricity, inclination } = elements;
  const sinI = Math.sin(inclination);
  const cosI = Math.cos(inclination);
  const axisRatio = Math.sqrt(1 - eccentricity ** 2);
  const drift = elements.j2 ? oblatenessRate(semiMajorAxis, eccentricity) : 0;
  const nodeRate = -drift * cosI;
  const perigeeRate = drift * (2 - 2.5 * sinI ** 2);
  const anomalyRate = meanMotion(semiMajorAxis) + drift * axisRatio * (1 - 1.5 * sinI ** 2);

  return (epoch, offset) => {
    const advance = (angle: number, rate: number) =>
      ((angle + rate * (epoch - elements.epoch)) % (2 * Math.PI)) + rate * offset;
    const anomaly = eccentricAnomaly(advance(elements.meanAnomaly, anomalyRate), eccentricity);
    const perigee = advance(elements.argumentOfPerigee, perigeeRate);
    const node = advance(elements.ascendingNode, nodeRate);
    const p = semiMajorAxis * (Math.cos(anomaly) - eccentricity);
    const q = semiMajorAxis * axisRatio * Math.sin(anomaly);
    const u = p * Math.cos(perigee) - q * Math.sin(perigee);
    const v = p * Math.sin(perigee) + q * Math.cos(perigee);
    const sinNode = Math.sin(node);
    const cosNode = Math.cos(node);
    return inertialToEcef(
      [u * cosNode - v * cosI * sinNode, u * sinNode + v * cosI * cosNode, v * sinI],
      epoch,
      offset,
    );
  };
}

/** The two-body orbit through an Earth-fixed position and velocity. It must be inclined, and not exactly circular. */
export function elementsOfState(epoch: number, fixedPosition: Vec3, fixedVelocity: Vec3): KeplerElements {
  const position = ecefToInertial(fixedPosition, epoch);
  const velocity = ecefToInertial(inertialVelocity(fixedPosition, fixedVelocity), epoch);
  const momentum = cross(position, velocity);
  const node = cross([0, 0, 1], momentum);
  const toPerigee = addScaled(scale(cross(velocity, momentum), 1 / GRAVITATIONAL_PARAMETER), unit(position), -1);
  const eccentricity = norm(toPerigee);
  const angleInOrbit = (from: Vec3, to: Vec3) => Math.atan2(dot(cross(from, to), unit(momentum)), dot(from, to));
  const trueAnomaly = angleInOrbit(toPerigee, position);
  const anomaly = Math.atan2(
    Math.sqrt(1 - eccentricity ** 2) * Math.sin(trueAnomaly),
    eccentricity + Math.cos(trueAnomaly),
  );
  return {
    epoch,
    semiMajorAxis: 1 / (2 / norm(position) - norm(velocity) ** 2 / GRAVITATIONAL_PARAMETER),
    eccentricity,
    inclination: angleBetween(momentum, [0, 0, 1]),
    ascendingNode: Math.atan2(node[1], node[0]),
    argumentOfPerigee: angleInOrbit(node, toPerigee),
    meanAnomaly: anomaly - eccentricity * Math.sin(anomaly),
    j2: false,
  };
}
