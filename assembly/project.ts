// Backprojection and its transpose; src/compute/kernels/project.ts defines both.
// Lines run along range, so a run of samples shares one interpolation filter and needs no gather.
import { cosine, exponential, mulAdd, sine } from './vector';

const LINK_BYTES: usize = 28 * 4;
const SILENT: f32 = -100;
/** Room for the longest run and its filter, where they overhang the end of a line. */
const edge = memory.data(8 * (256 + 8), 16);

/** The factor for two samples, as cosines and as signed sines, then the same for the step to the next two. */
const factor = memory.data(64, 16);

function setFactor(gain: f32, gainSlope: f32, phase: f32, phaseSlope: f32): void {
  const lanes = f32x4(0, 1, 2, 2);
  const size = exponential(mulAdd(lanes, f32x4.splat(gainSlope), f32x4(gain, gain, 0, 0)));
  const start = phase - nearest(phase);
  const cycles = mulAdd(lanes, f32x4.splat(phaseSlope), f32x4(start, start, 0, 0));
  const re = f32x4.mul(size, cosine(cycles));
  const im = f32x4.mul(size, sine(cycles));
  v128.store(factor, v128.shuffle<f32>(re, re, 0, 0, 1, 1));
  v128.store(factor, v128.shuffle<f32>(f32x4.neg(im), im, 0, 4, 1, 5), 16);
  v128.store(factor, v128.shuffle<f32>(re, re, 2, 2, 2, 2), 32);
  v128.store(factor, v128.shuffle<f32>(f32x4.neg(im), im, 2, 6, 2, 6), 48);
}

/** Exported only so that it is not inlined: on its own, the loop keeps everything in registers and runs twice as fast. */
export function addRun(from: usize, to: usize, count: i32, taps: usize): void {
  let re = v128.load(factor);
  let im = v128.load(factor, 16);
  const stepRe = v128.load(factor, 32);
  const stepIm = v128.load(factor, 48);
  const h0 = v128.load32_splat(taps);
  const h1 = v128.load32_splat(taps, 4);
  const h2 = v128.load32_splat(taps, 8);
  const h3 = v128.load32_splat(taps, 12);
  const h4 = v128.load32_splat(taps, 16);
  const h5 = v128.load32_splat(taps, 20);
  const end = to + 8 * count;
  do {
    const early = mulAdd(h0, v128.load(from), mulAdd(h1, v128.load(from, 8), f32x4.mul(h2, v128.load(from, 16))));
    const late = mulAdd(h3, v128.load(from, 24), mulAdd(h4, v128.load(from, 32), f32x4.mul(h5, v128.load(from, 40))));
    const value = f32x4.add(early, late);
    v128.store(to, mulAdd(v128.shuffle<f32>(value, value, 1, 0, 3, 2), im, mulAdd(value, re, v128.load(to))));
    const next = f32x4.sub(f32x4.mul(re, stepRe), f32x4.mul(im, stepIm));
    im = mulAdd(re, stepIm, f32x4.mul(im, stepRe));
    re = next;
    from += 16;
    to += 16;
  } while (to < end);
}

function alongColumn(at: usize, u: f32): f32 {
  return load<f32>(at) + u * (load<f32>(at, 4) + u * load<f32>(at, 8));
}

function quadratic(c0: f32, c1: f32, c2: f32, v: f32): f32 {
  return c0 + v * (c1 + v * c2);
}

export function project(
  parents: usize,
  children: usize,
  links: usize,
  firstChildren: usize,
  columnTable: usize,
  interpolator: usize,
  back: bool,
  childrenArePulses: bool,
  columns: i32,
  parentRows: i32,
  childRows: i32,
  parentCount: i32,
  run: i32,
  rowScale: f32,
): void {
  const targetRows = back ? parentRows : childRows;
  const sourceRows = back ? childRows : parentRows;
  const turn: f32 = back ? 1 : -1;
  for (let parent = 0; parent < parentCount; parent++) {
    const lastChild = <i32>load<f32>(firstChildren + 4 * parent, 4);
    // Children go in batches that stay in the cache while every column passes.
    for (let batch = <i32>load<f32>(firstChildren + 4 * parent); batch < lastChild; batch += 32) {
      for (let column = 0; column < columns; column++) {
        const u = load<f32>(columnTable + 8 * column);
        const shear = load<f32>(columnTable + 8 * column, 4);
        const parentLine = parents + <usize>8 * parentRows * (parent * columns + column);
        const parentOrigin = shear - <f32>(parentRows / 2);
        const childOrigin = (childrenArePulses ? <f32>0 : shear) - <f32>(childRows / 2);
        for (let child = batch; child < min(batch + 32, lastChild); child++) {
          const link = links + LINK_BYTES * child;
          if (load<f32>(link, 72) <= SILENT) continue;
          const childLine = children + <usize>8 * childRows * (childrenArePulses ? child : child * columns + column);
          const targetLine = back ? parentLine : childLine;
          const sourceLine = back ? childLine : parentLine;
          const s0 = alongColumn(link, u),
            s1 = alongColumn(link + 12, u),
            s2 = alongColumn(link + 24, u);
          const p0 = alongColumn(link + 36, u),
            p1 = alongColumn(link + 48, u),
            p2 = alongColumn(link + 60, u);
          const g0 = alongColumn(link + 72, u),
            g1 = alongColumn(link + 84, u),
            g2 = alongColumn(link + 96, u);

          for (let start = 0; start < targetRows; start += run) {
            const count = min(run, targetRows - start);
            const half = <f32>(count / 2);
            let row = <f32>start + half + (back ? parentOrigin : childOrigin);
            const shift = quadratic(s0, s1, s2, row * rowScale);
            if (!back) row -= quadratic(s0, s1, s2, (row - shift) * rowScale);
            const place = (back ? row + shift - childOrigin : row - parentOrigin) - half;
            const whole = floor(place);
            const first = <i32>whole - 2;
            if (first + count + 5 <= 0 || first >= sourceRows) continue;

            let from = sourceLine + 8 * first;
            if (first < 0 || first + count + 5 > sourceRows) {
              const low = max(first, 0) - first;
              const high = min(count + 5, sourceRows - first);
              for (let k = 0; k < low; k++) store<u64>(edge + 8 * k, 0);
              for (let k = low; k < high; k += 2) v128.store(edge + 8 * k, v128.load(from + 8 * k));
              for (let k = high; k < count + 5; k++) store<u64>(edge + 8 * k, 0);
              from = edge;
            }
            const v = row * rowScale;
            const gainSlope = (g1 + 2 * v * g2) * rowScale;
            const phaseSlope = (p1 + 2 * v * p2) * rowScale;
            const phase = quadratic(p0, p1, p2, v) - phaseSlope * half;
            setFactor(quadratic(g0, g1, g2, v) - gainSlope * half, gainSlope, turn * phase, turn * phaseSlope);
            addRun(from, targetLine + 8 * start, count, interpolator + 32 * <i32>((place - whole) * 512 + 0.5));
          }
        }
      }
    }
  }
}
