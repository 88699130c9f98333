// Arithmetic on four lanes of float32.

/** a b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function mix(from: v128, to: v128, share: v128): v128 {
  return mulAdd(f32x4.sub(to, from), share, from);
}

export function quadratic(c0: v128, c1: v128, c2: v128, x: v128): v128 {
  return mulAdd(x, mulAdd(x, c2, c1), c0);
}

function horner(x: v128, inner: v128, coefficient: f32): v128 {
  return mulAdd(x, inner, f32x4.splat(coefficient));
}

/** sin(2 pi cycles), to 1e-7. */
export function sine(cycles: v128): v128 {
  const halves = f32x4.nearest(f32x4.add(cycles, cycles));
  const x = f32x4.mul(mulAdd(halves, f32x4.splat(-0.5), cycles), f32x4.splat(6.2831853));
  const q = f32x4.mul(x, x);
  let series = horner(q, f32x4.splat(-2.46e-8), 2.7557319e-6);
  series = horner(q, horner(q, horner(q, horner(q, series, -1.984127e-4), 8.3333333e-3), -1.6666667e-1), 1);
  // Adding 1.5 * 2^23 leaves an integer's parity in the lowest bit.
  const sign = i32x4.shl(f32x4.add(halves, f32x4.splat(12582912)), 31);
  return v128.xor(f32x4.mul(x, series), sign);
}

export function cosine(cycles: v128): v128 {
  return inline.always(sine(f32x4.add(f32x4.sub(cycles, f32x4.nearest(cycles)), f32x4.splat(0.25))));
}

/** e^x, to 1e-7 of itself near zero and 3e-6 elsewhere. Arguments are held within 80 of zero. */
export function exponential(x: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(x, f32x4.splat(-80)), f32x4.splat(80));
  const twos = f32x4.nearest(f32x4.mul(held, f32x4.splat(1.442695)));
  const r = mulAdd(twos, f32x4.splat(-0.69314718), held);
  const series = horner(
    r,
    horner(r, horner(r, horner(r, horner(r, f32x4.splat(8.3333e-3), 4.16667e-2), 1.666667e-1), 0.5), 1),
    1,
  );
  return i32x4.add(series, i32x4.shl(f32x4.add(twos, f32x4.splat(12582912)), 23));
}
