import { ecefToGeodetic, upAt } from '../../earth/wgs84';
import { lerp, linspace, radians } from '../../math/scalar';
import { dot, mix, norm, scale, subtract, type Vec3 } from '../../math/vec3';
import { isUsable } from '../../orbit/orbit';
import { velocityAt } from '../../orbit/trajectory';
import { restFrame } from '../../radar/beam';
import { HALF_POWER_WIDTH, roundTripTime, SPEED_OF_LIGHT, wavelengthOf } from '../../radar/radar';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits, type SteeringLimits } from '../limits';
import type { TargetSample } from '../targets';
import { beyondFitting, clearPrfBands, type PrfBand } from '../timing/blind-ranges';
import { blindTime } from '../timing/delays';
import { allowedPrfBand } from '../timing/prf-bounds';
import { NO_STEP, type BeamStep, type Breadth } from './breadth';
import { LONGEST_LAG, type Pass } from './search';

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
  'steering',
  'lost',
] as const;
export type Obstacle = (typeof obstacles)[number];

const FRAME_STEP = 2;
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
export function abeamViewer(scenario: Scenario, pass: Pass): (sample: TargetSample) => Abeam | Obstacle {
  const { radar, agility } = scenario;
  const limits = steeringLimits(scenario);
  const times = linspace(pass.from, pass.to, Math.ceil((pass.to - pass.from) / FRAME_STEP) + 1);
  const frames = times.map((time) => restFrame(pass.trajectory, time, limits.zeroDoppler));
  const speed = norm(velocityAt(pass.trajectory, 0));
  const altitudes = frames.map((frame) => ecefToGeodetic(frame.position).height);
  const prfs = allowedPrfBand(scenario, (4 * speed * limits.halfAzimuth) / wavelengthOf(radar));
  const needsClearPrf = scenario.planning.timing !== 'constant';
  const leadOf = (position: Vec3, i: number) => dot(position, frames[i].ahead);
  const lead = scale(velocityAt(pass.trajectory, 0), limits.timingError);
  const pointing: BeamStep = [limits.pointingError / limits.halfAzimuth, limits.pointingError / limits.halfElevation];
  const quietTime = 1 / prfs.low - 2 * blindTime(radar);
  const audibleRange = needsClearPrf ? (AUDIBLE_SHARE[radar.nadir] * quietTime * SPEED_OF_LIGHT) / 4 : Infinity;
  let i = 0;

  const hasClearPrf = (slantRange: number, incidence: number, altitude: number): boolean => {
    const spread = slantRange * Math.tan(incidence) * limits.halfElevation;
    const isClear = (reach: number, band: PrfBand) => {
      const [earliest, latest, nadir] = [slantRange - reach, slantRange + reach, altitude].map(roundTripTime);
      const extent = { earliest, latest, earliestAfterNadir: earliest - nadir, latestAfterNadir: latest - nadir };
      return clearPrfBands(radar, extent, band).length > 0;
    };
    const corridor = (Math.sin(incidence) * scenario.target.corridorWidthM) / 2;
    return isClear(spread, prfs) || isClear(corridor, beyondFitting(radar, roundTripTime(2 * spread), prfs));
  };

  return ({ position, resolution, toCorridorEdge }) => {
    while (i > 0 && leadOf(position, i) < 0) i--;
    while (i + 2 < frames.length && leadOf(position, i + 1) > 0) i++;
    const [before, after] = [leadOf(position, i), leadOf(position, i + 1)];
    if (!(before >= 0 && after <= 0)) return 'too-far';
    const share = before / (before - after);
    const sight = subtract(position, mix(frames[i].position, frames[i + 1].position, share));
    const [right, down] = [
      mix(frames[i].right, frames[i + 1].right, share),
      mix(frames[i].down, frames[i + 1].down, share),
    ];
    const roll = Math.atan2(dot(sight, right), dot(sight, down));
    const slantRange = norm(sight);
    const incidence = Math.acos(-dot(sight, upAt(position)) / slantRange);
    const outOfRoll = incidence + limits.halfElevation > STEEPEST_INCIDENCE ? 'too-far' : rollObstacle(roll, 0, limits);
    if (outOfRoll) return outOfRoll;
    if (agility.sides === (roll > 0 ? 'left' : 'right')) return 'side';
    if (prfs.low > prfs.high) return 'prf';

    const scanRate = (before - after) / (times[i + 1] - times[i]) / slantRange;
    const needed = (HALF_POWER_WIDTH * wavelengthOf(radar) * slantRange) / (2 * resolution * speed);
    const dwell = Math.max(needed, shortestDwell(limits, scanRate));
    const lag = Math.min((Math.tan(scanReachAt(roll, limits)) + limits.halfAzimuth) / scanRate, LONGEST_LAG);
    const longest = LONGEST_DWELL.following * Math.min(2 * LONGEST_LAG, agility.maxImagingPerOrbitS);
    if (needed > Math.min(longestWatch(limits, limits.scan) / scanRate, longest)) return 'resolution';
    if (needed > longestWatch(limits, scanReachAt(roll, limits)) / scanRate) return 'too-far';
    const time = lerp(times[i], times[i + 1], share);
    if (!isUsable(pass.usable, pass.epoch, time - 2 * dwell, time + 2 * dwell)) return 'too-far';
    if (needsClearPrf && !hasClearPrf(slantRange, incidence, altitudes[i])) return 'timing';
    const inBeam = (step: Vec3): BeamStep => [
      dot(step, frames[i].ahead) / slantRange / limits.halfAzimuth,
      (dot(step, right) * Math.cos(roll) - dot(step, down) * Math.sin(roll)) / slantRange / limits.halfElevation,
    ];
    const breadth = { corridor: toCorridorEdge ? inBeam(toCorridorEdge) : NO_STEP, lead: inBeam(lead), pointing };
    return {
      time,
      roll,
      slantRange,
      incidence,
      scanRate,
      dwell,
      lag,
      breadth,
      audibleRoll: audibleRange / slantRange / Math.tan(incidence),
    };
  };
}
