// As src/ground/landscape.ts and segments.ts, which explain it.
import { countrysideAt } from './countryside';
import { valueNoise } from './hash';
import { ASPHALT, CALM_WATER, GRASS, GRAVEL, job, lerp, METAL, number, SEA, setHeight, setting, SPACING } from './job';
import { EASTS, NORTHS, SIGMA_ZEROS } from './samples';

/** The offsets, in bytes, of the parts of a set of features in `Shapes`. Its target's segments come first. */
const RIVERS = 8;
const SEAS = 16;
const LAKES = 36;
const KIND = 56;
const SEA_SIDE = 60;
const RAILWAY = 0;
const ROAD = 1;
const RIVER = 2;
const COAST = 4;

const WANDER: f64 = 260;
const RIVER_WIDTH: f64 = 240;
const WIDEST: f64 = 130;
const COAST_REACH: f64 = 6000;

let shapes: usize = 0;
let features: usize = 0;
/** How far along its line the last place that `offsetFrom` was given lies. */
let along: f64 = 0;
/** The square's samples that the target may cover: which each is, its offset from the line, and how far along it. */
const nearTarget = memory.data(24 * 16 * 16, 8);
let nearCount = 0;

/** Returns whether they are all countryside: dry land with no line near. */
export function setFeatures(table: usize, index: i32): bool {
  shapes = table;
  features = table + 64 * index;
  return (
    number(features) === number(features + LAKES + 4) &&
    number(features + SEAS + 16) + number(features + LAKES + 16) === 0
  );
}

function segmentAt(entry: usize): usize {
  return shapes + 4 * <i32>load<f32>(entry);
}

function offsetFrom(list: usize, u: f64, v: f64): f64 {
  let least = Infinity;
  let side: f64 = 0;
  for (let at = segmentAt(list), end = segmentAt(list + 4); at < end; at += 20) {
    const gapU = u - job.originU - number(at);
    const gapV = v - job.originV - number(at + 4);
    const du = number(at + 8);
    const dv = number(at + 12);
    const reach = (gapU * du + gapV * dv) / (du * du + dv * dv);
    const share = reach < 0 ? 0 : reach > 1 ? 1 : reach;
    const square = (gapU - share * du) * (gapU - share * du) + (gapV - share * dv) * (gapV - share * dv);
    // Rounding to float32 has parted the ends of the segments a little, so a tie is wider here.
    if (square > least * 1.0001) continue;
    const length = sqrt(du * du + dv * dv);
    const across = (gapU * dv - gapV * du) / length;
    if (square < least * 0.9999 || abs(across) > abs(side)) side = across;
    if (square > least) continue;
    least = square;
    along = number(at + 16) + length * share;
  }
  return side < 0 ? -sqrt(least) : sqrt(least);
}

function contains(region: usize, u: f64, v: f64): bool {
  const du = u - job.originU - number(region + 8);
  const dv = v - job.originV - number(region + 12);
  let inside = number(region + 16) === 1;
  for (let at = segmentAt(region), end = segmentAt(region + 4); at < end; at += 20) {
    const a = number(at) - number(region + 8);
    const b = number(at + 4) - number(region + 12);
    const runU = number(at + 8);
    const runV = number(at + 12);
    if (du * b - dv * a > 0 === du * (b + runV) - dv * (a + runU) > 0) continue;
    if (runV * a - runU * b > 0 !== runV * (a - du) - runU * (b - dv) > 0) inside = !inside;
  }
  return inside;
}

export function ruffleAt(u: f64, v: f64): f64 {
  return 0.4 + 2.4 * valueNoise(u / 900, v / 1500, 11) * valueNoise((u + v) / 45, (u - v) / 220, 12);
}

function bend(u: f64, v: f64, seed: i32): f64 {
  return WANDER * (1.25 * valueNoise(u / 1100, v / 1100, seed) + 0.15 * valueNoise(u / 130, v / 130, seed) - 0.7);
}

