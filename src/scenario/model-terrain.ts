import type { Relief, Terrain, TerrainBounds } from '../earth/terrain';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { base64ToBytes, bytesToBase64 } from '../math/base64';
import { clamp, degrees, maxOf, minOf, radians } from '../math/scalar';
import { BLOCK_CELLS, type ElevationModel, type HeightGrid } from './sections/relief';

const LOWEST = -1000;
const STEP = 0.25;
const VOID = 65535;

/** NaN is a void. */
export function packHeights(heights: ArrayLike<number>): string {
  const view = new DataView(new ArrayBuffer(2 * heights.length));
  for (let i = 0; i < heights.length; i++) {
    const steps = Math.round((heights[i] - LOWEST) / STEP);
    view.setUint16(2 * i, Number.isNaN(steps) ? VOID : clamp(steps, 0, VOID - 1), true);
  }
  return bytesToBase64(new Uint8Array(view.buffer));
}

function unpackHeights(heights: string): Float32Array {
  const view = new DataView(base64ToBytes(heights).buffer);
  return new Float32Array(view.byteLength / 2).map((_, i) => {
    const steps = view.getUint16(2 * i, true);
    return steps === VOID ? NaN : LOWEST + STEP * steps;
  });
}

/**
 * Bilinear between four posts, from the north-west, at shares `x` and `y` of the way east and south. A place whose
 * nearest post is a void is in that void. Elsewhere voids carry no weight, as in GDAL.
 */
export function betweenPosts(nw: number, ne: number, sw: number, se: number, x: number, y: number): number {
  const whole = (1 - y) * ((1 - x) * nw + x * ne) + y * ((1 - x) * sw + x * se);
  if (!Number.isNaN(whole)) return whole;
  const posts = [nw, ne, sw, se];
  if (Number.isNaN(posts[Math.round(x) + 2 * Math.round(y)])) return NaN;
  let total = 0;
  let weights = 0;
  for (const [k, post] of posts.entries()) {
    if (Number.isNaN(post)) continue;
    const weight = (k & 1 ? x : 1 - x) * (k & 2 ? y : 1 - y);
    total += weight * post;
    weights += weight;
  }
  return total / weights;
}

interface Layer extends TerrainBounds {
  /** NaN in a void, and nothing where the grid does not keep the ground. */
  readonly heightAt: (lonDeg: number, latDeg: number) => number | undefined;
}

function layerOf({ westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows, blocks, heights }: HeightGrid): Layer {
  const posts = unpackHeights(heights);
  const [cellsEast, cellsSouth] = blocks ? [BLOCK_CELLS, BLOCK_CELLS] : [columns - 1, rows - 1];
  const stride = cellsEast + 1;
  const blocksEast = Math.ceil((columns - 1) / cellsEast);
  const starts = new Map((blocks ?? [0]).map((block, i) => [block, i * stride * (cellsSouth + 1)]));
  const middleDeg = westDeg + (lonStepDeg * (columns - 1)) / 2;

  const southM = EQUATORIAL_RADIUS * radians(latStepDeg);
  const bounds = { spacing: southM, lowest: Infinity, highest: -Infinity };
  let eastward = 0;
  let southward = 0;
  for (const [block, start] of starts) {
    for (let row = 0; row <= cellsSouth; row++) {
      const latDeg = northDeg - latStepDeg * (Math.floor(block / blocksEast) * cellsSouth + row);
      const eastM = EQUATORIAL_RADIUS * radians(lonStepDeg) * Math.max(1e-6, Math.cos(radians(latDeg)));
      bounds.spacing = clamp(eastM, southM / 4, bounds.spacing);
      for (let column = 0, i = start + row * stride; column < stride; column++, i++) {
        if (Number.isNaN(posts[i])) continue;
        bounds.lowest = Math.min(bounds.lowest, posts[i]);
        bounds.highest = Math.max(bounds.highest, posts[i]);
        // Meridians crowd together at a pole, where the rounding of a height would pass for a cliff.
        if (column > 0) eastward = Math.max(eastward, Math.abs(posts[i] - posts[i - 1]) / Math.max(eastM, 1) || 0);
        if (row > 0) southward = Math.max(southward, Math.abs(posts[i] - posts[i - stride]) / southM || 0);
      }
    }
  }

  return {
    ...bounds,
    steepest: Math.hypot(eastward, southward),
    heightAt(lonDeg, latDeg) {
      const east = (lonDeg - 360 * Math.round((lonDeg - middleDeg) / 360) - westDeg) / lonStepDeg;
      const south = (northDeg - latDeg) / latStepDeg;
      // A post stands for a pixel, which reaches half a step beyond it.
      if (east < -0.501 || east > columns - 0.499 || south < -0.501 || south > rows - 0.499) return undefined;
      const x = clamp(east, 0, columns - 1);
      const y = clamp(south, 0, rows - 1);
      const column = Math.min(Math.floor(x), columns - 2);
      const row = Math.min(Math.floor(y), rows - 2);
      const start = starts.get(Math.floor(row / cellsSouth) * blocksEast + Math.floor(column / cellsEast));
      if (start === undefined) return undefined;
      const i = start + (row % cellsSouth) * stride + (column % cellsEast);
      return betweenPosts(posts[i], posts[i + 1], posts[i + stride], posts[i + stride + 1], x - column, y - row);
    },
  };
}

export interface ModelRelief extends Relief {
  /** False outside the model and in its voids. */
  readonly holds: (longitude: number, latitude: number) => boolean;
}

/**
 * Each place takes its height from the finest grid that keeps it. Ground that the model does not hold is that of
 * `beneath`. The bounds are those of the model alone.
 */
export function modelTerrain(model: ElevationModel, beneath: Terrain = () => 0): ModelRelief {
  const layers = [model, ...(model.coarser ?? [])].map(layerOf);
  const own: Terrain = (longitude, latitude) => {
    for (const { heightAt } of layers) {
      const height = heightAt(degrees(longitude), degrees(latitude));
      if (height !== undefined) return height;
    }
    return NaN;
  };
  const terrain: Terrain = (longitude, latitude) => {
    const height = own(longitude, latitude);
    return Number.isNaN(height) ? beneath(longitude, latitude) : height;
  };
  return Object.assign(terrain, {
    holds: (longitude: number, latitude: number) => !Number.isNaN(own(longitude, latitude)),
    spacing: minOf(layers.map(({ spacing }) => spacing)),
    lowest: minOf(layers.map(({ lowest }) => lowest)),
    highest: maxOf(layers.map(({ highest }) => highest)),
    steepest: maxOf(layers.map(({ steepest }) => steepest)),
  });
}
