// Weighted sums of shifted lines; src/compute/kernels/blend.ts defines it.
import { mulAdd } from './vector';

/** A term of the line in hand: the address of its source's row 0, its weight, and the target rows that it reaches. */
const TERM_BYTES: usize = 16;

/** `memory.fill` is slow to start, which short stretches cannot afford. */
function clear(line: usize, from: i32, to: i32): void {
  if (to - from > 64) memory.fill(line + 8 * from, 0, 8 * (to - from));
  else for (let row = from; row < to; row++) store<u64>(line + 8 * row, 0);
}

/** Rows near a line's ends, which not every term reaches. */
function addEdge(target: usize, terms: usize, end: usize, from: i32, to: i32): void {
  for (let term = terms; term < end; term += TERM_BYTES) {
    const weight = v128.load32_splat(term, 4);
    const source = load<usize>(term);
    const last = <usize>8 * max(0, min(to, load<i32>(term, 12)));
    let at = <usize>8 * max(from, load<i32>(term, 8));
    for (; at + 8 < last; at += 16)
      v128.store(target + at, mulAdd(weight, v128.load(source + at), v128.load(target + at)));
    if (at < last)
      v128.store64_lane(target + at, mulAdd(weight, v128.load64_zero(source + at), v128.load64_zero(target + at)), 0);
  }
}

/** Twelve rows at a time, summed in registers. Exported only so that it is not inlined, which would spill them. */
export function blendMiddle(target: usize, terms: usize, end: usize, from: i32, to: i32, adds: bool): void {
  const zero = f32x4.splat(0);
  for (let at = <usize>8 * from; at < <usize>8 * to; at += 96) {
    const into = target + at;
    let a = zero,
      b = zero,
      c = zero,
      d = zero,
      e = zero,
      f = zero;
    if (adds) {
      a = v128.load(into);
      b = v128.load(into, 16);
      c = v128.load(into, 32);
      d = v128.load(into, 48);
      e = v128.load(into, 64);
      f = v128.load(into, 80);
    }
    let term = terms;
    do {
      const weight = v128.load32_splat(term, 4);
      const source = load<usize>(term) + at;
      a = mulAdd(weight, v128.load(source), a);
      b = mulAdd(weight, v128.load(source, 16), b);
      c = mulAdd(weight, v128.load(source, 32), c);
      d = mulAdd(weight, v128.load(source, 48), d);
      e = mulAdd(weight, v128.load(source, 64), e);
      f = mulAdd(weight, v128.load(source, 80), f);
      term += TERM_BYTES;
    } while (term < end);
    v128.store(into, a);
    v128.store(into, b, 16);
    v128.store(into, c, 32);
    v128.store(into, d, 48);
    v128.store(into, e, 64);
    v128.store(into, f, 80);
  }
}

/**
 * Makes one line from its recipe, or adds to it. Only the columns from `firstColumn` up to `endColumn` count, and
 * `source` holds those; and only their rows from `firstRow` up to `endRow`. `work` has room for four numbers a term.
 */
export function blendLine(
  source: usize,
  firstColumn: i32,
  endColumn: i32,
  firstRow: i32,
  endRow: i32,
  target: usize,
  recipe: usize,
  terms: i32,
  rows: i32,
  adds: bool,
  work: usize,
): void {
  let end = work;
  let low = 0;
  let high = rows;
  for (let entry = recipe; entry < recipe + 12 * terms; entry += 12) {
    const column = <i32>load<f32>(entry);
    if (column < firstColumn || column >= endColumn || abs(load<f32>(entry, 8)) < 1e-9) continue;
    const shift = <i32>load<f32>(entry, 4);
    store<usize>(end, source + 8 * (rows * (column - firstColumn) + shift));
    store<f32>(end, load<f32>(entry, 8), 4);
    store<i32>(end, firstRow - shift, 8);
    store<i32>(end, endRow - shift, 12);
    low = max(low, firstRow - shift);
    high = min(high, endRow - shift);
    end += TERM_BYTES;
  }
  low = min(low, rows);
  high = end === work ? low : low + 12 * (max(0, high - low) / 12);
  if (!adds) {
    clear(target, 0, low);
    clear(target, high, rows);
  }
  if (low > 0) addEdge(target, work, end, 0, low);
  blendMiddle(target, work, end, low, high, adds);
  if (high < rows) addEdge(target, work, end, high, rows);
}

export function blend(
  source: usize,
  target: usize,
  table: usize,
  work: usize,
  images: i32,
  sourceColumns: i32,
  targetColumns: i32,
  rows: i32,
  terms: i32,
): void {
  const lineBytes = <usize>8 * rows;
  for (let line = 0; line < images * targetColumns; line++) {
    const image = source + lineBytes * (line / targetColumns) * sourceColumns;
    const recipe = table + 12 * terms * (line % targetColumns);
    blendLine(image, 0, sourceColumns, 0, rows, target + lineBytes * line, recipe, terms, rows, false, work);
  }
}
