import { ecefToGeodetic } from '../../earth/wgs84';
import { fitPolynomial, polynomialAt } from '../../math/polynomial';
import { radians } from '../../math/scalar';
import { dot, norm, scale, type Vec3 } from '../../math/vec3';
import { isUsable } from '../../orbit/orbit';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { HALF_POWER_WIDTH, roundTripTime, SPEED_OF_LIGHT, wavelengthOf } from '../../radar/radar';
import { incidenceAngle } from '../../radar/resolution';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits, type SteeringLimits } from '../limits';
import type { TargetPoint } from '../take';
import { beyondFitting, clearPrfBands, type PrfBand } from '../timing/blind-ranges';
import { blindTime } from '../timing/delays';
import { allowedPrfBand } from '../timing/prf-bounds';
import { NO_STEP, type BeamStep, type Breadth } from './breadth';
import { scanAllowed, scanWithin } from './constraints';
import { abeamLocator } from './locate';
import { LONGEST_LAG, type Pass } from './search';
import { incidencesWithinBudgets } from './within-budgets';

/** A sample at the moment when it lies square to the satellite's flight. */
export interface Abeam {
  readonly time: number;
  readonly roll: number;
  readonly slantRange: number;
  readonly incidence: number;
  /** How fast the sample's scan angle falls. */
  readonly scanRate: number;
  /** The seconds of light that give the resolution asked for. */
  readonly dwell: number;
  /** The seconds by which the beam can lead or trail this moment. */
  readonly lag: number;
  readonly breadth: Breadth;
  /** How far in roll from the beam's centre ground may lie, and still have its echo between two transmissions. */
  readonly audibleRoll: number;
}

/** Why a pass cannot image a sample. Later ones are nearer to success. */
export const obstacles = [
  'too-far',
  'too-near',
  'side',
  'prf',
  'resolution',
  'corridor',
  'margins',
  'timing',
  'constraints',
  'hidden',
  'steering',
  'budget',
  'lost',
  'missed',
] as const;
export type Obstacle = (typeof obstacles)[number];

const STEEPEST_INCIDENCE = radians(80);
/** The beam is not hurried beyond this multiple of its resting speed; the image is then finer than asked. */
const GREATEST_HURRY = 3;
/** As a share of the time that the scan can follow a point. The rest is needed to slide onto it and off it. */
const LONGEST_DWELL = { following: 0.3, sweeping: 0.55 };
/** A beam that cannot follow a line is tall, and still lights ground this many half beamwidths beyond where it can point. */
const SWEEP_OVERHANG = 0.5;
/** The share of the time between transmissions that ground may fill. The rest lets the range change, and holds a nadir return. */
const AUDIBLE_SHARE = { tolerate: 0.6, avoid: 0.5 };
/** The corridor's edges may lie this far out in the beam. */
export const USABLE_RADIUS = 0.9;

/** The shortest dwell that is planned, for a sample whose scan angle falls at `scanRate`. */
export const shortestDwell = ({ halfAzimuth, leastDwell }: SteeringLimits, scanRate: number): number =>
  Math.max((2 * halfAzimuth) / scanRate / GREATEST_HURRY, leastDwell);

/** The most radians of scan angle for which the beam is held on one point of a line. Its own width adds to its reach. */
export function longestWatch({ halfAzimuth, follows }: SteeringLimits, scan: number): number {
  const share = follows ? LONGEST_DWELL.following : LONGEST_DWELL.sweeping;
  return Math.max(2 * halfAzimuth, 2 * share * (Math.tan(scan) + halfAzimuth));
}

/** Whether a roll, with `room` to spare on either side, is beyond the platform. */
export function rollObstacle(roll: number, room: number, limits: SteeringLimits): Obstacle | undefined {
  const needed = limits.follows ? room : -SWEEP_OVERHANG * limits.halfElevation;
  if (Math.abs(roll) + needed > limits.mostRoll) return 'too-far';
  return Math.abs(roll) - needed < limits.leastRoll ? 'too-near' : undefined;
}

/** The scan's reach at a roll, which the look angle may cut short. */
const scanReachAt = (roll: number, limits: SteeringLimits): number =>
  Math.min(limits.scan, Math.acos(Math.min(1, Math.cos(limits.mostLook) / Math.cos(roll))));

