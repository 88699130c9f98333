// The innermost loops of `project`: each adds a run of filtered samples, times a complex factor. All are exported, so that
// they are not inlined: on its own, each keeps everything in registers and runs twice as fast.
import { mulAdd } from './vector';

/**
 * The factor for two samples, as cosines and as signed sines; the same for the next two; and the same for the step.
 * A loop loads them, because V8 would work out again in every turn whatever was worked out just before it.
 */
const factors = memory.data(96, 16);

function addProduct(to: usize, value: v128, re: v128, im: v128): void {
  v128.store(to, mulAdd(v128.shuffle<f32>(value, value, 1, 0, 3, 2), im, mulAdd(value, re, v128.load(to))));
}

function threeTaps(from: usize, h0: v128, h1: v128, h2: v128): v128 {
  return mulAdd(h0, v128.load(from), mulAdd(h1, v128.load(from, 8), f32x4.mul(h2, v128.load(from, 16))));
}

/** `tapCount` is a constant wherever this is inlined, so only one branch is compiled. Three taps are `-h2, 1, h2`. */
function filtered(tapCount: i32, from: usize, h0: v128, h1: v128, h2: v128, h3: v128, h4: v128, h5: v128): v128 {
  if (tapCount === 1) return v128.load(from);
  if (tapCount === 3) return mulAdd(h2, f32x4.sub(v128.load(from, 16), v128.load(from)), v128.load(from, 8));
  return f32x4.add(threeTaps(from, h0, h1, h2), threeTaps(from + 24, h3, h4, h5));
}

/** A ramp's factor has its step added every four samples. A spiral's is multiplied by it. */
function addFiltered(tapCount: i32, isRamp: bool, from: usize, to: usize, count: i32, taps: usize): void {
  let re = v128.load(factors);
  let im = v128.load(factors, 16);
  let laterRe = v128.load(factors, 32);
  let laterIm = v128.load(factors, 48);
  const stepRe = v128.load(factors, 64);
  const stepIm = v128.load(factors, 80);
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
    const nextRe = isRamp ? f32x4.add(re, stepRe) : f32x4.sub(f32x4.mul(re, stepRe), f32x4.mul(im, stepIm));
    im = isRamp ? f32x4.add(im, stepIm) : mulAdd(re, stepIm, f32x4.mul(im, stepRe));
    re = nextRe;
    const nextLaterRe = isRamp
      ? f32x4.add(laterRe, stepRe)
      : f32x4.sub(f32x4.mul(laterRe, stepRe), f32x4.mul(laterIm, stepIm));
    laterIm = isRamp ? f32x4.add(laterIm, stepIm) : mulAdd(laterRe, stepIm, f32x4.mul(laterIm, stepRe));
    laterRe = nextLaterRe;
    from += 32;
    to += 32;
  } while (to < end);
}

export function addRamp1(from: usize, to: usize, count: i32, taps: usize): void {
  inline.always(addFiltered(1, true, from, to, count, taps));
}

export function addRamp3(from: usize, to: usize, count: i32, taps: usize): void {
  inline.always(addFiltered(3, true, from, to, count, taps));
}

export function addRamp6(from: usize, to: usize, count: i32, taps: usize): void {
  inline.always(addFiltered(6, true, from, to, count, taps));
}

export function addSpiral3(from: usize, to: usize, count: i32, taps: usize): void {
  inline.always(addFiltered(3, false, from, to, count, taps));
}

export function addSpiral6(from: usize, to: usize, count: i32, taps: usize): void {
  inline.always(addFiltered(6, false, from, to, count, taps));
}

function setRamp(factor: usize): void {
  const signs = f32x4(-0.0, 0, -0.0, 0);
  const slopeRe = v128.load32_splat(factor, 32);
  const slopeIm = v128.xor(v128.load32_splat(factor, 48), signs);
  const second = f32x4(0, 0, 1, 1);
  const re = mulAdd(slopeRe, second, v128.load32_splat(factor));
  const im = mulAdd(slopeIm, second, v128.xor(v128.load32_splat(factor, 16), signs));
  const twiceRe = f32x4.add(slopeRe, slopeRe);
  const twiceIm = f32x4.add(slopeIm, slopeIm);
  v128.store(factors, re);
  v128.store(factors, im, 16);
  v128.store(factors, f32x4.add(re, twiceRe), 32);
  v128.store(factors, f32x4.add(im, twiceIm), 48);
  v128.store(factors, f32x4.add(twiceRe, twiceRe), 64);
  v128.store(factors, f32x4.add(twiceIm, twiceIm), 80);
}

function storePair(at: usize, re: f32, im: f32, nextRe: f32, nextIm: f32): void {
  v128.store(at, f32x4(re, re, nextRe, nextRe));
  v128.store(at, f32x4(-im, im, -nextIm, nextIm), 16);
}

function setSpiral(factor: usize): void {
  const a = load<f32>(factor);
  const b = load<f32>(factor, 16);
  const c = load<f32>(factor, 32);
  const d = load<f32>(factor, 48);
  const twiceRe = c * c - d * d;
  const twiceIm = (c + c) * d;
  const laterRe = a * twiceRe - b * twiceIm;
  const laterIm = a * twiceIm + b * twiceRe;
  const stepRe = twiceRe * twiceRe - twiceIm * twiceIm;
  const stepIm = (twiceRe + twiceRe) * twiceIm;
  storePair(factors, a, b, a * c - b * d, a * d + b * c);
  storePair(factors + 32, laterRe, laterIm, laterRe * c - laterIm * d, laterRe * d + laterIm * c);
  storePair(factors + 64, stepRe, stepIm, stepRe, stepIm);
}

/**
 * `from` is the first of the six samples that a row of the interpolator's table weighs. `factor` points at one lane of
 * four vectors: the real and imaginary parts at the start, then those of the step from one sample to the next.
 */
export function addRun(from: usize, to: usize, count: i32, row: usize, factor: usize, isRamp: bool): void {
  const tapCount = <i32>load<f32>(row, 24);
  const first = <i32>load<f32>(row, 28);
  if (isRamp) {
    inline.always(setRamp(factor));
    if (tapCount === 1) addRamp1(from + 8 * first, to, count, row);
    else if (tapCount === 3) addRamp3(from + 8 * first, to, count, row + 4 * first);
    else addRamp6(from, to, count, row);
    return;
  }
  setSpiral(factor);
  const earliest = tapCount === 1 ? first - 1 : first;
  if (tapCount === 6) addSpiral6(from, to, count, row);
  else addSpiral3(from + 8 * earliest, to, count, row + 4 * earliest);
}
