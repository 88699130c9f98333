import type { Relief } from '../earth/terrain';
import { ecefToGeodetic, EQUATORIAL_RADIUS, localFrame } from '../earth/wgs84';
import { clamp } from '../math/scalar';
import { cross, dot, subtract, type Vec3 } from '../math/vec3';

/** In shadow the pulse never reaches a place. In layover other ground has its range and Doppler, and shares its pixel. */
export type Hiding = 'shadow' | 'layover';

/** Ground farther away than this many metres is not looked at. */
const FARTHEST = 30_000;

/**
 * How the relief hides the ground under `place` from a radar, if it does. It is in shadow if the ground rises through
 * the line of sight. The points of its range and Doppler lie on a circle about the velocity, which is a straight line on
 * this scale, square to both. It is in layover if the ground meets that line anywhere else.
 */
export function hidingAt(relief: Relief, place: Vec3, radar: Vec3, velocity: Vec3): Hiding | undefined {
  const origin = ecefToGeodetic(place);
  const { longitude, latitude } = origin;
  const { east, north, up } = localFrame(origin);
  const start = relief(longitude, latitude);

  /** Whether the ground rises through the line along `direction` (`way` 1), or sinks through it the other way (-1). */
  const meets = (direction: Vec3, way: number): boolean => {
    const eastward = dot(direction, east);
    const northward = dot(direction, north);
    const level = Math.sign(dot(direction, up)) * Math.hypot(eastward, northward);
    const slope = dot(direction, up) / level;
    if (!(slope < relief.steepest)) return false;
    const lonRate = (way * eastward) / level / (EQUATORIAL_RADIUS * Math.max(1e-3, Math.cos(latitude)));
    const latRate = (way * northward) / level / EQUATORIAL_RADIUS;
    const end = Math.min(FARTHEST, (way > 0 ? relief.highest - start : start - relief.lowest) / slope);
    for (let away = relief.spacing / 16; away < end;) {
      const rise = relief(longitude + away * lonRate, latitude + away * latRate) - start;
      const gap = away * slope - way * (rise - (away * away) / (2 * EQUATORIAL_RADIUS));
      if (gap < 0) return true;
      // Not even the steepest slope can close the gap in less than the first.
      away += Math.max(
        gap / (relief.steepest - slope),
        clamp(away / 2, relief.spacing / 16, relief.spacing / 4),
        away / 200,
      );
    }
    return false;
  };

  const toRadar = subtract(radar, place);
  if (meets(toRadar, 1)) return 'shadow';
  const equalRange = cross(velocity, toRadar);
  return meets(equalRange, 1) || meets(equalRange, -1) ? 'layover' : undefined;
}
