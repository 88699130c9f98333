import { degrees, radians } from '../math/scalar';
import { dot, type Vec3 } from '../math/vec3';
import { inertialToEcef } from './frames';
import { SECONDS_PER_DAY } from './time';
import { upAt } from './wgs84';

/** Noon on 1 January 2000, in seconds since 1970. */
const J2000 = 946_728_000;

/** The Earth-fixed direction to the Sun, by the Astronomical Almanac's short formula. It is good to 0.01° this century. */
export function sunDirection(time: number): Vec3 {
  const days = (time - J2000) / SECONDS_PER_DAY;
  const anomaly = radians(357.528 + 0.9856003 * days);
  const longitude = radians(280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly));
  const tilt = radians(23.439 - 4e-7 * days);
  return inertialToEcef(
    [Math.cos(longitude), Math.cos(tilt) * Math.sin(longitude), Math.sin(tilt) * Math.sin(longitude)],
    time,
  );
}

export const isDaylight = (position: Vec3, time: number): boolean => dot(upAt(position), sunDirection(time)) > 0;

/** Hours of mean solar time at a place, from 0 to 24. It knows no time zones. */
export function localTimeAt([x, y]: Vec3, time: number): number {
  const hours = (time % SECONDS_PER_DAY) / 3600 + degrees(Math.atan2(y, x)) / 15;
  return ((hours % 24) + 24) % 24;
}

/** Such as `18:07`. */
export function clockText(hours: number): string {
  const minutes = Math.round(60 * hours) % 1440;
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
