import { ecefToGeodetic, localFrame, lonLatToEcef } from '../../earth/wgs84';
import { radians } from '../../math/scalar';
import { addScaled, cross, turnTowards, type Vec3 } from '../../math/vec3';
import type { Mover } from '../../scenario/sections/scene';

/** Ahead and to the side, in lengths: a hull with its bow, and then a line to show the way. */
const SHAPE = [
  [0.5, 0],
  [0.3, 0.08],
  [-0.5, 0.08],
  [-0.5, -0.08],
  [0.3, -0.08],
  [0.5, 0],
  [0.9, 0],
];

/** Where a ship or a train really is, on the ellipsoid. */
export function moverOutline({ position: [lon, lat], headingDeg, lengthM }: Mover): Vec3[] {
  const middle = lonLatToEcef([lon, lat]);
  const { east, north, up } = localFrame(ecefToGeodetic(middle));
  const ahead = turnTowards(north, east, radians(headingDeg));
  return SHAPE.map(([along, aside]) =>
    addScaled(addScaled(middle, ahead, along * lengthM), cross(ahead, up), aside * lengthM),
  );
}
