import type { Contender } from '../compute/contest';
import { openBackend, realGpu, type BackendChoice } from '../compute/open';
import type { FocusRunner } from '../focus/focuser';
import { openBlobs, type FileOpener } from '../formats/recordings/files';
import { blobSource } from '../formats/recordings/bytes';
import type { TileStore } from '../formats/tiles/vector-map';
import { loadWaters } from '../ground/water';
import { typicalPowerOf } from '../imagery/typical-power';
import { tabulate } from '../math/scalar';
import type { RecordingImager, RecordingJob, RecordingSummary } from '../formats/recordings/imager';
import { brightestNear, type Spot } from '../imagery/closeup';
import { recordEchoes, renderComplex } from '../imagery/complex-view';
import { inspect } from '../imagery/inspect';
import type { SimulationJob } from '../imagery/job';
import type { Box } from '../imagery/mosaic';
import { outlineOf } from '../imagery/outline';
import { planeOver, renderPlane, type ImagePlane, type PlaneRows } from '../imagery/plane';
import { tileRaster } from '../imagery/pyramid';
import { measureReflector } from '../imagery/quality';
import type { Raster } from '../imagery/pixel-grid';
import { renderRaster, type Subject } from '../imagery/raster';
import { recordBox, type BoxRequest } from '../imagery/record-box';
import { ResilientDevice, type BackendInfo } from '../imagery/resilient-device';
import { SimulatedImager } from '../imagery/simulated';
import { ghostsAt } from '../imagery/trace-ghosts';
import type { Acquisition } from '../radar/acquisition';
import type { Reflector } from '../radar/scatterer';
import { gridCounts } from '../studies/grids';
import { studyShear } from '../studies/shear';
import { streamStep } from '../studies/stream';
import { studyWholeScene, type WholeSceneRequest } from '../studies/whole-scene';
import { isSimulation, type ImagingJob } from './imaging-job';
import { provenanceOf } from './provenance';
import type { FinishedTile } from './stored-tiles';
import type { TileKeeper, TileOrder } from './tile-keeper';
import { repacked } from './repack';

type AnyImager = SimulatedImager | RecordingImager;

function simulated(imager: AnyImager): SimulatedImager {
  if (imager instanceof SimulatedImager) return imager;
  throw new Error('Only a plan can be asked for this.');
}

/** Names a job that was loaded, and this request, so that it can be cancelled. */
export interface Ticket {
  readonly job: number;
  readonly request: number;
}

export interface ServedTile extends FinishedTile {
  /** Missing for one that came from storage. */
  readonly madeOn?: BackendInfo;
}

/** Long work looks for a cancellation this often, in milliseconds. */
const ATTENTION = 80;

/** All that one thread does for imaging. Its arguments and results are plain data. */
export class ImagingService {
  private readonly imagers = new Map<number, Promise<AnyImager>>();
  private readonly device: ResilientDevice;
  private readonly taken = new Map<number, Acquisition>();
  private cancelled = -1;

  constructor(
    private readonly open: typeof openBackend = openBackend,
    private readonly openFiles: FileOpener = openBlobs,
    private readonly openStore?: (address: string) => Promise<TileStore>,
    private readonly keeper?: TileKeeper,
  ) {
    this.device = new ResilientDevice(open);
  }

  /** Takes effect with the next request. */
  choose(choice: BackendChoice): Promise<void> {
    return this.device.choose(choice);
  }

  describe(): Promise<BackendInfo> {
    return this.device.describe();
  }

  close(): Promise<void> {
    return this.device.close();
  }

  /** Loads what nearly every job needs, while there is no job yet. */
  async getReady(): Promise<void> {
    await loadWaters();
  }

  async load(key: number, job: ImagingJob): Promise<void> {
    const imager = isSimulation(job)
      ? this.mapOf(job).then((map) => SimulatedImager.open(repacked(job), map))
      : import('../formats/recordings/imager').then(({ RecordingImager }) => RecordingImager.open(job, this.openFiles));
    this.imagers.set(key, imager);
    await imager;
  }

  takeAcquisition(index: number, acquisition: Acquisition): void {
    this.taken.set(index, acquisition);
  }

  /** Loads a job whose `count` acquisitions came ahead of it. */
  async loadTaken(key: number, job: SimulationJob, count: number): Promise<void> {
    const acquisitions = tabulate(count, (index) => this.taken.get(index) ?? []).flat();
    this.taken.clear();
    if (acquisitions.length < count) throw new Error('Part of the plan did not reach an imaging worker.');
    await this.load(key, { ...job, acquisitions });
  }

  private async mapOf({ map }: SimulationJob) {
    return map === undefined ? undefined : (await import('../formats/tiles/vector-map')).mapAt(map, this.openStore);
  }

  async mapUse({ job }: Ticket) {
    return (await this.imagers.get(job))?.scene?.mapUse();
  }

  unload(key: number): void {
    this.imagers.delete(key);
  }

  cancel(request: number): void {
    this.cancelled = request;
  }

