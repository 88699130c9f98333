// Backprojection and its transpose; src/compute/kernels/project-level.ts defines both.
// Lines run along range, so a run of samples shares one interpolation filter and needs no gather. Columns go in
// batches, which are resampled and projected while they are in the cache, and never reach main memory in between.
import { blendLine } from './blend';
import { addRun } from './runs';
import { cosine, exponential, mulAdd, quadratic, sine } from './vector';

const LINK_BYTES: usize = 28 * 4;
const SILENT: f32 = -100;
const BATCH = 16;
/** Zeros at each end of a source line's copy, so that a filter may overhang it. */
const PADDING = 12;

/** For four columns: their factors and steps, as `runs.ts` takes them, then where each one's run lies. */
const runs = memory.data(128, 16);

// The job in hand.
let back = false;
let childrenArePulses = false;
let parentRows = 0;
let childRows = 0;
let run = 0;
let isRamp = false;
let rowScale: f32 = 0;
let interpolator: usize = 0;
/** The rows of the batch's target lines that are worked on. Both are multiples of four. */
let firstRow = 0;
let endRow = 0;

function alongColumns(at: usize, u: v128): v128 {
  return quadratic(v128.load32_splat(at), v128.load32_splat(at, 4), v128.load32_splat(at, 8), u);
}

function storePhasors(at: usize, logGain: v128, cycles: v128): void {
  const size = inline.always(exponential(logGain));
  v128.store(at, f32x4.mul(size, inline.always(cosine(cycles))));
  v128.store(at, f32x4.mul(size, inline.always(sine(cycles))), 16);
}

/** Turns a part of the factor at two places into its value at the first sample, and its step to the next. */
function fitRamp(at: usize, apart: v128, lead: v128): void {
  const slope = f32x4.div(f32x4.sub(v128.load(at, 32), v128.load(at)), apart);
  v128.store(at, f32x4.sub(v128.load(at), f32x4.mul(slope, lead)));
  v128.store(at, slope, 32);
}

