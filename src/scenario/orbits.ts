import { inertialVelocity } from '../earth/frames';
import { secondsToUtc, utcToSeconds } from '../earth/time';
import { degrees, radians } from '../math/scalar';
import { angleBetween, cross, norm, subtract } from '../math/vec3';
import { ephemerisOrbit } from '../orbit/ephemeris';
import { keplerOrbit } from '../orbit/kepler';
import { arcsOf, type Orbit } from '../orbit/orbit';
import { ommModel, sgp4Orbit, tleModel } from '../orbit/sgp4';
import type { KeplerSource, OrbitSource } from './sections/satellite';

export const epochOf = (source: OrbitSource): number =>
  source.type === 'tle' ? tleModel(source.line1, source.line2).epoch : utcToSeconds(source.epochUtc);

export function orbitOf(source: OrbitSource): Orbit {
  switch (source.type) {
    case 'kepler':
      return keplerOrbit({
        epoch: epochOf(source),
        semiMajorAxis: source.semiMajorAxisKm * 1000,
        eccentricity: source.eccentricity,
        inclination: radians(source.inclinationDeg),
        ascendingNode: radians(source.raanDeg),
        argumentOfPerigee: radians(source.argumentOfPerigeeDeg),
        meanAnomaly: radians(source.meanAnomalyDeg),
        j2: source.j2,
      });
    case 'tle':
      return sgp4Orbit(tleModel(source.line1, source.line2));
    case 'omm':
      return sgp4Orbit(ommModel(source));
    case 'ephemeris':
      return ephemerisOrbit(epochOf(source), source.states, source.segments);
  }
}

/** Kepler elements as they are, or a circular orbit of any other source's height and inclination. */
export function asKepler(source: OrbitSource): KeplerSource {
  if (source.type === 'kepler') return source;
  const [orbit] = arcsOf(orbitOf(source));
  const epoch = source.type === 'ephemeris' ? (orbit.from + Math.min(orbit.to, orbit.from + 120)) / 2 : epochOf(source);
  const position = orbit(epoch, 0);
  const momentum = cross(position, inertialVelocity(position, subtract(orbit(epoch, 0.5), orbit(epoch, -0.5))));
  return {
    type: 'kepler',
    semiMajorAxisKm: Math.max(6520, Math.round(norm(position) / 1000)),
    epochUtc: secondsToUtc(epoch),
    eccentricity: 0,
    inclinationDeg: Number(degrees(angleBetween(momentum, [0, 0, 1])).toFixed(2)),
    raanDeg: 0,
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: 0,
    j2: true,
  };
}
