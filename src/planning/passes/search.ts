import { inertialVelocity } from '../../earth/frames';
import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { GRAVITATIONAL_PARAMETER, POLAR_RADIUS, ROTATION_RATE } from '../../earth/wgs84';
import { InputError, isInputError } from '../../math/errors';
import { clamp, minOf } from '../../math/scalar';
import { angleBetween, cross, dot, norm, subtract, type Vec3 } from '../../math/vec3';
import { periodOf } from '../../orbit/kepler';
import { arcsOf, type Arc, type Orbit } from '../../orbit/orbit';
import { sampleTrajectory, type Trajectory } from '../../orbit/trajectory';
import { orbitOf } from '../../scenario/orbits';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits } from '../limits';
import type { Problem } from '../take';
import { isNamed } from './names';

/** A satellite going by. Times are seconds from `epoch`, a whole second near the middle of the pass. */
export interface Pass {
  readonly satellite: string;
  /** The scenario with this satellite alone, on its own platform. */
  readonly scenario: Scenario;
  readonly epoch: number;
  /** Every visible part of the target comes abeam between these times. */
  readonly from: number;
  readonly to: number;
  /** Good well beyond `from` and `to`, as far as the scan can reach. */
  readonly trajectory: Trajectory;
  readonly period: number;
  /** The instants between which the orbit is usable and the window open. No acquisition may reach beyond them. */
  readonly usable: Pick<Arc, 'from' | 'to'>;
  /** Whether it may image only what it can within the platform's budgets. One that the user has pinned is flown anyway. */
  readonly keepsBudgets: boolean;
}

/** Seconds between looks at a satellite that is near the target. */
const STEP = 15;
const LONGEST_PASS = 900;
/** The most seconds by which the beam may lead or trail the abeam direction. */
export const LONGEST_LAG = 240;

/** The angle at the Earth's centre between the satellite and the ground that it sees at `look`, or its horizon. */
export function groundAngle(orbitRadius: number, groundRadius: number, look: number): number {
  const sinIncidence = (orbitRadius / groundRadius) * Math.sin(look);
  return sinIncidence < 1 ? Math.asin(sinIncidence) - look : Math.acos(groundRadius / orbitRadius);
}

function stateAt(orbit: Orbit, time: number) {
  const position = orbit(time, 0);
  const velocity = inertialVelocity(position, subtract(orbit(time, 0.5), orbit(time, -0.5)));
  const momentum = cross(position, velocity);
  const semiMajorAxis = 1 / (2 / norm(position) - dot(velocity, velocity) / GRAVITATIONAL_PARAMETER);
  const eccentricity = Math.sqrt(Math.max(0, 1 - dot(momentum, momentum) / GRAVITATIONAL_PARAMETER / semiMajorAxis));
  return {
    position,
    ahead: cross(momentum, position),
    apogee: semiMajorAxis * (1 + eccentricity),
    fastestTurn: norm(momentum) / (semiMajorAxis * (1 - eccentricity)) ** 2 + ROTATION_RATE,
    period: periodOf(semiMajorAxis),
  };
}

/**
 * Steps in which an anchor within `slack` radians of the roll's reach comes abeam. They lie on one grid for all time, so
 * a pass is the same to the last bit whenever the window opens.
 */
function* abeamSteps(orbit: Orbit, anchors: readonly Vec3[], slack: number, roll: number, from: number, to: number) {
  let before = stateAt(orbit, from);
  for (let time = from; time < to;) {
    const reach = groundAngle(before.apogee, POLAR_RADIUS, roll) + slack + STEP * before.fastestTurn;
    const angles = anchors.map((anchor) => angleBetween(anchor, before.position));
    const idleSteps = Math.floor((0.9 * (minOf(angles) - reach)) / before.fastestTurn / STEP);
    const next = Math.min(to, STEP * (Math.floor(time / STEP) + Math.max(1, idleSteps)));
    const was = before;
    const now = stateAt(orbit, next);
    const crosses = (anchor: Vec3) => dot(anchor, was.ahead) > 0 && dot(anchor, now.ahead) <= 0;
    if (anchors.some((anchor, i) => angles[i] < reach && crosses(anchor)))
      yield { from: time, to: next, period: now.period };
    time = next;
    before = now;
  }
}

/** Points of the target such that none of it lies farther than `slack` radians from one. */
function anchorsOf(positions: readonly Vec3[], slack: number): Vec3[] {
  const anchors = [positions[0]];
  for (const position of positions) {
    if (angleBetween(position, anchors[anchors.length - 1]) > slack) anchors.push(position);
  }
  return anchors;
}

/** Every pass in the window that may see one of the positions, in time order. Some turn out to see none. */
export function findPasses(
  scenario: Scenario,
  positions: readonly Vec3[],
  keepsBudgets = true,
): { passes: Pass[]; warnings: Problem[] } {
  const slack = 0.008;
  const anchors = anchorsOf(positions, slack);
  const start = utcToSeconds(scenario.window.startUtc);
  const [passes, warnings]: [Pass[], Problem[]] = [[], []];

  const lost: string[] = [];

  const end = start + scenario.window.days * SECONDS_PER_DAY;
  const arcs = scenario.satellites.flatMap((satellite) =>
    arcsOf(orbitOf(satellite.orbit)).map((orbit) => ({ satellite, orbit })),
  );
  for (const { satellite, orbit } of arcs) {
    const usable = { from: Math.max(start, orbit.from), to: Math.min(end, orbit.to) };
    if (usable.from >= usable.to) continue;
    const span = { from: Math.max(start - LONGEST_PASS, orbit.from), to: Math.min(end + LONGEST_PASS, orbit.to) };
    const solo = soloOf(scenario, satellite);
    const { mostRoll, halfElevation } = steeringLimits(solo);
    const groups: { from: number; to: number; period: number }[] = [];
    try {
      for (const step of abeamSteps(orbit, anchors, slack, mostRoll + halfElevation, span.from, span.to)) {
        const last = groups.at(-1);
        if (last && step.to - last.from < LONGEST_PASS) last.to = step.to;
        else groups.push(step);
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      lost.push(`${satellite.name}: ${error.message}`);
      warnings.push({
        cause: `${satellite.name}: ${error.message}`,
        fix: '',
        remedy: 'window-at-epoch',
        satellite: satellite.name,
      });
      groups.pop();
    }
    for (const { period, ...group } of groups) {
      const epoch = Math.round((group.from + group.to) / 2);
      const pad = (1.5 * slack * period) / (2 * Math.PI);
      const from = Math.max(orbit.from, group.from - pad) - epoch;
      const to = Math.min(orbit.to, group.to + pad) - epoch;
      if (epoch + to <= start || epoch + from >= end) continue;
      const lag = clamp(solo.agility.maxImagingPerOrbitS, 30, LONGEST_LAG);
      const trajectory = sampleTrajectory(orbit, epoch, from - lag, to + lag);
      passes.push({
        satellite: satellite.name,
        scenario: solo,
        epoch,
        from,
        to,
        trajectory,
        period,
        usable,
        keepsBudgets: keepsBudgets && !isNamed(scenario.planning.pinned, { satellite: satellite.name, time: epoch }),
      });
    }
  }
  if (passes.length === 0 && lost.length > 0 && lost.length === scenario.satellites.length)
    throw new InputError(lost.join(' '));
  return { passes: passes.sort((a, b) => a.epoch - b.epoch), warnings };
}
