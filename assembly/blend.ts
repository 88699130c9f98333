// Weighted sums of shifted lines; src/compute/kernels/blend.ts defines it.
import { mulAdd } from './vector';

export function blend(
  source: usize,
  target: usize,
  table: usize,
  images: i32,
  sourceColumns: i32,
  targetColumns: i32,
  rows: i32,
  terms: i32,
): void {
  const lineBytes = <usize>8 * rows;
  for (let line = 0; line < images * targetColumns; line++) {
    const image = source + lineBytes * (line / targetColumns) * sourceColumns;
    let entry = table + 12 * terms * (line % targetColumns);
    for (let term = 0; term < terms; term++, entry += 12) {
      const weight = v128.load32_splat(entry, 8);
      const shift = <i32>load<f32>(entry, 4);
      const first = max(0, -shift);
      let count = min(rows, rows - shift) - first;
      if (load<f32>(entry, 8) === 0) continue;
      let from = image + lineBytes * <i32>load<f32>(entry) + 8 * (first + shift);
      let to = target + lineBytes * line + 8 * first;
      for (; count >= 8; count -= 8, from += 64, to += 64) {
        v128.store(to, mulAdd(weight, v128.load(from), v128.load(to)));
        v128.store(to, mulAdd(weight, v128.load(from, 16), v128.load(to, 16)), 16);
        v128.store(to, mulAdd(weight, v128.load(from, 32), v128.load(to, 32)), 32);
        v128.store(to, mulAdd(weight, v128.load(from, 48), v128.load(to, 48)), 48);
      }
      for (; count > 0; count--, from += 8, to += 8) {
        v128.store64_lane(to, mulAdd(weight, v128.load64_zero(from), v128.load64_zero(to)), 0);
      }
    }
  }
}
