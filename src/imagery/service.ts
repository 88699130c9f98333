import type { Backend, BackendName } from '../compute/backend';
import { openBackend, type BackendChoice } from '../compute/open';
import { DeviceLostError } from '../compute/webgpu';
import type { Spot } from './closeup';
import { recordEchoes, renderComplex } from './complex-view';
import { Imager, type Work } from './imager';
import { inspect } from './inspect';
import type { ImagingJob } from './job';
import { outlineOf } from './outline';
import { measureReflector } from './quality';
import { renderRaster, type Raster, type Subject } from './raster';
import { studyShear } from './shear-study';
import { streamStep } from './stream-study';

export interface BackendInfo {
  readonly name: BackendName;
  readonly description: string;
  /** How many times the GPU has been lost. */
  readonly losses: number;
}

/** Names a job that was loaded, and this request, so that it can be cancelled. */
export interface Ticket {
  readonly job: number;
  readonly request: number;
}

/** A GPU is opened afresh after this many losses; after one more, the CPU takes over. */
const MOST_RECOVERIES = 1;
/** Long work looks for a cancellation this often, in milliseconds. */
const ATTENTION = 80;

/** All that one thread does for imaging. Its arguments and results are plain data. */
export class ImagingService {
  private readonly imagers = new Map<number, Promise<Imager>>();
  private choice: BackendChoice = 'auto';
  private backend?: Promise<Backend>;
  private losses = 0;
  private cancelled = -1;

  constructor(private readonly open: typeof openBackend = openBackend) {}

  /** Takes effect with the next request. */
  async choose(choice: BackendChoice): Promise<void> {
    if (choice === this.choice) return;
    await this.close();
    [this.choice, this.losses] = [choice, 0];
  }

  private current(): Promise<Backend> {
    if (this.losses === 0) return (this.backend ??= this.open(this.choice));
    return (this.backend ??= this.open(this.losses > MOST_RECOVERIES ? 'wasm' : this.choice).catch(() =>
      this.open('wasm'),
    ));
  }

  async describe(): Promise<BackendInfo> {
    const { name, description } = await this.current();
    return { name, description, losses: this.losses };
  }

  async close(): Promise<void> {
    const { backend } = this;
    this.backend = undefined;
    (await backend?.catch(() => undefined))?.dispose();
  }

  async load(key: number, job: ImagingJob): Promise<void> {
    this.imagers.set(key, Imager.open(job));
    await this.imagers.get(key);
  }

  unload(key: number): void {
    this.imagers.delete(key);
  }

  cancel(request: number): void {
    this.cancelled = request;
  }

  private async perform<T>({ job, request }: Ticket, task: (imager: Imager, work: Work) => Promise<T>): Promise<T> {
    const imager = await this.imagers.get(job);
    if (!imager) throw new Error('That imaging job is not loaded.');
    let lastLook = performance.now();
    const checkpoint = async () => {
      if (performance.now() - lastLook < ATTENTION) return;
      await new Promise((resolve) => setTimeout(resolve));
      lastLook = performance.now();
      if (this.cancelled === request) throw new DOMException('Cancelled.', 'AbortError');
    };
    try {
      return await task(imager, { backend: await this.current(), checkpoint });
    } catch (error) {
      if (!(error instanceof DeviceLostError)) throw error;
      this.losses++;
      await this.close();
      for (const pass of imager.passes) pass.memory.clear();
      return this.perform({ job, request }, task);
    }
  }

  outlines(ticket: Ticket) {
    return this.perform(ticket, async (imager) => imager.passes.map((pass) => outlineOf(pass.swath)));
  }

  raster(ticket: Ticket, raster: Raster, subject: Subject = 'image', until?: number) {
    return this.perform(ticket, (imager, work) => renderRaster(imager, { ...work, until }, raster, subject));
  }

  complex(ticket: Ticket, raster: Raster) {
    return this.perform(ticket, (imager, work) => renderComplex(imager, work, raster));
  }

  echoes(ticket: Ticket, raster: Raster) {
    return this.perform(ticket, (imager, work) => recordEchoes(imager, work, raster));
  }

  quality(ticket: Ticket, reflector: number) {
    return this.perform(ticket, (imager, work) => measureReflector(imager, work, imager.job.reflectors[reflector]));
  }

  inspect(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager, work) => inspect(imager, work, spot));
  }

  shear(ticket: Ticket, spot: Spot) {
    return this.perform(ticket, (imager, work) => studyShear(imager, work, spot));
  }

  stream(ticket: Ticket, subaperture: number) {
    return this.perform(ticket, (imager, work) => streamStep(imager, work, subaperture));
  }

  /** Runs the benchmarks of a backend, or those of them that are named. Their code is loaded only now. */
  async benchmark(choice: BackendChoice, names?: readonly string[]) {
    const { runBenchmarks } = await import('./bench/run');
    return runBenchmarks(choice, names);
  }
}
