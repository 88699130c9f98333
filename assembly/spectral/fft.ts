// Four lines are transformed at once, one in each lane. A sample of the work area is 4 real parts, then 4 imaginary.
const SAMPLE: usize = 32;

function storeTurned(at: usize, real: v128, imaginary: v128, twiddle: usize): void {
  const cos = v128.load32_splat(twiddle);
  const sin = v128.load32_splat(twiddle, 4);
  v128.store(at, f32x4.sub(f32x4.mul(real, cos), f32x4.mul(imaginary, sin)));
  v128.store(at, f32x4.add(f32x4.mul(real, sin), f32x4.mul(imaginary, cos)), 16);
}

/** Two radix-2 stages of decimation in frequency, on every block of `block` samples among `count`. */
function doubleStage(work: usize, count: usize, block: usize, twiddles: usize, twiddleStep: usize): void {
  const quarter = (block >> 2) * SAMPLE;
  for (let start = work; start < work + count * SAMPLE; start += 4 * quarter) {
    let turn: usize = 0;
    for (let a = start; a < start + quarter; a += SAMPLE, turn += twiddleStep) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSumRe = f32x4.add(v128.load(a), v128.load(c));
      const evenGapRe = f32x4.sub(v128.load(a), v128.load(c));
      const evenSumIm = f32x4.add(v128.load(a, 16), v128.load(c, 16));
      const evenGapIm = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
      const oddSumRe = f32x4.add(v128.load(b), v128.load(d));
      const oddGapRe = f32x4.sub(v128.load(b), v128.load(d));
      const oddSumIm = f32x4.add(v128.load(b, 16), v128.load(d, 16));
      const oddGapIm = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
      v128.store(a, f32x4.add(evenSumRe, oddSumRe));
      v128.store(a, f32x4.add(evenSumIm, oddSumIm), 16);
      storeTurned(b, f32x4.sub(evenSumRe, oddSumRe), f32x4.sub(evenSumIm, oddSumIm), twiddles + 2 * turn);
      storeTurned(c, f32x4.add(evenGapRe, oddGapIm), f32x4.sub(evenGapIm, oddGapRe), twiddles + turn);
      storeTurned(d, f32x4.sub(evenGapRe, oddGapIm), f32x4.add(evenGapIm, oddGapRe), twiddles + 3 * turn);
    }
  }
}

function lastStage(work: usize, count: usize): void {
  for (let a = work; a < work + count * SAMPLE; a += 2 * SAMPLE) {
    const re = v128.load(a, 32);
    const im = v128.load(a, 48);
    v128.store(a, f32x4.sub(v128.load(a), re), 32);
    v128.store(a, f32x4.sub(v128.load(a, 16), im), 48);
    v128.store(a, f32x4.add(v128.load(a), re));
    v128.store(a, f32x4.add(v128.load(a, 16), im), 16);
  }
}

/** Leaves the spectrum in bit-reversed order. It goes depth first until a block fits the first-level cache. */
function transform(work: usize, count: usize, twiddles: usize, twiddleStep: usize): void {
  if (count > 512) {
    doubleStage(work, count, count, twiddles, twiddleStep);
    const quarter = count >> 2;
    for (let part: usize = 0; part < 4; part++)
      transform(work + part * quarter * SAMPLE, quarter, twiddles, 4 * twiddleStep);
    return;
  }
  let block = count;
  for (; block >= 4; block >>= 2, twiddleStep <<= 2) doubleStage(work, count, block, twiddles, twiddleStep);
  if (block === 2) lastStage(work, count);
}

