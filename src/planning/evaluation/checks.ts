import { decibels, degrees } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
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

const [limitAbove, limitBelow] = [checkerOf('limit', 'at most'), checkerOf('limit', 'at least')];
const [budgetAbove, budgetBelow] = [checkerOf('budget', 'at most'), checkerOf('budget', 'at least')];

const overTime = (motion: readonly Instant[], figure: (instant: Instant) => number): Reading[] =>
  motion.map((instant) => ({ value: figure(instant), worst: { time: instant.time, position: instant.centre } }));

export function limitChecks({ agility, radar, budgets }: Scenario, take: Take, motion: readonly Instant[]): Check[] {
  const size = (angle: (instant: Instant) => number) => overTime(motion, (at) => degrees(Math.abs(angle(at))));
  const scans = size((at) => Math.max(Math.abs(at.scan), Math.abs(at.flownScan)));
  const prfs = overTime(motion, (at) => at.prf);
  const barredSide = { both: 0, left: 1, right: -1 }[agility.sides];
  const wrongSide = overTime(motion, (at) => degrees(at.roll * barredSide)).filter(({ value }) => value > 0);
  const oversampling = overTime(motion, (at) => at.prf / at.dopplerBandwidth);
  const dutyCycles = overTime(motion, (at) => 100 * at.prf * radar.pulseWidthS);
  const changes = [{ value: Math.max(0, take.segments.length - 1) }];
  const duration = [{ value: take.acquisition.duration }];
  const gentler = 'Straighten the line here, ask for a finer resolution so the beam moves slower, or raise the limit.';
  const shorter = 'Shorten the line, ask for a coarser resolution, or raise the limit.';
  return [
    limitAbove(
      'Roll',
      size((at) => at.roll),
      agility.maxRollDeg,
      '°',
      'Use a nearer pass, or allow more roll.',
    ),
    limitAbove('Roll to the barred side', wrongSide, 0, '°', 'Use another pass, or allow both sides.'),
    limitAbove(
      'Roll rate',
      size((at) => at.rollRate),
      agility.maxRollRateDegS,
      '°/s',
      gentler,
    ),
    limitAbove(
      'Roll acceleration',
      size((at) => at.rollAcceleration),
      agility.maxRollAccelerationDegS2,
      '°/s²',
      gentler,
    ),
    limitBelow(
      'Look angle',
      size((at) => at.look),
      agility.minLookDeg,
      '°',
      'Use a farther pass, or lower the limit.',
    ),
    limitAbove('Scan', scans, agility.maxScanDeg, '°', shorter),
    limitBelow('Lowest PRF', prfs, radar.minPrfHz, 'Hz', 'Raise the PRF, or lower the radar’s minimum.'),
    limitAbove('Highest PRF', prfs, radar.maxPrfHz, 'Hz', 'Lower the PRF, or raise the radar’s maximum.'),
    limitBelow(
      'Doppler oversampling',
      oversampling,
      radar.dopplerOversampling,
      '×',
      'Allow a higher PRF, or lengthen the antenna.',
    ),
    limitAbove('PRF changes', changes, radar.maxPrfChanges, '', shorter),
    limitAbove('Duty cycle', dutyCycles, 100 * budgets.maxDutyCycle, '%', 'Shorten the pulse, or raise the limit.'),
    limitAbove('Imaging time', duration, agility.maxImagingPerOrbitS, 's', shorter),
  ].flat();
}

export function budgetChecks(
  { budgets }: Scenario,
  motion: readonly Instant[],
  points: readonly PointBudget[],
  { dataLoss, dataVolume }: Totals,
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
      'NESZ',
      inDecibels((at) => at.nesz),
      budgets.maxNeszDb,
      'dB',
      'Add power, lengthen the pulse, or use less bandwidth.',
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
      'Allow a lower PRF, or use a taller antenna.',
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
