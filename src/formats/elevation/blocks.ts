import { radians, sum } from '../../math/scalar';
import { BLOCK_CELLS, BLOCK_POSTS, type HeightGrid } from '../../scenario/sections/relief';
import { groupBy } from '../import/group-by';
import type { Extent } from './wanted';

export type Lattice = Omit<HeightGrid, 'blocks' | 'heights'>;

export interface FinestLattice extends Lattice {
  /** The width of a cell, as a share of its height, below which its columns are thinned near a pole. */
  readonly narrowest: number;
}

/** What a scenario keeps, unless it has so many requests that a few blocks for each come to more. */
const MOST_BLOCKS = Math.floor(400_000 / BLOCK_POSTS);
const FEWEST_BLOCKS = 4;

/** Ground that is wanted. `share` is its claim on the blocks, against 1 for a request's own ground. */
export interface Need {
  readonly extents: readonly Extent[];
  readonly share: number;
}

/** A grid is the finest lattice with every 2^level-th row, and every 2^(level + squeeze)-th column. */
interface Thinning {
  readonly level: number;
  readonly squeeze: number;
}

const MOST_SQUEEZE = 32;

function thinned(finest: Lattice, { level, squeeze }: Thinning): Lattice {
  const [east, south] = [2 ** (level + squeeze), 2 ** level];
  return {
    westDeg: finest.westDeg,
    northDeg: finest.northDeg,
    lonStepDeg: finest.lonStepDeg * east,
    latStepDeg: finest.latStepDeg * south,
    columns: Math.ceil((finest.columns - 1) / east) + 1,
    rows: Math.ceil((finest.rows - 1) / south) + 1,
  };
}

/** The blocks under some ground at one level, for each squeeze. Nothing once there are more than a scenario keeps. */
function blocksUnder(finest: FinestLattice, extents: readonly Extent[], level: number) {
  const found = new Map<number, Set<number>>();
  let count = 0;
  for (const [west, south, east, north] of extents) {
    // Towards a pole the columns crowd together, and most can go.
    const widest = Math.max(finest.lonStepDeg, finest.latStepDeg) * Math.cos(radians(Math.max(0, south, -north)));
    const spare = Math.min((finest.narrowest * finest.latStepDeg) / widest, 10 / finest.lonStepDeg / 2 ** level);
    const squeeze = Math.max(0, Math.floor(Math.log2(spare)));
    const { westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows } = thinned(finest, { level, squeeze });
    const span = (from: number, to: number, posts: number) =>
      to < -0.5 || from > posts - 0.5
        ? [0, -1]
        : [from, to].map((post) => Math.floor(Math.max(0, Math.min(post, posts - 2)) / BLOCK_CELLS));
    const [top, bottom] = span((northDeg - north) / latStepDeg, (northDeg - south) / latStepDeg, rows);
    for (const turn of [-360, 0, 360]) {
      const [left, right] = span((west + turn - westDeg) / lonStepDeg, (east + turn - westDeg) / lonStepDeg, columns);
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const blocks = found.get(squeeze) ?? new Set();
          found.set(squeeze, blocks);
          count -= blocks.size - blocks.add(y * Math.ceil((columns - 1) / BLOCK_CELLS) + x).size;
          if (count > MOST_BLOCKS) return undefined;
        }
      }
    }
  }
  return { level, found, count };
}

/**
 * The grids that keep each need as finely as the room allows, the finest first, and the level that each need got.
 * All may have the same number of blocks, so a large area is thinned and a point beside it is not.
 */
export function chooseBlocks(finest: FinestLattice, needs: readonly Need[]) {
  const coarsest = Math.max(
    0,
    Math.min(
      Math.log2(90 / Math.max(finest.latStepDeg, finest.lonStepDeg)),
      Math.log2(Math.max(finest.columns, finest.rows) / BLOCK_CELLS) + 1,
    ),
  );
  const ladders = needs.map(({ extents }) => {
    const rungs = new Map<number, ReturnType<typeof blocksUnder>>();
    return (level: number) => {
      if (!rungs.has(level)) rungs.set(level, blocksUnder(finest, extents, level));
      return rungs.get(level);
    };
  });
  const within = (most: number, thrift = 1) => {
    const taken = ladders.map((at, i) => {
      const allowed = most * needs[i].share ** thrift;
      if (allowed < FEWEST_BLOCKS) return undefined;
      let level = Math.floor(coarsest);
      while (level > 0 && (at(level - 1)?.count ?? Infinity) <= allowed) level--;
      return at(level);
    });
    const parts = taken.flatMap((rung) =>
      rung ? [...rung.found].map(([squeeze, blocks]) => ({ level: rung.level, squeeze, blocks })) : [],
    );
    const grids = [...groupBy(parts, ({ level, squeeze }) => level * MOST_SQUEEZE + squeeze)]
      .sort(([a], [b]) => a - b)
      .map(([, same]) => ({
        ...thinned(finest, same[0]),
        blocks: [...new Set(same.flatMap(({ blocks }) => [...blocks]))].sort((a, b) => a - b),
      }));
    return { grids, levels: taken.map((rung) => rung?.level), count: sum(grids.map(({ blocks }) => blocks.length)) };
  };
  let best = within(FEWEST_BLOCKS);
  // Needs that reach the finest level share their blocks, so a choice that is too large may be followed by one that fits.
  for (let most = 2 * FEWEST_BLOCKS; most < 32 * MOST_BLOCKS; most *= 2) {
    // The ground round the requests gives way before their own does.
    const tried = [within(most), within(most, 2)];
    best = tried.find(({ count }) => count <= MOST_BLOCKS) ?? best;
    if (tried[1].count > 3 * MOST_BLOCKS) break;
  }
  return best;
}
