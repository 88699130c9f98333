import { EQUATORIAL_RADIUS, lonLatToEcef } from '../earth/wgs84';
import { clamp, maxOf, radians } from '../math/scalar';
import { distance, type Vec3 } from '../math/vec3';

/** Pixels on a grid of longitude and latitude, row by row from the north-west corner. Longitude may run past 180. */
export interface Raster {
  readonly westDeg: number;
  readonly northDeg: number;
  readonly lonStepDeg: number;
  readonly latStepDeg: number;
  readonly width: number;
  readonly height: number;
}

export const METRES_PER_DEGREE = radians(EQUATORIAL_RADIUS);

export const lonLatOf = (raster: Raster, x: number, y: number): [number, number] => [
  raster.westDeg + x * raster.lonStepDeg,
  clamp(raster.northDeg - y * raster.latStepDeg, -90, 90),
];

/** A raster about the same middle, so many pixels wider and higher. */
export const grown = (
  { westDeg, northDeg, lonStepDeg, latStepDeg, width, height }: Raster,
  pixels: number,
): Raster => ({
  westDeg: westDeg - (pixels / 2) * lonStepDeg,
  northDeg: northDeg + (pixels / 2) * latStepDeg,
  lonStepDeg,
  latStepDeg,
  width: width + pixels,
  height: height + pixels,
});

/** The longer side of a pixel, in metres. */
export function pixelSize(raster: Raster): number {
  const latitude = radians(lonLatOf(raster, 0, raster.height / 2)[1]);
  return METRES_PER_DEGREE * Math.max(raster.latStepDeg, raster.lonStepDeg * Math.cos(latitude));
}

/** A ball that holds a rectangle of pixels on the ellipsoid. */
export function ballAround(raster: Raster, x = 0, y = 0, width = raster.width, height = raster.height): [Vec3, number] {
  const at = (a: number, b: number) => lonLatToEcef(lonLatOf(raster, x + a * width, y + b * height));
  const centre = at(0.5, 0.5);
  return [centre, maxOf([at(0, 0), at(1, 0), at(0, 1), at(1, 1)].map((corner) => distance(corner, centre)))];
}
