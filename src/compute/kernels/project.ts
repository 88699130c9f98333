import code from '../../../shaders/project.wgsl?raw';
import { TAPS_BEFORE, tapsFor } from '../../math/interpolator';
import type { DeviceArray, Kernel } from '../backend';
import { WORK_PER_SUBMISSION } from '../webgpu';

/**
 * A child's record: three polynomials of nine coefficients (`u^i v^j` at `3 j + i`) in the parent's coordinates, then
 * the parent's index. They give the child's range less the parent's, in rows; the phase, in cycles; and the
 * logarithm of the amplitude.
 */
export const LINK = { shift: 0, phase: 9, gain: 18, parent: 27, size: 28 } as const;
/** The logarithm of an amplitude that is not worth adding. */
export const SILENT = -100;

/**
 * Backprojection and its transpose. Lines run along range. A parent is an image of `columns` lines; a child is a
 * pulse, whose one line serves every column, or an image with the parent's columns.
 */
export interface ProjectJob {
  /** `back` adds each child into its parent. `forward` adds each parent into its children, which makes echoes. */
  readonly direction: 'back' | 'forward';
  readonly parents: DeviceArray;
  readonly children: DeviceArray;
  readonly parentCount: number;
  readonly childCount: number;
  readonly columns: number;
  readonly childrenArePulses: boolean;
  /** Multiples of four. */
  readonly parentRows: number;
  readonly childRows: number;
  readonly links: DeviceArray;
  /** Each parent's first child, and the count of children last. */
  readonly firstChildren: DeviceArray;
  /** For each column, its `u` and the whole number of rows by which the grid is sheared there. */
  readonly columnTable: DeviceArray;
  readonly interpolator: DeviceArray;
  /** `v` for each row from the middle. */
  readonly rowScale: number;
  /** Over this many rows, a multiple of four, the shift may be taken as constant and the exponent as linear. */
  readonly run: number;
}

function targetLines(job: ProjectJob): number {
  if (job.direction === 'back') return job.parentCount * job.columns;
  return job.childCount * (job.childrenArePulses ? 1 : job.columns);
}

const shapeOf = (job: ProjectJob): number[] => [
  job.direction === 'back' ? 1 : 0,
  job.childrenArePulses ? 1 : 0,
  job.columns,
  job.parentRows,
  job.childRows,
];

const targetAndSource = ({ direction, parents, children }: ProjectJob): DeviceArray[] =>
  direction === 'back' ? [parents, children] : [children, parents];

