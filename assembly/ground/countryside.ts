// As src/ground/countryside.ts, which explains it.
import { mulAdd } from '../vector';
import { hash, hashToUnit, integer, valueNoise } from './hash';
import {
  ASPHALT,
  AWAY_U,
  AWAY_V,
  CALM_WATER,
  CROPS,
  DISTRICTS,
  GRASS,
  GRAVEL,
  job,
  chance,
  setHeight,
  METAL,
  number,
  ROOFS,
  setting,
  SHADOW,
  SPACING,
  TAN_INCIDENCE,
  TREES,
  WALLS,
} from './job';
import { ACROSSES, ALONGS, CROP_LEVELS, EASTS, FIELD_KEYS, FURROWS, IS_WOOD, NORTHS, SIGMA_ZEROS } from './samples';

const TEXTURE: f64 = 12;
const DISTRICT: f64 = 1900;
const BLOCK_LENGTH: f64 = 96;
const BLOCK_WIDTH: f64 = 64;
const STREET: f64 = 9;
const LOT_LENGTH: f64 = (BLOCK_LENGTH - STREET) / 3;
const LOT_WIDTH: f64 = (BLOCK_WIDTH - STREET) / 2;
const ROADSIDE: f64 = 17;

export const ANYTHING = 0;
export const TOWN = 1;
export const OPEN = 2;
export const FIELDS = 3;

let firstColumn = 0;
let firstRow = 0;
let districtColumns = 0;

// The district in hand, and the samples' distance from its edge.
let districtRecord: usize = 0;
let districtKey = 0;
let districtU: f64 = 0;
let districtV: f64 = 0;
let fromEdge: f64 = 0;
let edgeKey = 0;
/** Within this many metres of the place last searched from, it is still that district, clear of its roads. */
let clearance: f64 = 0;
let searchedU: f64 = 0;
let searchedV: f64 = 0;

// The last block, strip and field that were met, since samples come in rows. Each is known by its least corner.
let blockA: f64 = 0;
let blockB: f64 = 0;
let blockKey = 0;
let blockTownness: f64 = 0;
let fieldA: f64 = 0;
let fieldB: f64 = 0;
let fieldLength: f64 = 0;
let fieldStrip = 0;
let fieldKey = 0;
let fieldWoodedness: f64 = 0;
/** Whether all of that field within that block, but for its borders, is one wood or one crop. */
let isInPlainField = false;

export function setDistricts(column: i32, row: i32, columns: i32): void {
  firstColumn = column;
  firstRow = row;
  districtColumns = columns;
  districtRecord = 0;
  clearance = 0;
  isInPlainField = false;
}

function recordOf(i: i32, j: i32): usize {
  return job.settings + DISTRICTS + 24 * ((j - firstRow) * districtColumns + i - firstColumn);
}

/** Makes the nearest district the one in hand. */
function findDistrict(u: f64, v: f64): void {
  const column = integer(floor(u / DISTRICT));
  const row = integer(floor(v / DISTRICT));
  let hereI = 0,
    hereJ = 0,
    nextI = 0,
    nextJ = 0;
  let least = Infinity;
  let second = Infinity;
  for (let j = row - 1; j <= row + 1; j++) {
    for (let i = column - 1; i <= column + 1; i++) {
      const gapU = u - <f64>i * DISTRICT - number(recordOf(i, j));
      const gapV = v - <f64>j * DISTRICT - number(recordOf(i, j) + 4);
      const square = gapU * gapU + gapV * gapV;
      if (square < least) {
        nextI = hereI;
        nextJ = hereJ;
        second = least;
        hereI = i;
        hereJ = j;
        least = square;
      } else if (square < second) {
        nextI = i;
        nextJ = j;
        second = square;
      }
    }
  }
  const record = recordOf(hereI, hereJ);
  if (record !== districtRecord) {
    districtRecord = record;
    districtKey = hash(hereI, hereJ, job.seed);
    districtU = <f64>hereI * DISTRICT + number(record);
    districtV = <f64>hereJ * DISTRICT + number(record + 4);
    blockA = Infinity;
    fieldA = Infinity;
  }
  const apartU = <f64>nextI * DISTRICT + number(recordOf(nextI, nextJ)) - districtU;
  const apartV = <f64>nextJ * DISTRICT + number(recordOf(nextI, nextJ) + 4) - districtV;
  fromEdge = (second - least) / (2 * sqrt(apartU * apartU + apartV * apartV));
  edgeKey = districtKey ^ hash(nextI, nextJ, job.seed);
  clearance = max(0, (sqrt(second) - sqrt(least)) / 2 - ROADSIDE);
  searchedU = u;
  searchedV = v;
}

function isClear(u: f64, v: f64): bool {
  return (u - searchedU) * (u - searchedU) + (v - searchedV) * (v - searchedV) < clearance * clearance;
}

/** Where crowns show, they are left for `addCrowns`. */
export function wood(): f64 {
  if (setting(SPACING) > TEXTURE) return setting(TREES);
  store<i32>(IS_WOOD + job.sample, -1);
  return 0;
}

