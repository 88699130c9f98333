import { degrees, radians } from '../math/scalar';
import { addScaled, dot, unit, type Vec3 } from '../math/vec3';

export const EQUATORIAL_RADIUS = 6378137;
export const POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - 1 / 298.257223563);
export const ROTATION_RATE = 7.2921158553e-5;
export const GRAVITATIONAL_PARAMETER = 3.986004418e14;
export const J2 = 1.08262668e-3;
const ECCENTRICITY_SQUARED = 1 - (POLAR_RADIUS / EQUATORIAL_RADIUS) ** 2;

/** Radians, and metres above the ellipsoid. */
export interface Geodetic {
  readonly longitude: number;
  readonly latitude: number;
  readonly height: number;
}

/** As in GeoJSON: degrees east, degrees north, and optionally metres above the ellipsoid. */
export type LonLat = readonly [number, number, number?];

const primeVerticalRadius = (sinLatitude: number): number =>
  EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude ** 2);

export function geodeticToEcef({ longitude, latitude, height }: Geodetic): Vec3 {
  const sinLatitude = Math.sin(latitude);
  const radius = primeVerticalRadius(sinLatitude);
  const fromAxis = (radius + height) * Math.cos(latitude);
  const z = (radius * (1 - ECCENTRICITY_SQUARED) + height) * sinLatitude;
  return [fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude), z];
}

export function ecefToGeodetic([x, y, z]: Vec3): Geodetic {
  const fromAxis = Math.sqrt(x * x + y * y);
  // The normal meets the axis at -lift. Each round shrinks the error by the eccentricity squared.
  let lift = (z * ECCENTRICITY_SQUARED) / (1 - ECCENTRICITY_SQUARED);
  let height = 0;
  for (let round = 0; round < 6; round++) {
    const slant = Math.sqrt(fromAxis * fromAxis + (z + lift) ** 2);
    const sinLatitude = (z + lift) / slant;
    const radius = primeVerticalRadius(sinLatitude);
    height = slant - radius;
    lift = radius * ECCENTRICITY_SQUARED * sinLatitude;
  }
  return { longitude: Math.atan2(y, x), latitude: Math.atan2(z + lift, fromAxis), height };
}

export const lonLatToEcef = ([lonDeg, latDeg, height = 0]: LonLat): Vec3 =>
  geodeticToEcef({ longitude: radians(lonDeg), latitude: radians(latDeg), height });

export function ecefToLonLat(position: Vec3): [number, number, number] {
  const { longitude, latitude, height } = ecefToGeodetic(position);
  return [degrees(longitude), degrees(latitude), height];
}

/** The ellipsoid's normal through a point on or near the ground. */
export const upAt = ([x, y, z]: Vec3): Vec3 => unit([x, y, z / (1 - ECCENTRICITY_SQUARED)]);

export interface LocalFrame {
  readonly east: Vec3;
  readonly north: Vec3;
  readonly up: Vec3;
}

export function localFrame({ longitude, latitude }: Geodetic): LocalFrame {
  const sinLon = Math.sin(longitude);
  const cosLon = Math.cos(longitude);
  const sinLat = Math.sin(latitude);
  const cosLat = Math.cos(latitude);
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/**
 * The distance along a unit direction to ground of the given height, or NaN where the ray misses the Earth.
 * The ground is the ellipsoid with `height` added to its axes, which is 1.4 mm off for each kilometre of height.
 */
export function rangeToGround(origin: Vec3, direction: Vec3, height = 0): number {
  const a = EQUATORIAL_RADIUS + height;
  const b = POLAR_RADIUS + height;
  const o: Vec3 = [origin[0] / a, origin[1] / a, origin[2] / b];
  const d: Vec3 = [direction[0] / a, direction[1] / a, direction[2] / b];
  const along = dot(o, d);
  const range = (-along - Math.sqrt(along * along - dot(d, d) * (dot(o, o) - 1))) / dot(d, d);
  return range > 0 ? range : NaN;
}

export const groundPoint = (origin: Vec3, direction: Vec3, height = 0): Vec3 =>
  addScaled(origin, direction, rangeToGround(origin, direction, height));

/** Such as `36.827° S, 73.050° W`. */
export const lonLatText = (lon: number, lat: number, decimals: number): string =>
  `${Math.abs(lat).toFixed(decimals)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(decimals)}° ${lon < 0 ? 'W' : 'E'}`;
