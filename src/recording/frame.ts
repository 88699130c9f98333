import { upAt } from '../earth/wgs84';
import { cross, dot, norm, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import { SPEED_OF_LIGHT } from '../radar/radar';

/**
 * The radar's own coordinates about a point, seen from the middle of an aperture: `y` is slant range and `x` is the
 * cosine of the angle to the velocity, times the range; both are metres from the centre. Points at one `(x, y)` give
 * very nearly one echo whatever their height, which is why mountains lean in a radar image.
 */
export interface RadarFrame {
  /** When the middle of the aperture is transmitted. */
  readonly time: number;
  /** The satellite, half-way through that pulse's flight. */
  readonly position: Vec3;
  readonly heading: Vec3;
  readonly speed: number;
  readonly centre: Vec3;
  readonly up: Vec3;
  readonly range: number;
  readonly cosine: number;
  /** Square to the heading: as near to `up` as can be, and level towards the centre's side. */
  readonly vertical: Vec3;
  readonly side: Vec3;
  /** The heading's part along `up`, and the metres by which the centre's level plane lies below the satellite. */
  readonly climb: number;
  readonly depth: number;
}

export function radarFrame(trajectory: Trajectory, time: number, centre: Vec3): RadarFrame {
  const halfway = time + norm(subtract(centre, positionAt(trajectory, time))) / SPEED_OF_LIGHT;
  const position = positionAt(trajectory, halfway);
  const velocity = velocityAt(trajectory, halfway);
  const sight = subtract(centre, position);
  const heading = unit(velocity);
  const range = norm(sight);
  const up = upAt(centre);
  const vertical = unit(reject(up, heading));
  const right = cross(heading, vertical);
  return {
    time,
    position,
    heading,
    speed: norm(velocity),
    centre,
    up,
    range,
    cosine: dot(sight, heading) / range,
    vertical,
    side: scale(right, Math.sign(dot(right, sight))),
    climb: dot(heading, up),
    depth: -dot(sight, up),
  };
}

/** Writes `x` and `y` to `into`, from `at`. It takes and makes no objects because it runs for every pixel. */
export function toRadar(frame: RadarFrame, px: number, py: number, pz: number, into: Float64Array, at = 0): void {
  const { position, heading } = frame;
  const dx = px - position[0];
  const dy = py - position[1];
  const dz = pz - position[2];
  const range = Math.sqrt(dx * dx + dy * dy + dz * dz);
  into[at] = frame.range * ((dx * heading[0] + dy * heading[1] + dz * heading[2]) / range - frame.cosine);
  into[at + 1] = range - frame.range;
}

/** The point at `(x, y)` on the level plane through the centre. It is written out because a patch needs thousands. */
export function toGround(frame: RadarFrame, x: number, y: number): Vec3 {
  const { position, heading, vertical, side, climb, depth } = frame;
  const range = frame.range + y;
  const along = range * (frame.cosine + x / frame.range);
  const rise = -(depth + along * climb) / Math.sqrt(1 - climb * climb);
  const across = Math.sqrt(Math.max(0, range * range - along * along - rise * rise));
  return [
    position[0] + along * heading[0] + rise * vertical[0] + across * side[0],
    position[1] + along * heading[1] + rise * vertical[1] + across * side[1],
    position[2] + along * heading[2] + rise * vertical[2] + across * side[2],
  ];
}

/** Metres on the ground for each metre of `x` and of `y`, and square metres for each of `x y`. */
export function groundScale(frame: RadarFrame): { x: number; y: number; area: number } {
  const [alongX, alongY] = [toGround(frame, 1, 0), toGround(frame, 0, 1)].map((p) => subtract(p, frame.centre));
  return { x: norm(alongX), y: norm(alongY), area: norm(cross(alongX, alongY)) };
}
