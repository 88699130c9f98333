// Interpolates a processor's image where each place appears in it; src/focus/read-window.ts defines it.
import { mulAdd, sine } from '../vector';
import { firstTap, interpolate, TAPS, weightsAt } from './resample';

const INNER: f32 = 0.4;
const GAIN_STEPS = 20;

/** The cubic through four vectors at the nodes, by Lagrange's weights. */
function cubic(first: v128, second: v128, third: v128, fourth: v128, at: f32): v128 {
  const outer = (at * at - INNER * INNER) * (0.5 / (1 - INNER * INNER));
  const inner: f32 = 0.5 - outer;
  const ends = mulAdd(first, f32x4.splat(outer * (1 - at)), f32x4.mul(fourth, f32x4.splat(outer * (1 + at))));
  return mulAdd(
    second,
    f32x4.splat(inner * (1 - at * (1 / INNER))),
    mulAdd(third, f32x4.splat(inner * (1 + at * (1 / INNER))), ends),
  );
}

function alongDepth(nodes: usize, b: f32): v128 {
  return inline.always(cubic(v128.load(nodes), v128.load(nodes, 16), v128.load(nodes, 32), v128.load(nodes, 48), b));
}

function gainAt(gains: usize, a: f32, b: f32): f32 {
  const x = max<f32>(0, min<f32>(<f32>GAIN_STEPS - 1e-4, ((a + 1) * <f32>GAIN_STEPS) / 2));
  const y = max<f32>(0, min<f32>(<f32>GAIN_STEPS - 1e-4, ((b + 1) * <f32>GAIN_STEPS) / 2));
  const at = gains + 4 * (<i32>x * (GAIN_STEPS + 1) + <i32>y);
  const near = v128.load64_zero(at);
  const both = mulAdd(f32x4.sub(v128.load64_zero(at, 4 * (GAIN_STEPS + 1)), near), f32x4.splat(x - floor(x)), near);
  return f32x4.extract_lane(both, 0) + (y - floor(y)) * (f32x4.extract_lane(both, 1) - f32x4.extract_lane(both, 0));
}

export function readWindow(
  image: usize,
  places: usize,
  samples: usize,
  table: usize,
  nodes: usize,
  gains: usize,
  count: i32,
  firstSample: i32,
  rows: i32,
  columns: i32,
  originRow: i32,
  originColumn: i32,
  perHalfWidth: f32,
  perHalfDepth: f32,
  shear: f32,
  gain: f32,
): void {
  samples += 8 * firstSample;
  for (const end = places + 8 * count; places < end; places += 8, samples += 8) {
    const a = load<f32>(places) * perHalfWidth;
    const b = (load<f32>(places, 4) - shear * load<f32>(places)) * perHalfDepth;
    const found = cubic(
      alongDepth(nodes, b),
      alongDepth(nodes + 64, b),
      alongDepth(nodes + 128, b),
      alongDepth(nodes + 192, b),
      a,
    );
    const firstRow = originRow + firstTap(f32x4.extract_lane(found, 0));
    const rowWeights = weightsAt(table, f32x4.extract_lane(found, 0));
    const firstColumn = originColumn + firstTap(f32x4.extract_lane(found, 1));
    const columnWeights = weightsAt(table, f32x4.extract_lane(found, 1));
    let total = f32x4.splat(0);
    for (let tap = max(0, -firstRow); tap < min(TAPS, rows - firstRow); tap++) {
      const line = interpolate(image + 8 * <usize>((firstRow + tap) * columns), 8, columns, firstColumn, columnWeights);
      total = mulAdd(line, v128.load32_splat(rowWeights + 4 * tap), total);
    }
    const cycles = f32x4.extract_lane(found, 2);
    // The cosine twice, then the sine with each sign.
    const turn = sine(f32x4.add(f32x4.splat(cycles - nearest(cycles)), f32x4(0.25, 0.25, 0.5, 0)));
    const parts = f32x4.mul(
      f32x4.mul(v128.shuffle<f32>(total, total, 0, 1, 1, 0), turn),
      f32x4.splat(gain * gainAt(gains, a, b)),
    );
    v128.store64_lane(samples, f32x4.add(parts, v128.shuffle<f32>(parts, parts, 2, 3, 2, 3)), 0);
  }
}
