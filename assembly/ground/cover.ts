// Reads a cover at the samples of some squares; src/ground/sample-cover.ts defines it.
import { mulAdd } from '../vector';
import { countrysideAt, fillsFour, setDistricts } from './countryside';
import { hashes, hashesToUnit, integer, integers, prepareNoise } from './hash';
import {
  AWAY_U,
  AWAY_V,
  CLEARANCES,
  job,
  lerp,
  MAP,
  number,
  PICTURE,
  placeIn,
  setting,
  TAN_INCIDENCE,
  UNIFORM,
} from './job';
import { addTarget, landscapeAt, setFeatures } from './landscape';
import { mappedAt } from './mapped';
import { CHANCES, CROP_LEVELS, EASTS, HEIGHTS, IS_WOOD, NORTHS, SIGMA_ZEROS } from './samples';
import { addCrowns, addFurrows } from './textures';

/** Each sample's column and row in a square. */
const columnsOf = memory.data(4 * 16 * 16, 16);
const rowsOf = memory.data(4 * 16 * 16, 16);
const results = memory.data(8 * 16 * 16, 16);

/** Negative beyond the picture. */
function pictureAt(picture: usize, u: f64, v: f64): f64 {
  const column = floor(placeIn(PICTURE, 0, u, v));
  const row = floor(placeIn(PICTURE, 1, u, v));
  if (column < 0 || column >= setting(PICTURE) || row < 0 || row >= setting(PICTURE + 4)) return -1;
  return number(picture + 4 * integer(row * setting(PICTURE) + column));
}

function isShaded(clearances: usize, u: f64, v: f64): bool {
  const columns = setting(CLEARANCES);
  if (columns === 0) return false;
  const along = max(0, min(columns - 1.001, placeIn(CLEARANCES, 0, u, v)));
  const across = max(0, min(columns - 1.001, placeIn(CLEARANCES, 1, u, v)));
  const at = clearances + 4 * integer(floor(across) * columns + floor(along));
  const next = at + 4 * integer(columns);
  const share = along - floor(along);
  return (
    lerp(lerp(number(at), number(at + 4), share), lerp(number(next), number(next + 4), share), across - floor(across)) <
    0
  );
}

/** Adds the relief to the sample's height, and returns its shading. `s` and `t` are counted in posts. */
function reliefAt(square: usize, spans: i32, s: f64, t: f64, slopeScale: f64): f64 {
  const post = square + 36 + 4 * (integer(floor(t)) * (spans + 1) + integer(floor(s)));
  const next = post + 4 * (spans + 1);
  const near = lerp(number(post), number(post + 4), s - floor(s));
  const far = lerp(number(next), number(next + 4), s - floor(s));
  const riseAlong = lerp(number(post + 4) - number(post), number(next + 4) - number(next), t - floor(t));
  store<f32>(HEIGHTS + job.sample, <f32>(number(HEIGHTS + job.sample) + lerp(near, far, t - floor(t))));
  const slopeU = slopeScale * (riseAlong * number(square + 28) - (far - near) * number(square + 20));
  const slopeV = slopeScale * ((far - near) * number(square + 16) - riseAlong * number(square + 24));
  const facing = 1 + setting(TAN_INCIDENCE) * (slopeU * setting(AWAY_U) + slopeV * setting(AWAY_V));
  return facing > 0 ? (facing * facing) / sqrt(1 + slopeU * slopeU + slopeV * slopeV) : 0;
}

function spotIn(cells: v128, bits: v128, isScattered: bool): v128 {
  const sixtyFourths = isScattered ? f32x4.convert_i32x4_s(v128.and(bits, i32x4.splat(63))) : f32x4.splat(31.5);
  return mulAdd(f32x4.add(sixtyFourths, f32x4.splat(0.5)), f32x4.splat(1.0 / 64), cells);
}

function placeSamples(square: usize, bytes: usize, isScattered: bool): void {
  const zero = f32x4.splat(0);
  const i = i32x4.splat(<i32>load<f32>(square));
  const j = i32x4.splat(<i32>load<f32>(square, 4));
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = v128.load(columnsOf + at);
    const b = v128.load(rowsOf + at);
    const bits = inline.always(hashes(i32x4.add(i, integers(a)), i32x4.add(j, integers(b)), job.seed));
    const s = inline.always(spotIn(a, bits, isScattered));
    const t = inline.always(spotIn(b, i32x4.shr_u(bits, 6), isScattered));
    v128.store(EASTS + at, mulAdd(s, v128.load32_splat(square, 16), f32x4.mul(t, v128.load32_splat(square, 24))));
    v128.store(NORTHS + at, mulAdd(s, v128.load32_splat(square, 20), f32x4.mul(t, v128.load32_splat(square, 28))));
    v128.store(CHANCES + at, inline.always(hashesToUnit(bits, 15)));
    v128.store(SIGMA_ZEROS + at, zero);
    v128.store(HEIGHTS + at, zero);
    v128.store(IS_WOOD + at, zero);
    v128.store(CROP_LEVELS + at, zero);
  }
}

