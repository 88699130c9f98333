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

/** Adds filtered samples, times a complex factor that is multiplied by a step from each to the next. */
function addRun(from: Float64Array, into: Float64Array, filter: Float64Array, factor: Float64Array): void {
  const h0 = filter[0];
  const h1 = filter[1];
  const h2 = filter[2];
  const h3 = filter[3];
  const h4 = filter[4];
  const h5 = filter[5];
  const stepRe = factor[2];
  const stepIm = factor[3];
  let re = factor[0];
  let im = factor[1];
  for (let k = 0, end = into.length; k < end; k += 2) {
    const a =
      h0 * from[k] + h1 * from[k + 2] + h2 * from[k + 4] + (h3 * from[k + 6] + h4 * from[k + 8] + h5 * from[k + 10]);
    const b =
      h0 * from[k + 1] +
      h1 * from[k + 3] +
      h2 * from[k + 5] +
      (h3 * from[k + 7] + h4 * from[k + 9] + h5 * from[k + 11]);
    into[k] += a * re - b * im;
    into[k + 1] += a * im + b * re;
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
}

export const project: Kernel<ProjectJob> = {
  reference(backend, job) {
    const { columns, childrenArePulses, parentRows, childRows, rowScale, run } = job;
    const [target, source] = targetAndSource(job).map((array) => backend.values(array));
    const [links, columnTable, taps] = [job.links, job.columnTable, job.interpolator].map((a) => backend.values(a));
    const back = job.direction === 'back';
    const [targetRows, sourceRows] = back ? [parentRows, childRows] : [childRows, parentRows];
    const turn = back ? 2 * Math.PI : -2 * Math.PI;
    const edge = new Float64Array(2 * (run + 5));

    const factor = new Float64Array(4);

    for (let child = 0; child < job.childCount; child++) {
      const link = child * LINK.size;
      if (links[link + LINK.gain] <= SILENT) continue;
      for (let column = 0; column < columns; column++) {
        const u = columnTable[2 * column];
        const shear = columnTable[2 * column + 1];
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
          const gainSlope = slopeAt(link + LINK.gain, v);
          const phaseSlope = turn * slopeAt(link + LINK.phase, v);
          const gain = Math.exp(valueAt(link + LINK.gain, v) - (gainSlope * count) / 2);
          const phase = turn * valueAt(link + LINK.phase, v) - (phaseSlope * count) / 2;
          const growth = Math.exp(gainSlope);
          factor[0] = gain * Math.cos(phase);
          factor[1] = gain * Math.sin(phase);
          factor[2] = growth * Math.cos(phaseSlope);
          factor[3] = growth * Math.sin(phaseSlope);
          const into = target.subarray(targetLine + 2 * start, targetLine + 2 * (start + count));
          const filter = taps.subarray(tapsFor(place - Math.floor(place)));
          if (first >= 0 && first + count + 5 <= sourceRows) {
            addRun(source.subarray(sourceLine + 2 * first), into, filter, factor);
          } else {
            const low = Math.max(first, 0);
            const high = Math.min(first + count + 5, sourceRows);
            edge.fill(0).set(source.subarray(sourceLine + 2 * low, sourceLine + 2 * high), 2 * (low - first));
            addRun(edge, into, filter, factor);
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
        workgroups: [Math.ceil(rows / 128), count],
        work: count * workPerLine,
      });
    }
  },
};

/** The longest run that the kernels take. */
export const LONGEST_RUN = 256;
