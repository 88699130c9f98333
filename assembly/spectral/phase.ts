/** Multiplies each sample by a gain and by a phase that is a cubic, in turns, on each piece of `2^shift` columns. */
export function multiplyPhase(
  data: usize,
  rows: usize,
  columns: usize,
  shift: usize,
  cubics: usize,
  gains: usize,
): void {
  const length = (<usize>1) << shift;
  const four = f32x4.splat(4);
  // Least-squares polynomials over half a turn either way, within 2e-5.
  const s1 = f32x4.splat(6.2830541),
    s3 = f32x4.splat(-41.331123),
    s5 = f32x4.splat(81.365499),
    s7 = f32x4.splat(-74.470978),
    s9 = f32x4.splat(32.768902);
  const c0 = f32x4.splat(0.99999921),
    c2 = f32x4.splat(-19.73898),
    c4 = f32x4.splat(64.928657),
    c6 = f32x4.splat(-85.271622),
    c8 = f32x4.splat(58.790492),
    c10 = f32x4.splat(-21.071106);
  for (let row: usize = 0; row < rows; row++) {
    const rowGain = v128.load32_splat(gains + 4 * (columns + row));
    for (let first: usize = 0; first < columns; first += length, cubics += 16) {
      const constant = v128.load32_splat(cubics);
      const linear = v128.load32_splat(cubics, 4);
      const quadratic = v128.load32_splat(cubics, 8);
      const cubic = v128.load32_splat(cubics, 12);
      let n = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(<f32>(length >> 1)));
      for (let column = first, end = min(first + length, columns); column < end; column += 4, data += 32) {
        const turns = step(step(step(cubic, n, quadratic), n, linear), n, constant);
        n = f32x4.add(n, four);
        const x = f32x4.sub(turns, f32x4.nearest(turns));
        const xx = f32x4.mul(x, x);
        const gain = f32x4.mul(rowGain, v128.load(gains + 4 * column));
        const sin = f32x4.mul(f32x4.mul(gain, x), step(step(step(step(s9, xx, s7), xx, s5), xx, s3), xx, s1));
        const cos = f32x4.mul(gain, step(step(step(step(step(c10, xx, c8), xx, c6), xx, c4), xx, c2), xx, c0));
        const re = v128.shuffle<f32>(v128.load(data), v128.load(data, 16), 0, 2, 4, 6);
        const im = v128.shuffle<f32>(v128.load(data), v128.load(data, 16), 1, 3, 5, 7);
        const newRe = f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin));
        const newIm = f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos));
        v128.store(data, v128.shuffle<f32>(newRe, newIm, 0, 4, 1, 5));
        v128.store(data, v128.shuffle<f32>(newRe, newIm, 2, 6, 3, 7), 16);
      }
    }
  }
}

/** One step of Horner's rule. */
function step(total: v128, x: v128, coefficient: v128): v128 {
  return f32x4.add(f32x4.mul(total, x), coefficient);
}
