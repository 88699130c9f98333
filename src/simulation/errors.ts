import { groundPoint } from '../earth/wgs84';
import { radians } from '../math/scalar';
import { add, addScaled, cross, dot, norm, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt, type Trajectory } from '../orbit/trajectory';
import type { Acquisition } from '../radar/acquisition';
import { beamAt, orbitFrame, type Beam } from '../radar/beam';
import type { ErrorOptions } from '../scenario/sections/imaging';
import { atmosphereOf, type Atmosphere } from './atmosphere';

/** What is true, as against what the plan says and the focuser assumes. Each part is missing where the plan is right. */
export interface Errors {
  /** The orbit that is really flown. */
  readonly trajectory?: Trajectory;
  /** The beam that is really sent at a time, given the planned one. */
  readonly trueBeam?: (planned: Beam, time: number) => Beam;
  /** Whether that beam is turned, and not only carried along with the orbit. */
  readonly isMispointed?: boolean;
  readonly atmosphere?: Atmosphere;
}

const isZero = (error: object) => Object.values(error).every((value) => value === 0);

function trueTrajectory({ trajectory, duration }: Acquisition, error: ErrorOptions['orbitError']): Trajectory {
  const { ahead, right, down } = orbitFrame(trajectory, duration / 2);
  const drift = addScaled(scale(ahead, error.alongSpeedMS), down, -error.upSpeedMS);
  const offset = addScaled(addScaled(scale(ahead, error.alongM), right, error.acrossM), down, -error.upM);
  const terms = [addScaled(offset, drift, trajectory.middle - duration / 2), scale(drift, trajectory.halfSpan)];
  const moved = (axis: number) => trajectory.axes[axis].map((value, power) => value + (terms[power]?.[axis] ?? 0));
  return { ...trajectory, axes: [moved(0), moved(1), moved(2)] };
}

/** Turns a beam about the orbit's axes. The angles are small, so their order does not matter. */
function turned(beam: Beam, trajectory: Trajectory, time: number, error: ErrorOptions['attitudeError']): Beam {
  const { ahead, right, down } = orbitFrame(trajectory, time);
  const turn = addScaled(addScaled(scale(ahead, -error.rollDeg), right, error.pitchDeg), down, error.yawDeg);
  const [axis, angle] = [unit(turn), radians(norm(turn))];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const about = (vector: Vec3) =>
    addScaled(addScaled(scale(vector, cos), cross(axis, vector), sin), axis, dot(axis, vector) * (1 - cos));
  return {
    position: beam.position,
    boresight: about(beam.boresight),
    azimuthAxis: about(beam.azimuthAxis),
    elevationAxis: about(beam.elevationAxis),
  };
}

export function errorsOf(acquisition: Acquisition, options: ErrorOptions, seed: number): Errors {
  const { trajectory: planned, flown, duration } = acquisition;
  const trajectory = isZero(options.orbitError) ? undefined : trueTrajectory(acquisition, options.orbitError);
  const isMispointed = !isZero(options.attitudeError);
  const trueBeam = (beam: Beam, time: number): Beam => {
    const aimed = isMispointed ? turned(beam, planned, time, options.attitudeError) : beam;
    if (!trajectory) return aimed;
    return {
      ...aimed,
      position: add(beam.position, subtract(positionAt(trajectory, time), positionAt(planned, time))),
    };
  };
  const { position, boresight } = beamAt(planned, flown, duration / 2);
  return {
    trajectory,
    trueBeam: trajectory || isMispointed ? trueBeam : undefined,
    isMispointed,
    atmosphere: atmosphereOf(options, groundPoint(position, boresight), seed),
  };
}