/** Gravel on a river's bank, and negative on other dry land. */
function mappedWater(u: f64, v: f64): f64 {
  const hasShore = number(features + LAKES + 4) > number(features + RIVERS);
  const x = hasShore ? u + bend(u, v, 13) : u;
  const y = hasShore ? v + bend(u, v, 14) : v;
  if (contains(features + SEAS, x, y)) return setting(SEA) * ruffleAt(u, v);
  const fromBank = abs(offsetFrom(features + RIVERS, x, y)) - RIVER_WIDTH / 2;
  if (fromBank < 0 || contains(features + LAKES, x, y)) return setting(CALM_WATER) * ruffleAt(u, v);
  return fromBank < 14 ? setting(GRAVEL) : -1;
}

function coverage(offset: f64, width: f64): f64 {
  const half = setting(SPACING) / 2;
  if (abs(offset) >= half + width / 2) return 0;
  return (min(offset + half, width / 2) - max(offset - half, -width / 2)) / (2 * half);
}

function withTarget(kind: i32, ground: f64, u: f64, v: f64, offset: f64, place: f64): f64 {
  const metal = setting(METAL);
  const gravel = setting(GRAVEL);
  if (kind === RAILWAY) {
    const bed = lerp(ground, gravel / 2, coverage(offset, 18));
    const rails = lerp(lerp(bed, metal / 2, coverage(offset + 2.5, 1.6)), metal / 2, coverage(offset - 2.5, 1.6));
    const spaced = setting(SPACING) > 10 ? 0.03 : coverage(place - 50 * floor(place / 50) - 25, 1.5);
    return rails + 5 * metal * coverage(abs(offset) - 7, 1.5) * spaced;
  }
  if (kind === ROAD) {
    const lanes = lerp(lerp(ground, gravel, coverage(offset, 38)), setting(ASPHALT), coverage(offset, 32));
    return lerp(lanes, metal / 4, coverage(offset, 0.8));
  }
  if (kind === RIVER) {
    const width = 110 + 120 * valueNoise(place / 900, 0.5, 9);
    if (abs(offset) < width / 2) setHeight(0);
    return lerp(
      lerp(ground, gravel, coverage(offset, width + 24)),
      setting(CALM_WATER) * ruffleAt(u, v),
      coverage(offset, width),
    );
  }
  const scarp = lerp(ground, gravel * 4 * valueNoise(u / 15, v / 15, 10), coverage(offset + 12, 24));
  return lerp(scarp, setting(ASPHALT), coverage(offset - 8, 16));
}

export function landscapeAt(u: f64, v: f64): f64 {
  const kind = <i32>load<f32>(features + KIND);
  const offset = offsetFrom(features, u, v);
  const place = along;
  const distance = abs(offset);
  const isCoastal = kind === COAST && distance < COAST_REACH;
  if (isCoastal && offset * number(features + SEA_SIDE) > 0)
    return setting(SEA) * ruffleAt(u, v) * (1 + 10 * Math.exp(-distance / 25));
  if (isCoastal && distance < 45) return setting(GRASS) / 4;
  let ground = isCoastal ? -1 : mappedWater(u, v);
  if (kind === RIVER && ground >= 0 && ground !== setting(GRAVEL)) return ground;
  if (ground < 0) ground = countrysideAt(u, v, distance < 22);
  if (kind === COAST || distance > WIDEST + setting(SPACING)) return ground;
  const entry = nearTarget + 24 * nearCount++;
  store<usize>(entry, job.sample);
  store<f64>(entry, offset, 8);
  store<f64>(entry, place, 16);
  return ground;
}

/** Draws the target over the samples near it, once their textures are in. */
export function addTarget(): void {
  for (; nearCount > 0; nearCount--) {
    const entry = nearTarget + 24 * (nearCount - 1);
    const at = (job.sample = load<usize>(entry));
    const u = job.cornerU + number(EASTS + at);
    const v = job.cornerV + number(NORTHS + at);
    const kind = <i32>load<f32>(features + KIND);
    store<f32>(
      SIGMA_ZEROS + at,
      <f32>withTarget(kind, number(SIGMA_ZEROS + at), u, v, load<f64>(entry, 8), load<f64>(entry, 16)),
    );
  }
}
