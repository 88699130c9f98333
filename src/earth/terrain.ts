/** Metres above the ellipsoid, at a longitude and latitude in radians. */
export type Terrain = (longitude: number, latitude: number) => number;

/** What a search along a ray needs to know of a terrain. */
export interface TerrainBounds {
  /** Metres between its posts, or across its finest features. */
  readonly spacing: number;
  readonly lowest: number;
  readonly highest: number;
  /** No slope is steeper than this rise for each metre. */
  readonly steepest: number;
}

export type Relief = Terrain & TerrainBounds;

/** Of a grid of heights, row by row, whose posts are these many metres apart. */
export function boundsOfPosts(heights: Float32Array, columns: number, eastM: number, southM: number): TerrainBounds {
  let lowest = Infinity;
  let highest = -Infinity;
  let eastward = 0;
  let southward = 0;
  for (let i = 0; i < heights.length; i++) {
    lowest = Math.min(lowest, heights[i]);
    highest = Math.max(highest, heights[i]);
    if (i % columns > 0) eastward = Math.max(eastward, Math.abs(heights[i] - heights[i - 1]));
    if (i >= columns) southward = Math.max(southward, Math.abs(heights[i] - heights[i - columns]));
  }
  const steepest = Math.hypot(eastward / eastM, southward / southM);
  return { spacing: Math.max(Math.min(eastM, southM), southM / 4), lowest, highest, steepest };
}
