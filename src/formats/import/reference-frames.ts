import { inertialToEcef } from '../../earth/frames';
import { SECONDS_PER_DAY } from '../../earth/time';
import { radians } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';

const ARCSECOND = radians(1 / 3600);
const J2000 = 946728000;

/** The months at whose start TAI - UTC rose by a second, from 10 s in 1972. */
const LEAP_SECONDS =
  '1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
    .split(' ')
    .map((month) => Date.parse(month) / 1000);
const AHEAD_OF_TAI: Readonly<Record<string, number | undefined>> = {
  TAI: 0,
  GPS: -19,
  TT: 32.184,
  TDT: 32.184,
  TDB: 32.184,
};

export const TIME_SYSTEMS = /^(UTC|UT1|TAI|GPS|TT|TDT|TDB)$/i;
export const FRAMES = /^(ITRF.*|ECEF|ECF|EFG|GRC|TDR|WGS-?84|TEME|TOD|MOD|EME2000|J2000|GCRF|ICRF)$/i;

/** The seconds by which a time system's clock is ahead of UTC. */
export function aheadOfUtc(system: string, instant: number): number {
  const ahead = AHEAD_OF_TAI[system.toUpperCase()];
  return ahead === undefined ? 0 : ahead + 10 + LEAP_SECONDS.filter((leap) => leap <= instant).length;
}

/** IAU 1980's terms over 0.005": multiples of l, l', F, D and the node, then longitude and obliquity in 0.0001". */
const NUTATION = [
  [0, 0, 0, 0, 1, -171996, 92025],
  [0, 0, 2, -2, 2, -13187, 5736],
  [0, 0, 2, 0, 2, -2274, 977],
  [0, 0, 0, 0, 2, 2062, -895],
  [0, 1, 0, 0, 0, 1426, 54],
  [1, 0, 0, 0, 0, 712, -7],
  [0, 1, 2, -2, 2, -517, 224],
  [0, 0, 2, 0, 1, -386, 200],
  [1, 0, 2, 0, 2, -301, 129],
  [0, -1, 2, -2, 2, 217, -95],
  [1, 0, 0, -2, 0, -158, -1],
  [0, 0, 2, -2, 1, 129, -70],
  [-1, 0, 2, 0, 2, 123, -53],
  [1, 0, 0, 0, 1, 63, -33],
  [0, 0, 0, 2, 0, 63, -2],
  [-1, 0, 2, 2, 2, -59, 26],
  [-1, 0, 0, 0, 1, -58, 32],
  [1, 0, 2, 0, 1, -51, 27],
];
/** Those five angles in degrees, at J2000 and per century. */
const ARGUMENTS = [
  [134.96298139, 477198.8673981],
  [357.52772333, 35999.05034],
  [93.27191028, 483202.0175381],
  [297.85036306, 445267.11148],
  [125.04452222, -1934.1362608],
];

/** The same vector in axes that are turned about one of them. */
function turnAxes(vector: Vec3, axis: 0 | 1 | 2, angle: number): Vec3 {
  const [a, b, turned] = [(axis + 1) % 3, (axis + 2) % 3, [...vector] satisfies Vec3];
  turned[a] = Math.cos(angle) * vector[a] + Math.sin(angle) * vector[b];
  turned[b] = Math.cos(angle) * vector[b] - Math.sin(angle) * vector[a];
  return turned;
}

/** IAU 1976, from J2000 to the mean equator and equinox of date. */
function precessed(vector: Vec3, t: number): Vec3 {
  const zeta = t * (2306.2181 + t * (0.30188 + 0.017998 * t)) * ARCSECOND;
  const theta = t * (2004.3109 - t * (0.42665 + 0.041833 * t)) * ARCSECOND;
  const z = t * (2306.2181 + t * (1.09468 + 0.018203 * t)) * ARCSECOND;
  return turnAxes(turnAxes(turnAxes(vector, 2, -zeta), 1, theta), 2, -z);
}

function nutationAt(t: number): { longitude: number; obliquity: number } {
  const angles = ARGUMENTS.map(([start, rate]) => radians(start + rate * t));
  let [longitude, obliquity] = [0, 0];
  for (const term of NUTATION) {
    const phase = angles.reduce((total, angle, i) => total + angle * term[i], 0);
    longitude += term[5] * Math.sin(phase);
    obliquity += term[6] * Math.cos(phase);
  }
  return { longitude: 1e-4 * ARCSECOND * longitude, obliquity: 1e-4 * ARCSECOND * obliquity };
}

const isEarthFixed = (frame: string): boolean => !/^(TEME|TOD|MOD|EME2000|J2000|GCRF|ICRF)$/.test(frame);

/** A position in one of `FRAMES`, at `offset` seconds after a UTC epoch, in Earth-fixed axes. */
export function toEarthFixed(position: Vec3, frame: string, epoch: number, offset: number): Vec3 {
  if (isEarthFixed(frame)) return position;
  if (frame === 'TEME') return inertialToEcef(position, epoch, offset);
  const t = (epoch - J2000 + offset) / SECONDS_PER_DAY / 36525;
  const tilt = (84381.448 - 46.815 * t) * ARCSECOND;
  const { longitude, obliquity } = nutationAt(t);
  const nutated = (mean: Vec3) => turnAxes(turnAxes(turnAxes(mean, 0, tilt), 2, -longitude), 0, -tilt - obliquity);
  const ofDate = frame === 'TOD' ? position : nutated(frame === 'MOD' ? position : precessed(position, t));
  return inertialToEcef(turnAxes(ofDate, 2, longitude * Math.cos(tilt)), epoch, offset);
}
