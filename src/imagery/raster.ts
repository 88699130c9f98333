import { EQUATORIAL_RADIUS, lonLatToEcef } from '../earth/wgs84';
import { clamp, lerp, maxOf, radians, tabulate } from '../math/scalar';
import { distance, type Vec3 } from '../math/vec3';
import { HALF_POWER_WIDTH } from '../radar/radar';
import type { Imager, Shot, Surface } from './imager';
import type { FocusRunner } from '../focus/focuser';
import type { Targets } from './patches';
import { trueBackscatter } from './truth';
import type { Swath } from './swath';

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
/** Pixels along the side of a cell, which is skipped whole where the beam cannot touch it. */
const CELL = 8;

const lonLatOf = (raster: Raster, x: number, y: number): [number, number] => [
  raster.westDeg + x * raster.lonStepDeg,
  clamp(raster.northDeg - y * raster.latStepDeg, -90, 90),
];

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

/** Returns a function that writes the ground's position at a place in a raster, `times` finer than its pixels. */
function groundFinder(raster: Raster, surface: Surface, times: number) {
  const { width, height } = raster;
  const longitudes = tabulate(width * times, (i) => radians(lonLatOf(raster, (i + 0.5) / times, 0)[0]));
  const cosines = longitudes.map(Math.cos);
  const sines = longitudes.map(Math.sin);
  // On the zero meridian, each row's foot and the step that a metre of height makes.
  const rows = tabulate(height * times, (j) => {
    const latDeg = lonLatOf(raster, 0, (j + 0.5) / times)[1];
    const [fromAxis, , z] = lonLatToEcef([0, latDeg]);
    return { fromAxis, z, cos: Math.cos(radians(latDeg)), sin: Math.sin(radians(latDeg)) };
  });
  const corners = new Float64Array(surface.isLevel ? 0 : (width + 1) * (height + 1)).fill(NaN);
  const corner = (x: number, y: number) => {
    const at = y * (width + 1) + x;
    if (Number.isNaN(corners[at])) corners[at] = surface.heightAt(...lonLatOf(raster, x, y));
    return corners[at];
  };
  const level = surface.heightAt(...lonLatOf(raster, 0, 0));
  return (i: number, j: number, into: Float64Array, at: number) => {
    let rise = level;
    if (!surface.isLevel) {
      const x = Math.floor(i / times);
      const y = Math.floor(j / times);
      const share = (i + 0.5) / times - x;
      rise = lerp(
        lerp(corner(x, y), corner(x + 1, y), share),
        lerp(corner(x, y + 1), corner(x + 1, y + 1), share),
        (j + 0.5) / times - y,
      );
    }
    const row = rows[j];
    into[at] = (row.fromAxis + rise * row.cos) * cosines[i];
    into[at + 1] = (row.fromAxis + rise * row.cos) * sines[i];
    into[at + 2] = row.z + rise * row.sin;
  };
}

/** For each pixel, the shot whose beam comes closest (-1 where none lights it), and the step at which it does. */
function assignPixels(imager: Imager, raster: Raster): { owners: Int16Array; steps: Float32Array } {
  const { width, height } = raster;
  const owners = new Int16Array(width * height).fill(-1);
  const steps = new Float32Array(width * height);
  const radii = new Float32Array(width * height).fill(1);
  const findGround = groundFinder(raster, imager.surface, 1);
  const place = new Float64Array(3);

  const visit = (owner: number, x: number, y: number, side: number, among?: number[]) => {
    const { swath } = imager.shots[owner];
    const right = Math.min(x + side, width);
    const bottom = Math.min(y + side, height);
    if (x >= right || y >= bottom) return;
    const [, radius] = ballAround(raster, x, y, right - x, bottom - y);
    findGround((x + right) >> 1, (y + bottom) >> 1, place, 0);
    const centre: Vec3 = [place[0], place[1], place[2]];
    const near = swath.stepsNear(centre, 1.3 * radius, among);
    if (near.length === 0) return;
    if (side > CELL) {
      for (let k = 0; k < 4; k++) visit(owner, x + ((k & 1) * side) / 2, y + ((k >> 1) * side) / 2, side / 2, near);
      return;
    }
    const guess = swath.closestOf(near, centre);
    for (let j = y; j < bottom; j++) {
      for (let i = x; i < right; i++) {
        findGround(i, j, place, 0);
        swath.locate(place[0], place[1], place[2], guess);
        if (!(swath.radius < radii[j * width + i])) continue;
        radii[j * width + i] = swath.radius;
        owners[j * width + i] = owner;
        steps[j * width + i] = swath.step;
      }
    }
  };
  const side = 2 ** Math.ceil(Math.log2(Math.max(width, height)));
  imager.shots.forEach((_, owner) => visit(owner, 0, 0, side));
  return { owners, steps };
}

