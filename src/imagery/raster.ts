import { withScratch, type Backend, type DeviceArray } from '../compute/backend';
import type { FocusRunner } from '../focus/focuser';
import { clamp } from '../math/scalar';
import { HALF_POWER_WIDTH } from '../radar/radar';
import { blocksOf, type Blocks } from './blocks';
import type { Imager, Shot } from './imager';
import { boxAverage } from './kernels/box-average';
import { detect, type DetectJob } from './kernels/detect';
import { allOf } from './patches';
import { grown, pixelSize, type Raster } from './pixel-grid';
import type { Swath } from './swath';
import { addTruePoints, trueAmplitudes } from './truth';

/**
 * Looks along each side of a pixel: as many as the resolution allows, up to a number that keeps the cost of a tile
 * about level. A tile far wider than the swath is mostly empty, and can afford more.
 */
function looksAcross(pixel: number, swath: Swath): number {
  const affordable = clamp(Math.round(2 * Math.sqrt((256 * pixel) / swath.width)), 2, 4);
  const resolvable = Math.floor(pixel / swath.resolution + 0.2);
  // A pixel as large as the footprint still needs samples all over it.
  return clamp(resolvable, 1, clamp(Math.ceil((12 * pixel) / swath.narrowest), affordable, 16));
}

/** The resolution to focus at, for samples this far apart: all there is, once they are nearly that close. */
export const resolutionFor = (spacing: number, swath: Swath): number =>
  spacing <= 1.3 * swath.resolution ? 0 : spacing;

/** Where each block's samples are, once the blocks of these parts are laid out in order. */
function layoutOf(
  { corners, pixels, side }: Blocks,
  raster: Raster,
  parts: readonly Int32Array[],
): Pick<DetectJob, 'side' | 'slots' | 'blockColumns'> {
  const blockColumns = Math.ceil(raster.width / pixels - 1e-9);
  const slots = new Float32Array(blockColumns * Math.ceil(raster.height / pixels));
  let slot = 0;
  for (const members of parts) {
    for (const block of members)
      slots[Math.round(corners[2 * block + 1] / pixels) * blockColumns + Math.round(corners[2 * block] / pixels)] =
        slot++;
  }
  return { side, slots, blockColumns };
}

/** A shot's samples of a raster, on the device. */
export async function focusBlocks(imager: Imager, runner: FocusRunner, raster: Raster, blocks: Blocks) {
  const resolution = resolutionFor(pixelSize(raster) / blocks.looksAcross, blocks.shot.swath);
  const { samples, parts } = await imager.focusTargets(runner, blocks.shot, blocks, resolution);
  return {
    samples,
    ...layoutOf(
      blocks,
      raster,
      parts.map(({ members }) => members),
    ),
  };
}

function averaged(backend: Backend, powers: DeviceArray, { width, height }: Raster, side: number): DeviceArray {
  const means = backend.allocate((width - side + 1) * (height - side + 1), 'anything');
  backend.run(boxAverage, { powers, width, side, means });
  return means;
}

/** What a raster shows: the focused image, or the scene's true backscatter within the swath. */
export type Subject = 'image' | 'scene';

/** Calibrated sigma zero, as a power ratio; NaN where the beam does not reach. Only its last step waits for the device. */
export async function renderRaster(
  imager: Imager,
  runner: FocusRunner,
  wanted: Raster,
  subject: Subject = 'image',
): Promise<Float32Array> {
  const size = pixelSize(wanted);
  const { looks } = imager.options;
  const finest = looks > 1 && subject === 'image' ? Math.min(...imager.shots.map((shot) => shot.swath.resolution)) : 0;
  const side = clamp(Math.round((looks * finest) / HALF_POWER_WIDTH / size), 1, 16);
  const raster = grown(wanted, side - 1);

  const scene = subject === 'scene' ? imager.scene : undefined;
  const looksAcrossFor = ({ swath }: Shot) => {
    if (subject === 'scene') return 2;
    return side > 1 ? 1 : Math.max(looksAcross(size, swath), Math.min(looks, Math.floor(size / swath.resolution)));
  };
  const plan = blocksOf(imager, raster, looksAcrossFor);
  if (plan.blocks.length === 0) return new Float32Array(wanted.width * wanted.height).fill(NaN);

  const sigmaZero = await withScratch(runner.backend, async (backend) => {
    const owners = backend.upload(plan.owners);
    const powers = backend.allocate(owners.length, 'anything');
    for (const blocks of plan.blocks) {
      const laidOut = scene
        ? {
            samples: await trueAmplitudes(backend, scene, raster, blocks, imager.waveOf(blocks.shot)),
            ...layoutOf(blocks, raster, [allOf(blocks)]),
          }
        : await focusBlocks(imager, { ...runner, backend }, raster, blocks);
      const owner = imager.shots.indexOf(blocks.shot);
      backend.run(detect, { ...laidOut, looksAcross: blocks.looksAcross, owners, owner, width: raster.width, powers });
      backend.free(laidOut.samples);
    }
    const values = await backend.read(side > 1 ? averaged(backend, powers, raster, side) : powers);
    return values instanceof Float32Array ? values : Float32Array.from(values);
  });
  if (scene) addTruePoints(scene, raster, sigmaZero);
  return sigmaZero;
}
