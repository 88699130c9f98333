import { sgp4, twoline2satrec, json2satrec, type SatRec } from 'satellite.js';
import { inertialToEcef } from '../earth/frames';
import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../earth/time';
import { InputError } from '../math/errors';
import type { Vec3 } from '../math/vec3';
import type { Orbit } from './orbit';

/** The mean elements of an Orbit Mean-Elements Message, in its own units. */
export interface MeanElements {
  readonly epochUtc: string;
  readonly meanMotionRevPerDay: number;
  readonly eccentricity: number;
  readonly inclinationDeg: number;
  readonly raanDeg: number;
  readonly argumentOfPerigeeDeg: number;
  readonly meanAnomalyDeg: number;
  readonly bstar: number;
}

export interface Sgp4Model {
  readonly epoch: number;
  /** The position in TEME at some seconds from the elements' epoch. */
  readonly inertialPosition: (elapsed: number) => Vec3;
}

const JULIAN_DAY_OF_1970 = 2440587.5;
const DECAYED = 6;
/** In Earth radii. Round a mean orbit far inside the Earth, SGP4's periodic terms grow until they lift it out again. */
const LEAST_AXIS = 0.9;

/** The terms by which drag shrinks the orbit, which satellite.js keeps but does not declare. */
type DragTerms = Partial<Record<'cc1' | 'd2' | 'd3' | 'd4', number>>;

/**
 * SGP4 scales the semi-major axis by the square of this. Long after a satellite has come down it is negative, and the
 * square grows again, so that SGP4 reports no error and puts the satellite far out in space.
 */
const dragFactor = ({ cc1 = 0, d2 = 0, d3 = 0, d4 = 0 }: DragTerms, minutes: number) =>
  1 - minutes * (cc1 + minutes * (d2 + minutes * (d3 + minutes * d4)));

/** The elements give no orbit at some time: mostly, because the satellite has come down by then. */
export class NoOrbit extends InputError {}

function modelOf(record: SatRec & DragTerms, epoch: number): Sgp4Model {
  const inertialPosition = (elapsed: number): Vec3 => {
    const position = sgp4(record, elapsed / 60)?.position;
    const factor = dragFactor(record, elapsed / 60);
    if (position && factor > 0 && factor < 2 && record.a * factor ** 2 > LEAST_AXIS && Number.isFinite(position.x))
      return [position.x * 1000, position.y * 1000, position.z * 1000];
    const day = secondsToUtc(epoch + elapsed).slice(0, 10);
    // Before its height reaches the ground, drag may take the eccentricity out of SGP4's range.
    const cause =
      Number(record.error) === DECAYED || (elapsed > 0 && factor < 0.99)
        ? 'the satellite has decayed by'
        : 'there is no valid orbit on';
    const made = secondsToUtc(epoch).slice(0, 10);
    throw new NoOrbit(`By the elements of ${made}, ${cause} ${day}. Use newer elements or a date nearer to theirs.`);
  };
  return { epoch, inertialPosition };
}

export function tleModel(line1: string, line2: string): Sgp4Model {
  const record = twoline2satrec(line1, line2);
  if (!Number.isFinite(record.jdsatepoch + record.no)) {
    throw new InputError('These two lines are not a TLE. Copy both again, with their spaces, from where they came.');
  }
  // A Julian date in one double is 40 microseconds coarse, so the epoch comes from the year and the day.
  const year = new Date((record.jdsatepoch - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY * 1000).getUTCFullYear();
  return modelOf(record, Date.UTC(year, 0, 1) / 1000 + (record.epochdays - 1) * SECONDS_PER_DAY);
}

export function ommModel(elements: MeanElements): Sgp4Model {
  const epoch = utcToSeconds(elements.epochUtc);
  const record = json2satrec({
    OBJECT_NAME: '',
    OBJECT_ID: '',
    NORAD_CAT_ID: 0,
    ELEMENT_SET_NO: 0,
    EPOCH: secondsToUtc(epoch),
    MEAN_MOTION: elements.meanMotionRevPerDay,
    ECCENTRICITY: elements.eccentricity,
    INCLINATION: elements.inclinationDeg,
    RA_OF_ASC_NODE: elements.raanDeg,
    ARG_OF_PERICENTER: elements.argumentOfPerigeeDeg,
    MEAN_ANOMALY: elements.meanAnomalyDeg,
    BSTAR: elements.bstar,
    MEAN_MOTION_DOT: 0,
    MEAN_MOTION_DDOT: 0,
  });
  return modelOf(record, epoch);
}

export const sgp4Orbit =
  (model: Sgp4Model): Orbit =>
  (epoch, offset) =>
    inertialToEcef(model.inertialPosition(epoch - model.epoch + offset), epoch, offset);
