// Reads an image at places in the radar's coordinates; src/focus/backprojection/geocode.ts defines it.
import { mulAdd } from './vector';

export function geocode(
  image: usize,
  places: usize,
  samples: usize,
  offsets: usize,
  interpolator: usize,
  count: i32,
  firstSample: i32,
  imageStart: i32,
  columns: i32,
  rows: i32,
  perColumn: f32,
  perRow: f32,
  gain: f32,
): void {
  image += 8 * imageStart;
  samples += 8 * firstSample;
  // The table is this call's own copy.
  for (let at = offsets; at < offsets + 4 * columns; at += 4) store<i32>(at, <i32>load<f32>(at));
  const scale = f32x4(perColumn, perRow, 0, 0);
  const middle = f32x4(<f32>(columns - 1) / 2, <f32>rows / 2, 0, 0);
  // Adding 1.5 * 2^23 leaves the nearest whole number in the lowest bits.
  const magic = f32x4.splat(12582912);
  for (const end = places + 8 * count; places < end; places += 8, samples += 8) {
    const place = mulAdd(v128.load64_zero(places), scale, middle);
    const whole = f32x4.floor(place);
    const first = i32x4.sub(f32x4.add(whole, f32x4.splat(12582910)), magic);
    const firstColumn = i32x4.extract_lane(first, 0);
    if (<u32>firstColumn > <u32>(columns - 6)) continue;
    const firstRow = i32x4.extract_lane(first, 1);
    const taps = i32x4.shl(v128.and(mulAdd(f32x4.sub(place, whole), f32x4.splat(512), magic), i32x4.splat(1023)), 5);
    let across = interpolator + i32x4.extract_lane(taps, 0);
    let line = image + 8 * rows * firstColumn;
    let early = f32x4.splat(0),
      central = early,
      late = early;
    for (
      let offset = offsets + 4 * firstColumn, last = offset + 24;
      offset < last;
      offset += 4, across += 4, line += 8 * rows
    ) {
      const row = firstRow - load<i32>(offset);
      if (<u32>row > <u32>(rows - 6)) continue;
      const weight = v128.load32_splat(across);
      const at = line + 8 * row;
      early = mulAdd(weight, v128.load(at), early);
      central = mulAdd(weight, v128.load(at, 16), central);
      late = mulAdd(weight, v128.load(at, 32), late);
    }
    const along = interpolator + i32x4.extract_lane(taps, 1);
    const four = v128.load(along);
    const two = v128.load(along, 16);
    let total = f32x4.mul(early, v128.shuffle<f32>(four, four, 0, 0, 1, 1));
    total = mulAdd(central, v128.shuffle<f32>(four, four, 2, 2, 3, 3), total);
    total = mulAdd(late, v128.shuffle<f32>(two, two, 0, 0, 1, 1), total);
    total = f32x4.add(total, v128.shuffle<f32>(total, total, 2, 3, 2, 3));
    v128.store64_lane(samples, f32x4.mul(total, f32x4.splat(gain)), 0);
  }
}
