import { lerp, minOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { ballAround, pixelSize, type Raster } from './pixel-grid';
import type { RasterGround } from './raster-ground';
import type { Swath } from './swath';

/** Which swath each pixel of a raster is imaged from. */
export interface Owners {
  /** For each pixel, the swath whose beam comes closest; -1 where none lights it. */
  readonly ofPixels: Float32Array;
  /** For each swath, three numbers for each group of pixels in which it owns any: the `x` and `y` of its corner, and a step. */
  readonly groups: readonly (readonly number[])[];
}

/** A square no wider than this share of a footprint cannot hide a swath, or much of its edge, between its corners. */
const WIDEST_SETTLED = 1 / 3;
/** Below this many pixels across, looking for the footprints that are near costs more than it saves. */
const SMALLEST_SEARCHED = 8;

/** A swath that may own some of a square, and the step at which it passes the place that was last located. */
interface Rival {
  readonly owner: number;
  readonly swath: Swath;
  guess: number;
}

/**
 * Pixels go in square groups, `side` across. A swath's radius at the corners of a square settles the whole square, unless
 * an edge or another swath comes close. Only then is it quartered, and in the end a group's pixels are taken one by one.
 */
class OwnerSearch implements Owners {
  readonly ofPixels: Float32Array;
  readonly groups: number[][];
  private readonly widestSettled: number;
  private readonly place = new Float64Array(3);

  constructor(
    private readonly swaths: readonly Swath[],
    private readonly raster: Raster,
    private readonly ground: RasterGround,
    private readonly side: number,
  ) {
    this.ofPixels = new Float32Array(raster.width * raster.height).fill(-1);
    this.groups = swaths.map(() => []);
    this.widestSettled = (WIDEST_SETTLED * minOf(swaths.map((swath) => swath.narrowest))) / pixelSize(raster);
  }

  private locate(rival: Rival, x: number, y: number): number {
    const { swath } = rival;
    const { ground, place } = this;
    ground.place(x, y, ground.heightAt(x, y), place);
    swath.locate(place[0], place[1], place[2], rival.guess);
    rival.guess = swath.step;
    return swath.radius;
  }

  /** `among` has, for each swath, the steps that came near a square which holds this one. */
  search(left: number, top: number, span: number, among: readonly (readonly number[] | undefined)[]): void {
    const { raster, ground, place, swaths } = this;
    const across = Math.min(span, raster.width - left);
    const down = Math.min(span, raster.height - top);
    if (across <= 0 || down <= 0) return;
    const [, radius] = ballAround(raster, left, top, across, down);
    ground.place(left + across / 2, top + down / 2, ground.heightAt(left + across / 2, top + down / 2), place);
    const centre: Vec3 = [place[0], place[1], place[2]];
    const near = swaths.map((swath, i) =>
      among[i]?.length === 0 ? [] : swath.stepsNear(centre, 1.3 * radius, among[i]),
    );
    if (near.every((steps) => steps.length === 0)) return;
    if (span > Math.max(SMALLEST_SEARCHED, this.side, 2 * this.widestSettled)) {
      for (let k = 0; k < 4; k++) this.search(left + ((k & 1) * span) / 2, top + ((k >> 1) * span) / 2, span / 2, near);
      return;
    }
    const rivals = swaths.flatMap((swath, owner) =>
      near[owner].length > 0 ? [{ owner, swath, guess: swath.closestOf(near[owner], centre) }] : [],
    );
    this.settle(left, top, span, rivals);
  }

  private settle(left: number, top: number, span: number, near: readonly Rival[]): void {
    if (left >= this.raster.width || top >= this.raster.height) return;
    const rivals = span > 1 && span <= this.widestSettled ? this.byCorners(left, top, span, near) : near;
    if (rivals.length === 0) return;
    if (span === this.side) return this.byPixels(left, top, rivals);
    for (let k = 0; k < 4; k++) this.settle(left + ((k & 1) * span) / 2, top + ((k >> 1) * span) / 2, span / 2, rivals);
  }

  /** Gives the square to a swath that plainly owns it. Returns those between which it is still in doubt. */
  private byCorners(left: number, top: number, span: number, near: readonly Rival[]): Rival[] {
    const right = Math.min(left + span, this.raster.width);
    const bottom = Math.min(top + span, this.raster.height);
    let limit = 1;
    const found = near.map((rival) => {
      const steps = [NaN, NaN, NaN, NaN];
      let least = Infinity;
      let most = 0;
      for (let k = 0; k < 4; k++) {
        const radius = this.locate(rival, k & 1 ? right : left, k >> 1 ? bottom : top);
        least = Math.min(least, radius);
        most = Math.max(most, radius);
        steps[k] = rival.swath.step;
      }
      // Between the corners the radius may stray a little beyond their range.
      const slack = (most - least) / 4 || 0;
      limit = Math.min(limit, most + slack);
      return { rival, steps, low: least - slack };
    });
    const possible = found.filter(({ low }) => low <= limit);
    if (possible.length > 1 || limit === 1) return possible.map(({ rival }) => rival);

    const [{ rival, steps }] = possible;
    const { side, ofPixels, raster } = this;
    for (let y = top; y < bottom; y++) ofPixels.fill(rival.owner, y * raster.width + left, y * raster.width + right);
    for (let y = top; y < bottom; y += side) {
      const down = Math.min(1, (y + side / 2 - top) / (bottom - top));
      for (let x = left; x < right; x += side) {
        const along = Math.min(1, (x + side / 2 - left) / (right - left));
        this.groups[rival.owner].push(
          x,
          y,
          lerp(lerp(steps[0], steps[2], down), lerp(steps[1], steps[3], down), along),
        );
      }
    }
    return [];
  }

  private byPixels(left: number, top: number, rivals: readonly Rival[]): void {
    const { side, raster, groups } = this;
    for (let y = top; y < Math.min(top + side, raster.height); y++) {
      for (let x = left; x < Math.min(left + side, raster.width); x++) {
        let least = 1;
        let owner = -1;
        for (const rival of rivals) {
          if (!(this.locate(rival, x + 0.5, y + 0.5) < least)) continue;
          least = rival.swath.radius;
          owner = rival.owner;
        }
        if (owner < 0) continue;
        this.ofPixels[y * raster.width + x] = owner;
        const isListed = groups[owner].at(-3) === left && groups[owner].at(-2) === top;
        if (!isListed) groups[owner].push(left, top, this.swaths[owner].step);
      }
    }
  }
}

/** `side` is that of a group of pixels, a power of two. */
export function ownersOf(swaths: readonly Swath[], raster: Raster, ground: RasterGround, side: number): Owners {
  const owners = new OwnerSearch(swaths, raster, ground, side);
  owners.search(0, 0, 2 ** Math.ceil(Math.log2(Math.max(raster.width, raster.height, side))), []);
  return owners;
}