/** Returns a function that tells how a pass sees a sample, or why it cannot. It is quickest along a line. */
export function abeamViewer(
  scenario: Scenario,
  pass: Pass,
): (sample: Omit<TargetPoint, 'line' | 'along'>) => Abeam | Obstacle {
  const { radar, agility } = scenario;
  const limits = steeringLimits(scenario);
  const locate = abeamLocator(pass, limits.zeroDoppler);
  const speed = norm(velocityAt(pass.trajectory, 0));
  const altitudes = fitPolynomial(
    [pass.from, 0, pass.to],
    [pass.from, 0, pass.to].map((time) => ecefToGeodetic(positionAt(pass.trajectory, time)).height),
    2,
  );
  const prfs = allowedPrfBand(scenario, (4 * speed * limits.halfAzimuth) / wavelengthOf(radar));
  const needsClearPrf = scenario.planning.timing !== 'constant';
  const withinBudgets = pass.keepsBudgets && incidencesWithinBudgets(scenario, polynomialAt(altitudes, 0));
  const lead = scale(velocityAt(pass.trajectory, 0), limits.timingError);
  const pointing: BeamStep = [limits.pointingError / limits.halfAzimuth, limits.pointingError / limits.halfElevation];
  const quietTime = 1 / prfs.low - 2 * blindTime(radar);
  const audibleRange = needsClearPrf ? (AUDIBLE_SHARE[radar.nadir] * quietTime * SPEED_OF_LIGHT) / 4 : Infinity;

  const hasClearPrf = (slantRange: number, incidence: number, altitude: number, halfCorridor: number): boolean => {
    const spread = slantRange * Math.tan(incidence) * limits.halfElevation;
    const isClear = (reach: number, band: PrfBand) => {
      const [earliest, latest, nadir] = [slantRange - reach, slantRange + reach, altitude].map(roundTripTime);
      const extent = { earliest, latest, earliestAfterNadir: earliest - nadir, latestAfterNadir: latest - nadir };
      return clearPrfBands(radar, extent, band).length > 0;
    };
    const corridor = Math.sin(incidence) * halfCorridor;
    return isClear(spread, prfs) || isClear(corridor, beyondFitting(radar, roundTripTime(2 * spread), prfs));
  };

  return ({ position, resolution, toCorridorEdge }) => {
    const located = locate(position);
    if (!located) return 'too-far';
    const { time, roll, slantRange, scanRate, frame } = located;
    const { ahead, right, down } = frame;
    const incidence = incidenceAngle(frame.position, position);
    const outOfRoll = incidence + limits.halfElevation > STEEPEST_INCIDENCE ? 'too-far' : rollObstacle(roll, 0, limits);
    if (outOfRoll) return outOfRoll;
    if (agility.sides === (roll > 0 ? 'left' : 'right')) return 'side';
    if (prfs.low > prfs.high) return 'prf';

    const needed = (HALF_POWER_WIDTH * wavelengthOf(radar) * slantRange) / (2 * resolution * speed);
    const dwell = Math.max(needed, shortestDwell(limits, scanRate));
    const longest = LONGEST_DWELL.following * Math.min(2 * LONGEST_LAG, agility.maxImagingPerOrbitS);
    if (needed > Math.min(longestWatch(limits, limits.scan) / scanRate, longest)) return 'resolution';
    if (needed > longestWatch(limits, scanReachAt(roll, limits)) / scanRate) return 'too-far';
    if (!isUsable(pass.usable, pass.epoch, time - 2 * dwell, time + 2 * dwell)) return 'too-far';
    if (
      needsClearPrf &&
      !hasClearPrf(slantRange, incidence, polynomialAt(altitudes, time), toCorridorEdge ? norm(toCorridorEdge) : 0)
    )
      return 'timing';
    let scanReach = Math.min(scanReachAt(roll, limits), scanAllowed(pass, position, located, incidence));
    if (scanReach < 0 || needed > longestWatch(limits, scanReach) / scanRate) return 'constraints';
    if (withinBudgets) {
      scanReach = Math.min(scanReach, scanWithin(withinBudgets, position, located, incidence));
      if (scanReach < 0 || needed > longestWatch(limits, scanReach) / scanRate) return 'budget';
    }
    const lag = Math.min((Math.tan(scanReach) + limits.halfAzimuth) / scanRate, LONGEST_LAG);
    const inBeam = (step: Vec3): BeamStep => [
      dot(step, ahead) / slantRange / limits.halfAzimuth,
      (dot(step, right) * Math.cos(roll) - dot(step, down) * Math.sin(roll)) / slantRange / limits.halfElevation,
    ];
    const breadth = {
      corridor: toCorridorEdge ? inBeam(toCorridorEdge) : NO_STEP,
      lead: inBeam(lead),
      rise: inBeam(scale(position, limits.heightError / norm(position))),
      pointing,
    };
    return {
      time,
      roll,
      slantRange,
      incidence,
      scanRate,
      dwell,
      lag,
      breadth,
      audibleRoll: Math.max(audibleRange / 4, audibleRange - limits.heightError / 2) / slantRange / Math.tan(incidence),
    };
  };
}
