import type { Backend, DeviceArray } from '../compute/backend';
import { clamp, maxOf, minOf } from '../math/scalar';
import { toRadar, type RadarFrame } from '../recording/frame';
import type { Imager, Shot } from './imager';
import { BLOCK, locateSamples } from './kernels/locate-samples';
import { ownersOf } from './owners';
import { MOST_CELLS, type Targets } from './patches';
import { METRES_PER_DEGREE, pixelSize, type Raster } from './pixel-grid';
import { RasterGround } from './raster-ground';

/** Samples along the side of a block. Over so few, range and Doppler are bilinear to a hundredth of a cell. */
const MOST_SAMPLES = 16;
/** Blocks across the footprint's short side, and across the largest patch, at least. Patches are cut along blocks. */
const ACROSS_FOOTPRINT = 12;
const ACROSS_PATCH = 8;
/** A block's relief is read at ever closer posts, until it is bilinear between them to this share of a resolution cell. */
const RELIEF_ERROR = 0.03;

/**
 * The samples that one shot gives a raster, in square blocks. The host handles whole blocks, and only the device
 * finds where each sample lies.
 */
export class Blocks implements Targets {
  readonly points: Float64Array;
  readonly steps: Float32Array;
  readonly reach: number;
  readonly reliefs: Float32Array;
  readonly samplesEach: number;
  /** The north-west corner of each block: `x` and `y` in pixels. */
  readonly corners: Float64Array;
  /** The side of a block, in samples. */
  readonly side: number;
  private readonly heights: Float64Array;
  /** The stretches between posts along each block's side; none on level ground. */
  private readonly spans: Uint8Array;

  /** `pixels` is a block's side, and `groups` are those of `Owners`, each cut in `cuts` by `cuts` blocks. */
  constructor(
    readonly shot: Shot,
    private readonly ground: RasterGround,
    raster: Raster,
    readonly looksAcross: number,
    readonly pixels: number,
    groups: readonly number[],
    cuts: number,
  ) {
    const count = (groups.length / 3) * cuts * cuts;
    this.side = Math.round(pixels * looksAcross);
    this.samplesEach = this.side * this.side;
    this.spans = new Uint8Array(count);
    this.points = new Float64Array(3 * count);
    this.steps = new Float32Array(count);
    this.reliefs = new Float32Array(count);
    this.corners = new Float64Array(2 * count);
    this.heights = new Float64Array(count);
    const nearestEquator = clamp(0, raster.northDeg - raster.height * raster.latStepDeg, raster.northDeg);
    const widest = raster.lonStepDeg * Math.cos((Math.PI * nearestEquator) / 180);
    this.reach = 0.505 * pixels * METRES_PER_DEGREE * Math.hypot(widest, raster.latStepDeg);
    const tolerance = RELIEF_ERROR * Math.max(shot.swath.resolution, pixelSize(raster) / looksAcross);
    for (let block = 0; block < count; block++) {
      const group = 3 * Math.floor(block / (cuts * cuts));
      const x = (this.corners[2 * block] = groups[group] + (block % cuts) * pixels);
      const y = (this.corners[2 * block + 1] = groups[group + 1] + (Math.floor(block / cuts) % cuts) * pixels);
      this.steps[block] = groups[group + 2];
      this.heights[block] = ground.heightAt(x + pixels / 2, y + pixels / 2);
      ground.place(x + pixels / 2, y + pixels / 2, this.heights[block], this.points, 3 * block);
      if (!ground.isLevel) this.fitRelief(block, tolerance);
    }
  }

  /** The heights of a block's posts above its middle, row by row. */
  risesOf(block: number, spans: number): number[] {
    const { corners, ground, heights } = this;
    const step = this.pixels / spans;
    const rises: number[] = [];
    for (let j = 0; j <= spans; j++) {
      for (let i = 0; i <= spans; i++)
        rises.push(ground.heightAt(corners[2 * block] + i * step, corners[2 * block + 1] + j * step) - heights[block]);
    }
    return rises;
  }

