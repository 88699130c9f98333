import phasors from '../../../shaders/phasors.wgsl?raw';
import projectLines from '../../../shaders/project.wgsl?raw';
import { TAPS_BEFORE, tapsFor, thriftyInterpolatorTable } from '../../math/interpolator';
import { constant, holding, type Backend, type DeviceArray, type Table } from '../backend';
import type { ReferenceBackend } from '../reference';
import { shader } from '../shader';
import { WORK_PER_SUBMISSION, type WebGpuBackend } from '../webgpu';
import { blend, type Recipes } from './blend';

const code = shader(phasors, projectLines);
export const taps = constant(thriftyInterpolatorTable);

/**
 * A child's record: three polynomials of nine coefficients (`u^i v^j` at `3 j + i`) in the parent's coordinates, then
 * the parent's index. They give the child's range less the parent's, in rows; the phase, in cycles; and the
 * logarithm of the amplitude.
 */
export const LINK = { shift: 0, phase: 9, gain: 18, parent: 27, size: 28 } as const;
/** The logarithm of an amplitude that is not worth adding. */
export const SILENT = -100;

/** `back` makes each parent the sum of its children. `forward` makes each child from its parent, which makes echoes. */
export type Direction = 'back' | 'forward';

/**
 * One level of a tree. Lines run along range. A parent is an image of `columns` lines; a child is a pulse, whose one line
 * serves every column, or a coarser image, which is resampled to the parent's columns.
 */
export interface ProjectLevel {
  readonly parentCount: number;
  readonly childCount: number;
  readonly columns: number;
  /** From a child's columns to its parent's, or the other way when going forward. Pulses have none. */
  readonly resampling?: Recipes;
  /** Multiples of four. */
  readonly parentRows: number;
  readonly childRows: number;
  readonly links: Table;
  /** Each parent's first child, and the count of children last. */
  readonly firstChildren: Table;
  /** For each column, its `u` and the whole number of rows by which the grid is sheared there. */
  readonly columnTable: Table;
  /** `v` for each row from the middle. */
  readonly rowScale: number;
  /** Over this many rows, a multiple of four, the shift may be taken as constant and the exponent as linear. */
  readonly run: number;
  /** The most by which the exponent changes from one row to the next. */
  readonly steepest: number;
  /** Going back: for each batch of columns, the first row that will be read and the one after the last. The rest may be left out. */
  readonly wantedRows?: Table;
}

export interface LevelJob extends ProjectLevel {
  readonly direction: Direction;
  readonly parents: DeviceArray;
  readonly children: DeviceArray;
}

function targetLines(job: LevelJob): number {
  if (job.direction === 'back') return job.parentCount * job.columns;
  return job.childCount * (job.resampling ? job.columns : 1);
}

const targetAndSource = ({ direction, parents, children }: LevelJob): DeviceArray[] =>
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

export function projectInFloat64(backend: ReferenceBackend, job: LevelJob): void {
  const { columns, links, columnTable, parentRows, childRows, rowScale, run } = job;
  const childrenArePulses = !job.resampling;
  const [target, source] = targetAndSource(job).map((array) => backend.values(array));
  target.fill(0);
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
}

/** Samples that one workgroup makes. */
const WORKGROUP_ROWS = 256;

export function projectOnGpu(backend: WebGpuBackend, job: LevelJob): void {
  const rows = job.direction === 'back' ? job.parentRows : job.childRows;
  const lines = targetLines(job);
  const workPerLine = (job.childCount * job.columns * rows * 8) / lines;
  const batch = Math.min(65535, Math.ceil(WORK_PER_SUBMISSION / workPerLine));
  // Tables that several dispatches share are sent once.
  const shared = batch < lines ? [backend.upload(job.links)] : [];
  for (let first = 0; first < lines; first += batch) {
    const count = Math.min(batch, lines - first);
    backend.dispatch({
      code,
      integers: [
        Number(job.direction === 'back'),
        job.resampling ? 0 : 1,
        job.parentRows,
        job.childRows,
        job.columns,
        first,
      ],
      floats: [job.rowScale],
      arrays: [...targetAndSource(job), shared[0] ?? job.links, job.firstChildren, job.columnTable, taps],
      workgroups: [Math.ceil(rows / WORKGROUP_ROWS), count],
      work: count * workPerLine,
    });
  }
  backend.free(...shared);
}

/** Runs a projection that takes children with their parent's columns, with the resampling before or after it. */
export function withResampling<B extends Backend>(
  backend: B,
  job: LevelJob,
  projectAlone: (backend: B, job: LevelJob) => void,
): void {
  const { resampling, children, childCount: images, childRows: rows } = job;
  if (!resampling) return projectAlone(backend, job);
  holding(backend, (hold) => {
    const fine = hold(backend.allocate(2 * images * job.columns * rows, 'anything'));
    if (job.direction === 'back') backend.run(blend, { ...resampling, source: children, target: fine, images, rows });
    projectAlone(backend, { ...job, children: fine });
    if (job.direction === 'forward')
      backend.run(blend, { ...resampling, source: fine, target: children, images, rows });
  });
}
