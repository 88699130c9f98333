/** 32 well-mixed bits that depend on three integers alone. */
export function hash(a: number, b: number, c: number): number {
  let bits = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** In [0, 1). */
export const hashToUnit = (a: number, b: number, c: number): number => (hash(a, b, c) >>> 8) / 2 ** 24;

/** Smooth noise in [0, 1) with features about one unit across. */
export function valueNoise(x: number, y: number, seed: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = (x - i) * (x - i) * (3 - 2 * (x - i));
  const v = (y - j) * (y - j) * (3 - 2 * (y - j));
  const below = hashToUnit(i, j, seed) * (1 - u) + hashToUnit(i + 1, j, seed) * u;
  const above = hashToUnit(i, j + 1, seed) * (1 - u) + hashToUnit(i + 1, j + 1, seed) * u;
  return below * (1 - v) + above * v;
}
