import { tileRelief, type HeightTiles } from '../earth/height-tiles';
import { boundsOfPosts, type Relief, type Terrain } from '../earth/terrain';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { base64ToBytes, bytesToBase64 } from '../math/base64';
import { valueNoise } from '../math/hash';
import { clamp, degrees, lerp, radians } from '../math/scalar';
import type { Scenario } from './scenario';
import type { ElevationModel, SceneOptions } from './sections/scene';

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

/** Ridges on ridges, from noise in space, so that there is no seam at a pole or at 180 degrees. */
function syntheticTerrain(height: number, wavelength: number, seed: number): Relief {
  const noise = (x: number, y: number, z: number, octave: number) => {
    const layer = Math.floor(z);
    const share = (z - layer) ** 2 * (3 - 2 * (z - layer));
    const key = seed + 7919 * octave + layer;
    return lerp(valueNoise(x, y, key), valueNoise(x, y, key + 1), share);
  };
  const terrain: Terrain = (longitude, latitude) => {
    const radius = EQUATORIAL_RADIUS / wavelength;
    let x = radius * Math.cos(latitude) * Math.cos(longitude);
    let y = radius * Math.cos(latitude) * Math.sin(longitude);
    let z = radius * Math.sin(latitude);
    let total = 0;
    for (let octave = 0, weight = 0.56; octave < 6; octave++, weight *= 0.45) {
      total += weight * (1 - Math.abs(2 * noise(x, y, z, octave) - 1)) ** 2;
      // Each octave is turned, which hides the lattice.
      const turned = 1.6 * y + 1.2 * z;
      z = 1.6 * z - 1.2 * y;
      y = 2 * x;
      x = turned;
    }
    return height * Math.min(1, total);
  };
  // The last octave has features 32 times smaller than the first. Each octave's steepest slope adds 0.9 of the one before.
  const bounds = { spacing: wavelength / 100, lowest: 0, highest: height, steepest: (16 * height) / wavelength };
  return Object.assign(terrain, bounds);
}

/** Unpacking and measuring heights takes milliseconds, and a plan asks for them at every pass. */
const unpacked = new WeakMap<object, Relief>();

function reliefFrom<Source extends object>(source: Source, unpack: (source: Source) => Relief): Relief {
  const relief = unpacked.get(source) ?? unpack(source);
  unpacked.set(source, relief);
  return relief;
}

export function ownReliefOf(relief: SceneOptions['relief'], seed: number): Relief | undefined {
  if (relief.type === 'model') return reliefFrom(relief, modelTerrain);
  return relief.type === 'synthetic' ? syntheticTerrain(relief.heightM, 1000 * relief.wavelengthKm, seed) : undefined;
}

/** The scene's relief, or nothing where the target's own heights describe the ground. */
export const reliefOf = ({ scene: { relief, heightTiles }, seed }: Scenario): Relief | undefined =>
  ownReliefOf(relief, seed) ?? (heightTiles && reliefFrom(heightTiles, tileRelief));

export const withHeightTiles = (scenario: Scenario, heightTiles?: HeightTiles): Scenario => ({
  ...scenario,
  scene: { ...scenario.scene, heightTiles },
});

/** West, south, east and north, in degrees. The east may run on past 180. */
export const boxOfModel = ({ westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows }: ElevationModel) =>
  [westDeg, northDeg - latStepDeg * (rows - 1), westDeg + lonStepDeg * (columns - 1), northDeg] as const;
