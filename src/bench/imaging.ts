import { withScratch, type Backend, type Samples } from '../compute/backend';
import { ReferenceBackend } from '../compute/reference';
import { WebGpuBackend } from '../compute/webgpu';
import { ecefToLonLat } from '../earth/wgs84';
import { columnX, planApertureTree, type ApertureTree } from '../focus/backprojection/aperture-tree';
import { gateFor, type EchoGate } from '../recording/gate';
import type { Patch } from '../recording/patch';
import { radarFrame, toGround } from '../recording/frame';
import { tooLowPrf } from '../simulation/forced-prf';
import { simulateEchoes } from '../simulation/simulate';
import { backproject } from '../focus/backprojection/levels';
import { backprojectExactly } from '../focus/backprojection/exact';
import { pulseLogGains } from '../focus/weighting';
import { SHORT_TAPS } from '../math/interpolator';
import { seededRandom } from '../math/random';
import { tabulate } from '../math/scalar';
import { planScenario } from '../planning/planner';
import { middleOf } from '../radar/resolution';
import { exampleScenario } from '../scenario/examples';
import { renderComplex } from '../imagery/complex-view';
import { errorDb } from '../math/error-db';
import { SimulatedImager } from '../imagery/simulated';
import { simulationJobOf, type SimulationJob } from '../imagery/job';
import { levelOf, tileRaster } from '../imagery/pyramid';
import { bestView } from '../imagery/quality';
import type { Raster } from '../imagery/pixel-grid';
import { renderRaster } from '../imagery/raster';
import { timed, type Workload } from './workload';

let job: SimulationJob | undefined;
let imager: Promise<SimulatedImager> | undefined;

/** The `lj2-01` example with every effect on. */
export function benchJob(): SimulationJob {
  const scenario = exampleScenario('lj2-01');
  return (job ??= simulationJobOf(scenario, planScenario(scenario)));
}

const benchImager = () => (imager ??= SimulatedImager.open(benchJob()));
const treeFor = (gate: EchoGate, patch: Patch, merges?: number) =>
  planApertureTree(gate, patch, { logGains: pulseLogGains(gate, benchJob().scenario.imaging), merges });

/** A grid of this size and one more column, at full resolution, with all of its pulses, on landscape beside the middle reflector. */
async function blockOf(columns: number, rows: number) {
  const { position } = benchJob().reflectors[1];
  const view = bestView(await benchImager(), position);
  if (!view) throw new Error("The example's middle reflector is not lit.");
  const { recording } = view.shot;
  const [simulation] = (await benchImager()).simulations;
  const frame = radarFrame(recording.trajectory, middleOf(view.dwell), position);
  const small = { frame, aperture: view.dwell, bandShare: 1, shear: 0, halfWidth: 10, halfDepth: 10 };
  const [{ columnSpacing, rowSpacing }] = treeFor(gateFor(recording, small), small).levels;
  const patch = {
    ...small,
    halfWidth: ((columns - SHORT_TAPS + 1) / 2) * columnSpacing,
    halfDepth: ((rows - SHORT_TAPS - 3) / 2) * rowSpacing,
  };
  const gate = gateFor(recording, patch);
  // Without its reflectors, whose peak would outweigh the error of every other pixel.
  const ground = { ...simulation, points: [] };
  const simulate = (backend: Backend) =>
    withScratch(backend, async (scratch) => scratch.read((await simulateEchoes(scratch, ground, gate)).data));
  return { gate, patch, simulate, updates: columns * rows * gate.pulses.length };
}

