// As src/math/hash.ts.

export function hash(a: i32, b: i32, c: i32): i32 {
  let bits = a * <i32>0x9e3779b1 + b * <i32>0x85ebca77 + c * <i32>0xc2b2ae3d;
  bits = (bits ^ (bits >>> 16)) * 0x21f0aaad;
  bits = (bits ^ (bits >>> 15)) * 0x735a2d97;
  return bits ^ (bits >>> 15);
}

export function hashes(a: v128, b: v128, c: i32): v128 {
  const both = i32x4.add(i32x4.mul(a, i32x4.splat(<i32>0x9e3779b1)), i32x4.mul(b, i32x4.splat(<i32>0x85ebca77)));
  let bits = i32x4.add(both, i32x4.splat(c * <i32>0xc2b2ae3d));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x21f0aaad));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(bits, i32x4.shr_u(bits, 15));
}

export function hashToUnit(a: i32, b: i32, c: i32): f64 {
  return <f64>(inline.always(hash(a, b, c)) >>> 8) * (1.0 / 16777216);
}

/** A whole number as an integer. Adding 1.5 * 2^52 leaves it in the lowest bits, which is quicker than converting it. */
export function integer(whole: f64): i32 {
  return <i32>reinterpret<i64>(whole + 6755399441055744.0);
}

/** The noise's lattice, made on first use. A row and a column more repeat the first. */
const lattice = memory.data(4 * 257 * 257, 16);
let hasLattice = false;

export function prepareNoise(): void {
  if (hasLattice) return;
  for (let k = 0; k < 257 * 257; k++) store<f32>(lattice + 4 * k, <f32>hashToUnit((k % 257) & 255, (k / 257) & 255, 0));
  hasLattice = true;
}

export function valueNoise(x: f64, y: f64, seed: i32): f64 {
  const s = x - floor(x);
  const t = y - floor(y);
  const u = s * s * (3 - 2 * s);
  const v = t * t * (3 - 2 * t);
  const shift = seed * <i32>0x9e3779b1;
  const at =
    lattice + 4 * (((integer(floor(y)) + (shift >>> 14)) & 255) * 257 + ((integer(floor(x)) + (shift >>> 23)) & 255));
  const below = f64x2.promote_low_f32x4(v128.load64_zero(at));
  const above = f64x2.promote_low_f32x4(v128.load64_zero(at, 4 * 257));
  const ends = f64x2.add(below, f64x2.mul(f64x2.sub(above, below), f64x2.splat(v)));
  return f64x2.extract_lane(ends, 0) + u * (f64x2.extract_lane(ends, 1) - f64x2.extract_lane(ends, 0));
}