/** The pixels that each shot owns, with `times` by `times` targets in each, pixel after pixel. */
export function* targetsOf(
  imager: Imager,
  raster: Raster,
  timesFor: (swath: Swath) => number,
): Generator<{ shot: Shot; pixels: number[]; times: number; targets: Targets }> {
  const { owners, steps } = assignPixels(imager, raster);
  const owned = imager.shots.map((): number[] => []);
  owners.forEach((owner, pixel) => owned[owner]?.push(pixel));
  for (const [owner, pixels] of owned.entries()) {
    if (pixels.length === 0) continue;
    const shot = imager.shots[owner];
    const times = timesFor(shot.swath);
    const findGround = groundFinder(raster, imager.surface, times);
    const count = pixels.length * times * times;
    const targets = { points: new Float64Array(3 * count), steps: new Float32Array(count) };
    let next = 0;
    for (const pixel of pixels) {
      const x = (pixel % raster.width) * times;
      const y = Math.floor(pixel / raster.width) * times;
      for (let k = 0; k < times * times; k++, next++) {
        findGround(x + (k % times), y + Math.floor(k / times), targets.points, 3 * next);
        targets.steps[next] = steps[pixel];
      }
    }
    yield { shot, pixels, times, targets };
  }
}

/**
 * Looks along each side of a pixel: as many as the resolution allows, up to a number that keeps the cost of a tile
 * about level. A tile far wider than the swath is mostly empty, and can afford more.
 */
function looksAcross(pixel: number, swath: Swath): number {
  const affordable = clamp(Math.round(2 * Math.sqrt((256 * pixel) / swath.width)), 2, 4);
  const resolvable = Math.floor(pixel / swath.resolution + 0.2);
  // A pixel as large as the footprint still needs samples all over it.
  return clamp(resolvable, 1, clamp(Math.ceil((12 * pixel) / swath.narrowest), affordable, 16));
}

/** The resolution to focus at, for samples this far apart: all there is, once they are nearly that close. */
export const resolutionFor = (spacing: number, swath: Swath): number =>
  spacing <= 1.3 * swath.resolution ? 0 : spacing;

/** The mean over a square of `side` pixels, which trims `side - 1` from the width and the height. Gaps stay gaps. */
function boxAverage(values: Float32Array, width: number, side: number): Float32Array {
  const trimmed = width - side + 1;
  const height = values.length / width - side + 1;
  return new Float32Array(trimmed * height).map((_, pixel) => {
    const first = Math.floor(pixel / trimmed) * width + (pixel % trimmed);
    if (Number.isNaN(values[first + (side >> 1) * (width + 1)])) return NaN;
    let total = 0;
    let count = 0;
    for (let j = 0; j < side; j++) {
      for (let at = first + j * width, end = at + side; at < end; at++) {
        if (Number.isNaN(values[at])) continue;
        total += values[at];
        count++;
      }
    }
    return total / count;
  });
}

/** What a raster shows: the focused image, or the scene's true backscatter within the swath. */
export type Subject = 'image' | 'scene';

/** Calibrated sigma zero, as a power ratio; NaN where the beam does not reach. */
export async function renderRaster(
  imager: Imager,
  runner: FocusRunner,
  wanted: Raster,
  subject: Subject = 'image',
): Promise<Float32Array> {
  const size = pixelSize(wanted);
  const { looks } = imager.options;
  const finest = looks > 1 && subject === 'image' ? Math.min(...imager.shots.map((shot) => shot.swath.resolution)) : 0;
  const side = clamp(Math.round((looks * finest) / HALF_POWER_WIDTH / size), 1, 16);
  const westDeg = wanted.westDeg - ((side - 1) / 2) * wanted.lonStepDeg;
  const northDeg = wanted.northDeg + ((side - 1) / 2) * wanted.latStepDeg;
  const raster = { ...wanted, westDeg, northDeg, width: wanted.width + side - 1, height: wanted.height + side - 1 };

  const sigmaZero = new Float32Array(raster.width * raster.height).fill(NaN);
  const timesFor = (swath: Swath) =>
    subject === 'scene'
      ? 2
      : side > 1
        ? 1
        : Math.max(looksAcross(size, swath), Math.min(looks, Math.floor(size / swath.resolution)));
  for (const { shot, pixels, times, targets } of targetsOf(imager, raster, timesFor)) {
    const samples =
      subject === 'scene' && imager.scene
        ? await trueBackscatter(imager.scene, shot.swath, targets, size / times)
        : await imager.focusTargets(runner, shot, targets, resolutionFor(size / times, shot.swath));
    const numbers = 2 * times * times;
    pixels.forEach((pixel, i) => {
      let power = 0;
      for (let k = i * numbers; k < (i + 1) * numbers; k++) power += samples[k] * samples[k];
      sigmaZero[pixel] = power / (times * times);
    });
  }
  return side > 1 ? boxAverage(sigmaZero, raster.width, side) : sigmaZero;
}
