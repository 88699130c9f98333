import type { Backend, DeviceArray } from '../../compute/backend';
import type { Recipes } from '../../compute/kernels/blend';
import { BATCH, project } from '../../compute/kernels/project';
import type { Direction, ProjectLevel } from '../../compute/kernels/project-level';
import { multipleOfFour } from '../../compute/spectral/matrix';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../../math/interpolator';
import { clamp, tabulate } from '../../math/scalar';
import { depthsBetween } from '../../recording/patch';
import { columnX, depthScale, type ApertureTree, type Grid, type Level } from './aperture-tree';

/**
 * Upsampling from a coarse grid's columns to a finer one's, or its transpose. Each column is read at its own offset,
 * which is the shear filter `Fm` of [Wang-terrain, eq. 8] for a shear of whole rows.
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

/** The rows of a level that can reach the part of a patch that is wanted. A sheared patch has little to spare. */
function wantedRowsOf({ levels: [finest], patch }: ApertureTree, level: Level): number[] | undefined {
  if (!patch.outline || patch.shear !== 0) return undefined;
  // Each upsampling, and the last reading, reaches three of its own columns and rows.
  const reach = 4 * level.columnSpacing + 3 * finest.columnSpacing;
  return tabulate(Math.ceil(level.columns / BATCH), (batch) => {
    const [least, most] = depthsBetween(
      patch,
      columnX(level, BATCH * batch) - reach,
      columnX(level, BATCH * (batch + 1) - 1) + reach,
    );
    const first = least / level.rowSpacing + finest.rows / 2 - SHORT_TAPS;
    const end = most / level.rowSpacing + level.rows - finest.rows / 2 + SHORT_TAPS;
    return [4 * Math.floor(first / 4), multipleOfFour(end)].map((row) => clamp(row, 0, level.rows));
  }).flat();
}

function levelsFor(tree: ApertureTree, direction: Direction, from = 0): ProjectLevel[] {
  const { gate, patch } = tree;
  return tree.levels.slice(from).map((level, index, levels) => {
    const below = levels.at(index + 1);
    const columnTable = new Float64Array(2 * level.columns);
    level.offsets.forEach((offset, j) => {
      columnTable[2 * j] = columnX(level, j) / patch.halfWidth;
      columnTable[2 * j + 1] = offset;
    });
    return {
      columns: level.columns,
      links: level.links,
      firstChildren: level.firstChildren,
      run: level.run,
      steepest: level.steepest,
      columnTable,
      parentCount: level.count,
      childCount: below?.count ?? gate.pulses.length,
      resampling: below && columnRecipes(below, level, direction === 'back' ? 'up' : 'down'),
      parentRows: level.rows,
      childRows: below?.rows ?? gate.samples,
      rowScale: level.rowSpacing / depthScale(patch),
      wantedRows: direction === 'back' ? wantedRowsOf(tree, level) : undefined,
    };
  });
}

/**
 * Backprojects the pulses onto the coarse grids of the shortest subapertures, then merges four at a time, after
 * [Wang-terrain, section V]. Each image is held in range and phase from its own centre, which is the paper's filters F1
 * and F2; the shift that F2 makes is a short convolution here, not a phase ramp between two transforms. With no merges
 * this is direct backprojection. Returns the images of level `upTo`.
 */
export function backproject(backend: Backend, tree: ApertureTree, echoes: DeviceArray, upTo = 0): DeviceArray {
  const { count, columns, rows } = tree.levels[upTo];
  const images = backend.allocate(2 * count * columns * rows, 'anything');
  backend.run(project, { direction: 'back', levels: levelsFor(tree, 'back', upTo), images, pulses: echoes });
  return images;
}

/** The transpose of `backproject`: an image, which is freed, is split down the tree into a line for each pulse. */
export function projectForward(backend: Backend, tree: ApertureTree, image: DeviceArray): DeviceArray {
  const pulses = backend.allocate(2 * tree.gate.samples * tree.gate.pulses.length, 'anything');
  backend.run(project, { direction: 'forward', levels: levelsFor(tree, 'forward'), images: image, pulses });
  backend.free(image);
  return pulses;
}
