import { ecefToGeodetic, localFrame } from '../earth/wgs84';
import { degrees } from '../math/scalar';
import { addScaled, angleBetween, cross, distance, dot, norm, scale, subtract, unit, type Vec3 } from '../math/vec3';

/** How an antenna sees a point, as the SICD and CPHD standards define it. Lengths are metres and angles degrees. */
export interface ViewAngles {
  readonly side: 'left' | 'right';
  readonly slantRange: number;
  /** From the antenna's foot, on the sphere through the point. */
  readonly groundRange: number;
  /** From the velocity to the line of sight. */
  readonly dopplerCone: number;
  readonly graze: number;
  /** Clockwise from north: of the antenna from the point, and of the way in which a mast leans in the image. */
  readonly azimuth: number;
  readonly layover: number;
  /** Of the slant plane, which holds the velocity and the point: about the line of sight, and from the level. */
  readonly twist: number;
  readonly slope: number;
}

export function viewAngles(position: Vec3, velocity: Vec3, point: Vec3): ViewAngles {
  const { east, north, up } = localFrame(ecefToGeodetic(point));
  const toAntenna = unit(subtract(position, point));
  const look = dot(cross(position, velocity), toAntenna) < 0 ? 1 : -1;
  const slantNormal = scale(unit(cross(toAntenna, velocity)), look);
  const bearingOf = (direction: Vec3) => (degrees(Math.atan2(dot(direction, east), dot(direction, north))) + 360) % 360;
  return {
    side: look > 0 ? 'left' : 'right',
    slantRange: distance(position, point),
    groundRange: norm(point) * angleBetween(position, point),
    dopplerCone: degrees(angleBetween(velocity, scale(toAntenna, -1))),
    graze: degrees(Math.asin(dot(toAntenna, up))),
    azimuth: bearingOf(toAntenna),
    layover: bearingOf(addScaled(up, slantNormal, -1 / dot(up, slantNormal))),
    twist: -degrees(Math.asin(dot(unit(cross(up, toAntenna)), slantNormal))),
    slope: degrees(angleBetween(up, slantNormal)),
  };
}
