import { ecefToLonLat, lonLatToEcef } from '../earth/wgs84';
import type { Patch } from '../recording/patch';
import { toGround } from '../recording/frame';
import type { FocusRunner } from '../focus/focuser';
import { maxOf, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { InputError } from '../math/errors';
import { GRID_OVERSAMPLING } from '../math/interpolator';
import type { Imager, Shot } from './imager';
import { patchesOf, pointTargets } from './patches';
import { cellOf } from './view';
import { bestView } from './quality';
import { resolutionFor } from './raster';

/** A place to look into, and the size of a pixel there, which sets the resolution as it does for a tile. */
export interface Spot {
  readonly lonDeg: number;
  readonly latDeg: number;
  readonly pixelM: number;
}

/** A square patch round a spot, and a grid of points over it in the radar's coordinates, two to a cell. */
export interface Closeup {
  readonly shot: Shot;
  readonly patch: Patch;
  readonly size: number;
  readonly steps: readonly [number, number];
  readonly points: Float64Array;
}

const LARGEST = 256;

export function closeupOf(imager: Imager, { lonDeg, latDeg, pixelM }: Spot): Closeup {
  const position = lonLatToEcef([lonDeg, latDeg, imager.surface.heightAt(lonDeg, latDeg)]);
  const shot = bestView(imager, position)?.shot;
  if (!shot) {
    const [lon, lat] = ecefToLonLat(position).map((angle) => angle.toFixed(4));
    throw new InputError(`The beam never lights ${lon}, ${lat}. Choose a place within the swath.`);
  }
  const { swath, recording } = shot;
  const step = swath.closestOf(swath.stepsNear(position, 0), position);
  // The patch must fit in the beam, which at a coarse resolution allows fewer cells.
  const resolution = resolutionFor(Math.min(pixelM, swath.narrowest / 40), swath);
  const [{ patch: seed }] = patchesOf(
    swath,
    pointTargets(Float64Array.from(position), Float32Array.of(step)),
    resolution,
    shot.rules,
  );
  const [stepX, stepY] = cellOf(recording, seed).map((cell) => cell / GRID_OVERSAMPLING);
  const size = Math.max(32, Math.min(LARGEST, 2 ** Math.floor(Math.log2(swath.narrowest / stepX))));
  const patch = { ...seed, shear: 0, halfWidth: (size * stepX) / 2, halfDepth: (size * stepY) / 2 };
  const points = new Float64Array(3 * size * size);
  for (let i = 0; i < size * size; i++) {
    points.set(
      toGround(patch.frame, (Math.floor(i / size) - size / 2) * stepX, ((i % size) - size / 2) * stepY),
      3 * i,
    );
  }
  return { shot, patch, size, steps: [stepX, stepY], points };
}

/** How far from a click, in a closeup's samples, a bright point is looked for. */
const SEARCH_REACH = 16;

/** The brightest place near a spot: first at the spot's own resolution, and then ever finer. */
export async function brightestNear(imager: Imager, runner: FocusRunner, spot: Spot): Promise<Vec3> {
  const { shot, patch, size, points } = closeupOf(imager, spot);
  const image = await imager.focusPatch(runner, shot, patch, points);
  const isNear = (index: number) => Math.abs(index - size / 2) <= SEARCH_REACH;
  const powers = tabulate(size * size, (i) =>
    isNear(Math.floor(i / size)) && isNear(i % size) ? image[2 * i] ** 2 + image[2 * i + 1] ** 2 : -1,
  );
  const top = powers.indexOf(maxOf(powers));
  const place: Vec3 = [points[3 * top], points[3 * top + 1], points[3 * top + 2]];
  if (resolutionFor(spot.pixelM, shot.swath) === 0) return place;
  const [lonDeg, latDeg] = ecefToLonLat(place);
  return brightestNear(imager, runner, {
    lonDeg,
    latDeg,
    pixelM: Math.min(spot.pixelM, shot.swath.narrowest / 40) / 4,
  });
}
