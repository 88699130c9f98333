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
  readonly fix: string;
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
  return (label: string, readings: readonly Reading[], bound: number, unit: string, fix: string): Check[] => {
    if (readings.length === 0) return [];
    const sign = sense === 'at most' ? 1 : -1;
    // NaN, as from a beam that misses the Earth, is the worst of all.
    const reading = readings.reduce((a, b) => (Number.isNaN(a.value) || sign * a.value >= sign * b.value ? a : b));
    const ratio = unit === 'dB' ? 10 ** ((reading.value - bound) / 10) : reading.value / bound;
    const load = reading.value === bound ? Number(bound !== 0) : ratio ** sign;
    return [{ label, kind, ...reading, bound, sense, unit, load: Number.isNaN(load) ? Infinity : load, fix }];
  };
}

const limitAbove = checkerOf('limit', 'at most');
const limitBelow = checkerOf('limit', 'at least');
const budgetAbove = checkerOf('budget', 'at most');
const budgetBelow = checkerOf('budget', 'at least');

const overTime = (motion: readonly Instant[], figure: (instant: Instant) => number): Reading[] =>
  motion.map((instant) => ({ value: figure(instant), worst: { time: instant.time, position: instant.centre } }));

const GENTLER = 'Straighten the line here, ask for a finer resolution so the beam moves slower, or raise the limit.';
const SHORTER = 'Shorten the line, ask for a coarser resolution, or raise the limit.';
/** Degrees. An angle that stays under this is not being used. */
const UNUSED = 0.001;

const sizes = (motion: readonly Instant[], angle: (instant: Instant) => number): Reading[] =>
  overTime(motion, (at) => degrees(Math.abs(angle(at))));

/** An axis that the platform lacks, and that the plan does not use, is not worth a line. */
function axisCheck(label: string, readings: readonly Reading[], bound: number, fix: string): Check[] {
  const isUsed = readings.some(({ value }) => value > UNUSED);
  return isUsed || bound > 0 ? limitAbove(label, isUsed ? readings : [{ value: 0 }], bound, '°', fix) : [];
}

function bodyChecks(agility: Agility, motion: readonly Instant[]): Check[] {
  const { maxRollRateDegS: rate, maxRollAccelerationDegS2: acceleration } = agility;
  const barredSide = { both: 0, left: 1, right: -1 }[agility.sides];
  const wrongSide = overTime(motion, (at) => degrees(at.look * at.side * barredSide)).filter(({ value }) => value > 0);
  const whereItRolls = canPitch(agility) || agility.holdsRoll ? [] : motion;
  const whereItTurns = turnsFreely(agility) ? motion : [];
  const otherMode = (turn: string) => `Choose a mode that needs no such turn, or a platform that can ${turn}.`;
  return [
    limitAbove(
      'Roll',
      sizes(motion, (at) => at.roll),
      agility.maxRollDeg,
      '°',
      'Use a nearer pass, or allow more roll.',
    ),
    limitAbove('Roll to the barred side', wrongSide, 0, '°', 'Use another pass, or allow both sides.'),
    axisCheck(
      'Pitch',
      sizes(motion, (at) => at.pitch),
      canPitch(agility) ? agility.maxPitchDeg : 0,
      canPitch(agility) ? SHORTER : otherMode('pitch'),
    ),
    axisCheck(
      'Yaw',
      sizes(motion, (at) => at.yaw),
      agility.maxYawDeg,
      otherMode('yaw so far'),
    ),
    limitAbove(
      'Roll rate',
      sizes(whereItRolls, (at) => at.rollRate),
      rate,
      '°/s',
      GENTLER,
    ),
    limitAbove(
      'Roll acceleration',
      sizes(whereItRolls, (at) => at.rollAcceleration),
      acceleration,
      '°/s²',
      GENTLER,
    ),
    limitAbove(
      'Body rate',
      sizes(whereItTurns, (at) => at.bodyRate),
      rate,
      '°/s',
      GENTLER,
    ),
    limitAbove(
      'Body acceleration',
      sizes(whereItTurns, (at) => at.bodyAcceleration),
      acceleration,
      '°/s²',
      GENTLER,
    ),
  ].flat();
}

