import type { Backscatter } from './backscatter';
import type { Disc } from './segments';

/** How the ground is seen. Its brightness, its walls and its shadows depend on it. */
export interface Sight {
  /** The level direction away from the radar, on the chart. */
  readonly awayU: number;
  readonly awayV: number;
  /** The length of a shadow for each metre of height. */
  readonly tanIncidence: number;
  /** Metres between samples. Narrow lines are spread over this width, with their power kept. */
  readonly spacing: number;
  readonly backscatter: Backscatter;
}

/** Backscatter as a function of place on the chart. */
export interface Cover {
  sigmaZeroAt(u: number, v: number): number;
  /** Metres above the ground of what the last sample met. */
  height: number;
  /** Nothing in it stands taller, in metres. */
  readonly tallest: number;
  /** The same cover, quicker, for use within a disc. */
  within(disc: Disc): Cover;
}
