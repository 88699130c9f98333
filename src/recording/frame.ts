import { upAt } from '../earth/wgs84';
import { addScaled, cross, dot, norm, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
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
}

export function radarFrame(trajectory: Trajectory, time: number, centre: Vec3): RadarFrame {
  const halfway = time + norm(subtract(centre, positionAt(trajectory, time))) / SPEED_OF_LIGHT;
  const position = positionAt(trajectory, halfway);
  const velocity = velocityAt(trajectory, halfway);
  const sight = subtract(centre, position);
  const heading = unit(velocity);
  const range = norm(sight);
  return {
    time,
    position,
    heading,
    speed: norm(velocity),
    centre,
    up: upAt(centre),
    range,
    cosine: dot(sight, heading) / range,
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

/** The point at `(x, y)` on the level plane through the centre. */
export function toGround(frame: RadarFrame, x: number, y: number): Vec3 {
  const { position, heading, up } = frame;
  const sight = subtract(frame.centre, position);
  const range = frame.range + y;
  const along = range * (frame.cosine + x / frame.range);
  const vertical = unit(reject(up, heading));
  const rise = (dot(sight, up) - along * dot(heading, up)) / dot(vertical, up);
  const side = cross(heading, vertical);
  const across = Math.sqrt(Math.max(0, range * range - along * along - rise * rise));
  const inPlane = addScaled(addScaled(position, heading, along), vertical, rise);
  return addScaled(inPlane, scale(side, Math.sign(dot(side, sight))), across);
}

/** Metres on the ground for each metre of `x` and of `y`, and square metres for each of `x y`. */
export function groundScale(frame: RadarFrame): { x: number; y: number; area: number } {
  const [alongX, alongY] = [toGround(frame, 1, 0), toGround(frame, 0, 1)].map((p) => subtract(p, frame.centre));
  return { x: norm(alongX), y: norm(alongY), area: norm(cross(alongX, alongY)) };
}
