import { tileRelief, type HeightTiles } from '../earth/height-tiles';
import type { Relief, Terrain } from '../earth/terrain';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { valueNoise } from '../math/hash';
import { lerp } from '../math/scalar';
import { modelTerrain } from './model-terrain';
import type { Scenario } from './scenario';
import type { SceneOptions } from './sections/scene';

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

/** Outside an elevation model, and in its voids, the height is NaN. Such ground hides nothing. */
export function ownReliefOf(relief: SceneOptions['relief'], seed: number): Relief | undefined {
  if (relief.type === 'model') return reliefFrom(relief, (model) => modelTerrain(model, () => NaN));
  return relief.type === 'synthetic' ? syntheticTerrain(relief.heightM, 1000 * relief.wavelengthKm, seed) : undefined;
}

export const onlineReliefOf = ({ heightTiles }: Scenario['scene']): Relief | undefined =>
  heightTiles && reliefFrom(heightTiles, tileRelief);

/** The relief that can hide ground, if any is known finely enough for that. */
export const reliefOf = ({ scene, seed }: Pick<Scenario, 'scene' | 'seed'>): Relief | undefined =>
  ownReliefOf(scene.relief, seed) ?? onlineReliefOf(scene);

export const withHeightTiles = (scenario: Scenario, heightTiles?: HeightTiles): Scenario => ({
  ...scenario,
  scene: { ...scenario.scene, heightTiles },
});
