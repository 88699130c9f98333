import { columnX, type ApertureTree } from '../focus/backprojection/aperture-tree';
import type { Chart } from '../ground/chart';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { toRadar } from '../recording/frame';
import { SQUARE_SIDE } from './kernels/scatter';

const HALF = SQUARE_SIDE / 2;
/** The metres of height over which differences are taken. */
const RISE = 16;
/** Where a square is probed, in half sides along each axis and in rises: its middle, either way on each axis, and each pair. */
const PROBES = [
  [0, 0, 0],
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
  [1, 1, 0],
  [1, 0, 1],
  [0, 1, 1],
];

const fraction = (cycles: number) => cycles - Math.round(cycles);

/** Where the radar sees the squares of a lattice, as the `scatter` kernel takes it. Ranges are exact, in float64, at ten probes. */
export class Placements {
  readonly records: number[] = [];
  private readonly place = new Float64Array(6);
  private readonly radar = new Float64Array(2 * PROBES.length);

  constructor(
    private readonly chart: Chart,
    private readonly tree: ApertureTree,
    private readonly spacing: number,
  ) {}

  /** The square whose first scatterer is `(i, j)`, with heights counted from `base`. */
  add(i: number, j: number, base: number): void {
    const { chart, tree, spacing, place, radar, records } = this;
    const [grid] = tree.levels;
    for (let k = 0; k < PROBES.length; k++) {
      const probe = PROBES[k];
      chart.toEcef(
        (i + 0.5 + HALF * (1 + probe[0])) * spacing,
        (j + 0.5 + HALF * (1 + probe[1])) * spacing,
        base + RISE * probe[2],
        place,
      );
      toRadar(tree.patch.frame, place[0], place[1], place[2], radar, 2 * k);
    }
    records.push(i, j);
    for (let axis = 0; axis < 2; axis++) {
      const scale = 1 / (axis === 0 ? grid.columnSpacing : grid.rowSpacing);
      records.push(
        axis === 0 ? (radar[0] - columnX(grid, -0.5)) * scale : radar[1] * scale + 0.5 + grid.rows / 2,
        ((radar[2 + axis] - radar[4 + axis]) * scale) / (2 * HALF),
        ((radar[6 + axis] - radar[8 + axis]) * scale) / (2 * HALF),
        ((radar[10 + axis] - radar[12 + axis]) * scale) / (2 * RISE),
      );
    }
    const cyclesPerMetre = (2 * tree.carrier) / SPEED_OF_LIGHT;
    const beyond = (probe: number) => (radar[2 * probe + 1] - radar[1]) * cyclesPerMetre;
    // Steps are whole numbers, so the terms without a height need only the fraction of a cycle.
    records.push(
      fraction(radar[1] * cyclesPerMetre),
      fraction((beyond(1) - beyond(2)) / (2 * HALF)),
      fraction((beyond(3) - beyond(4)) / (2 * HALF)),
      (beyond(5) - beyond(6)) / (2 * RISE),
      fraction((beyond(1) + beyond(2)) / (2 * HALF * HALF)),
      fraction((beyond(7) - beyond(1) - beyond(3)) / (HALF * HALF)),
      fraction((beyond(3) + beyond(4)) / (2 * HALF * HALF)),
      (beyond(8) - beyond(1) - beyond(5)) / (HALF * RISE),
      (beyond(9) - beyond(3) - beyond(5)) / (HALF * RISE),
      (beyond(5) + beyond(6)) / (2 * RISE * RISE),
    );
  }
}
