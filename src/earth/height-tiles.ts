import { clamp, degrees, lerp, maxOf, mean, minOf } from '../math/scalar';
import { mercatorX, mercatorY, tileNumber, type MapTileKey } from './mercator';
import type { Relief, TerrainBounds } from './terrain';

export const HEIGHT_TILE_SIDE = 256;

export interface HeightTile extends MapTileKey, TerrainBounds {
  /** Metres above the ellipsoid at the middle of each pixel, row by row from the north. */
  readonly heights: Float32Array;
}

/** By `tileNumber`. */
export type HeightTiles = ReadonlyMap<number, HeightTile>;

/** Bilinear, on the finest zoom that has all four pixels round a place. Beyond all tiles, the ground is level. */
export function tileRelief(tiles: HeightTiles): Relief {
  const all = [...tiles.values()];
  const zooms = [...new Set(all.map(({ zoom }) => zoom))].sort((a, b) => b - a);
  const finest = all.filter(({ zoom }) => zoom === zooms[0]);
  const level = mean(finest.map(({ lowest, highest }) => (lowest + highest) / 2));
  let lastNumber = NaN;
  let lastHeights: Float32Array | undefined;
  const pixel = (zoom: number, i: number, j: number) => {
    const row = clamp(j, 0, (HEIGHT_TILE_SIDE << zoom) - 1);
    const number = tileNumber(zoom, i >> 8, row >> 8);
    if (number !== lastNumber) lastHeights = tiles.get((lastNumber = number))?.heights;
    return lastHeights ? lastHeights[(row & 255) * HEIGHT_TILE_SIDE + (i & 255)] : NaN;
  };
  const heightAt = (longitude: number, latitude: number) => {
    const x = mercatorX(degrees(longitude));
    const y = mercatorY(degrees(latitude));
    for (const zoom of zooms) {
      const column = x * (HEIGHT_TILE_SIDE << zoom) - 0.5;
      const row = y * (HEIGHT_TILE_SIDE << zoom) - 0.5;
      const i = Math.floor(column);
      const j = Math.floor(row);
      const north = lerp(pixel(zoom, i, j), pixel(zoom, i + 1, j), column - i);
      const height = lerp(north, lerp(pixel(zoom, i, j + 1), pixel(zoom, i + 1, j + 1), column - i), row - j);
      if (!Number.isNaN(height)) return height;
    }
    return level;
  };
  return Object.assign(heightAt, {
    spacing: minOf(finest.map(({ spacing }) => spacing)),
    lowest: minOf(finest.map(({ lowest }) => lowest)),
    highest: maxOf(finest.map(({ highest }) => highest)),
    // A tile does not know the step to its neighbour, which may be a little steeper than any of its own.
    steepest: 1.5 * maxOf(finest.map(({ steepest }) => steepest)),
  });
}
