import { decibels, degrees } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
import type { Agility } from '../../scenario/sections/platform';
import { canPitch, turnsFreely } from '../limits';
import type { Take } from '../take';
import type { Instant } from './motion';
import type { PointBudget } from './points';

/** One figure against its limit, in the unit that is shown. */
export interface Check {
  readonly label: string;
  /** A hardware limit must hold for the plan to fly; a budget should. */
  readonly kind: 'limit' | 'budget';
  readonly value: number;
  readonly bound: number;
  readonly sense: 'at most' | 'at least';
  readonly unit: string;
  /** The share of the allowance that is used: above 1 the check fails. */
  readonly load: number;
  /** Where and when the figure is worst, unless it belongs to the whole acquisition. */
  readonly worst?: { readonly time: number; readonly position: Vec3 };
}

export interface Totals {
  readonly dataLoss: number;
  /** Bytes. */
  readonly dataVolume: number;
  readonly nadirOverlap: number;
}

type Reading = Pick<Check, 'value' | 'worst'>;

/** Allows for the rounding of a figure that was planned to lie on its limit. */
export const passes = (check: Check): boolean => check.load <= 1 + 1e-6;

function checkerOf(kind: Check['kind'], sense: Check['sense']) {
  return (label: string, readings: readonly Reading[], bound: number, unit: string): Check[] => {
    if (readings.length === 0) return [];
    const sign = sense === 'at most' ? 1 : -1;
    // NaN, as from a beam that misses the Earth, is the worst of all.
    const reading = readings.reduce((a, b) => (Number.isNaN(a.value) || sign * a.value >= sign * b.value ? a : b));
    const ratio = unit === 'dB' ? 10 ** ((reading.value - bound) / 10) : reading.value / bound;
    const load = reading.value === bound ? Number(bound !== 0) : ratio ** sign;
    return [{ label, kind, ...reading, bound, sense, unit, load: Number.isNaN(load) ? Infinity : load }];
  };
}

const limitAbove = checkerOf('limit', 'at most');
const limitBelow = checkerOf('limit', 'at least');
const budgetAbove = checkerOf('budget', 'at most');
const budgetBelow = checkerOf('budget', 'at least');

const overTime = (motion: readonly Instant[], figure: (instant: Instant) => number): Reading[] =>
  motion.map((instant) => ({ value: figure(instant), worst: { time: instant.time, position: instant.centre } }));

/** Degrees. An angle that stays under this is not being used. */
const UNUSED = 0.001;

const sizes = (motion: readonly Instant[], angle: (instant: Instant) => number): Reading[] =>
  overTime(motion, (at) => degrees(Math.abs(angle(at))));

/** An axis that the platform lacks, and that the plan does not use, is not worth a line. */
function axisCheck(label: string, readings: readonly Reading[], bound: number): Check[] {
  const isUsed = readings.some(({ value }) => value > UNUSED);
  return isUsed || bound > 0 ? limitAbove(label, isUsed ? readings : [{ value: 0 }], bound, '°') : [];
}

function bodyChecks(agility: Agility, motion: readonly Instant[]): Check[] {
  const { maxRollRateDegS: rate, maxRollAccelerationDegS2: acceleration } = agility;
  const barredSide = { both: 0, left: 1, right: -1 }[agility.sides];
  const wrongSide = overTime(motion, (at) => degrees(at.look * at.side * barredSide)).filter(({ value }) => value > 0);
  const whereItRolls = canPitch(agility) || agility.holdsRoll ? [] : motion;
  const whereItTurns = turnsFreely(agility) ? motion : [];
  return [
    limitAbove(
      'Roll',
      sizes(motion, (at) => at.roll),
      agility.maxRollDeg,
      '°',
    ),
    limitAbove('Roll to the barred side', wrongSide, 0, '°'),
    axisCheck(
      'Pitch',
      sizes(motion, (at) => at.pitch),
      canPitch(agility) ? agility.maxPitchDeg : 0,
    ),
    axisCheck(
      'Yaw',
      sizes(motion, (at) => at.yaw),
      agility.maxYawDeg,
    ),
    limitAbove(
      'Roll rate',
      sizes(whereItRolls, (at) => at.rollRate),
      rate,
      '°/s',
    ),
    limitAbove(
      'Roll acceleration',
      sizes(whereItRolls, (at) => at.rollAcceleration),
      acceleration,
      '°/s²',
    ),
    limitAbove(
      'Body rate',
      sizes(whereItTurns, (at) => at.bodyRate),
      rate,
      '°/s',
    ),
    limitAbove(
      'Body acceleration',
      sizes(whereItTurns, (at) => at.bodyAcceleration),
      acceleration,
      '°/s²',
    ),
  ].flat();
}

