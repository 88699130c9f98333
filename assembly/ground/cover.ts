// Reads a cover at the samples of some squares; src/ground/sample-cover.ts defines it.
import { countrysideAt, setDistricts, settleDistrict } from './countryside';
import { hash, integer, prepareNoise } from './hash';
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
import { landscapeAt, setFeatures } from './landscape';
import { mappedAt } from './mapped';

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
  job.height += lerp(near, far, t - floor(t));
  const slopeU = slopeScale * (riseAlong * number(square + 28) - (far - near) * number(square + 20));
  const slopeV = slopeScale * ((far - near) * number(square + 16) - riseAlong * number(square + 24));
  const facing = 1 + setting(TAN_INCIDENCE) * (slopeU * setting(AWAY_U) + slopeV * setting(AWAY_V));
  return facing > 0 ? (facing * facing) / sqrt(1 + slopeU * slopeU + slopeV * slopeV) : 0;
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
  const hasPicture = setting(PICTURE) > 0;
  const hasMap = setting(MAP) > 0;
  const postsPerSample = <f64>spans / <f64>side;

  for (let square = squares, end = squares + 4 * recordSize * count; square < end; square += 4 * recordSize) {
    const i = <i32>load<f32>(square);
    const j = <i32>load<f32>(square, 4);
    const cornerU = job.originU + number(square + 8);
    const cornerV = job.originV + number(square + 12);
    const alongU = number(square + 16);
    const alongV = number(square + 20);
    const acrossU = number(square + 24);
    const acrossV = number(square + 28);
    const slopeScale = postsPerSample / (alongU * acrossV - alongV * acrossU);
    const features = <i32>load<f32>(square, 32);
    const isCountryside = features >= 0 && setFeatures(shapes, features);
    const half = <f64>side / 2;
    const radius =
      half *
      sqrt(
        alongU * alongU +
          alongV * alongV +
          acrossU * acrossU +
          acrossV * acrossV +
          2 * abs(alongU * acrossU + alongV * acrossV),
      );
    if (features >= 0) settleDistrict(cornerU + half * (alongU + acrossU), cornerV + half * (alongV + acrossV), radius);

    for (let b = 0; b < side; b++) {
      for (let a = 0; a < side; a++, samples += 8) {
        const bits = inline.always(hash(i + a, j + b, seed));
        const s = <f64>(128 * a + (isScattered ? 2 * (bits & 63) + 1 : 64)) * (1.0 / 128);
        const t = <f64>(128 * b + (isScattered ? 2 * ((bits >>> 6) & 63) + 1 : 64)) * (1.0 / 128);
        const u = cornerU + s * alongU + t * acrossU;
        const v = cornerV + s * alongV + t * acrossV;
        job.bits = bits;
        job.height = 0;
        let sigmaZero: f64 = hasPicture ? pictureAt(picture, u, v) : -1;
        if (sigmaZero < 0 && hasMap) sigmaZero = mappedAt(cells, u, v);
        if (sigmaZero < 0)
          sigmaZero = isCountryside
            ? inline.always(countrysideAt(u, v, false))
            : features >= 0
              ? landscapeAt(u, v)
              : setting(UNIFORM);
        if (spans > 0) {
          const shading = reliefAt(
            square,
            spans,
            (<f64>a + 0.5) * postsPerSample,
            (<f64>b + 0.5) * postsPerSample,
            slopeScale,
          );
          sigmaZero *= isShaded(clearances, u, v) ? 0 : shading;
        }
        store<f32>(samples, sigmaZero > 0 ? sqrt(<f32>sigmaZero) : 0);
        store<f32>(samples, isScattered ? <f32>job.height : 0, 4);
      }
    }
  }
}
