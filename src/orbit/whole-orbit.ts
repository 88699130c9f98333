import { inertialVelocity } from '../earth/frames';
import { GRAVITATIONAL_PARAMETER, ROTATION_RATE } from '../earth/wgs84';
import { linspace } from '../math/scalar';
import { add, dot, norm, scale, type Vec3 } from '../math/vec3';

/**
 * One revolution about an Earth-fixed state, half before it and half after, on Kepler's ellipse. It is Earth-fixed too,
 * so its ends lie apart by the Earth's turn meanwhile. It is for drawing, and needs nothing but that one state.
 */
export function wholeOrbit(position: Vec3, velocity: Vec3, count: number): Vec3[] {
  const inertial = inertialVelocity(position, velocity);
  const radius = norm(position);
  const semiMajor = 1 / (2 / radius - dot(inertial, inertial) / GRAVITATIONAL_PARAMETER);
  const meanMotion = Math.sqrt(GRAVITATIONAL_PARAMETER / semiMajor ** 3);
  // The eccentricity times the cosine and the sine of the eccentric anomaly now.
  const eCos = 1 - radius / semiMajor;
  const eSin = dot(position, inertial) / (meanMotion * semiMajor ** 2);
  return linspace(-Math.PI, Math.PI, count).map((anomaly) => {
    const time = (anomaly - eCos * Math.sin(anomaly) + eSin * (1 - Math.cos(anomaly))) / meanMotion;
    // Lagrange's coefficients.
    const f = 1 - (semiMajor / radius) * (1 - Math.cos(anomaly));
    const g = time - (anomaly - Math.sin(anomaly)) / meanMotion;
    const [x, y, z] = add(scale(position, f), scale(inertial, g));
    const turn = ROTATION_RATE * time;
    return [x * Math.cos(turn) + y * Math.sin(turn), y * Math.cos(turn) - x * Math.sin(turn), z];
  });
}
