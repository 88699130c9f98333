// Backprojection and its transpose; src/compute/kernels/project.ts defines both.
// Lines run along range, so a run of samples shares one interpolation filter and needs no gather.
import { cosine, exponential, mulAdd, sine } from './vector';

const LINK_BYTES: usize = 28 * 4;
const SILENT: f32 = -100;
/** Room for the longest run and its filter, where they overhang the end of a line. */
const edge = memory.data(8 * (256 + 8), 16);

function addRun(
  from: usize,
  to: usize,
  count: i32,
  taps: usize,
  gain: f32,
  gainSlope: f32,
  phase: f32,
  phaseSlope: f32,
): void {
  const lanes = f32x4(0, 1, 2, 3);
  const size = exponential(mulAdd(lanes, f32x4.splat(gainSlope), f32x4.splat(gain)));
  const cycles = mulAdd(lanes, f32x4.splat(phaseSlope), f32x4.splat(phase - nearest(phase)));
  let re = f32x4.mul(size, cosine(cycles));
  let im = f32x4.mul(size, sine(cycles));
  const step = f32x4.mul(
    exponential(f32x4.splat(4 * gainSlope)),
    sine(f32x4.add(f32x4.splat(4 * phaseSlope), f32x4(0.25, 0, 0, 0))),
  );
  const stepRe = f32x4.splat(f32x4.extract_lane(step, 0));
  const stepIm = f32x4.splat(f32x4.extract_lane(step, 1));
  const h0 = v128.load32_splat(taps);
  const h1 = v128.load32_splat(taps, 4);
  const h2 = v128.load32_splat(taps, 8);
  const h3 = v128.load32_splat(taps, 12);
  const h4 = v128.load32_splat(taps, 16);
  const h5 = v128.load32_splat(taps, 20);
  for (const end = to + 8 * count; to < end; to += 32, from += 32) {
    const s2 = v128.load(from, 16);
    const s3 = v128.load(from, 24);
    let low = mulAdd(h1, v128.load(from, 8), f32x4.mul(h0, v128.load(from)));
    let high = mulAdd(h1, s3, f32x4.mul(h0, s2));
    low = mulAdd(h3, s3, mulAdd(h2, s2, low));
    const s4 = v128.load(from, 32);
    const s5 = v128.load(from, 40);
    high = mulAdd(h3, s5, mulAdd(h2, s4, high));
    low = mulAdd(h5, s5, mulAdd(h4, s4, low));
    high = mulAdd(h5, v128.load(from, 56), mulAdd(h4, v128.load(from, 48), high));
    const a = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
    const b = v128.shuffle<f32>(low, high, 1, 3, 5, 7);
    const sumRe = f32x4.sub(f32x4.mul(a, re), f32x4.mul(b, im));
    const sumIm = mulAdd(a, im, f32x4.mul(b, re));
    v128.store(to, f32x4.add(v128.load(to), v128.shuffle<f32>(sumRe, sumIm, 0, 4, 1, 5)));
    v128.store(to, f32x4.add(v128.load(to, 16), v128.shuffle<f32>(sumRe, sumIm, 2, 6, 3, 7)), 16);
    const next = f32x4.sub(f32x4.mul(re, stepRe), f32x4.mul(im, stepIm));
    im = mulAdd(re, stepIm, f32x4.mul(im, stepRe));
    re = next;
  }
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
            addRun(
              from,
              targetLine + 8 * start,
              count,
              interpolator + 32 * <i32>((place - whole) * 512 + 0.5),
              quadratic(g0, g1, g2, v) - gainSlope * half,
              gainSlope,
              turn * (quadratic(p0, p1, p2, v) - phaseSlope * half),
              turn * phaseSlope,
            );
          }
        }
      }
    }
  }
}