/** For each index of the centred spectrum, its byte offset in the work area. */
function fillOrder(order: usize, length: usize): void {
  for (let i: usize = 0, reversed: usize = 0; i < length; i++) {
    store<u32>(order + 4 * (i ^ (length >> 1)), <u32>(reversed * SAMPLE));
    let bit = length >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
}

function evens(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}

function odds(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** Swapping real and imaginary parts, on the way in and out, inverts the transform. */
export function fftRows(
  data: usize,
  rows: usize,
  columns: usize,
  inverse: bool,
  twiddles: usize,
  work: usize,
  groups: usize,
): void {
  const order = work + groups * (columns * SAMPLE + 64);
  const re = work + (inverse ? 16 : 0);
  const im = work + (inverse ? 0 : 16);
  const stride = columns * 8;
  fillOrder(order, columns);
  for (let first = data; first < data + rows * stride; first += 4 * stride) {
    for (let i: usize = 0; i < columns; i += 2) {
      const at = first + 8 * i;
      const to = (i ^ (columns >> 1)) * SAMPLE;
      const upperRe = evens(v128.load(at), v128.load(at + stride));
      const upperIm = odds(v128.load(at), v128.load(at + stride));
      const lowerRe = evens(v128.load(at + 2 * stride), v128.load(at + 3 * stride));
      const lowerIm = odds(v128.load(at + 2 * stride), v128.load(at + 3 * stride));
      v128.store(re + to, evens(upperRe, lowerRe));
      v128.store(im + to, evens(upperIm, lowerIm));
      v128.store(re + to, odds(upperRe, lowerRe), 32);
      v128.store(im + to, odds(upperIm, lowerIm), 32);
    }
    transform(work, columns, twiddles, 8);
    for (let i: usize = 0; i < columns; i += 2) {
      const at = first + 8 * i;
      const here = <usize>load<u32>(order + 4 * i);
      const next = <usize>load<u32>(order + 4 * i, 4);
      const upperRe = lowPairs(v128.load(re + here), v128.load(re + next));
      const upperIm = lowPairs(v128.load(im + here), v128.load(im + next));
      const lowerRe = highPairs(v128.load(re + here), v128.load(re + next));
      const lowerIm = highPairs(v128.load(im + here), v128.load(im + next));
      v128.store(at, lowPairs(upperRe, upperIm));
      v128.store(at + stride, highPairs(upperRe, upperIm));
      v128.store(at + 2 * stride, lowPairs(lowerRe, lowerIm));
      v128.store(at + 3 * stride, highPairs(lowerRe, lowerIm));
    }
  }
}

/** Gathers `groups` times four columns in one walk down the rows, since each step of that walk misses the cache. */
export function fftColumns(
  data: usize,
  rows: usize,
  columns: usize,
  inverse: bool,
  twiddles: usize,
  work: usize,
  groups: usize,
): void {
  // The extra cache line keeps the groups' areas from sharing cache sets.
  const area = rows * SAMPLE + 64;
  const order = work + groups * area;
  const re = work + (inverse ? 16 : 0);
  const im = work + (inverse ? 0 : 16);
  fillOrder(order, rows);
  for (let column: usize = 0; column < columns; column += 4 * groups) {
    const areas = min(groups, (columns - column) >> 2) * area;
    for (let row: usize = 0; row < rows; row++) {
      let at = data + 8 * (row * columns + column);
      const to = (row ^ (rows >> 1)) * SAMPLE;
      for (let offset = to; offset < areas; offset += area, at += 32) {
        v128.store(re + offset, evens(v128.load(at), v128.load(at, 16)));
        v128.store(im + offset, odds(v128.load(at), v128.load(at, 16)));
      }
    }
    for (let offset: usize = 0; offset < areas; offset += area) transform(work + offset, rows, twiddles, 8);
    for (let row: usize = 0; row < rows; row++) {
      let at = data + 8 * (row * columns + column);
      for (let offset = <usize>load<u32>(order + 4 * row); offset < areas; offset += area, at += 32) {
        v128.store(at, lowPairs(v128.load(re + offset), v128.load(im + offset)));
        v128.store(at, highPairs(v128.load(re + offset), v128.load(im + offset)), 16);
      }
    }
  }
}
