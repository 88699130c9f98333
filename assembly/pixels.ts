// From a raster's blocks to places, and from samples to pixels; src/imagery/kernels defines all three.
import { mix, mulAdd } from './vector';

export function locateSamples(records: usize, rises: usize, places: usize, blocks: i32, side: i32): void {
  const step: f32 = 1 / <f32>side;
  for (let block = 0; block < blocks; block++, records += 48) {
    const spans = <i32>load<f32>(records, 40);
    const lean = v128.load64_splat(records, 32);
    for (let row = 0; row < side; row++) {
      const t = (<f32>row + 0.5) * step;
      const edge = mix(v128.load(records), v128.load(records, 16), f32x4.splat(t));
      const west = v128.shuffle<f32>(edge, edge, 0, 1, 0, 1);
      const across = f32x4.sub(v128.shuffle<f32>(edge, edge, 2, 3, 2, 3), west);
      const down = t * <f32>spans;
      const posts = rises + 4 * (<i32>load<f32>(records, 44) + <i32>down * (spans + 1));
      let s: f32 = 0.5 * step;
      for (let column = 0; column < side; column++, places += 8, s += step) {
        let place = mulAdd(across, f32x4.splat(s), west);
        if (spans > 0) {
          const among = s * <f32>spans;
          const post = posts + 4 * <i32>among;
          const ends = mix(
            v128.load64_zero(post),
            v128.load64_zero(post + 4 * (spans + 1)),
            f32x4.splat(down - floor(down)),
          );
          const rise = mix(
            v128.shuffle<f32>(ends, ends, 0, 0, 0, 0),
            v128.shuffle<f32>(ends, ends, 1, 1, 1, 1),
            f32x4.splat(among - floor(among)),
          );
          place = mulAdd(lean, rise, place);
        }
        v128.store64_lane(places, place, 0);
      }
    }
  }
}

export function detect(
  samples: usize,
  slots: usize,
  owners: usize,
  powers: usize,
  pixels: i32,
  width: i32,
  owner: i32,
  looksAcross: i32,
  side: i32,
  blockColumns: i32,
): void {
  // A pixel lies within one block, or is made of whole ones.
  const piece = min(looksAcross, side);
  // Dividing by multiplying, which is exact for any raster.
  const perSide = <i64>((1 << 24) / side + 1);
  const share: f32 = 1 / <f32>(looksAcross * looksAcross);
  for (let y = 0; y < pixels / width; y++) {
    for (let x = 0; x < width; x++, owners += 4, powers += 4) {
      if (load<f32>(owners) < 0) store<f32>(powers, NaN);
      if (load<f32>(owners) !== <f32>owner) continue;
      let total = f32x4.splat(0);
      for (let top = y * looksAcross; top < (y + 1) * looksAcross; top += piece) {
        for (let left = x * looksAcross; left < (x + 1) * looksAcross; left += piece) {
          const blockRow = <i32>((<i64>top * perSide) >> 24);
          const blockColumn = <i32>((<i64>left * perSide) >> 24);
          const slot = <i32>load<f32>(slots + 4 * (blockRow * blockColumns + blockColumn));
          let line = samples + 8 * (((slot - blockRow) * side + top - blockColumn) * side + left);
          for (let row = 0; row < piece; row++, line += 8 * side) {
            for (let k = 0; k < piece; k += 2) {
              const two = k + 1 < piece ? v128.load(line + 8 * k) : v128.load64_zero(line + 8 * k);
              total = mulAdd(two, two, total);
            }
          }
        }
      }
      total = f32x4.add(total, v128.shuffle<f32>(total, total, 2, 3, 2, 3));
      store<f32>(powers, share * (f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1)));
    }
  }
}

export function boxAverage(powers: usize, means: usize, pixels: i32, width: i32, side: i32): void {
  const trimmed = width - side + 1;
  for (let y = 0; y < pixels / trimmed; y++) {
    for (let x = 0; x < trimmed; x += 4) {
      const first = powers + 4 * (y * width + x);
      let total = f32x4.splat(0);
      let count = total;
      for (let row = 0; row < side; row++) {
        for (let column = 0; column < side; column++) {
          const four = v128.load(first + 4 * (row * width + column));
          const isKnown = f32x4.eq(four, four);
          total = f32x4.add(total, v128.and(four, isKnown));
          count = f32x4.add(count, v128.and(f32x4.splat(1), isKnown));
        }
      }
      const middle = v128.load(first + 4 * (side >> 1) * (width + 1));
      // Lanes beyond a row's end are overwritten by the next row, or fall in the array's padding.
      v128.store(
        means + 4 * (y * trimmed + x),
        v128.bitselect(f32x4.div(total, count), middle, f32x4.eq(middle, middle)),
      );
    }
  }
}