/** One link at up to four columns, one in each lane. A stride is the bytes from one column's line to the next. */
function projectColumns(
  link: usize,
  columnTable: usize,
  lanes: i32,
  source: usize,
  sourceStride: usize,
  target: usize,
  targetStride: usize,
): void {
  const u = v128.shuffle<f32>(v128.load(columnTable), v128.load(columnTable, 16), 0, 2, 4, 6);
  const shear = v128.shuffle<f32>(v128.load(columnTable), v128.load(columnTable, 16), 1, 3, 5, 7);
  const parentOrigin = f32x4.sub(shear, f32x4.splat(<f32>(parentRows / 2)));
  const childOrigin = f32x4.sub(childrenArePulses ? f32x4.splat(0) : shear, f32x4.splat(<f32>(childRows / 2)));
  const turn = f32x4.splat(back ? 1 : -1);
  const scale = f32x4.splat(rowScale);
  const s0 = alongColumns(link, u),
    s1 = alongColumns(link + 12, u),
    s2 = alongColumns(link + 24, u);
  const p0 = f32x4.mul(turn, alongColumns(link + 36, u)),
    p1 = f32x4.mul(turn, alongColumns(link + 48, u)),
    p2 = f32x4.mul(turn, alongColumns(link + 60, u));
  const g0 = alongColumns(link + 72, u),
    g1 = alongColumns(link + 84, u),
    g2 = alongColumns(link + 96, u);
  const lastSource = (back ? childRows : parentRows) + PADDING - 5;

  for (let start = firstRow; start < endRow; start += run) {
    const count = min(run, endRow - start);
    const half = f32x4.splat(<f32>(count / 2));
    let row = f32x4.add(f32x4.splat(<f32>(start + count / 2)), back ? parentOrigin : childOrigin);
    const shift = quadratic(s0, s1, s2, f32x4.mul(row, scale));
    if (!back) row = f32x4.sub(row, quadratic(s0, s1, s2, f32x4.mul(f32x4.sub(row, shift), scale)));
    const place = f32x4.sub(back ? f32x4.sub(f32x4.add(row, shift), childOrigin) : f32x4.sub(row, parentOrigin), half);
    const whole = f32x4.floor(place);
    const first = i32x4.sub(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(2));
    // The part of the run, in fours, whose taps lie within the padded line.
    const fours = i32x4.splat(~3);
    const low = v128.and(i32x4.max_s(i32x4.sub(i32x4.splat(3 - PADDING), first), i32x4.splat(0)), fours);
    const high = v128.and(i32x4.min_s(i32x4.sub(i32x4.splat(lastSource), first), i32x4.splat(count)), fours);
    const length = i32x4.sub(high, low);
    const rowOfLow = f32x4.add(f32x4.sub(row, half), f32x4.convert_i32x4_s(low));

    if (isRamp) {
      // The line through the factor at Gauss's two points is the one of least squared error.
      const samples = f32x4.convert_i32x4_s(length);
      const apart = f32x4.mul(samples, f32x4.splat(0.57735));
      const early = mulAdd(samples, f32x4.splat(0.211325), f32x4.splat(-0.5));
      const v = f32x4.mul(f32x4.add(rowOfLow, early), scale);
      const w = mulAdd(apart, scale, v);
      inline.always(storePhasors(runs, quadratic(g0, g1, g2, v), quadratic(p0, p1, p2, v)));
      inline.always(storePhasors(runs + 32, quadratic(g0, g1, g2, w), quadratic(p0, p1, p2, w)));
      fitRamp(runs, apart, early);
      fitRamp(runs + 16, apart, early);
    } else {
      const v = f32x4.mul(row, scale);
      const gainSlope = f32x4.mul(mulAdd(f32x4.add(v, v), g2, g1), scale);
      const phaseSlope = f32x4.mul(mulAdd(f32x4.add(v, v), p2, p1), scale);
      const ahead = f32x4.sub(rowOfLow, row);
      storePhasors(
        runs,
        mulAdd(gainSlope, ahead, quadratic(g0, g1, g2, v)),
        mulAdd(phaseSlope, ahead, quadratic(p0, p1, p2, v)),
      );
      storePhasors(runs + 32, gainSlope, phaseSlope);
    }
    v128.store(runs, i32x4.add(first, low), 64);
    v128.store(runs, low, 80);
    v128.store(runs, length, 96);
    v128.store(runs, i32x4.trunc_sat_f32x4_s(mulAdd(f32x4.sub(place, whole), f32x4.splat(512), f32x4.splat(0.5))), 112);
    for (let lane = 0; lane < lanes; lane++) {
      const own = runs + 4 * lane;
      if (load<i32>(own, 96) <= 0) continue;
      const from = source + sourceStride * lane + 8 * load<i32>(own, 64);
      const to = target + targetStride * lane + 8 * (start + load<i32>(own, 80));
      inline.always(addRun(from, to, load<i32>(own, 96), interpolator + 32 * load<i32>(own, 112), own, isRamp));
    }
  }
}

export function setProjection(
  isBack: bool,
  arePulses: bool,
  rowsOfParents: i32,
  rowsOfChildren: i32,
  rowsOfRun: i32,
  usesRamps: bool,
  scale: f32,
): void {
  back = isBack;
  childrenArePulses = arePulses;
  parentRows = rowsOfParents;
  childRows = rowsOfChildren;
  run = rowsOfRun;
  isRamp = usesRamps;
  rowScale = scale;
}

// The level in hand, and the parts of its working memory.
let places: usize = 0;
let recipes: usize = 0;
let terms = 0;
let childColumns = 0;
let parentBytes: usize = 0;
let childBytes: usize = 0;
let paddedBytes: usize = 0;
let sources: usize = 0;
let results: usize = 0;
let blendWork: usize = 0;

/** Adds a child to the lines of a batch of its parent's columns. */
function addChild(link: usize, child: usize, batch: i32, lines: i32, parentLines: usize): void {
  if (childrenArePulses) memory.copy(sources, child, childBytes);
  const endSource = endRow + childRows - parentRows;
  for (let k = 0; k < lines; k += 4) {
    const lanes = min(4, lines - k);
    for (let lane = 0; lane < lanes && !childrenArePulses; lane++) {
      const recipe = recipes + 12 * terms * (batch + k + lane);
      blendLine(
        child,
        0,
        childColumns,
        firstRow,
        endSource,
        sources + paddedBytes * lane,
        recipe,
        terms,
        childRows,
        false,
        blendWork,
      );
    }
    const stride = childrenArePulses ? 0 : paddedBytes;
    projectColumns(link, places + 8 * (batch + k), lanes, sources, stride, parentLines + parentBytes * k, parentBytes);
  }
}