  private fitRelief(block: number, tolerance: number): void {
    let spans = 1;
    let rises = this.risesOf(block, spans);
    for (; spans < this.pixels; spans *= 2) {
      const closer = this.risesOf(block, 2 * spans);
      if (errorOfHalving(closer, 2 * spans + 1) < tolerance) break;
      rises = closer;
    }
    this.spans[block] = spans;
    this.reliefs[block] = Math.max(maxOf(rises), -minOf(rises));
  }

  placesIn(backend: Backend, frame: RadarFrame, members: Int32Array): DeviceArray {
    const { ground, corners, pixels, spans, side } = this;
    const records = new Float64Array(members.length * BLOCK.size);
    const rises: number[] = [];
    const point = new Float64Array(3);
    const write = (x: number, y: number, height: number, at: number) => {
      ground.place(x, y, height, point);
      toRadar(frame, point[0], point[1], point[2], records, at);
    };
    members.forEach((block, i) => {
      const at = i * BLOCK.size;
      const x = corners[2 * block];
      const y = corners[2 * block + 1];
      for (let k = 0; k < 4; k++) write(x + (k & 1) * pixels, y + (k >> 1) * pixels, this.heights[block], at + 2 * k);
      if (spans[block] === 0) return;
      write(x, y, this.heights[block] + 1, at + BLOCK.lean);
      records[at + BLOCK.lean] -= records[at];
      records[at + BLOCK.lean + 1] -= records[at + 1];
      records[at + BLOCK.spans] = spans[block];
      records[at + BLOCK.firstRise] = rises.length;
      rises.push(...this.risesOf(block, spans[block]));
    });
    const places = backend.allocate(2 * members.length * this.samplesEach, 'anything');
    backend.run(locateSamples, { records, rises, side, places });
    return places;
  }
}

/** The most by which a square of heights, `side` across, differs from what every other one of them predicts. */
function errorOfHalving(heights: readonly number[], side: number): number {
  let most = 0;
  heights.forEach((height, at) => {
    const right = (at % side) % 2;
    const down = (Math.floor(at / side) % 2) * side;
    const around =
      heights[at - right - down] + heights[at + right - down] + heights[at - right + down] + heights[at + right + down];
    most = Math.max(most, Math.abs(height - around / 4));
  });
  return most;
}

const powerOfTwoWithin = (most: number) => 2 ** Math.max(0, Math.floor(Math.log2(most)));

/** The owner of each pixel, and the blocks of each shot that owns any. */
export function blocksOf(
  { shots, surface }: Imager,
  raster: Raster,
  looksAcrossFor: (shot: Shot) => number,
): { owners: Float32Array; blocks: Blocks[] } {
  const size = pixelSize(raster);
  const layouts = shots.map((shot) => {
    const { swath, rules } = shot;
    const looksAcross = looksAcrossFor(shot);
    const cell = clamp(size / looksAcross, swath.resolution, (rules.mostCoarsening ?? Infinity) * swath.resolution);
    const inPatch = (minOf(rules.mostCells ?? MOST_CELLS) * cell) / ACROSS_PATCH / size;
    // Where even one pixel is too much for a patch, it is cut between its looks.
    let cuts = 1;
    while (cuts < looksAcross && (cuts * inPatch < 1 || looksAcross % cuts > 0)) cuts++;
    return {
      looksAcross,
      cuts,
      most: Math.min(MOST_SAMPLES / looksAcross, swath.narrowest / ACROSS_FOOTPRINT / size, inPatch),
    };
  });
  const side = powerOfTwoWithin(Math.min(MOST_SAMPLES, ...layouts.map(({ most }) => most)));
  const groundFor = (cuts: number) => new RasterGround(raster, surface, 2 * cuts, side);
  const ground = groundFor(1);
  const { ofPixels, groups } = ownersOf(
    shots.map((shot) => shot.swath),
    raster,
    ground,
    side,
  );
  const blocks = layouts.flatMap(({ looksAcross, cuts }, i) =>
    groups[i].length === 0
      ? []
      : [new Blocks(shots[i], cuts > 1 ? groundFor(cuts) : ground, raster, looksAcross, side / cuts, groups[i], cuts)],
  );
  return { owners: ofPixels, blocks };
}