function beamChecks(agility: Agility, motion: readonly Instant[]): Check[] {
  const looks = sizes(motion, (at) => at.look);
  const scans = sizes(motion, (at) => Math.max(Math.abs(at.scan), Math.abs(at.flownScan)));
  const towards = (sign: number) => sizes(motion, (at) => Math.max(0, sign * at.elevationScan));
  return [
    limitBelow('Look angle', looks, agility.minLookDeg, '°'),
    limitAbove('Greatest look angle', agility.maxLookDeg < 90 ? looks : [], agility.maxLookDeg, '°'),
    axisCheck('Scan', scans, agility.maxScanDeg),
    axisCheck('Elevation scan outwards', towards(1), agility.maxElevationScanDeg),
    axisCheck('Elevation scan inwards', towards(-1), Math.abs(agility.minElevationScanDeg)),
  ].flat();
}

export function limitChecks({ agility, radar, budgets }: Scenario, take: Take, motion: readonly Instant[]): Check[] {
  const prfs = overTime(motion, (at) => at.prf);
  const oversampling = overTime(motion, (at) => at.prf / at.dopplerBandwidth);
  const dutyCycles = overTime(motion, (at) => 100 * at.prf * radar.pulseWidthS);
  const changes =
    radar.tracksRange && take.segments.length === 0 ? [] : [{ value: Math.max(0, take.segments.length - 1) }];
  const duration = [{ value: take.acquisition.duration }];
  return [
    bodyChecks(agility, motion),
    beamChecks(agility, motion),
    limitBelow('Lowest PRF', prfs, radar.minPrfHz, 'Hz'),
    limitAbove('Highest PRF', prfs, radar.maxPrfHz, 'Hz'),
    limitBelow('Doppler oversampling', oversampling, radar.dopplerOversampling, '×'),
    limitAbove('PRF changes', changes, radar.maxPrfChanges, ''),
    limitAbove('Duty cycle', dutyCycles, 100 * budgets.maxDutyCycle, '%'),
    limitAbove('Imaging time', duration, agility.maxImagingPerOrbitS, 's'),
  ].flat();
}

export function budgetChecks(
  { budgets, radar }: Scenario,
  motion: readonly Instant[],
  points: readonly PointBudget[],
  { dataLoss, dataVolume, nadirOverlap }: Totals,
): Check[] {
  const along = (figure: (point: PointBudget) => number): Reading[] =>
    points.map((at) => ({ value: figure(at), worst: { time: at.time, position: at.point.position } }));
  const inDecibels = (ratio: (point: PointBudget) => number) => along((at) => Math.max(-99, decibels(ratio(at))));
  const rates = overTime(motion, (at) => at.dataRate / 1e6);
  return [
    budgetAbove('Data loss', [{ value: 100 * dataLoss }], 100 * budgets.maxDataLoss, '%'),
    budgetAbove(
      'Nadir overlap',
      radar.nadir === 'tolerate' ? [{ value: 100 * nadirOverlap }] : [],
      100 * budgets.maxNadirOverlap,
      '%',
    ),
    budgetAbove(
      'NESZ',
      inDecibels((at) => at.nesz),
      budgets.maxNeszDb,
      'dB',
    ),
    budgetAbove(
      'Azimuth ambiguity',
      inDecibels((at) => at.azimuthAmbiguity),
      budgets.maxAzimuthAmbiguityDb,
      'dB',
    ),
    budgetAbove(
      'Range ambiguity',
      inDecibels((at) => at.rangeAmbiguity),
      budgets.maxRangeAmbiguityDb,
      'dB',
    ),
    budgetAbove(
      'Ground-range resolution',
      along((at) => at.groundRangeResolution),
      budgets.maxGroundRangeResolutionM,
      'm',
    ),
    budgetBelow(
      'Swath width',
      along((at) => at.swathWidth),
      budgets.minSwathWidthM,
      'm',
    ),
    budgetAbove('Data rate', rates, budgets.maxDataRateMbps, 'Mbit/s'),
    budgetAbove('Data volume', [{ value: dataVolume / 1e9 }], budgets.maxDataVolumeGb, 'GB'),
  ].flat();
}

/** A request's constraints on angles bind as the hardware's limits do. Its others are settled by the choice of pass. */
export function requestChecks(
  { target }: Scenario,
  motion: readonly Instant[],
  points: readonly PointBudget[],
): Check[] {
  const { incidenceDeg, maxSquintDeg } = target.constraints;
  const incidences = points.map(({ incidence, time, point }) => ({
    value: degrees(incidence),
    worst: { time, position: point.position },
  }));
  return [
    incidenceDeg ? limitBelow('Least incidence', incidences, incidenceDeg[0], '°') : [],
    incidenceDeg ? limitAbove('Greatest incidence', incidences, incidenceDeg[1], '°') : [],
    maxSquintDeg
      ? limitAbove(
          'Squint',
          sizes(motion, (at) => at.squint),
          maxSquintDeg,
          '°',
        )
      : [],
  ].flat();
}
