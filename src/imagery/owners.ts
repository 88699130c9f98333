import type { Vec3 } from '../math/vec3';
import { ballAround, type Raster } from './pixel-grid';
import type { RasterGround } from './raster-ground';
import type { Swath } from './swath';

/** Which swath each pixel of a raster is imaged from. */
export interface Owners {
  /** For each pixel, the swath whose beam comes closest; -1 where none lights it. */
  readonly ofPixels: Float32Array;
  /** For each swath, three numbers for each group of pixels in which it owns any: the `x` and `y` of its corner, and a step. */
  readonly groups: readonly (readonly number[])[];
}

/** Groups along the side of a cell, which is skipped whole where the beam cannot touch it. */
const CELL = 4;
const NODES = CELL + 1;

/**
 * Pixels go in square groups, `side` across. A swath's radius at a group's corners settles the whole group, unless an
 * edge or another swath comes close. Only then are its pixels taken one by one.
 */
export function ownersOf(swaths: readonly Swath[], raster: Raster, ground: RasterGround, side: number): Owners {
  const { width, height } = raster;
  const ofPixels = new Float32Array(width * height).fill(-1);
  const groups = swaths.map((): number[] => []);
  const place = new Float64Array(3);
  const locate = (swath: Swath, x: number, y: number, guess: number) => {
    ground.place(x, y, ground.heightAt(x, y), place);
    swath.locate(place[0], place[1], place[2], guess);
    return swath.radius;
  };

  // For each swath that comes near the cell in hand: its guess at a step, then its radius and its step at each node.
  const guesses = new Float64Array(swaths.length);
  const radii = swaths.map(() => new Float64Array(NODES * NODES));
  const steps = swaths.map(() => new Float64Array(NODES * NODES));
  const lows = new Float64Array(swaths.length);

  const byPixels = (rivals: readonly number[], left: number, top: number) => {
    const listed: number[] = [];
    for (let y = top; y < Math.min(top + side, height); y++) {
      for (let x = left; x < Math.min(left + side, width); x++) {
        let least = 1;
        let owner = -1;
        let step = 0;
        for (const rival of rivals) {
          if (!(locate(swaths[rival], x + 0.5, y + 0.5, guesses[rival]) < least)) continue;
          least = swaths[rival].radius;
          step = swaths[rival].step;
          owner = rival;
        }
        ofPixels[y * width + x] = owner;
        if (owner < 0 || listed.includes(owner)) continue;
        listed.push(owner);
        groups[owner].push(left, top, step);
      }
    }
  };

  const byCorners = (near: readonly number[], left: number, top: number, node: number) => {
    let limit = 1;
    let best = -1;
    for (const rival of near) {
      const own = radii[rival];
      const least = Math.min(own[node], own[node + 1], own[node + NODES], own[node + NODES + 1]);
      const most = Math.max(own[node], own[node + 1], own[node + NODES], own[node + NODES + 1]);
      // Between the corners the radius may stray a little beyond their range.
      const slack = (most - least) / 4 || 0;
      lows[rival] = least - slack;
      if (!(most + slack < limit)) continue;
      limit = most + slack;
      best = rival;
    }
    const rivals = near.filter((rival) => lows[rival] <= limit);
    if (rivals.length === 0) return;
    if (rivals.length > 1 || best < 0) return byPixels(rivals, left, top);
    const right = Math.min(left + side, width);
    for (let y = top; y < Math.min(top + side, height); y++)
      for (let x = left; x < right; x++) ofPixels[y * width + x] = best;
    groups[best].push(left, top, (steps[best][node] + steps[best][node + NODES + 1]) / 2);
  };

  const fillCell = (near: readonly number[], left: number, top: number) => {
    for (const rival of side > 1 ? near : []) {
      for (let node = 0; node < NODES * NODES; node++) {
        radii[rival][node] = locate(
          swaths[rival],
          left + side * (node % NODES),
          top + side * Math.floor(node / NODES),
          guesses[rival],
        );
        steps[rival][node] = swaths[rival].step;
      }
    }
    for (let j = 0; j < CELL && top + j * side < height; j++) {
      for (let i = 0; i < CELL && left + i * side < width; i++) {
        if (side > 1) byCorners(near, left + i * side, top + j * side, j * NODES + i);
        else byPixels(near, left + i, top + j);
      }
    }
  };

  // Below this many pixels across, looking for the footprints that are near costs more than it saves.
  const smallest = Math.max(16, CELL * side);
  const visit = (x: number, y: number, span: number, among: readonly (number[] | undefined)[]) => {
    const across = Math.min(span, width - x);
    const down = Math.min(span, height - y);
    if (across <= 0 || down <= 0) return;
    const [, radius] = ballAround(raster, x, y, across, down);
    const centreOf = (middleX: number, middleY: number): Vec3 => {
      ground.place(middleX, middleY, ground.heightAt(middleX, middleY), place);
      return [place[0], place[1], place[2]];
    };
    const centre = centreOf(x + across / 2, y + down / 2);
    const nearSteps = swaths.map((swath, i) =>
      among[i]?.length === 0 ? [] : swath.stepsNear(centre, 1.3 * radius, among[i]),
    );
    const near = [...swaths.keys()].filter((i) => nearSteps[i].length > 0);
    if (near.length === 0) return;
    if (span > smallest) {
      for (let k = 0; k < 4; k++) visit(x + ((k & 1) * span) / 2, y + ((k >> 1) * span) / 2, span / 2, nearSteps);
      return;
    }
    for (let top = y; top < y + down; top += CELL * side) {
      for (let left = x; left < x + across; left += CELL * side) {
        const middle = centreOf(left + (CELL * side) / 2, top + (CELL * side) / 2);
        for (const i of near) guesses[i] = swaths[i].closestOf(nearSteps[i], middle);
        fillCell(near, left, top);
      }
    }
  };
  visit(0, 0, 2 ** Math.ceil(Math.log2(Math.max(width, height))), []);
  return { ofPixels, groups };
}

/** How many pixels beyond the raster `ownersOf` may look. */
export const overhangFor = (side: number): number => CELL * side;
