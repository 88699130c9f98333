import { columnX, type ApertureTree } from '../focus/backprojection/aperture-tree';
import type { Chart } from '../ground/chart';
import type { Vec3 } from '../math/vec3';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { toRadar } from '../recording/frame';
import type { Excess } from './atmosphere';
import { SQUARE_SIDE } from './kernels/scatter';

const HALF = SQUARE_SIDE / 2;
/** The metres of height over which differences are taken. */
const RISE = 16;
/** The curvature of the range is found anew after this many metres. From orbit it has then changed by a thousandth. */
const CURVATURE_REACH = 300;

const fraction = (cycles: number) => cycles - Math.round(cycles);

/** Where the radar sees the squares of a lattice, as the `scatter` kernel takes it. Ranges are exact, in float64, at a few probes. */
export class Placements {
  readonly records: number[] = [];
  private readonly place = new Float64Array(6);
  /** The `x, y` of a square's middle, of half a side along each axis, and of a rise; then room for one more probe. */
  private readonly radar = new Float64Array(10);
  /** The terms of the range in `aa, ab, bb, ah, bh, hh`, in metres. */
  private readonly curvature = new Float64Array(6);
  /** The air's share of each probe's phase, in metres. */
  private readonly airs = new Float64Array(4);
  private delay = 0;
  private curvedAt = [Infinity, Infinity];

  constructor(
    private readonly chart: Chart,
    private readonly tree: ApertureTree,
    private readonly spacing: number,
    /** The metres by which the air makes a place seem farther, in delay and in phase. */
    private readonly excessAt?: (place: Vec3) => Excess,
  ) {}

  /** Returns the probe's `y`. */
  private probe(i: number, j: number, height: number, slot: number): number {
    const { place, radar, spacing } = this;
    this.chart.toEcef((i + 0.5 + HALF) * spacing, (j + 0.5 + HALF) * spacing, height, place);
    toRadar(this.tree.patch.frame, place[0], place[1], place[2], radar, 2 * slot);
    if (this.excessAt && slot < 4) {
      const { delay, phase } = this.excessAt([place[0], place[1], place[2]]);
      this.airs[slot] = phase;
      if (slot === 0) this.delay = delay;
    }
    return radar[2 * slot + 1];
  }

  private findCurvature(i: number, j: number, base: number): void {
    const at = (a: number, b: number, h: number) => this.probe(i + a * HALF, j + b * HALF, base + h * RISE, 4);
    const middle = at(0, 0, 0);
    this.curvature.set([
      (at(1, 0, 0) + at(-1, 0, 0) - 2 * middle) / (2 * HALF * HALF),
      (at(1, 1, 0) - at(1, 0, 0) - at(0, 1, 0) + middle) / (HALF * HALF),
      (at(0, 1, 0) + at(0, -1, 0) - 2 * middle) / (2 * HALF * HALF),
      (at(1, 0, 1) - at(1, 0, 0) - at(0, 0, 1) + middle) / (HALF * RISE),
      (at(0, 1, 1) - at(0, 1, 0) - at(0, 0, 1) + middle) / (HALF * RISE),
      (at(0, 0, 1) + at(0, 0, -1) - 2 * middle) / (2 * RISE * RISE),
    ]);
    this.curvedAt = [i, j];
  }

  /** The square whose first scatterer is `(i, j)`, with heights counted from `base`. */
  add(i: number, j: number, base: number): void {
    const { tree, radar, records, curvature, curvedAt, airs } = this;
    const [grid] = tree.levels;
    if ((Math.abs(i - curvedAt[0]) + Math.abs(j - curvedAt[1])) * this.spacing > CURVATURE_REACH)
      this.findCurvature(i, j, base);
    const y = this.probe(i, j, base, 0);
    const perA = (this.probe(i + HALF, j, base, 1) - y) / HALF - HALF * curvature[0];
    const perB = (this.probe(i, j + HALF, base, 2) - y) / HALF - HALF * curvature[2];
    const perH = (this.probe(i, j, base + RISE, 3) - y) / RISE - RISE * curvature[5];
    const { columnSpacing, rowSpacing } = grid;
    records.push(i, j, (radar[0] - columnX(grid, -0.5)) / columnSpacing);
    for (let slot = 1; slot < 4; slot++)
      records.push((radar[2 * slot] - radar[0]) / (slot < 3 ? HALF : RISE) / columnSpacing);
    records.push(
      (y + this.delay) / rowSpacing + 0.5 + grid.rows / 2,
      perA / rowSpacing,
      perB / rowSpacing,
      perH / rowSpacing,
    );
    // Steps are whole numbers, so the terms without a height need only the fraction of a cycle.
    const cycles = (2 * tree.carrier) / SPEED_OF_LIGHT;
    records.push(
      fraction((y + airs[0]) * cycles),
      fraction((perA + (airs[1] - airs[0]) / HALF) * cycles),
      fraction((perB + (airs[2] - airs[0]) / HALF) * cycles),
      (perH + (airs[3] - airs[0]) / RISE) * cycles,
    );
    for (let k = 0; k < 6; k++) records.push(k < 3 ? fraction(curvature[k] * cycles) : curvature[k] * cycles);
  }
}
