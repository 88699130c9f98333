// The innermost loops of `project`: each adds a run of filtered samples, times a complex factor. All are exported, so that
// they are not inlined: on its own, each keeps everything in registers and runs twice as fast.
import { mulAdd } from './vector';

/** `factor` points at one lane of four vectors: the real and imaginary parts at the start, then those of the step. */
function signedAt(factor: usize): v128 {
  return v128.xor(v128.load32_splat(factor), f32x4(-0.0, 0, -0.0, 0));
}

function addProduct(to: usize, value: v128, re: v128, im: v128): void {
  v128.store(to, mulAdd(v128.shuffle<f32>(value, value, 1, 0, 3, 2), im, mulAdd(value, re, v128.load(to))));
}

function threeTaps(from: usize, h0: v128, h1: v128, h2: v128): v128 {
  return mulAdd(h0, v128.load(from), mulAdd(h1, v128.load(from, 8), f32x4.mul(h2, v128.load(from, 16))));
}

/** A ramp's factor grows by its step from each sample to the next. */
function addRamp(tapCount: i32, from: usize, to: usize, count: i32, taps: usize, factor: usize): void {
  const slopeRe = v128.load32_splat(factor, 32);
  const slopeIm = signedAt(factor + 48);
  let re = mulAdd(slopeRe, f32x4(0, 0, 1, 1), v128.load32_splat(factor));
  let im = mulAdd(slopeIm, f32x4(0, 0, 1, 1), signedAt(factor + 16));
  let laterRe = mulAdd(slopeRe, f32x4.splat(2), re);
  let laterIm = mulAdd(slopeIm, f32x4.splat(2), im);
  const stepRe = f32x4.mul(slopeRe, f32x4.splat(4));
  const stepIm = f32x4.mul(slopeIm, f32x4.splat(4));
  const h0 = v128.load32_splat(taps);
  const h1 = v128.load32_splat(taps, 4);
  const h2 = v128.load32_splat(taps, 8);
  const h3 = v128.load32_splat(taps, 12);
  const h4 = v128.load32_splat(taps, 16);
  const h5 = v128.load32_splat(taps, 20);
  const end = to + 8 * count;
  do {
    inline.always(addProduct(to, inline.always(filtered(tapCount, from, h0, h1, h2, h3, h4, h5)), re, im));
    inline.always(
      addProduct(to + 16, inline.always(filtered(tapCount, from + 16, h0, h1, h2, h3, h4, h5)), laterRe, laterIm),
    );
    re = f32x4.add(re, stepRe);
    im = f32x4.add(im, stepIm);
    laterRe = f32x4.add(laterRe, stepRe);
    laterIm = f32x4.add(laterIm, stepIm);
    from += 32;
    to += 32;
  } while (to < end);
}

/** A spiral's factor is multiplied by its step from each sample to the next. */
export function addSpiral(from: usize, to: usize, count: i32, taps: usize, factor: usize): void {
  const a = load<f32>(factor);
  const b = load<f32>(factor, 16);
  const c = load<f32>(factor, 32);
  const d = load<f32>(factor, 48);
  let re = f32x4(a, a, a * c - b * d, a * c - b * d);
  let im = f32x4(-b, b, -(a * d + b * c), a * d + b * c);
  const stepRe = f32x4.splat(c * c - d * d);
  const stepIm = f32x4(-2 * c * d, 2 * c * d, -2 * c * d, 2 * c * d);
  const h0 = v128.load32_splat(taps);
  const h1 = v128.load32_splat(taps, 4);
  const h2 = v128.load32_splat(taps, 8);
  const h3 = v128.load32_splat(taps, 12);
  const h4 = v128.load32_splat(taps, 16);
  const h5 = v128.load32_splat(taps, 20);
  const end = to + 8 * count;
  do {
    inline.always(addProduct(to, inline.always(filtered(6, from, h0, h1, h2, h3, h4, h5)), re, im));
    const next = f32x4.sub(f32x4.mul(re, stepRe), f32x4.mul(im, stepIm));
    im = mulAdd(re, stepIm, f32x4.mul(im, stepRe));
    re = next;
    from += 16;
    to += 16;
  } while (to < end);
}

/** `tapCount` is a constant wherever this is inlined, so only one branch is compiled. */
function filtered(tapCount: i32, from: usize, h0: v128, h1: v128, h2: v128, h3: v128, h4: v128, h5: v128): v128 {
  if (tapCount === 1) return v128.load(from);
  if (tapCount === 3) return threeTaps(from, h0, h1, h2);
  return f32x4.add(threeTaps(from, h0, h1, h2), threeTaps(from + 24, h3, h4, h5));
}

export function addRamp1(from: usize, to: usize, count: i32, taps: usize, factor: usize): void {
  inline.always(addRamp(1, from, to, count, taps, factor));
}

export function addRamp3(from: usize, to: usize, count: i32, taps: usize, factor: usize): void {
  inline.always(addRamp(3, from, to, count, taps, factor));
}

export function addRamp6(from: usize, to: usize, count: i32, taps: usize, factor: usize): void {
  inline.always(addRamp(6, from, to, count, taps, factor));
}

/** `from` is the first of the six samples that a row of the interpolator's table weighs. */
export function addRun(from: usize, to: usize, count: i32, row: usize, factor: usize, isRamp: bool): void {
  const tapCount = <i32>load<f32>(row, 24);
  const first = <i32>load<f32>(row, 28);
  if (!isRamp) addSpiral(from, to, count, row, factor);
  else if (tapCount === 1) addRamp1(from + 8 * first, to, count, row, factor);
  else if (tapCount === 3) addRamp3(from + 8 * first, to, count, row + 4 * first, factor);
  else addRamp6(from, to, count, row, factor);
}
