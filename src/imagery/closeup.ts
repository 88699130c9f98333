import { ecefToLonLat, lonLatToEcef } from '../earth/wgs84';
import type { Patch } from '../echo/block';
import { toGround } from '../echo/frame';
import { InputError } from '../math/errors';
import { OVERSAMPLING } from '../math/interpolator';
import type { Imager, Pass } from './imager';
import { cellOf, patchesOf } from './patches';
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
  readonly pass: Pass;
  readonly patch: Patch;
  readonly size: number;
  readonly steps: readonly [number, number];
  readonly points: Float64Array;
}

const LARGEST = 256;

export function closeupOf(imager: Imager, { lonDeg, latDeg, pixelM }: Spot): Closeup {
  const { chart, ground } = imager.scene;
  const position = lonLatToEcef([lonDeg, latDeg, ground.heightAt(...chart.fromLonLat(lonDeg, latDeg))]);
  const pass = bestView(imager, position)?.pass;
  if (!pass) {
    const [lon, lat] = ecefToLonLat(position).map((angle) => angle.toFixed(4));
    throw new InputError(`The beam never lights ${lon}, ${lat}. Choose a place within the swath.`);
  }
  const { swath, acquisition } = pass;
  const step = swath.closestOf(swath.stepsNear(position, 0), position);
  // The patch must fit in the beam, which at a coarse resolution allows fewer cells.
  const resolution = resolutionFor(Math.min(pixelM, swath.narrowest / 40), swath);
  const [{ patch: seed }] = patchesOf(
    swath,
    { points: Float64Array.from(position), steps: Float32Array.of(step) },
    resolution,
    imager.rules,
  );
  const [stepX, stepY] = cellOf(acquisition, seed).map((cell) => cell / OVERSAMPLING);
  const size = Math.max(32, Math.min(LARGEST, 2 ** Math.floor(Math.log2(swath.narrowest / stepX))));
  const patch = { ...seed, shear: 0, halfWidth: (size * stepX) / 2, halfDepth: (size * stepY) / 2 };
  const points = new Float64Array(3 * size * size);
  for (let i = 0; i < size * size; i++) {
    points.set(
      toGround(patch.frame, (Math.floor(i / size) - size / 2) * stepX, ((i % size) - size / 2) * stepY),
      3 * i,
    );
  }
  return { pass, patch, size, steps: [stepX, stepY], points };
}