  private async perform<T>(
    { job, request }: Ticket,
    task: (imager: AnyImager, runner: FocusRunner) => Promise<T>,
  ): Promise<T> {
    const imager = await this.imagers.get(job);
    if (!imager) throw new Error('That imaging job is not loaded.');
    let lastLook = performance.now();
    const checkpoint = async () => {
      if (performance.now() - lastLook < ATTENTION) return;
      await new Promise((resolve) => setTimeout(resolve));
      lastLook = performance.now();
      if (this.cancelled === request) throw new DOMException('Cancelled.', 'AbortError');
    };
    return this.device.run((runner) => task(imager, { ...runner, checkpoint }));
  }

  outlines(ticket: Ticket) {
    return this.perform(ticket, async (imager) => imager.shots.map((shot) => outlineOf(shot.swath)));
  }

  raster(ticket: Ticket, raster: Raster, subject: Subject = 'image', until?: number) {
    return this.perform(ticket, (imager, runner) => renderRaster(imager, { ...runner, until }, raster, subject));
  }

  /** A tile of the globe's image, with all that the studio says of it. */
  async tile(ticket: Ticket, order: TileOrder): Promise<ServedTile> {
    const make = async () => ({
      sigmaZero: await this.raster(ticket, tileRaster(order.key), order.subject, order.until),
      mapUse: await this.mapUse(ticket),
      madeOn: await this.describe(),
    });
    const imager = await this.imagers.get(ticket.job);
    // Only reading all of a recording would tell it from another file of its name, so its tiles are not kept.
    return this.keeper && imager instanceof SimulatedImager ? this.keeper.tile(imager.job, order, make) : make();
  }

  complex(ticket: Ticket, raster: Raster) {
    return this.perform(ticket, (imager, runner) => renderComplex(imager, runner, raster));
  }

  echoes(ticket: Ticket, raster: Raster) {
    return this.perform(ticket, (imager, runner) => recordEchoes(imager, runner, raster));
  }

  quality(ticket: Ticket, reflector: Reflector) {
    return this.perform(ticket, (imager, runner) => measureReflector(imager, runner, reflector));
  }

  brightest(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager, runner) => brightestNear(imager, runner, spot));
  }

  /** What a recording is, and how bright its image is. */
  survey(ticket: Ticket) {
    return this.perform(ticket, async (imager, runner) => {
      if (imager instanceof SimulatedImager) throw new Error('Only a recording can be surveyed.');
      return { summary: imager.summary, typicalPower: await typicalPowerOf(imager, runner) };
    });
  }

  async elevate(job: RecordingJob, summary: RecordingSummary, file: Blob) {
    const { withElevation } = await import('../formats/recordings/elevation');
    return withElevation(job, summary, blobSource(file));
  }

  provenance(ticket: Ticket, box: Box, only?: number) {
    return this.perform(ticket, async (imager) => provenanceOf(imager, box, only));
  }

  plane(ticket: Ticket, box: Box, spacing: number, acquisition?: number) {
    return this.perform(ticket, async (imager) => planeOver(imager, box, spacing, acquisition));
  }

  planeRows(ticket: Ticket, plane: ImagePlane, rows: PlaneRows) {
    return this.perform(ticket, (imager, runner) => renderPlane(imager, runner, plane, rows));
  }

  /** The simulated echoes of a box, as one file: CPHD, or a zip of a raw recording. */
  echoFile(ticket: Ticket, request: BoxRequest, format: 'cphd' | 'raw') {
    return this.perform(ticket, async (imager, runner) => {
      const { echoFile } = await import('../formats/recordings/write');
      const pieces: Blob[] = [];
      for await (const piece of echoFile(runner, await recordBox(simulated(imager), runner, request), format))
        pieces.push(new Blob([piece]));
      return new Blob(pieces);
    });
  }

  wholeScene(ticket: Ticket, request: WholeSceneRequest) {
    return this.perform(ticket, (imager, runner) => studyWholeScene(simulated(imager).job, runner, request));
  }

  grids(ticket: Ticket) {
    return this.perform(ticket, async (imager) =>
      simulated(imager).simulations.map(({ acquisition }, i) =>
        gridCounts(acquisition, imager.shots[i].swath.resolution),
      ),
    );
  }

  inspect(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager, runner) => inspect(imager, runner, spot));
  }

  ghosts(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager) => ghostsAt(simulated(imager), spot));
  }

  shear(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager, runner) => studyShear(imager, runner, spot));
  }

  stream(ticket: Ticket, subaperture: number) {
    return this.perform(ticket, (imager, runner) => streamStep(simulated(imager), runner, subaperture));
  }

  realGpu(): Promise<string | undefined> {
    return realGpu();
  }

  /** In tiles a second, from a brief timing. */
  async speedOf(contender: Contender): Promise<number> {
    const { tilesPerSecond } = await import('../bench/trial');
    const backend = await this.open(contender);
    try {
      return await tilesPerSecond(backend);
    } finally {
      backend.dispose();
    }
  }

  /** Runs the benchmarks of a backend, or those of them that are named. Their code is loaded only now. */
  async benchmark(choice: BackendChoice, names?: readonly string[]) {
    const { runBenchmarks } = await import('../bench/run');
    return runBenchmarks(choice, names);
  }
}
