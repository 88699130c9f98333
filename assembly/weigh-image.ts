// Multiplies an image by a smooth gain; src/simulation/kernels/weigh-image.ts defines it.
import { mulAdd } from './vector';

function between(node: usize, side: i32, share: f32): f32 {
  return load<f32>(node) + share * (load<f32>(node + 4 * side) - load<f32>(node));
}

export function weighImage(image: usize, gains: usize, columns: i32, rows: i32, side: i32): void {
  const perRow = <f32>(side - 1) / <f32>rows;
  for (let column = 0; column < columns; column++, image += 8 * rows) {
    const a = ((<f32>column + 0.5) * <f32>(side - 1)) / <f32>columns;
    let node = gains + 4 * side * <i32>a;
    for (let span = 0, row = 0; span < side - 1; span++, node += 4) {
      const first = between(node, side, a - floor(a));
      const rise = between(node + 4, side, a - floor(a)) - first;
      const start = f32x4.splat(first + rise * (0.5 * perRow - <f32>span));
      const slope = f32x4.splat(rise * perRow);
      for (const end = min(rows, <i32>ceil(<f32>(span + 1) / perRow - 0.5)); row < end; row++) {
        const gain = mulAdd(f32x4.splat(<f32>row), slope, start);
        v128.store64_lane(image + 8 * row, f32x4.mul(gain, v128.load64_zero(image + 8 * row)), 0);
      }
    }
  }
}
