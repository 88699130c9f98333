import type { Backend } from '../compute/backend';
import { renderRaster } from '../imagery/raster';
import { SimulatedImager } from '../imagery/simulated';
import { benchJob, benchTile } from './imaging';

const MOST_TIMED = 3;
/** Milliseconds after which no further tile is begun. */
const LONG_ENOUGH = 300;

/** A backend's speed over a few neighbouring tiles at full resolution. A first one, for which it compiles, is not timed. */
export async function tilesPerSecond(backend: Backend): Promise<number> {
  const imager = await SimulatedImager.open(benchJob());
  const first = benchTile();
  const render = (row: number) =>
    renderRaster(imager, { backend }, { ...first, northDeg: first.northDeg + row * first.height * first.latStepDeg });
  await render(0);
  const start = performance.now();
  let count = 0;
  do await render(++count);
  while (count < MOST_TIMED && performance.now() - start < LONG_ENOUGH);
  return (1000 * count) / (performance.now() - start);
}
