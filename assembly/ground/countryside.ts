// As src/ground/countryside.ts, which explains it.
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
/** Whether the whole square lies in that district, clear of its roads. */
let isSettled = false;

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

export function setDistricts(column: i32, row: i32, columns: i32): void {
  firstColumn = column;
  firstRow = row;
  districtColumns = columns;
  districtRecord = 0;
}

function recordOf(i: i32, j: i32): usize {
  return job.settings + DISTRICTS + 24 * ((j - firstRow) * districtColumns + i - firstColumn);
}

/** Makes the nearest district the one in hand. Returns how much farther off the next is. */
function findDistrict(u: f64, v: f64): f64 {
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
  return sqrt(second) - sqrt(least);
}

/** Spares the samples within a disc their search for a district, where it has only one. */
export function settleDistrict(u: f64, v: f64, radius: f64): void {
  isSettled = findDistrict(u, v) / 2 > radius + ROADSIDE;
}

export function chance(): f64 {
  return hashToUnit(job.bits, 0, 15);
}

export function wood(u: f64, v: f64): f64 {
  if (setting(SPACING) > TEXTURE) return setting(TREES);
  const y = (0.8 * v - 0.6 * u) * (1 / 7.5);
  const row = integer(floor(y));
  const x = (0.8 * u + 0.6 * v) * (1 / 7.5) + inline.always(hashToUnit(row, 0, 8));
  const key = inline.always(hash(integer(floor(x)), row, 8));
  const a = x - floor(x) - 0.35 - <f64>(key & 15) * 0.02;
  const b = y - floor(y) - 0.35 - <f64>((key >>> 4) & 15) * 0.02;
  const radius = 0.36 + <f64>((key >>> 8) & 15) * 0.02;
  if (a * a + b * b > radius * radius) return 0.17 * setting(TREES);
  const behind = ((0.8 * a - 0.6 * b) * setting(AWAY_U) + (0.6 * a + 0.8 * b) * setting(AWAY_V)) / radius;
  job.height = 3 + <f64>((key >>> 12) & 7) * 0.25 + 1.2 * chance();
  return setting(TREES) * (0.55 + <f64>((key >>> 16) & 15) * 0.1) * (1 - 0.9 * behind);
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
    job.height = behind < 1.8 ? height * chance() : height;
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
    return (blockKey & 15) === 0 ? wood(u, v) : townBlock(a - blockA - STREET, b - blockB - STREET, cos, sin);
  }

  if (a < fieldA || a >= fieldA + fieldLength || b < fieldB || b >= fieldB + number(districtRecord + 16))
    enterField(a, b, cos, sin);
  const key = fieldKey;
  const along = a - fieldA;
  const across = b - fieldB;
  if (use !== FIELDS && fieldWoodedness > 0.94) return wood(u, v);
  if (across < 3 && (fieldStrip & 1) === 0) return setting(ASPHALT) * 3;
  if (along < 7 && (key & 3) === 0) return wood(u, v);
  if (use === ANYTHING && fieldWoodedness < 0.33 && (key & 12) > 0)
    return setting(along < 6 || across < 6 ? GRAVEL : CALM_WATER);
  const crop = setting(CROPS + 4 * ((key >>> 10) & 31));
  if (setting(SPACING) > TEXTURE) return crop;
  const furrow = (key & 48) === 0 ? across / <f64>(4 + ((key >>> 6) & 7)) : 0.25;
  const ridges = 0.65 + 1.4 * abs(furrow - nearest(furrow));
  return crop * ridges * (0.7 + 0.6 * inline.always(valueNoise(a * (1.0 / 60), b * (1.0 / 22), key)));
}

export function countrysideAt(u: f64, v: f64, isCleared: bool): f64 {
  if (!isSettled) findDistrict(u, v);
  if (fromEdge < 6) return setting(ASPHALT);
  if (isCleared || fromEdge < 9) return setting(GRASS);
  return fromEdge < ROADSIDE && (edgeKey & 3) > 0 ? wood(u, v) : plot(u, v, ANYTHING);
}

export function countrysideOf(use: i32, u: f64, v: f64): f64 {
  if (!isSettled) findDistrict(u, v);
  return plot(u, v, use);
}
