import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { openBackend, type BackendChoice } from '../compute/open';
import { ImagingPool } from '../workers/imaging-pool';
import { ImagingService } from '../workers/imaging-service';
import { openOnDisk } from '../formats/recordings/disk';
import { anyStore } from '../formats/tiles/disk-store';
import { mayHaveGpu } from './software-gpu';

/** Each holds a few hundred megabytes. */
export const DEFAULT_WORKERS = Math.min(8, availableParallelism());
/** Half of a tile's time goes on the scene and the geometry, which a GPU leaves to the one thread that drives it. */
const THREADS_A_GPU_EQUALS = 2;
const THREAD_FILE = './imaging-thread.js';

/** Runs `work` with a pool of threads, and ends them. Dawn cannot be loaded in a thread, so a GPU is driven from this one. */
export async function withPool<T>(
  choice: BackendChoice,
  workers: number,
  work: (pool: ImagingPool, description: string) => Promise<T>,
): Promise<T> {
  const probe = await openBackend(
    choice === 'auto' && (workers > THREADS_A_GPU_EQUALS || !mayHaveGpu()) ? 'wasm' : choice,
  );
  probe.dispose();
  const count = probe.name === 'webgpu' || workers === 1 ? 0 : workers;
  const threads = Array.from({ length: count }, () => new Worker(new URL(THREAD_FILE, import.meta.url)));
  const here = new ImagingService(openBackend, openOnDisk, anyStore);
  const pool = new ImagingPool(
    count > 0 ? threads.map((thread) => wrap<ImagingService>(nodeEndpoint(thread))) : [here],
  );
  pool.backend = probe.name;
  const crash = new Promise<never>((_, reject) => threads.forEach((thread) => thread.once('error', reject)));
  try {
    const result = await Promise.race([
      crash,
      work(pool, count > 0 ? `${probe.description}, ${count} threads` : probe.description),
    ]);
    const mishap = probe.name === 'webgpu' && (await here.describe()).mishap;
    if (mishap) console.error(mishap);
    return result;
  } finally {
    await Promise.all([here.close(), ...threads.map((thread) => thread.terminate())]);
  }
}
