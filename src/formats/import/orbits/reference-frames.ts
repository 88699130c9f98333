import { inertialToEcef } from '../../../earth/frames';
import { SECONDS_PER_DAY } from '../../../earth/time';
import { radians } from '../../../math/scalar';
import type { Vec3 } from '../../../math/vec3';

const ARCSECOND = radians(1 / 3600);
const J2000 = 946728000;

const EARTH_FIXED = /^(ITRF.*|ITRS|IG[SB]\d*|ECEF|ECF|EFG|GRC|TDR|GTOD|PEF|WGS-?84)$/;
/** The GCRF and the ICRF lie within a metre of J2000 at a low orbit's radius. */
const OF_J2000 = /^(EME2000|J2000|MEME2000|[GI]CRF\d?|GCRS)$/;
const OF_DATE = /^(TEME|TOD|MOD)$/;

export const isFrame = (name: string): boolean => [EARTH_FIXED, OF_J2000, OF_DATE].some((kind) => kind.test(name));

export interface Frame {
  /** In upper case, as CCSDS names it. */
  readonly name: string;
  /** The instant at which a frame of date is frozen. Without it, each state has the axes of its own time. */
  readonly epoch?: number;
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

/** A turn of the axes about one of them, by an angle. */
type Turn = readonly [axis: 0 | 1 | 2, angle: number];

function turnAxes(vector: Vec3, [axis, angle]: Turn): Vec3 {
  const a = (axis + 1) % 3;
  const b = (axis + 2) % 3;
  const turned: [number, number, number] = [...vector];
  turned[a] = Math.cos(angle) * vector[a] + Math.sin(angle) * vector[b];
  turned[b] = Math.cos(angle) * vector[b] - Math.sin(angle) * vector[a];
  return turned;
}

const undone = (turns: readonly Turn[]): Turn[] => turns.map(([axis, angle]): Turn => [axis, -angle]).reverse();

/** IAU 1976, from J2000 to the mean equator and equinox of `t` centuries later. */
function precession(t: number): Turn[] {
  const zeta = t * (2306.2181 + t * (0.30188 + 0.017998 * t)) * ARCSECOND;
  const theta = t * (2004.3109 - t * (0.42665 + 0.041833 * t)) * ARCSECOND;
  const z = t * (2306.2181 + t * (1.09468 + 0.018203 * t)) * ARCSECOND;
  return [
    [2, -zeta],
    [1, theta],
    [2, -z],
  ];
}

function nutationAt(t: number): { longitude: number; obliquity: number } {
  const angles = ARGUMENTS.map(([start, rate]) => radians(start + rate * t));
  let longitude = 0;
  let obliquity = 0;
  for (const term of NUTATION) {
    const phase = angles.reduce((total, angle, i) => total + angle * term[i], 0);
    longitude += term[5] * Math.sin(phase);
    obliquity += term[6] * Math.cos(phase);
  }
  return { longitude: 1e-4 * ARCSECOND * longitude, obliquity: 1e-4 * ARCSECOND * obliquity };
}

/** The turns from J2000 to a frame of date, and those from there on to TEME. */
function turnsAround(name: string, instant: number): { before: Turn[]; after: Turn[] } {
  const t = (instant - J2000) / SECONDS_PER_DAY / 36525;
  const tilt = (84381.448 - 46.815 * t) * ARCSECOND;
  const { longitude, obliquity } = nutationAt(t);
  const nutation: Turn[] = [
    [0, tilt],
    [2, -longitude],
    [0, -tilt - obliquity],
  ];
  const equinoxes: Turn[] = [[2, longitude * Math.cos(tilt)]];
  const steps = [precession(t), nutation, equinoxes];
  const taken = ['MOD', 'TOD', 'TEME'].indexOf(name) + 1;
  return { before: steps.slice(0, taken).flat(), after: steps.slice(taken).flat() };
}

function turnsToTeme({ name, epoch }: Frame, instant: number): Turn[] {
  if (epoch === undefined || !OF_DATE.test(name)) return name === 'TEME' ? [] : turnsAround(name, instant).after;
  return [...undone(turnsAround(name, epoch).before), ...turnsAround('J2000', instant).after];
}

/** A position at `offset` seconds after a UTC epoch, in Earth-fixed axes. */
export function toEarthFixed(position: Vec3, frame: Frame, epoch: number, offset: number): Vec3 {
  if (EARTH_FIXED.test(frame.name)) return position;
  return inertialToEcef(turnsToTeme(frame, epoch + offset).reduce(turnAxes, position), epoch, offset);
}
