import { boundsOfPosts, type Relief, type Terrain } from '../earth/terrain';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { base64ToBytes, bytesToBase64 } from '../math/base64';
import { clamp, degrees, lerp, radians } from '../math/scalar';
import type { ElevationModel } from './sections/relief';

const LOWEST = -1000;
const STEP = 0.25;

export function packHeights(heights: ArrayLike<number>): string {
  const view = new DataView(new ArrayBuffer(2 * heights.length));
  for (let i = 0; i < heights.length; i++)
    view.setUint16(2 * i, clamp(Math.round((heights[i] - LOWEST) / STEP), 0, 65535), true);
  return bytesToBase64(new Uint8Array(view.buffer));
}

/** Bilinear between the posts, and level with the nearest edge beyond them. */
export function modelTerrain({
  westDeg,
  northDeg,
  lonStepDeg,
  latStepDeg,
  columns,
  rows,
  heights,
}: ElevationModel): Relief {
  const view = new DataView(base64ToBytes(heights).buffer);
  const posts = new Float32Array(rows * columns).map((_, i) => LOWEST + STEP * view.getUint16(2 * i, true));
  const post = (row: number, column: number) => posts[row * columns + column];
  const middleDeg = westDeg + (lonStepDeg * (columns - 1)) / 2;
  const terrain: Terrain = (longitude, latitude) => {
    const lonDeg = degrees(longitude) - 360 * Math.round((degrees(longitude) - middleDeg) / 360);
    const x = clamp((lonDeg - westDeg) / lonStepDeg, 0, columns - 1);
    const y = clamp((northDeg - degrees(latitude)) / latStepDeg, 0, rows - 1);
    const column = Math.min(Math.floor(x), columns - 2);
    const row = Math.min(Math.floor(y), rows - 2);
    const along = (r: number) => lerp(post(r, column), post(r, column + 1), x - column);
    return lerp(along(row), along(row + 1), y - row);
  };
  const poleward = Math.min(89, Math.max(Math.abs(northDeg), Math.abs(northDeg - latStepDeg * (rows - 1))));
  const eastM = EQUATORIAL_RADIUS * radians(lonStepDeg) * Math.cos(radians(poleward));
  return Object.assign(terrain, boundsOfPosts(posts, columns, eastM, EQUATORIAL_RADIUS * radians(latStepDeg)));
}

/** West, south, east and north, in degrees. The east may run on past 180. */
export const boxOfModel = ({ westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows }: ElevationModel) =>
  [westDeg, northDeg - latStepDeg * (rows - 1), westDeg + lonStepDeg * (columns - 1), northDeg] as const;
