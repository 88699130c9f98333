import type { Backend, DeviceArray } from '../../compute/backend';
import type { Recipes } from '../../compute/kernels/blend';
import { project } from '../../compute/kernels/project';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../../math/interpolator';
import { columnX, depthScale, type ApertureTree, type Grid, type Level } from './aperture-tree';

/**
 * Upsampling from a coarse grid's columns to a finer one's, or its transpose. Each column is read at its own offset,
 * which is the paper's shear filter `Fm` for a shear of whole rows.
 */
export function columnRecipes(coarse: Grid, fine: Grid, direction: 'up' | 'down'): Recipes {
  const isUp = direction === 'up';
  const [from, to] = isUp ? [coarse, fine] : [fine, coarse];
  const ratio = Math.round(coarse.columnSpacing / fine.columnSpacing);
  const terms = isUp ? SHORT_TAPS : SHORT_TAPS * ratio;
  const table = new Float64Array(3 * terms * to.columns);
  const used = new Int32Array(to.columns);
  for (let j = 0; j < fine.columns; j++) {
    const place = (j - (fine.columns - 1) / 2) / ratio + (coarse.columns - 1) / 2;
    const taps = tapsFor(place - Math.floor(place));
    for (let tap = 0; tap < SHORT_TAPS; tap++) {
      const k = Math.floor(place) - TAPS_BEFORE + tap;
      if (k < 0 || k >= coarse.columns) continue;
      const column = isUp ? j : k;
      const at = 3 * (terms * column + used[column]++);
      table[at] = isUp ? k : j;
      table[at + 1] = (isUp ? 1 : -1) * (fine.offsets[j] - coarse.offsets[k]);
      table[at + 2] = interpolatorTable[taps + tap];
    }
  }
  return { table, terms, sourceColumns: from.columns, targetColumns: to.columns };
}

const allocateLevel = (backend: Backend, level: Level): DeviceArray =>
  backend.allocate(2 * level.count * level.columns * level.rows, 'anything');

/** Makes a level's images from their children, which are the next level's images or the pulses, or the other way round. */
function projectLevel(
  backend: Backend,
  { levels, gate, patch }: ApertureTree,
  index: number,
  job: { direction: 'back' | 'forward'; parents: DeviceArray; children: DeviceArray },
): void {
  const level = levels[index];
  const below = levels.at(index + 1);
  const columnTable = new Float64Array(2 * level.columns);
  level.offsets.forEach((offset, j) => {
    columnTable[2 * j] = columnX(level, j) / patch.halfWidth;
    columnTable[2 * j + 1] = offset;
  });
  backend.run(project, {
    ...job,
    links: level.links,
    firstChildren: level.firstChildren,
    columnTable,
    parentCount: level.count,
    childCount: below?.count ?? gate.pulses.length,
    columns: level.columns,
    resampling: below && columnRecipes(below, level, job.direction === 'back' ? 'up' : 'down'),
    parentRows: level.rows,
    childRows: below?.rows ?? gate.samples,
    rowScale: level.rowSpacing / depthScale(patch),
    run: level.run,
    steepest: level.steepest,
  });
}

/**
 * Backprojects the pulses onto the coarse grids of the shortest subapertures, then merges four at a time, after Wang
 * et al., "First Demonstration of Spaceborne SAR Terrain Matching Curved Imaging".
 * Each image is held in range and phase from its own centre, which is the paper's filters F1 and F2; the shift
 * that F2 makes is a short convolution here, not a phase ramp between two transforms. With no merges this is direct
 * backprojection. Returns the images of level `upTo`.
 */
export function backproject(backend: Backend, tree: ApertureTree, echoes: DeviceArray, upTo = 0): DeviceArray {
  let children = echoes;
  for (let index = tree.levels.length - 1; index >= upTo; index--) {
    const parents = allocateLevel(backend, tree.levels[index]);
    projectLevel(backend, tree, index, { direction: 'back', parents, children });
    if (children !== echoes) backend.free(children);
    children = parents;
  }
  return children;
}

/** The transpose of `backproject`: an image, which is freed, is split down the tree into a line for each pulse. */
export function projectForward(backend: Backend, tree: ApertureTree, image: DeviceArray): DeviceArray {
  const { levels, gate } = tree;
  return levels.reduce((parents, _, index) => {
    const below = levels.at(index + 1);
    const children = below
      ? allocateLevel(backend, below)
      : backend.allocate(2 * gate.samples * gate.pulses.length, 'anything');
    projectLevel(backend, tree, index, { direction: 'forward', parents, children });
    backend.free(parents);
    return children;
  }, image);
}