/** Copies a batch of a parent's lines to `sources`, and finds the rows of a child that their ground can reach. */
function takeParent(parentLines: usize, lines: i32): void {
  let first = parentRows;
  let end = 0;
  for (let k = 0; k < lines; k++) {
    const line = parentLines + parentBytes * k;
    memory.copy(sources + paddedBytes * k, line, parentBytes);
    let row = 0;
    while (row < first && !v128.any_true(v128.load(line + 8 * row))) row += 2;
    first = row;
    for (row = parentRows; row > end && !v128.any_true(v128.load(line + 8 * (row - 2)));) row -= 2;
    end = row;
  }
  firstRow = childrenArePulses ? 0 : first & ~3;
  endRow = childrenArePulses ? childRows : max(firstRow, ((end + 3) & ~3) + childRows - parentRows);
}

/** Adds the batch in `sources` to a child, or starts the child's lines that no earlier batch has reached. */
function addToChild(link: usize, child: usize, batch: i32, lines: i32): void {
  for (let k = 0; k < lines; k += 4) {
    const lanes = min(4, lines - k);
    const target = childrenArePulses ? child : results + childBytes * k;
    for (let lane = 0; lane < lanes && !childrenArePulses; lane++)
      memory.fill(target + childBytes * lane + 8 * firstRow, 0, 8 * (endRow - firstRow));
    const stride = childrenArePulses ? 0 : childBytes;
    projectColumns(link, places + 8 * (batch + k), lanes, sources + paddedBytes * k, paddedBytes, target, stride);
  }
  for (let column = 0; column < childColumns && !childrenArePulses; column++) {
    // A recipe's columns ascend one by one.
    const recipe = recipes + 12 * terms * column;
    const earliest = <i32>load<f32>(recipe);
    if (earliest >= batch + lines || earliest + terms <= batch) continue;
    blendLine(
      results,
      batch,
      batch + lines,
      firstRow,
      endRow,
      child + childBytes * column,
      recipe,
      terms,
      childRows,
      earliest < batch,
      blendWork,
    );
  }
}

/**
 * One parent and its children, after `setProjection`. A slot is an image's place in its array. `work` has room for two
 * batches of padded lines, and for `blendLine`.
 */
export function project(
  parents: usize,
  parentSlot: i32,
  children: usize,
  firstSlot: i32,
  firstChild: i32,
  endChild: i32,
  links: usize,
  columnTable: usize,
  recipeTable: usize,
  wantedRows: usize,
  taps: usize,
  work: usize,
  columns: i32,
  columnsOfChildren: i32,
  termsOfRecipes: i32,
  hasWantedRows: bool,
): void {
  interpolator = taps;
  places = columnTable;
  recipes = recipeTable;
  terms = termsOfRecipes;
  childColumns = columnsOfChildren;
  parentBytes = <usize>8 * parentRows;
  childBytes = <usize>8 * childRows;
  paddedBytes = (back ? childBytes : parentBytes) + 8 * PADDING;
  sources = work + 8 * PADDING;
  results = sources + paddedBytes * BATCH;
  blendWork = results + childBytes * BATCH;
  for (let line = 0; line <= BATCH; line++)
    for (let k = 0; k < PADDING; k++) store<u64>(work + paddedBytes * line + 8 * k, 0);

  for (let batch = 0; batch < columns; batch += BATCH, wantedRows += 8) {
    const lines = min(BATCH, columns - batch);
    const parentLines = parents + parentBytes * (parentSlot * columns + batch);
    if (back) {
      memory.fill(parentLines, 0, parentBytes * lines);
      firstRow = hasWantedRows ? <i32>load<f32>(wantedRows) : 0;
      endRow = hasWantedRows ? <i32>load<f32>(wantedRows, 4) : parentRows;
    } else takeParent(parentLines, lines);
    for (let child = firstChild; child < endChild; child++) {
      const link = links + LINK_BYTES * child;
      const image = children + childBytes * childColumns * (firstSlot + child - firstChild);
      if (!back && childrenArePulses && batch === 0) memory.fill(image, 0, childBytes);
      if (load<f32>(link, 72) <= SILENT) continue;
      if (back) addChild(link, image, batch, lines, parentLines);
      else addToChild(link, image, batch, lines);
    }
  }
}