function beamChecks(agility: Agility, motion: readonly Instant[]): Check[] {
  const looks = sizes(motion, (at) => at.look);
  const scans = sizes(motion, (at) => Math.max(Math.abs(at.scan), Math.abs(at.flownScan)));
  const towards = (sign: number) => sizes(motion, (at) => Math.max(0, sign * at.elevationScan));
  return [
    limitBelow('Look angle', looks, agility.minLookDeg, '°', 'Use a farther pass, or lower the limit.'),
    limitAbove(
      'Greatest look angle',
      agility.maxLookDeg < 90 ? looks : [],
      agility.maxLookDeg,
      '°',
      'Use a nearer pass, or raise the limit.',
    ),
    axisCheck('Scan', scans, agility.maxScanDeg, SHORTER),
    axisCheck(
      'Elevation scan outwards',
      towards(1),
      agility.maxElevationScanDeg,
      'Use a nearer pass, or raise the limit.',
    ),
    axisCheck(
      'Elevation scan inwards',
      towards(-1),
      Math.abs(agility.minElevationScanDeg),
      'Use a farther pass, or raise the limit.',
    ),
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
    limitBelow('Lowest PRF', prfs, radar.minPrfHz, 'Hz', 'Raise the PRF, or lower the radar’s minimum.'),
    limitAbove('Highest PRF', prfs, radar.maxPrfHz, 'Hz', 'Lower the PRF, or raise the radar’s maximum.'),
    limitBelow(
      'Doppler oversampling',
      oversampling,
      radar.dopplerOversampling,
      '×',
      'Allow a higher PRF, or lengthen the antenna.',
    ),
    limitAbove('PRF changes', changes, radar.maxPrfChanges, '', SHORTER),
    limitAbove('Duty cycle', dutyCycles, 100 * budgets.maxDutyCycle, '%', 'Shorten the pulse, or raise the limit.'),
    limitAbove('Imaging time', duration, agility.maxImagingPerOrbitS, 's', SHORTER),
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
  const lessData = 'Use fewer bits a sample or less bandwidth.';
  return [
    budgetAbove(
      'Data loss',
      [{ value: 100 * dataLoss }],
      100 * budgets.maxDataLoss,
      '%',
      'Let the PRF change, allow more changes, or shorten the pulse.',
    ),
    budgetAbove(
      'Nadir overlap',
      radar.nadir === 'tolerate' ? [{ value: 100 * nadirOverlap }] : [],
      100 * budgets.maxNadirOverlap,
      '%',
      'Shorten the pulse, allow lower PRFs, or use another pass.',
    ),
    budgetAbove(
      'NESZ',
      inDecibels((at) => at.nesz),
      budgets.maxNeszDb,
      'dB',
      'Use a nearer pass, a longer pulse, less bandwidth or more power.',
    ),
    budgetAbove(
      'Azimuth ambiguity',
      inDecibels((at) => at.azimuthAmbiguity),
      budgets.maxAzimuthAmbiguityDb,
      'dB',
      'Allow a higher PRF, or lengthen the antenna.',
    ),
    budgetAbove(
      'Range ambiguity',
      inDecibels((at) => at.rangeAmbiguity),
      budgets.maxRangeAmbiguityDb,
      'dB',
      'Use a nearer pass, a lower PRF or a taller antenna.',
    ),
    budgetAbove(
      'Ground-range resolution',
      along((at) => at.groundRangeResolution),
      budgets.maxGroundRangeResolutionM,
      'm',
      'Add bandwidth, or use a farther pass.',
    ),
    budgetBelow(
      'Swath width',
      along((at) => at.swathWidth),
      budgets.minSwathWidthM,
      'm',
      'Use a pass that runs more nearly along the line, or a smaller antenna.',
    ),
    budgetAbove('Data rate', rates, budgets.maxDataRateMbps, 'Mbit/s', lessData),
    budgetAbove('Data volume', [{ value: dataVolume / 1e9 }], budgets.maxDataVolumeGb, 'GB', lessData),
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
  const fix = 'Use another pass, or ease the request’s constraint.';
  return [
    incidenceDeg ? limitBelow('Least incidence', incidences, incidenceDeg[0], '°', fix) : [],
    incidenceDeg ? limitAbove('Greatest incidence', incidences, incidenceDeg[1], '°', fix) : [],
    maxSquintDeg
      ? limitAbove(
          'Squint',
          sizes(motion, (at) => at.squint),
          maxSquintDeg,
          '°',
          fix,
        )
      : [],
  ].flat();
}
