import { ecefToLonLat } from '../earth/wgs84';
import { simulationJobOf } from '../imagery/job';
import type { Raster } from '../imagery/pixel-grid';
import { levelOf, tileRaster } from '../imagery/pyramid';
import { renderRaster } from '../imagery/raster';
import { SimulatedImager } from '../imagery/simulated';
import { tabulate } from '../math/scalar';
import { planScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { openIdleGpu } from './idle-gpu';
import type { Workload } from './workload';

/** An example for each way of focusing a plan. */
export const MODE_EXAMPLES = ['lj2-01', 'stripmap', 'range-sweep', 'inverse-sliding', 'streaming-spotlight', 'meo'];

export const hostShareName = (example: string): string => `host's share of a full-resolution tile, ${example}`;

export function exampleImager(example: string): Promise<SimulatedImager> {
  const scenario = exampleScenario(example);
  return SimulatedImager.open(simulationJobOf(scenario, planScenario(scenario)));
}

/** `side` by `side` tiles round an example's middle reflector, with pixels no larger than `coarsening` times its resolution. */
export function tilesInMiddle({ job, shots }: SimulatedImager, side: number, coarsening = 1): Raster[] {
  const [lon, lat] = ecefToLonLat(job.reflectors[job.reflectors.length >> 1].position);
  const level = levelOf(1.001 * coarsening * shots[0].swath.resolution);
  const [x, y] = [lon + 180, 90 - lat].map((angle) => Math.floor((angle / 180) * 2 ** level) - (side >> 1));
  return tabulate(side * side, (k) => tileRaster({ level, x: x + (k % side), y: y + Math.floor(k / side) }));
}

const hostShare = (example: string): Workload => ({
  name: hostShareName(example),
  isLong: example !== MODE_EXAMPLES[0],
  // It brings its own device, so one run is enough.
  suits: (backend) => backend.name === 'wasm',
  async run() {
    const { backend, traffic } = await openIdleGpu();
    const first = await exampleImager(example);
    const tiles = tilesInMiddle(first, 4);
    const renderAll = async () => {
      // Each round has an imager of its own, which remembers nothing of these tiles.
      const imager = await SimulatedImager.open(first.job);
      const [{ swath }] = imager.shots;
      Object.assign(traffic, { dispatches: 0, uploadedBytes: 0 });
      const start = performance.now();
      let waits = 0;
      for (const tile of tiles) {
        traffic.waits = 0;
        await renderRaster(imager, { backend }, tile);
        waits = Math.max(waits, traffic.waits);
      }
      return { seconds: (performance.now() - start) / 1000 / tiles.length, waits, resolution: swath.resolution };
    };
    await renderAll();
    const { seconds, waits, resolution } = await renderAll();
    const uploaded = `${(traffic.uploadedBytes / tiles.length / 1e6).toFixed(1)} MB uploaded`;
    const dispatches = `${Math.round(traffic.dispatches / tiles.length)} dispatches`;
    return {
      seconds,
      note: `${resolution.toPrecision(2)} m, on a device that does no work: waits ${waits}, ${uploaded}, ${dispatches}`,
    };
  },
});

export const hostShareWorkloads = MODE_EXAMPLES.map(hostShare);
