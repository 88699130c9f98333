import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { clamp, maxOf, radians } from '../../math/scalar';
import { packHeights } from '../../scenario/model-terrain';
import { BLOCK_CELLS, BLOCK_POSTS, type ElevationModel, type HeightGrid } from '../../scenario/sections/relief';
import { chooseBlocks, type FinestLattice, type Lattice } from './blocks';
import { extentRound, type Extent, type Spread } from './wanted';

/** Metres beyond a request that are kept as finely as it is, and that are kept at all, for the hills that can hide it. */
const NEAR_M = 1000;
const FAR_M = 13_500;
const METRES_PER_DEGREE = radians(EQUATORIAL_RADIUS);

/** For heights that are not in longitude and latitude: over the whole Earth, with posts at both poles, and somewhat finer than their pixels. */
export function worldLattice(pixelM: number): FinestLattice {
  const cells = 2 ** clamp(Math.ceil(Math.log2((1.4 * 180 * METRES_PER_DEGREE) / pixelM)), 8, 26);
  const [columns, rows, step] = [2 * cells + 1, cells + 1, 180 / cells];
  return { westDeg: -180, northDeg: 90, lonStepDeg: step, latStepDeg: step, columns, rows, narrowest: 1 };
}

async function filled(
  grid: Lattice & { blocks: number[] },
  heightAt: (lon: number, lat: number) => Promise<number>,
): Promise<HeightGrid & { blocks: number[] }> {
  const { westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows } = grid;
  const blocksEast = Math.ceil((columns - 1) / BLOCK_CELLS);
  const heights = new Float32Array(grid.blocks.length * BLOCK_POSTS);
  const blocks: number[] = [];
  for (const block of grid.blocks) {
    const posts = heights.subarray(blocks.length * BLOCK_POSTS, (blocks.length + 1) * BLOCK_POSTS);
    for (let post = 0; post < BLOCK_POSTS; post++) {
      const column = (block % blocksEast) * BLOCK_CELLS + (post % (BLOCK_CELLS + 1));
      const row = Math.floor(block / blocksEast) * BLOCK_CELLS + Math.floor(post / (BLOCK_CELLS + 1));
      const isOnGrid = column < columns && row < rows;
      posts[post] = isOnGrid ? await heightAt(westDeg + column * lonStepDeg, northDeg - row * latStepDeg) : NaN;
    }
    if (!posts.every(Number.isNaN)) blocks.push(block);
  }
  return { ...grid, blocks, heights: packHeights(heights.subarray(0, blocks.length * BLOCK_POSTS)) };
}

/**
 * What a scenario keeps of some heights: the ground round each request, and then any `further` ground. There is no model
 * if all of that is void. `coarsestM` is the greatest distance between the rows under a request.
 */
export async function cutModel(
  name: string,
  finest: FinestLattice,
  spreads: readonly Spread[],
  further: readonly Extent[],
  heightAt: (lon: number, lat: number) => Promise<number>,
): Promise<{ model?: ElevationModel; coarsestM: number; isFinest: boolean }> {
  const drawn = spreads.filter(({ places }) => places.length > 0);
  const round = (margin: number, share: number) =>
    drawn.map(({ places, reach }) => ({ extents: places.map((place) => extentRound(place, reach + margin)), share }));
  const { grids, levels } = chooseBlocks(finest, [
    ...round(NEAR_M, 1),
    ...round(FAR_M, 1 / 4),
    { extents: further, share: 1 / 4 },
  ]);
  const kept: HeightGrid[] = [];
  for (const grid of grids) {
    const full = await filled(grid, heightAt);
    if (full.blocks.length > 0) kept.push(full);
  }
  const [first, ...coarser] = kept;
  const level = maxOf(levels.slice(0, drawn.length || 1).map((each) => each ?? 0));
  return {
    model: first && { type: 'model', name: name.slice(0, 200), ...first, ...(coarser.length > 0 && { coarser }) },
    coarsestM: finest.latStepDeg * METRES_PER_DEGREE * 2 ** level,
    isFinest: levels.every((each) => each === 0),
  };
}