export const project: Kernel<ProjectJob> = {
  reference(backend, job) {
    const { columns, childrenArePulses, parentRows, childRows, rowScale, run } = job;
    const [target, source] = targetAndSource(job).map((array) => backend.values(array));
    const [links, columnTable, taps] = [job.links, job.columnTable, job.interpolator].map((a) => backend.values(a));
    const back = job.direction === 'back';
    const [targetRows, sourceRows] = back ? [parentRows, childRows] : [childRows, parentRows];
    const turn = back ? 2 * Math.PI : -2 * Math.PI;
    const edge = new Float64Array(2 * (run + 5));

    const addRun = (from: Float64Array, at: number, to: number, count: number, tap: number, factor: number[]) => {
      const [h0, h1, h2, h3, h4, h5] = taps.subarray(tap, tap + 6);
      let [re, im] = factor;
      const [, , stepRe, stepIm] = factor;
      for (const end = to + 2 * count; to < end; to += 2, at += 2) {
        const a =
          h0 * from[at] +
          h1 * from[at + 2] +
          h2 * from[at + 4] +
          h3 * from[at + 6] +
          h4 * from[at + 8] +
          h5 * from[at + 10];
        const b =
          h0 * from[at + 1] +
          h1 * from[at + 3] +
          h2 * from[at + 5] +
          h3 * from[at + 7] +
          h4 * from[at + 9] +
          h5 * from[at + 11];
        target[to] += a * re - b * im;
        target[to + 1] += a * im + b * re;
        const next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
    };

    for (let child = 0; child < job.childCount; child++) {
      const link = child * LINK.size;
      if (links[link + LINK.gain] <= SILENT) continue;
      for (let column = 0; column < columns; column++) {
        const [u, shear] = [columnTable[2 * column], columnTable[2 * column + 1]];
        const term = (at: number) => links[at] + u * (links[at + 1] + u * links[at + 2]);
        const valueAt = (at: number, v: number) => term(at) + v * (term(at + 3) + v * term(at + 6));
        const slopeAt = (at: number, v: number) => (term(at + 3) + 2 * v * term(at + 6)) * rowScale;
        const shiftAt = (row: number) => valueAt(link + LINK.shift, row * rowScale);
        const parentLine = 2 * parentRows * (links[link + LINK.parent] * columns + column);
        const childLine = 2 * childRows * (childrenArePulses ? child : child * columns + column);
        const [targetLine, sourceLine] = back ? [parentLine, childLine] : [childLine, parentLine];
        const parentOrigin = shear - parentRows / 2;
        const childOrigin = (childrenArePulses ? 0 : shear) - childRows / 2;

        for (let start = 0; start < targetRows; start += run) {
          const count = Math.min(run, targetRows - start);
          const middle = start + count / 2;
          const here = middle + (back ? parentOrigin : childOrigin);
          const row = back ? here : here - shiftAt(here - shiftAt(here));
          const place = (back ? row + shiftAt(row) - childOrigin : row - parentOrigin) - count / 2;
          const first = Math.floor(place) - TAPS_BEFORE;
          if (first + count + 5 <= 0 || first >= sourceRows) continue;

          const v = row * rowScale;
          const [gainSlope, phaseSlope] = [slopeAt(link + LINK.gain, v), turn * slopeAt(link + LINK.phase, v)];
          const gain = Math.exp(valueAt(link + LINK.gain, v) - (gainSlope * count) / 2);
          const phase = turn * valueAt(link + LINK.phase, v) - (phaseSlope * count) / 2;
          const growth = Math.exp(gainSlope);
          const factor = [
            gain * Math.cos(phase),
            gain * Math.sin(phase),
            growth * Math.cos(phaseSlope),
            growth * Math.sin(phaseSlope),
          ];
          const [to, tap] = [targetLine + 2 * start, tapsFor(place - Math.floor(place))];
          if (first >= 0 && first + count + 5 <= sourceRows) {
            addRun(source, sourceLine + 2 * first, to, count, tap, factor);
          } else {
            const [low, high] = [Math.max(first, 0), Math.min(first + count + 5, sourceRows)];
            edge.fill(0).set(source.subarray(sourceLine + 2 * low, sourceLine + 2 * high), 2 * (low - first));
            addRun(edge, 0, to, count, tap, factor);
          }
        }
      }
    }
  },

  wasm(backend, job) {
    const { parents, children, links, firstChildren, columnTable, interpolator } = job;
    const arrays = [parents, children, links, firstChildren, columnTable, interpolator];
    backend.call('project', ...arrays, ...shapeOf(job), job.parentCount, job.run, job.rowScale);
  },

  webgpu(backend, job) {
    const rows = job.direction === 'back' ? job.parentRows : job.childRows;
    const lines = targetLines(job);
    const workPerLine = (job.childCount * job.columns * rows * 8) / lines;
    const batch = Math.min(65535, Math.ceil(WORK_PER_SUBMISSION / workPerLine));
    for (let first = 0; first < lines; first += batch) {
      const count = Math.min(batch, lines - first);
      backend.dispatch({
        code,
        integers: [...shapeOf(job), first],
        floats: [job.rowScale],
        arrays: [...targetAndSource(job), job.links, job.firstChildren, job.columnTable, job.interpolator],
        workgroups: [Math.ceil(rows / 64), count],
        work: count * workPerLine,
      });
    }
  },
};

/** The longest run that the kernels take. */
export const LONGEST_RUN = 256;
