import { maxOf, minOf } from '../math/scalar';
import { mayTouch, type SwathOutline } from './outline';
import { ballAround, METRES_PER_DEGREE, type Raster } from './pixel-grid';

export const TILE_SIZE = 256;
/** A quarter of a megabyte each. */
const MOST_CACHED = 400;
/** Tiles for which it is remembered which swaths touch them. */
const MOST_PLACED = 5000;

/** In the geographic scheme: two tiles at level 0, `x` eastward from 180 W and `y` southward from the pole. */
export interface TileKey {
  readonly level: number;
  readonly x: number;
  readonly y: number;
}

export function tileRaster({ level, x, y }: TileKey): Raster {
  const sideDeg = 180 / 2 ** level;
  const step = sideDeg / TILE_SIZE;
  return {
    westDeg: x * sideDeg - 180,
    northDeg: 90 - y * sideDeg,
    lonStepDeg: step,
    latStepDeg: step,
    width: TILE_SIZE,
    height: TILE_SIZE,
  };
}

/** The first level whose pixels are no larger than this many metres. */
export const levelOf = (metres: number): number =>
  Math.max(0, Math.ceil(Math.log2((180 * METRES_PER_DEGREE) / TILE_SIZE / metres)));

export const nameOf = ({ level, x, y }: TileKey): string => `${level}/${x}/${y}`;

/** The tile at a level no finer than its own that holds a tile. */
export function ancestorOf(key: TileKey, level: number): TileKey {
  const up = key.level - level;
  return { level, x: key.x >> up, y: key.y >> up };
}

const childrenOf = ({ level, x, y }: TileKey): TileKey[] =>
  [0, 1, 2, 3].map((k) => ({ level: level + 1, x: 2 * x + (k & 1), y: 2 * y + (k >> 1) }));

/** Averages a child into its quarter of its parent. */
function shrinkInto(parent: Float32Array, child: Float32Array, quarter: number): void {
  const half = TILE_SIZE / 2;
  for (let j = 0; j < half; j++) {
    for (let i = 0; i < half; i++) {
      let total = 0;
      let count = 0;
      for (let k = 0; k < 4; k++) {
        const value = child[(2 * j + (k >> 1)) * TILE_SIZE + 2 * i + (k & 1)];
        if (Number.isNaN(value)) continue;
        total += value;
        count++;
      }
      parent[(j + half * (quarter >> 1)) * TILE_SIZE + i + half * (quarter & 1)] = total / count;
    }
  }
}

/**
 * Tiles of sigma zero, made on demand and kept for a while. From the overview level down each is focused from its own
 * echoes; above it, where a pixel nears the beam's own size, they are averaged from their children.
 */
export class TilePyramid {
  readonly overviewLevel: number;
  readonly finestLevel: number;
  private readonly outlinesNear = new Map<string, readonly SwathOutline[]>();
  private readonly coming = new Map<string, Promise<Float32Array | undefined>>();
  /** The last used is last. */
  private readonly finished = new Map<string, Float32Array | undefined>();

  constructor(
    private readonly outlines: readonly SwathOutline[],
    private readonly render: (key: TileKey) => Promise<Float32Array>,
  ) {
    this.overviewLevel = levelOf(minOf(outlines.map((outline) => outline.narrowest)) / 3);
    this.finestLevel = maxOf([
      this.overviewLevel,
      levelOf(0.55 * minOf(outlines.map((outline) => outline.resolution))),
    ]);
  }

  mayHoldImage(key: TileKey): boolean {
    return this.outlinesOver(key).length > 0;
  }

  /** Each tile tries only its parent's and remembers, since a schedule has hundreds and the view asks again and again. */
  private outlinesOver(key: TileKey): readonly SwathOutline[] {
    if (key.level < 2) return this.outlines;
    const name = nameOf(key);
    let near = this.outlinesNear.get(name);
    if (!near) {
      const ball = ballAround(tileRaster(key));
      near = this.outlinesOver(ancestorOf(key, key.level - 1)).filter((outline) => mayTouch([outline], ...ball));
      if (this.outlinesNear.size >= MOST_PLACED) this.outlinesNear.clear();
      this.outlinesNear.set(name, near);
    }
    return near;
  }

  /** The tiles of the overview level that may hold image, unless there are more than `most`. */
  overviewTiles(most: number): TileKey[] | undefined {
    let keys: TileKey[] = [0, 1].map((x) => ({ level: 0, x, y: 0 }));
    for (let level = 1; level <= this.overviewLevel; level++) {
      keys = keys.flatMap(childrenOf).filter((key) => this.mayHoldImage(key));
      // Every tile of level 1 is taken to hold image.
      if (level > 1 && keys.length > most) return undefined;
    }
    return keys;
  }

  /** Whether a tile is the focused one, or is averaged from it. */
  isMadeFrom({ level, x, y }: TileKey, focused: TileKey): boolean {
    const levels = Math.max(level, this.overviewLevel) === focused.level ? focused.level - level : -1;
    return levels >= 0 && focused.x >> levels === x && focused.y >> levels === y;
  }

  /** Whether a tile is made, or on its way. */
  has(key: TileKey): boolean {
    const name = nameOf(key);
    return this.coming.has(name) || this.finished.has(name);
  }

  /** Nothing where the swath does not reach. */
  tile(key: TileKey): Promise<Float32Array | undefined> {
    if (!this.mayHoldImage(key)) return Promise.resolve(undefined);
    const name = nameOf(key);
    if (this.finished.has(name)) return Promise.resolve(this.keep(name, this.finished.get(name)));
    const tile = this.coming.get(name) ?? this.make(key, name);
    this.coming.set(name, tile);
    return tile;
  }

  private make(key: TileKey, name: string): Promise<Float32Array | undefined> {
    const making = key.level < this.overviewLevel ? this.fromChildren(key) : this.render(key);
    return making.then((values) => this.keep(name, values)).finally(() => this.coming.delete(name));
  }

  private keep(name: string, values: Float32Array | undefined): Float32Array | undefined {
    this.finished.delete(name);
    this.finished.set(name, values);
    const [oldest] = this.finished.keys();
    if (this.finished.size > MOST_CACHED) this.finished.delete(oldest);
    return values;
  }

  private async fromChildren(key: TileKey): Promise<Float32Array | undefined> {
    const children = await Promise.all(childrenOf(key).map((child) => this.tile(child)));
    if (children.every((child) => !child)) return undefined;
    const parent = new Float32Array(TILE_SIZE ** 2).fill(NaN);
    children.forEach((child, quarter) => child && shrinkInto(parent, child, quarter));
    return parent;
  }

  /** Sigma zero at a place, from the finest finished tile down to `deepest`; NaN outside the swath. */
  valueAt(
    lonDeg: number,
    latDeg: number,
    deepest = this.finestLevel,
  ): { sigmaZero: number; level: number } | undefined {
    for (let level = deepest; level >= 0; level--) {
      const [column, row] = [lonDeg + 180, 90 - latDeg].map((angle) =>
        Math.floor((angle / 180) * 2 ** level * TILE_SIZE),
      );
      const tile = this.finished.get(
        nameOf({ level, x: Math.floor(column / TILE_SIZE), y: Math.floor(row / TILE_SIZE) }),
      );
      if (tile) return { sigmaZero: tile[(row % TILE_SIZE) * TILE_SIZE + (column % TILE_SIZE)], level };
    }
    return undefined;
  }
}
