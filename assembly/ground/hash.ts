// As src/math/hash.ts.
import { mix } from '../vector';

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

export function hashesToUnit(a: v128, c: i32): v128 {
  return f32x4.mul(
    f32x4.convert_i32x4_s(i32x4.shr_u(inline.always(hashes(a, i32x4.splat(0), c)), 8)),
    f32x4.splat(1.0 / 16777216),
  );
}

/** Four whole numbers as integers, in the same way as below. */
export function integers(wholes: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(wholes, magic), magic);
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

function smooth(part: v128): v128 {
  return f32x4.mul(f32x4.mul(part, part), f32x4.sub(f32x4.splat(3), f32x4.add(part, part)));
}

/** Between the lattice's points in a row, which start at four offsets in bytes. */
function alongLattice(row: usize, offsets: v128, share: v128): v128 {
  const early = v128.load64_lane(
    row + i32x4.extract_lane(offsets, 1),
    v128.load64_zero(row + i32x4.extract_lane(offsets, 0)),
    1,
  );
  const late = v128.load64_lane(
    row + i32x4.extract_lane(offsets, 3),
    v128.load64_zero(row + i32x4.extract_lane(offsets, 2)),
    1,
  );
  return mix(v128.shuffle<f32>(early, late, 0, 2, 4, 6), v128.shuffle<f32>(early, late, 1, 3, 5, 7), share);
}

export function valueNoises(x: v128, y: v128, seeds: v128): v128 {
  const shifts = i32x4.mul(seeds, i32x4.splat(<i32>0x9e3779b1));
  const last = i32x4.splat(255);
  const columns = v128.and(i32x4.add(integers(f32x4.floor(x)), i32x4.shr_u(shifts, 23)), last);
  const rows = v128.and(i32x4.add(integers(f32x4.floor(y)), i32x4.shr_u(shifts, 14)), last);
  const offsets = i32x4.shl(i32x4.add(i32x4.add(i32x4.shl(rows, 8), rows), columns), 2);
  const share = smooth(f32x4.sub(x, f32x4.floor(x)));
  const below = inline.always(alongLattice(lattice, offsets, share));
  return mix(
    below,
    inline.always(alongLattice(lattice + 4 * 257, offsets, share)),
    smooth(f32x4.sub(y, f32x4.floor(y))),
  );
}
