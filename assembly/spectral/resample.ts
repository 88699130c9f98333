export const TAPS = 16;
const PHASES: f32 = 1024;

/** Each row of the target is a weighted sum of source rows. A recipe is the first of those rows, then `taps` weights. */
export function mixRows(
  source: usize,
  target: usize,
  recipes: usize,
  sourceRows: i32,
  sourceColumns: i32,
  rows: i32,
  columns: i32,
  taps: i32,
  firstColumn: i32,
  add: bool,
): void {
  const start = max(0, -firstColumn);
  const bytes = <usize>(8 * max(0, min(columns, sourceColumns - firstColumn) - start));
  const stride = <usize>(8 * sourceColumns);
  for (let row = 0; row < rows; row++, recipes += 4 * (taps + 1), target += 8 * columns) {
    if (!add) memory.fill(target, 0, 8 * columns);
    const first = <i32>load<f32>(recipes);
    const to = target + 8 * start;
    const end = min(taps, sourceRows - first);
    let tap = max(0, -first);
    let from = source + <usize>(first + tap) * stride + 8 * (start + firstColumn);
    for (; tap + 4 <= end; tap += 4, from += 4 * stride) {
      const weights = recipes + 4 * (tap + 1);
      const w0 = v128.load32_splat(weights);
      const w1 = v128.load32_splat(weights, 4);
      const w2 = v128.load32_splat(weights, 8);
      const w3 = v128.load32_splat(weights, 12);
      for (let i: usize = 0; i < bytes; i += 16) {
        const at = from + i;
        const near = f32x4.add(f32x4.mul(w0, v128.load(at)), f32x4.mul(w1, v128.load(at + stride)));
        const far = f32x4.add(f32x4.mul(w2, v128.load(at + 2 * stride)), f32x4.mul(w3, v128.load(at + 3 * stride)));
        v128.store(to + i, f32x4.add(v128.load(to + i), f32x4.add(near, far)));
      }
    }
    for (; tap < end; tap++, from += stride) {
      const weight = v128.load32_splat(recipes + 4 * (tap + 1));
      for (let i: usize = 0; i < bytes; i += 16) {
        v128.store(to + i, f32x4.add(v128.load(to + i), f32x4.mul(weight, v128.load(from + i))));
      }
    }
  }
}

export function firstTap(place: f32): i32 {
  return <i32>max<f32>(-1e7, min<f32>(1e7, floor(place))) - (TAPS / 2 - 1);
}

export function weightsAt(table: usize, place: f32): usize {
  return table + 4 * TAPS * <usize>((place - floor(place)) * PHASES + 0.5);
}

/** A line of `count` samples, `stride` bytes apart, between its samples. The value is in the two low lanes. */
export function interpolate(line: usize, stride: usize, count: i32, first: i32, weights: usize): v128 {
  let total = f32x4.splat(0);
  if (first < 0 || first + TAPS > count) {
    for (let tap = max(0, -first); tap < min(TAPS, count - first); tap++) {
      const sample = v128.load64_zero(line + <usize>(first + tap) * stride);
      total = f32x4.add(total, f32x4.mul(sample, v128.load32_splat(weights + 4 * tap)));
    }
    return total;
  }
  let other = total;
  for (
    let at = line + <usize>first * stride, end = weights + 4 * TAPS;
    weights < end;
    weights += 16, at += 4 * stride
  ) {
    const four = v128.load(weights);
    const near = v128.load64_lane(at + stride, v128.load64_zero(at), 1);
    const far = v128.load64_lane(at + 3 * stride, v128.load64_zero(at + 2 * stride), 1);
    total = f32x4.add(total, f32x4.mul(near, v128.shuffle<f32>(four, four, 0, 0, 1, 1)));
    other = f32x4.add(other, f32x4.mul(far, v128.shuffle<f32>(four, four, 2, 2, 3, 3)));
  }
  total = f32x4.add(total, other);
  return f32x4.add(total, v128.shuffle<f32>(total, total, 2, 3, 2, 3));
}

/** Interpolates along rows or down columns, at places that are a cubic on each piece of `2^shift` columns. */
export function resample(
  source: usize,
  target: usize,
  table: usize,
  cubics: usize,
  sourceRows: i32,
  sourceColumns: i32,
  rows: i32,
  columns: i32,
  shift: i32,
  alongRows: bool,
): void {
  const length = 1 << shift;
  const stride = <usize>(alongRows ? 8 : 8 * sourceColumns);
  const count = alongRows ? sourceColumns : sourceRows;
  for (let row = 0; row < rows; row++) {
    for (let start = 0; start < columns; start += length, cubics += 16) {
      for (let column = start, end = min(start + length, columns); column < end; column++, target += 8) {
        const n = <f32>(column - start - (length >> 1));
        const place =
          load<f32>(cubics) + n * (load<f32>(cubics, 4) + n * (load<f32>(cubics, 8) + n * load<f32>(cubics, 12)));
        const line = source + 8 * <usize>(alongRows ? row * sourceColumns : column);
        v128.store64_lane(target, interpolate(line, stride, count, firstTap(place), weightsAt(table, place)), 0);
      }
    }
  }
}
