// Tree crowns and furrows, as src/ground/countryside.ts explains them, for the samples of a square that await them.
import { mulAdd } from '../vector';
import { hashes, hashesToUnit, integer, integers, valueNoises } from './hash';
import { AWAY_U, AWAY_V, job, setting, TREES } from './job';
import {
  ACROSSES,
  ALONGS,
  CHANCES,
  CROP_LEVELS,
  EASTS,
  FIELD_KEYS,
  FURROWS,
  HEIGHTS,
  IS_WOOD,
  NORTHS,
  SIGMA_ZEROS,
} from './samples';

const CROWN: f32 = 7.5;

/** `base + step` times some bits of each key. */
function drawn(keys: v128, first: i32, mask: i32, base: f32, step: f32): v128 {
  return mulAdd(
    f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(keys, first), i32x4.splat(mask))),
    f32x4.splat(step),
    f32x4.splat(base),
  );
}

function combined(a: v128, timesA: f32, b: v128, timesB: f32): v128 {
  return mulAdd(a, f32x4.splat(timesA), f32x4.mul(b, f32x4.splat(timesB)));
}

export function addCrowns(bytes: usize): void {
  const cornerX = (0.8 * job.cornerU + 0.6 * job.cornerV) / 7.5;
  const cornerY = (0.8 * job.cornerV - 0.6 * job.cornerU) / 7.5;
  const awayA = <f32>(0.8 * setting(AWAY_U) + 0.6 * setting(AWAY_V));
  const awayB = <f32>(0.8 * setting(AWAY_V) - 0.6 * setting(AWAY_U));
  for (let at: usize = 0; at < bytes; at += 16) {
    const isWood = v128.load(IS_WOOD + at);
    if (!v128.any_true(isWood)) continue;
    const east = v128.load(EASTS + at);
    const north = v128.load(NORTHS + at);
    const y = f32x4.add(combined(north, 0.8 / CROWN, east, -0.6 / CROWN), f32x4.splat(<f32>(cornerY - floor(cornerY))));
    const rows = i32x4.add(integers(f32x4.floor(y)), i32x4.splat(integer(floor(cornerY))));
    const start = f32x4.add(inline.always(hashesToUnit(rows, 8)), f32x4.splat(<f32>(cornerX - floor(cornerX))));
    const x = f32x4.add(combined(east, 0.8 / CROWN, north, 0.6 / CROWN), start);
    const keys = inline.always(
      hashes(i32x4.add(integers(f32x4.floor(x)), i32x4.splat(integer(floor(cornerX)))), rows, 8),
    );
    const a = f32x4.sub(f32x4.sub(x, f32x4.floor(x)), inline.always(drawn(keys, 0, 15, 0.35, 0.02)));
    const b = f32x4.sub(f32x4.sub(y, f32x4.floor(y)), inline.always(drawn(keys, 4, 15, 0.35, 0.02)));
    const radius = inline.always(drawn(keys, 8, 15, 0.36, 0.02));
    const isCrown = v128.and(isWood, f32x4.le(mulAdd(a, a, f32x4.mul(b, b)), f32x4.mul(radius, radius)));
    const lit = mulAdd(f32x4.div(combined(a, awayA, b, awayB), radius), f32x4.splat(-0.9), f32x4.splat(1));
    const share = v128.bitselect(
      f32x4.mul(inline.always(drawn(keys, 16, 15, 0.55, 0.1)), lit),
      v128.and(f32x4.splat(0.17), isWood),
      isCrown,
    );
    v128.store(SIGMA_ZEROS + at, mulAdd(share, v128.load32_splat(job.settings + TREES), v128.load(SIGMA_ZEROS + at)));
    const height = mulAdd(v128.load(CHANCES + at), f32x4.splat(1.2), inline.always(drawn(keys, 12, 7, 3, 0.25)));
    v128.store(HEIGHTS + at, v128.bitselect(height, v128.load(HEIGHTS + at), isCrown));
  }
}

export function addFurrows(bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const crop = v128.load(CROP_LEVELS + at);
    if (!v128.any_true(crop)) continue;
    const furrow = v128.load(FURROWS + at);
    const ridges = mulAdd(f32x4.abs(f32x4.sub(furrow, f32x4.nearest(furrow))), f32x4.splat(1.4), f32x4.splat(0.65));
    const x = f32x4.mul(v128.load(ALONGS + at), f32x4.splat(1.0 / 60));
    const y = f32x4.mul(v128.load(ACROSSES + at), f32x4.splat(1.0 / 22));
    const patches = mulAdd(
      inline.always(valueNoises(x, y, v128.load(FIELD_KEYS + at))),
      f32x4.splat(0.6),
      f32x4.splat(0.7),
    );
    v128.store(SIGMA_ZEROS + at, mulAdd(f32x4.mul(crop, ridges), patches, v128.load(SIGMA_ZEROS + at)));
  }
}