/** All that takes its own branches for each sample. Textures are left to be added. */
function findLayers(bytes: usize, features: i32, shapes: usize, cells: usize, picture: usize): void {
  const hasPicture = setting(PICTURE) > 0;
  const hasMap = setting(MAP) > 0;
  const isCountryside = features >= 0 && setFeatures(shapes, features);
  const isOpenCountry = isCountryside && !hasPicture && !hasMap;
  for (let at: usize = 0; at < bytes; at += 4) {
    if (isOpenCountry && at % 16 === 0 && fillsFour(at)) {
      at += 12;
      continue;
    }
    job.sample = at;
    const u = job.cornerU + number(EASTS + at);
    const v = job.cornerV + number(NORTHS + at);
    let sigmaZero: f64 = hasPicture ? pictureAt(picture, u, v) : -1;
    if (sigmaZero < 0 && hasMap) sigmaZero = mappedAt(cells, u, v);
    if (sigmaZero < 0)
      sigmaZero = isCountryside ? countrysideAt(u, v, false) : features >= 0 ? landscapeAt(u, v) : setting(UNIFORM);
    store<f32>(SIGMA_ZEROS + at, <f32>sigmaZero);
  }
}

function addRelief(square: usize, bytes: usize, spans: i32, side: i32, clearances: usize): void {
  const postsPerSample = <f64>spans / <f64>side;
  const slopeScale =
    postsPerSample / (number(square + 16) * number(square + 28) - number(square + 20) * number(square + 24));
  for (let at: usize = 0; at < bytes; at += 4) {
    job.sample = at;
    const s = (number(columnsOf + at) + 0.5) * postsPerSample;
    const shading = reliefAt(square, spans, s, (number(rowsOf + at) + 0.5) * postsPerSample, slopeScale);
    const isDark = isShaded(clearances, job.cornerU + number(EASTS + at), job.cornerV + number(NORTHS + at));
    store<f32>(SIGMA_ZEROS + at, isDark ? 0 : load<f32>(SIGMA_ZEROS + at) * <f32>shading);
  }
}

export function sampleCover(
  squares: usize,
  settings: usize,
  shapes: usize,
  cells: usize,
  picture: usize,
  clearances: usize,
  samples: usize,
  originU: i32,
  originV: i32,
  firstDistrictColumn: i32,
  firstDistrictRow: i32,
  districtColumns: i32,
  seed: i32,
  count: i32,
  recordSize: i32,
  side: i32,
  spans: i32,
  isScattered: bool,
): void {
  job.settings = settings;
  job.originU = <f64>originU;
  job.originV = <f64>originV;
  job.seed = seed;
  prepareNoise();
  setDistricts(firstDistrictColumn, firstDistrictRow, districtColumns);
  const bytes = <usize>4 * side * side;
  for (let k = 0; k < 16 * 16; k++) {
    store<f32>(columnsOf + 4 * k, <f32>(k % side));
    store<f32>(rowsOf + 4 * k, <f32>min(k / side, side - 1));
  }

  for (let square = squares, end = squares + 4 * recordSize * count; square < end; square += 4 * recordSize) {
    job.cornerU = job.originU + number(square + 8);
    job.cornerV = job.originV + number(square + 12);
    placeSamples(square, bytes, isScattered);
    findLayers(bytes, <i32>load<f32>(square, 32), shapes, cells, picture);
    addCrowns(bytes);
    addFurrows(bytes);
    addTarget();
    if (spans > 0) addRelief(square, bytes, spans, side, clearances);
    for (let at: usize = 0; at < bytes; at += 16) {
      const amplitudes = f32x4.sqrt(f32x4.pmax(f32x4.splat(0), v128.load(SIGMA_ZEROS + at)));
      const heights = isScattered ? v128.load(HEIGHTS + at) : f32x4.splat(0);
      v128.store(results + 2 * at, v128.shuffle<f32>(amplitudes, heights, 0, 4, 1, 5));
      v128.store(results + 2 * at, v128.shuffle<f32>(amplitudes, heights, 2, 6, 3, 7), 16);
    }
    memory.copy(samples, results, 2 * bytes);
    samples += 2 * bytes;
  }
}
