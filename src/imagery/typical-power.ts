import type { FocusRunner } from '../focus/focuser';
import type { Imager } from './imager';
import { boxAround, rasterOver } from './mosaic';
import { outlineOf } from './outline';
import { METRES_PER_DEGREE } from './pixel-grid';
import { renderRaster } from './raster';

/** Pixels from south to north of the coarse image that is looked at. */
const PIXELS = 32;

/** The median power of a coarse image of everything, by which one that is not calibrated can be shown. 1 if it is black. */
export async function typicalPowerOf(imager: Imager, runner: FocusRunner): Promise<number> {
  const outlines = imager.shots.map(({ swath }) => outlineOf(swath));
  const box = boxAround(outlines);
  const spacing = Math.min(((box[3] - box[1]) * METRES_PER_DEGREE) / PIXELS, outlines[0].narrowest / 4);
  const powers = (await renderRaster(imager, runner, rasterOver(box, spacing))).filter((power) => power > 0).sort();
  return powers[powers.length >> 1] ?? 1;
}
