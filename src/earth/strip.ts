import { linspace, maxOf, minOf } from '../math/scalar';
import { addScaled, cross, dot, reject, subtract, unit, type Vec3 } from '../math/vec3';
import type { Terrain } from './terrain';
import { ecefToGeodetic, geodeticToEcef, upAt } from './wgs84';

/** A rectangle of level ground. */
export interface Strip {
  readonly centre: Vec3;
  /** Unit directions in the tangent plane at the centre; `across` is to the right of `along`. */
  readonly along: Vec3;
  readonly across: Vec3;
  readonly length: number;
  readonly width: number;
  readonly height: number;
}

function onGround(near: Vec3, height: number, terrain?: Terrain): Vec3 {
  const { longitude, latitude } = ecefToGeodetic(near);
  return geodeticToEcef({ longitude, latitude, height: terrain?.(longitude, latitude) ?? height });
}

export const placeOnStrip = (strip: Strip, along: number, across: number, terrain?: Terrain): Vec3 =>
  onGround(addScaled(addScaled(strip.centre, strip.along, along), strip.across, across), strip.height, terrain);

export const stripCorners = (strip: Strip): Vec3[] =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([along, across]) => placeOnStrip(strip, (along * strip.length) / 2, (across * strip.width) / 2));

/** `count` by `count` places out to a strip's edges, a row along it after a row. */
export const stripGrid = (strip: Strip, count: number): Vec3[] =>
  linspace(-strip.width / 2, strip.width / 2, count).flatMap((across) =>
    linspace(-strip.length / 2, strip.length / 2, count).map((along) => placeOnStrip(strip, along, across)),
  );

/** The least rectangle with sides along `direction` that holds some points. */
export function stripAround(points: readonly Vec3[], height: number, direction: Vec3): Strip {
  let strip: Strip = {
    centre: points[points.length >> 1],
    along: direction,
    across: direction,
    length: 0,
    width: 0,
    height,
  };
  // The second round measures in the tangent plane of the centre that the first found.
  for (let round = 0; round < 2; round++) {
    const origin = strip.centre;
    const up = upAt(strip.centre);
    const along = unit(reject(direction, up));
    const across = cross(along, up);
    const [xs, ys] = [along, across].map((axis) => points.map((point) => dot(subtract(point, origin), axis)));
    const frame = { ...strip, along, across };
    strip = {
      ...frame,
      centre: placeOnStrip(frame, (maxOf(xs) + minOf(xs)) / 2, (maxOf(ys) + minOf(ys)) / 2),
      length: maxOf(xs) - minOf(xs),
      width: maxOf(ys) - minOf(ys),
    };
  }
  return strip;
}

/** 0 at a strip's centre and 1 all round its edge. It takes no vector because it runs for every pixel. */
export function shareToEdge({ centre, along, across, length, width }: Strip, x: number, y: number, z: number): number {
  const dx = x - centre[0];
  const dy = y - centre[1];
  const dz = z - centre[2];
  const ahead = dx * along[0] + dy * along[1] + dz * along[2];
  const beside = dx * across[0] + dy * across[1] + dz * across[2];
  return 2 * Math.max(Math.abs(ahead) / length, Math.abs(beside) / width);
}
