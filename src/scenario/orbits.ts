import { utcToSeconds } from '../earth/time';
import { radians } from '../math/scalar';
import { ephemerisOrbit } from '../orbit/ephemeris';
import { keplerOrbit } from '../orbit/kepler';
import type { Orbit } from '../orbit/orbit';
import { ommModel, sgp4Orbit, tleModel } from '../orbit/sgp4';
import type { OrbitSource } from './sections/satellite';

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
      return ephemerisOrbit(epochOf(source), source.states);
  }
}
