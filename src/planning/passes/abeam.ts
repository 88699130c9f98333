import { ecefToGeodetic, upAt } from '../../earth/wgs84';
import { lerp, linspace, radians } from '../../math/scalar';
import { dot, mix, norm, subtract, type Vec3 } from '../../math/vec3';
import { isUsable } from '../../orbit/orbit';
import { velocityAt } from '../../orbit/trajectory';
import { orbitFrame } from '../../radar/beam';
import { HALF_POWER_WIDTH, roundTripTime, wavelengthOf } from '../../radar/radar';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits, type SteeringLimits } from '../limits';
import type { TargetSample } from '../targets';
import { clearPrfBands } from '../timing/blind-ranges';
import { allowedPrfBand } from '../timing/prf-bounds';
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
  /** The step to the corridor's edge, in half beamwidths of azimuth and of elevation. */
  readonly corridor: readonly [number, number];
}

/** Why a pass cannot image a sample. Later ones are nearer to success. */
export const obstacles = [
  'too-far',
  'too-near',
  'side',
  'prf',
  'resolution',
  'corridor',
  'timing',
  'steering',
] as const;
export type Obstacle = (typeof obstacles)[number];

const FRAME_STEP = 2;
const STEEPEST_INCIDENCE = radians(80);
/** The beam is not hurried beyond this multiple of its resting speed; the image is then finer than asked. */
const GREATEST_HURRY = 3;
/** As a share of the time that the scan can follow a point. The rest is needed to slide onto it and off it. */
const LONGEST_DWELL = 0.3;
/** The corridor's edges may lie this far out in the beam. */
export const USABLE_RADIUS = 0.9;

/** The shortest dwell that is planned, for a sample whose scan angle falls at `scanRate`. */
export const shortestDwell = (halfAzimuth: number, scanRate: number): number =>
  (2 * halfAzimuth) / scanRate / GREATEST_HURRY;

/** How far the corridor reaches across a motion through the beam, in half beamwidths. */
export const corridorReach = ([azimuth, elevation]: Abeam['corridor'], alongAzimuth: number, alongElevation: number) =>
  Math.abs(azimuth * alongElevation - elevation * alongAzimuth) / (Math.hypot(alongAzimuth, alongElevation) || 1);

/** Whether a roll, with `room` to spare on either side, is beyond the platform. */
export function rollObstacle(roll: number, room: number, limits: SteeringLimits): Obstacle | undefined {
  if (Math.abs(roll) + room > limits.mostRoll) return 'too-far';
  return Math.abs(roll) - room < limits.leastRoll ? 'too-near' : undefined;
}

/** Returns a function that tells how a pass sees a sample, or why it cannot. It is quickest along a line. */
export function abeamViewer(scenario: Scenario, pass: Pass): (sample: TargetSample) => Abeam | Obstacle {
  const { radar, agility } = scenario;
  const limits = steeringLimits(scenario);
  const times = linspace(pass.from, pass.to, Math.ceil((pass.to - pass.from) / FRAME_STEP) + 1);
  const frames = times.map((time) => orbitFrame(pass.trajectory, time));
  const speed = norm(velocityAt(pass.trajectory, 0));
  const altitudes = frames.map((frame) => ecefToGeodetic(frame.position).height);
  const prfs = allowedPrfBand(scenario, (4 * speed * limits.halfAzimuth) / wavelengthOf(radar));
  const needsClearPrf = scenario.planning.timing !== 'constant';
  const leadOf = (position: Vec3, i: number) => dot(position, frames[i].ahead);
  let i = 0;

  const hasClearPrf = (slantRange: number, incidence: number, altitude: number): boolean => {
    const spread = slantRange * Math.tan(incidence) * limits.halfElevation;
    const [earliest, latest, nadir] = [slantRange - spread, slantRange + spread, altitude].map(roundTripTime);
    const extent = { earliest, latest, earliestAfterNadir: earliest - nadir, latestAfterNadir: latest - nadir };
    return clearPrfBands(radar, extent, prfs).length > 0;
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
    const dwell = Math.max(needed, shortestDwell(limits.halfAzimuth, scanRate));
    // The beam's own width adds to what the scan can reach.
    const lag = Math.min((Math.tan(limits.scan) + limits.halfAzimuth) / scanRate, LONGEST_LAG);
    if (dwell > LONGEST_DWELL * Math.min(2 * lag, agility.maxImagingPerOrbitS)) return 'resolution';
    const time = lerp(times[i], times[i + 1], share);
    if (!isUsable(pass.usable, pass.epoch, time - 2 * dwell, time + 2 * dwell)) return 'too-far';
    if (needsClearPrf && !hasClearPrf(slantRange, incidence, altitudes[i])) return 'timing';
    const corridor: Abeam['corridor'] = toCorridorEdge
      ? [
          dot(toCorridorEdge, frames[i].ahead) / slantRange / limits.halfAzimuth,
          (dot(toCorridorEdge, right) * Math.cos(roll) - dot(toCorridorEdge, down) * Math.sin(roll)) /
            slantRange /
            limits.halfElevation,
        ]
      : [0, 0];
    return { time, roll, slantRange, incidence, scanRate, dwell, lag, corridor };
  };
}
