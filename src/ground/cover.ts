import type { Backscatter } from './backscatter';
import type { ChartGrid } from './chart';
import type { Features } from './features';
import type { PaintedMap } from './mapped/painted-map';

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

/** A number for each cell of a grid, row by row. */
export interface GridValues extends ChartGrid {
  readonly values: Float32Array;
}

/** What lies on a piece of ground, in layers from the lowest. It is all that the kernel which samples it needs. */
export interface Cover {
  readonly sight: Sight;
  readonly seed: number;
  /** The sigma zero of ground that has no landscape. */
  readonly uniform: number;
  /** Those of the invented landscape. */
  readonly features?: Features;
  readonly map?: PaintedMap;
  /** Its values are sigma zero. */
  readonly picture?: GridValues;
  /** Nothing in it stands taller, in metres. */
  readonly tallest: number;
}

/** One layer of a cover, in float64. `chance`, from 0 to 1, picks how far up a wall or a tree a sample lies. */
export interface Layer {
  sigmaZeroAt(u: number, v: number, chance: number): number;
  /** Metres above the ground of what the last sample met. */
  readonly height: number;
}
