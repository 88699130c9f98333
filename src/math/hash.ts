/** 32 well-mixed bits that depend on three integers alone. */
export function hash(a: number, b: number, c: number): number {
  let bits = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** In [0, 1). */
export const hashToUnit = (a: number, b: number, c: number): number => (hash(a, b, c) >>> 8) / 2 ** 24;

const SIDE = 256;
const LATTICE = Float32Array.from({ length: (SIDE + 1) ** 2 }, (_, k) =>
  hashToUnit((k % (SIDE + 1)) % SIDE, Math.floor(k / (SIDE + 1)) % SIDE, 0),
);

/** Smooth noise in [0, 1) with features about one unit across. It repeats after 256 units. */
export function valueNoise(x: number, y: number, seed: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = (x - i) * (x - i) * (3 - 2 * (x - i));
  const v = (y - j) * (y - j) * (3 - 2 * (y - j));
  const shift = Math.imul(seed, 0x9e3779b1);
  const at = ((j + (shift >>> 14)) & (SIDE - 1)) * (SIDE + 1) + ((i + (shift >>> 23)) & (SIDE - 1));
  const below = LATTICE[at] + u * (LATTICE[at + 1] - LATTICE[at]);
  return below + v * (LATTICE[at + SIDE + 1] + u * (LATTICE[at + SIDE + 2] - LATTICE[at + SIDE + 1]) - below);
}
