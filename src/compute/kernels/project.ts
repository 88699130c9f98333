import { maxOf } from '../../math/scalar';
import { holding, type Backend, type DeviceArray, type Hold, type Kernel } from '../backend';
import { multipleOfFour } from '../spectral/matrix';
import type { WasmBackend } from '../wasm';
import {
  projectInFloat64,
  projectOnGpu,
  taps,
  withResampling,
  type Direction,
  type LevelJob,
  type ProjectLevel,
} from './project-level';

/** The longest run that the kernels take. */
export const LONGEST_RUN = 1024;
/** The columns that WebAssembly works on at once. `assembly/project.ts` repeats this, and the padding of their lines. */
export const BATCH = 16;
const PADDING = 12;
/**
 * Where the exponent changes by less than this along a run, WebAssembly takes the factor as a straight line, which
 * errs by under -50 dB and costs a third as much. It is not worth runs shorter than `SHORTEST_RAMP`.
 */
const RAMP_REACH = 0.28;
const SHORTEST_RAMP = 40;

/** Backprojection up a tree of subapertures, or its transpose down it. */
export interface ProjectJob {
  readonly direction: Direction;
  /** Each one's children are the next one's parents. */
  readonly levels: readonly ProjectLevel[];
  /** The first level's parents, and the last one's children. */
  readonly images: DeviceArray;
  readonly pulses: DeviceArray;
}

const imageLength = ({ columns, parentRows }: ProjectLevel) => 2 * columns * parentRows;

function levelByLevel<B extends Backend>(
  backend: B,
  { direction, levels, images, pulses }: ProjectJob,
  projectAlone: (backend: B, job: LevelJob) => void,
  hold: Hold,
): void {
  const isBack = direction === 'back';
  let source = isBack ? pulses : images;
  for (let step = 0; step < levels.length; step++) {
    const index = isBack ? levels.length - 1 - step : step;
    const made = step < levels.length - 1 ? levels[isBack ? index : index + 1] : undefined;
    const target = made
      ? hold(backend.allocate(made.parentCount * imageLength(made), 'anything'))
      : isBack
        ? images
        : pulses;
    const [parents, children] = isBack ? [target, source] : [source, target];
    withResampling(backend, { ...levels[index], direction, parents, children }, projectAlone);
    if (step > 0) backend.free(source);
    source = target;
  }
}

/** Only one family of each level is held at a time, so the smaller images never leave the cache. */
function branchByBranch(backend: WasmBackend, { direction, levels, images, pulses }: ProjectJob, hold: Hold): void {
  const isBack = direction === 'back';
  const rows = maxOf(levels.map((level) => level.childRows + level.parentRows));
  const terms = maxOf(levels.map((level) => level.resampling?.terms ?? 0));
  const work = hold(backend.allocate(2 * (2 * BATCH + 1) * (rows + PADDING) + 4 * terms, 'anything'));
  const prepared = levels.map((level, index) => {
    const { links, columnTable, resampling, wantedRows = [], childCount, parentCount } = level;
    const rampRows = RAMP_REACH / level.steepest;
    const isRamp = rampRows >= SHORTEST_RAMP;
    const run = isRamp ? Math.min(level.run, multipleOfFour(rampRows)) : level.run;
    const below = levels.at(index + 1);
    return {
      settings: [Number(isBack), below ? 0 : 1, level.parentRows, level.childRows, run, Number(isRamp), level.rowScale],
      children: below ? hold(backend.allocate((childCount / parentCount) * imageLength(below), 'anything')) : pulses,
      tables: [links, columnTable, resampling?.table ?? [], wantedRows].map((table) => hold(backend.upload(table))),
      shape: [level.columns, below?.columns ?? 1, resampling?.terms ?? 0, Number(wantedRows.length > 0)],
    };
  });

  const visit = (index: number, parent: number, parents: DeviceArray, slot: number) => {
    const { settings, children, tables, shape } = prepared[index];
    const first = levels[index].firstChildren[parent];
    const end = levels[index].firstChildren[parent + 1];
    const isLast = index === levels.length - 1;
    const visitChildren = () => {
      for (let child = first; child < end && !isLast; child++) visit(index + 1, child, children, child - first);
    };
    if (isBack) visitChildren();
    backend.call('setProjection', ...settings);
    backend.call('project', parents, slot, children, isLast ? first : 0, first, end, ...tables, taps, work, ...shape);
    if (!isBack) visitChildren();
  };
  for (let parent = 0; parent < levels[0].parentCount; parent++) visit(0, parent, images, parent);
}

export const project: Kernel<ProjectJob> = {
  reference: (backend, job) => holding(backend, (hold) => levelByLevel(backend, job, projectInFloat64, hold)),
  wasm: (backend, job) => holding(backend, (hold) => branchByBranch(backend, job, hold)),
  webgpu: (backend, job) => holding(backend, (hold) => levelByLevel(backend, job, projectOnGpu, hold)),
};