/** Against exact float64 backprojection, at 200 pixels drawn at random. */
function errorOfImage(image: Samples, { gate, patch, levels: [grid] }: ApertureTree, lines: Samples): number {
  const random = seededRandom(1);
  const logGains = pulseLogGains(gate, benchJob().scenario.imaging);
  const pixels = tabulate(200, () => [Math.floor(random() * grid.columns), Math.floor(random() * grid.rows)]);
  const exact = pixels.flatMap(([column, row]) => {
    const point = toGround(patch.frame, columnX(grid, column), (row - grid.rows / 2) * grid.rowSpacing);
    return backprojectExactly(gate, lines, logGains, patch.frame, point);
  });
  return errorDb(
    pixels.flatMap(([column, row]) => [0, 1].map((part) => image[2 * (column * grid.rows + row) + part])),
    exact,
  );
}

/** Times all from the echoes on the device to the image read back, geometry included. */
function focusing(columns: number, rows: number, merges?: number): Workload['run'] {
  return (backend) =>
    withScratch(backend, async (scratch) => {
      const { gate, patch, simulate, updates } = await blockOf(columns, rows);
      const lines = await simulate(backend);
      const echoes = scratch.upload(lines);
      const { seconds, result } = await timed(() =>
        withScratch(backend, async (inner) => {
          const tree = treeFor(gate, patch, merges);
          return { tree, image: await inner.read(backproject(inner, tree, echoes)) };
        }),
      );
      const note = `${gate.pulses.length} pulses`;
      return {
        seconds,
        updatesPerSecond: updates / seconds,
        errorDb: errorOfImage(result.image, result.tree, lines),
        note,
      };
    });
}

/** The tile that holds the middle reflector, at the first level with full resolution. */
export function benchTile(): Raster {
  const { reflectors, scenario } = benchJob();
  const [lon, lat] = ecefToLonLat(reflectors[1].position);
  const level = levelOf(scenario.target.resolutionM);
  const [x, y] = [lon + 180, 90 - lat].map((angle) => Math.floor((angle / 180) * 2 ** level));
  return tileRaster({ level, x, y });
}

/** A software adapter would take minutes over the largest blocks. */
const isQuick = (backend: Backend) =>
  backend.name === 'wasm' || (backend instanceof WebGpuBackend && !backend.isSoftware);

export const TILE = 'full-resolution tile 256 x 256';
export const DIRECT_STRIP = 'backprojection 64 x 1024';
export const DIRECT_BLOCK = 'backprojection 1024 x 1024';
export const SUBAPERTURE_BLOCK = 'subaperture 1024 x 1024';

export const imagingWorkloads: readonly Workload[] = [
  { name: DIRECT_STRIP, run: focusing(64, 1024, 0) },
  { name: DIRECT_BLOCK, suits: isQuick, run: focusing(1024, 1024, 0) },
  { name: SUBAPERTURE_BLOCK, run: focusing(1024, 1024) },
  {
    name: 'echo simulation 1024 x 1024',
    async run(backend) {
      const { simulate, updates } = await blockOf(1024, 1024);
      const { seconds, result } = await timed(() => simulate(backend));
      const error = backend.name === 'reference' ? undefined : errorDb(result, await simulate(new ReferenceBackend()));
      return { seconds, updatesPerSecond: updates / seconds, errorDb: error };
    },
  },
  {
    name: 'tile full of ghosts 256 x 256',
    async run(backend) {
      const { scenario, acquisitions } = benchJob();
      const imaging = { ...scenario.imaging, forcedPrfHz: tooLowPrf(acquisitions[0]) };
      const haunted = await SimulatedImager.open({ ...benchJob(), scenario: { ...scenario, imaging } });
      const { seconds } = await timed(() => renderRaster(haunted, { backend }, benchTile()));
      return { seconds, note: `at ${imaging.forcedPrfHz} Hz` };
    },
  },
  {
    name: TILE,
    async run(backend) {
      const ready = await benchImager();
      const raster = benchTile();
      const { seconds } = await timed(() => renderRaster(ready, { backend }, raster));
      if (backend.name === 'reference') return { seconds };
      const own = await renderComplex(ready, { backend }, raster);
      return {
        seconds,
        errorDb: errorDb(own, await renderComplex(ready, { backend: new ReferenceBackend() }, raster)),
      };
    },
  },
];
