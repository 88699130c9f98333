// Makes speckle, and adds each scatterer to the nodes round it; src/simulation/kernels/scatter.ts defines it.
import { hashes } from './ground/hash';
import { cosine, mulAdd, sine } from './vector';

const SIDE = 16;
const RECORD_BYTES = 80;
const SIZES = 1024;

/** For each scatterer of a square: its column and row in 64ths, its random bits, and its value before its random size. */
const columnsIn64ths = memory.data(4 * SIDE * SIDE, 16);
const rowsIn64ths = memory.data(4 * SIDE * SIDE, 16);
const randomBits = memory.data(4 * SIDE * SIDE, 16);
const values = memory.data(8 * SIDE * SIDE, 16);

function term(record: usize, index: i32): v128 {
  return v128.load32_splat(record + 4 * index);
}

function in64ths(record: usize, first: i32, a: v128, b: v128, h: v128): v128 {
  const place = mulAdd(
    h,
    term(record, first + 3),
    mulAdd(b, term(record, first + 2), mulAdd(a, term(record, first + 1), term(record, first))),
  );
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(f32x4.mul(place, f32x4.splat(64))));
}

function placeSquare(record: usize, samples: usize, seed: i32, gain: f32): void {
  const i = i32x4.add(i32x4.splat(<i32>load<f32>(record)), i32x4(0, 1, 2, 3));
  const j = <i32>load<f32>(record, 4);
  for (let k = 0; k < SIDE * SIDE; k += 4, samples += 32) {
    const bits = inline.always(hashes(i32x4.add(i, i32x4.splat(k & 15)), i32x4.splat(j + (k >> 4)), seed));
    const a = f32x4.add(f32x4.splat(<f32>(k & 15)), f32x4(-8, -7, -6, -5));
    const b = f32x4.splat(<f32>((k >> 4) - 8));
    const size = f32x4.mul(
      v128.shuffle<f32>(v128.load(samples), v128.load(samples, 16), 0, 2, 4, 6),
      f32x4.splat(gain),
    );
    const h = v128.shuffle<f32>(v128.load(samples), v128.load(samples, 16), 1, 3, 5, 7);
    // The term in the height alone has many whole cycles, which are dropped before they can swamp the rest.
    const many = f32x4.mul(h, term(record, 13));
    let cycles = f32x4.add(f32x4.sub(many, f32x4.nearest(many)), term(record, 10));
    cycles = mulAdd(a, mulAdd(a, term(record, 14), mulAdd(b, term(record, 15), term(record, 11))), cycles);
    cycles = mulAdd(b, mulAdd(b, term(record, 16), term(record, 12)), cycles);
    cycles = mulAdd(
      h,
      mulAdd(a, term(record, 17), mulAdd(b, term(record, 18), f32x4.mul(h, term(record, 19)))),
      cycles,
    );
    const phase = f32x4.sub(f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 22)), f32x4.splat(1.0 / 1024)), cycles);
    const re = f32x4.mul(size, inline.always(cosine(phase)));
    const im = f32x4.mul(size, inline.always(sine(phase)));
    v128.store(values + 8 * k, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
    v128.store(values + 8 * k, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 16);
    v128.store(randomBits + 4 * k, bits);
    v128.store(columnsIn64ths + 4 * k, inline.always(in64ths(record, 2, a, b, h)));
    v128.store(rowsIn64ths + 4 * k, inline.always(in64ths(record, 6, a, b, h)));
  }
}

export function scatter(
  samples: usize,
  placements: usize,
  offsets: usize,
  table: usize,
  image: usize,
  squares: i32,
  seed: i32,
  columns: i32,
  rows: i32,
  gain: f32,
): void {
  // The table is this call's own copy.
  for (let at = offsets; at < offsets + 4 * columns; at += 4) store<i32>(at, <i32>load<f32>(at));
  for (let square = 0; square < squares; square++) {
    placeSquare(placements + RECORD_BYTES * square, samples + 8 * SIDE * SIDE * square, seed, gain);
    // Not in order: a load that partly overlaps the last scatterer's stores would have to wait for them.
    for (let turn = 0; turn < SIDE * SIDE; turn++) {
      const k = (37 * turn) & (SIDE * SIDE - 1);
      const column = load<i32>(columnsIn64ths + 4 * k);
      const first = (column >> 6) - 1;
      if (<u32>first > <u32>(columns - 3)) continue;
      const row = load<i32>(rowsIn64ths + 4 * k);
      const size = v128.load32_splat(table + 4 * ((load<i32>(randomBits + 4 * k) >>> 12) & (SIZES - 1)), 1024);
      const value = f32x4.mul(v128.load64_splat(values + 8 * k), size);
      const along = v128.load(table + 16 * (row & 63));
      const near = f32x4.mul(value, v128.shuffle<f32>(along, along, 0, 0, 1, 1));
      const far = f32x4.mul(value, v128.shuffle<f32>(along, along, 2, 2, 3, 3));
      for (let a = 0; a < 3; a++) {
        const firstRow = (row >> 6) - 1 - load<i32>(offsets + 4 * (first + a));
        if (<u32>firstRow > <u32>(rows - 3)) continue;
        const weight = v128.load32_splat(table + 16 * (column & 63) + 4 * a);
        const node = image + 8 * ((first + a) * rows + firstRow);
        v128.store(node, mulAdd(weight, near, v128.load(node)));
        v128.store(node, mulAdd(weight, far, v128.load(node, 16)), 16);
      }
    }
  }
}
