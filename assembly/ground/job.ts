// The job in hand, as src/ground/cover-tables.ts lays it out. Places are the chart's own, in float64, which
// WebAssembly handles as fast as float32 where each sample takes its own branches.
import { CHANCES, HEIGHTS } from './samples';

/** The offsets, in bytes, of the parts of `Settings`. */
export const MAP = 0;
export const PICTURE = 32;
export const CLEARANCES = 64;
export const AWAY_U = 96;
export const AWAY_V = 100;
export const TAN_INCIDENCE = 104;
export const SPACING = 108;
export const UNIFORM = 112;
export const CELL_M = 116;
export const SEA = 120;
export const CALM_WATER = 124;
export const ASPHALT = 128;
export const SAND = 132;
export const GRAVEL = 136;
export const GRASS = 140;
export const TREES = 144;
export const METAL = 148;
export const SHADOW = 152;
export const CROPS = 160;
export const ROOFS = 288;
export const WALLS = 352;
export const DISTRICTS = 416;

// oxlint-disable prefer-const -- Other files assign to these, which only a namespace allows.
export namespace job {
  export let settings: usize = 0;
  export let originU: f64 = 0;
  export let originV: f64 = 0;
  export let seed = 0;
  /** The corner of the square in hand. */
  export let cornerU: f64 = 0;
  export let cornerV: f64 = 0;
  /** The sample in hand, as its offset in bytes within the arrays of `samples.ts`. */
  export let sample: usize = 0;
}

export function number(at: usize): f64 {
  return <f64>load<f32>(at);
}

export function setting(offset: i32): f64 {
  return <f64>load<f32>(job.settings + offset);
}

/** The column of a place in one of the grids, or with `axis` 1 its row. */
export function placeIn(grid: i32, axis: i32, u: f64, v: f64): f64 {
  const at = job.settings + grid + 4 * axis;
  return number(at + 8) + (u - job.originU) * number(at + 16) + (v - job.originV) * number(at + 24);
}

export function setHeight(metres: f64): void {
  store<f32>(HEIGHTS + job.sample, <f32>metres);
}

export function chance(): f64 {
  return number(CHANCES + job.sample);
}

export function lerp(from: f64, to: f64, share: f64): f64 {
  return from + (to - from) * share;
}