function cropLevel(): f32 {
  return load<f32>(job.settings + CROPS + 4 * ((fieldKey >>> 10) & 31));
}

function furrowsPerMetre(): f32 {
  const metres = 4 + ((fieldKey >>> 6) & 7);
  return 1 / <f32>metres;
}

function enterBlock(a: f64, b: f64, cos: f64, sin: f64): void {
  const column = floor(a * (1 / BLOCK_LENGTH));
  const row = floor(b * (1 / BLOCK_WIDTH));
  blockA = column * BLOCK_LENGTH;
  blockB = row * BLOCK_WIDTH;
  blockKey = hash(integer(column), integer(row), districtKey);
  const middleA = blockA + BLOCK_LENGTH / 2;
  const middleB = blockB + BLOCK_WIDTH / 2;
  const u = districtU + middleA * cos - middleB * sin;
  const v = districtV + middleA * sin + middleB * cos;
  const broad = valueNoise(u * (1.0 / 4300), v * (1.0 / 4300), job.seed + 2) - 0.96;
  const town = broad < -0.3 ? broad : broad + 0.3 * valueNoise(u * (1.0 / 700), v * (1.0 / 700), job.seed + 3);
  const out = max(abs(middleA) * 0.8, abs(middleB)) / number(districtRecord + 20) - 0.3;
  blockTownness = town <= 0 && out < 1 && out < valueNoise(u / 200, v / 200, 4) ? 0.01 : town;
}

function enterField(a: f64, b: f64, cos: f64, sin: f64): void {
  const width = number(districtRecord + 16);
  const strip = floor(b / width);
  fieldStrip = integer(strip);
  fieldLength = width * (1.2 + 2.5 * hashToUnit(fieldStrip, districtKey, 5));
  const parcel = floor(a / fieldLength);
  fieldKey = hash(fieldStrip, integer(parcel), districtKey + 1);
  fieldA = parcel * fieldLength;
  fieldB = strip * width;
  const u = districtU + (fieldA + fieldLength / 2) * cos - (fieldB + width / 2) * sin;
  const v = districtV + (fieldA + fieldLength / 2) * sin + (fieldB + width / 2) * cos;
  fieldWoodedness =
    valueNoise(u * (1.0 / 4200), v * (1.0 / 4200), job.seed + 6) +
    0.4 * valueNoise(u * (1.0 / 700), v * (1.0 / 700), 7);
}

function townBlock(a: f64, b: f64, cos: f64, sin: f64): f64 {
  if (a < 0 || b < 0) return setting(ASPHALT);
  const lotLength = (blockKey & 112) === 0 ? 3 * LOT_LENGTH : LOT_LENGTH;
  const column = floor(a / lotLength);
  const row = floor(b / LOT_WIDTH);
  const key = hash(integer(column), integer(row), blockKey);
  if ((key & 0x1e00) === 0) return setting(GRASS);
  const halfLength = lotLength * (0.28 + <f64>(key & 7) * 0.02);
  const halfWidth = LOT_WIDTH * (0.2 + <f64>((key >>> 3) & 7) * 0.018);
  const height = 4 + <f64>((key >>> 6) & 7) * (0.625 + floor(96 * max(0, min(0.2, blockTownness))) / 8);
  const x = a - (column + 0.5) * lotLength;
  const y = b - (row + 0.5) * LOT_WIDTH;
  const awayA = setting(AWAY_U) * cos + setting(AWAY_V) * sin;
  const awayB = setting(AWAY_V) * cos - setting(AWAY_U) * sin;

  if (abs(x) < halfLength && abs(y) < halfWidth) {
    const behindEnd = halfLength + Math.sign(awayA) * x;
    const behindSide = halfWidth + Math.sign(awayB) * y;
    const behind = min(behindEnd, behindSide);
    const wall =
      setting(WALLS + 4 * ((key >>> 13) & 15)) * (0.1 + (behindEnd < behindSide ? awayA * awayA : awayB * awayB));
    if (behind < 0.8) return wall;
    setHeight(behind < 1.8 ? height * chance() : height);
    return behind < 1.8 ? 0.6 * wall : setting(ROOFS + 4 * ((key >>> 17) & 15));
  }
  for (let reach = height * setting(TAN_INCIDENCE); reach > 1; reach /= 2) {
    if (abs(x - reach * awayA) < halfLength && abs(y - reach * awayB) < halfWidth) return setting(SHADOW);
  }
  return setting(hash(integer(floor(a / 2)), integer(floor(b / 2)), key) >>> 25 === 0 ? METAL : GRASS);
}

