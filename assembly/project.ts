// Backprojection and its transpose; src/compute/kernels/project.ts defines both.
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
  places: usize,
  lanes: i32,
  source: usize,
  sourceStride: usize,
  target: usize,
  targetStride: usize,
): void {
  const u = v128.shuffle<f32>(v128.load(places), v128.load(places, 16), 0, 2, 4, 6);
  const shear = v128.shuffle<f32>(v128.load(places), v128.load(places, 16), 1, 3, 5, 7);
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
  const targetRows = back ? parentRows : childRows;
  const lastSource = (back ? childRows : parentRows) + PADDING - 5;

  for (let start = 0; start < targetRows; start += run) {
    const count = min(run, targetRows - start);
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

/** After `setProjection`. `work` has room for two batches of padded lines, and for `blendLine`. */
export function project(
  parents: usize,
  children: usize,
  links: usize,
  firstChildren: usize,
  columnTable: usize,
  taps: usize,
  recipes: usize,
  work: usize,
  parentCount: i32,
  columns: i32,
  childColumns: i32,
  terms: i32,
): void {
  interpolator = taps;
  const parentBytes = <usize>8 * parentRows;
  const childBytes = <usize>8 * childRows;
  const paddedBytes = (back ? childBytes : parentBytes) + 8 * PADDING;
  const sources = work + 8 * PADDING;
  const results = sources + paddedBytes * BATCH;
  const blendWork = results + childBytes * BATCH;
  for (let line = 0; line <= BATCH; line++) memory.fill(work + paddedBytes * line, 0, 8 * PADDING);

  for (let parent = 0; parent < parentCount; parent++) {
    const firstChild = <i32>load<f32>(firstChildren + 4 * parent);
    const endChild = <i32>load<f32>(firstChildren + 4 * parent, 4);
    for (let batch = 0; batch < columns; batch += BATCH) {
      const lines = min(BATCH, columns - batch);
      const parentLines = parents + parentBytes * (parent * columns + batch);
      if (back) memory.fill(parentLines, 0, parentBytes * lines);
      else
        for (let k = 0; k < lines; k++)
          memory.copy(sources + paddedBytes * k, parentLines + parentBytes * k, parentBytes);

      for (let child = firstChild; child < endChild; child++) {
        const link = links + LINK_BYTES * child;
        const image = children + childBytes * childColumns * child;
        if (!back && childrenArePulses && batch === 0) memory.fill(image, 0, childBytes);
        if (load<f32>(link, 72) <= SILENT) continue;
        if (back && childrenArePulses) memory.copy(sources, image, childBytes);
        for (let k = 0; k < lines; k += 4) {
          const lanes = min(4, lines - k);
          const places = columnTable + 8 * (batch + k);
          if (back) {
            for (let lane = 0; lane < lanes && !childrenArePulses; lane++) {
              const recipe = recipes + 12 * terms * (batch + k + lane);
              blendLine(
                image,
                0,
                childColumns,
                sources + paddedBytes * lane,
                recipe,
                terms,
                childRows,
                false,
                blendWork,
              );
            }
            projectColumns(
              link,
              places,
              lanes,
              sources,
              childrenArePulses ? 0 : paddedBytes,
              parentLines + parentBytes * k,
              parentBytes,
            );
          } else if (childrenArePulses) {
            projectColumns(link, places, lanes, sources + paddedBytes * k, paddedBytes, image, 0);
          } else {
            memory.fill(results + childBytes * k, 0, childBytes * lanes);
            projectColumns(
              link,
              places,
              lanes,
              sources + paddedBytes * k,
              paddedBytes,
              results + childBytes * k,
              childBytes,
            );
          }
        }
        for (let column = 0; column < childColumns && !back && !childrenArePulses; column++) {
          // A recipe's columns ascend one by one.
          const recipe = recipes + 12 * terms * column;
          const earliest = <i32>load<f32>(recipe);
          if (earliest >= batch + lines || earliest + terms <= batch) continue;
          blendLine(
            results,
            batch,
            batch + lines,
            image + childBytes * column,
            recipe,
            terms,
            childRows,
            earliest < batch,
            blendWork,
          );
        }
      }
    }
  }
}
