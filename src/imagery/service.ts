import { openBackend, type BackendChoice } from '../compute/open';
import type { Spot } from './closeup';
import { recordEchoes, renderComplex } from './complex-view';
import { Imager, type Work } from './imager';
import { inspect } from './inspect';
import type { ImagingJob } from './job';
import { outlineOf } from './outline';
import { measureReflector } from './quality';
import { renderRaster, type Raster, type Subject } from './raster';
import { ResilientDevice, type BackendInfo } from './resilient-device';
import { studyShear } from './shear-study';
import { streamStep } from './stream-study';

/** Names a job that was loaded, and this request, so that it can be cancelled. */
export interface Ticket {
  readonly job: number;
  readonly request: number;
}

/** Long work looks for a cancellation this often, in milliseconds. */
const ATTENTION = 80;

/** All that one thread does for imaging. Its arguments and results are plain data. */
export class ImagingService {
  private readonly imagers = new Map<number, Promise<Imager>>();
  private readonly device: ResilientDevice;
  private cancelled = -1;

  constructor(open: typeof openBackend = openBackend) {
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
    return this.device.run((work) => task(imager, { ...work, checkpoint }));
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