function plot(u: f64, v: f64, use: i32): f64 {
  const cos = number(districtRecord + 8);
  const sin = number(districtRecord + 12);
  const a = (u - districtU) * cos + (v - districtV) * sin;
  const b = (v - districtV) * cos - (u - districtU) * sin;
  if (a < blockA || a >= blockA + BLOCK_LENGTH || b < blockB || b >= blockB + BLOCK_WIDTH) enterBlock(a, b, cos, sin);
  if (use === TOWN || (use === ANYTHING && blockTownness > 0)) {
    return (blockKey & 15) === 0 ? wood() : townBlock(a - blockA - STREET, b - blockB - STREET, cos, sin);
  }

  if (a < fieldA || a >= fieldA + fieldLength || b < fieldB || b >= fieldB + number(districtRecord + 16))
    enterField(a, b, cos, sin);
  const key = fieldKey;
  const isPond = use === ANYTHING && fieldWoodedness < 0.33 && (key & 12) > 0;
  isInPlainField = use === ANYTHING && !isPond;
  const along = a - fieldA;
  const across = b - fieldB;
  if (use !== FIELDS && fieldWoodedness > 0.94) return wood();
  if (across < 3 && (fieldStrip & 1) === 0) return setting(ASPHALT) * 3;
  if (along < 7 && (key & 3) === 0) return wood();
  if (isPond) return setting(along < 6 || across < 6 ? GRAVEL : CALM_WATER);
  if (setting(SPACING) > TEXTURE) return <f64>cropLevel();
  // The rest is left for `addFurrows`.
  store<f32>(CROP_LEVELS + job.sample, cropLevel());
  store<i32>(FIELD_KEYS + job.sample, key);
  store<f32>(ALONGS + job.sample, <f32>a);
  store<f32>(ACROSSES + job.sample, <f32>b);
  store<f32>(FURROWS + job.sample, (key & 48) === 0 ? <f32>across * furrowsPerMetre() : 0.25);
  return 0;
}

function allWithin(values: v128, from: f64, to: f64): v128 {
  return v128.and(f32x4.gt(values, f32x4.splat(<f32>from)), f32x4.lt(values, f32x4.splat(<f32>to)));
}

/** Does four samples of open country at once, if all lie well within the plain field that was last met. */
export function fillsFour(at: usize): bool {
  if (!isInPlainField) return false;
  const east = v128.load(EASTS + at);
  const north = v128.load(NORTHS + at);
  const cos = v128.load32_splat(districtRecord, 8);
  const sin = v128.load32_splat(districtRecord, 12);
  const u = f32x4.add(east, f32x4.splat(<f32>(job.cornerU - districtU)));
  const v = f32x4.add(north, f32x4.splat(<f32>(job.cornerV - districtV)));
  const a = mulAdd(u, cos, f32x4.mul(v, sin));
  const b = f32x4.sub(f32x4.mul(v, cos), f32x4.mul(u, sin));
  const isInField = v128.and(
    allWithin(a, fieldA + 7, fieldA + fieldLength),
    allWithin(b, fieldB + 3, fieldB + number(districtRecord + 16)),
  );
  const isInBlock = v128.and(allWithin(a, blockA, blockA + BLOCK_LENGTH), allWithin(b, blockB, blockB + BLOCK_WIDTH));
  const gapU = f32x4.add(east, f32x4.splat(<f32>(job.cornerU - searchedU)));
  const gapV = f32x4.add(north, f32x4.splat(<f32>(job.cornerV - searchedV)));
  const isInDistrict = f32x4.lt(mulAdd(gapU, gapU, f32x4.mul(gapV, gapV)), f32x4.splat(<f32>(clearance * clearance)));
  if (!i32x4.all_true(v128.and(v128.and(isInField, isInBlock), isInDistrict))) return false;

  const isWood = fieldWoodedness > 0.94;
  if (setting(SPACING) > TEXTURE) v128.store(SIGMA_ZEROS + at, f32x4.splat(isWood ? <f32>setting(TREES) : cropLevel()));
  else if (isWood) v128.store(IS_WOOD + at, i32x4.splat(-1));
  else {
    const furrows = f32x4.mul(f32x4.sub(b, f32x4.splat(<f32>fieldB)), f32x4.splat(furrowsPerMetre()));
    v128.store(CROP_LEVELS + at, f32x4.splat(cropLevel()));
    v128.store(FIELD_KEYS + at, i32x4.splat(fieldKey));
    v128.store(ALONGS + at, a);
    v128.store(ACROSSES + at, b);
    v128.store(FURROWS + at, (fieldKey & 48) === 0 ? furrows : f32x4.splat(0.25));
  }
  return true;
}

export function countrysideAt(u: f64, v: f64, isCleared: bool): f64 {
  isInPlainField = false;
  if (!isClear(u, v)) findDistrict(u, v);
  if (fromEdge < 6) return setting(ASPHALT);
  if (isCleared || fromEdge < 9) return setting(GRASS);
  return fromEdge < ROADSIDE && (edgeKey & 3) > 0 ? wood() : plot(u, v, ANYTHING);
}

export function countrysideOf(use: i32, u: f64, v: f64): f64 {
  isInPlainField = false;
  if (!isClear(u, v)) findDistrict(u, v);
  return plot(u, v, use);
}
