import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { BackendName } from '../compute/backend';
import { openBackend, type BackendChoice } from '../compute/open';
import { ImagingPool } from '../workers/imaging-pool';
import { ImagingService } from '../workers/imaging-service';
import { openOnDisk } from '../formats/recordings/disk';
import { anyStore } from '../formats/tiles/disk-store';
import { sum } from '../math/scalar';
import { autoBackend } from './backend-choice';

/** Each holds a few hundred megabytes. */
export const DEFAULT_WORKERS = Math.min(8, availableParallelism());
const THREAD_FILE = './imaging-thread.js';

/** The backend that a choice comes to with so many threads. For `auto`, it is the one whose whole pool makes tiles faster. */
export async function settledBackend(choice: BackendChoice, workers: number): Promise<BackendName> {
  if (choice !== 'auto') return choice;
  return autoBackend(workers, new URL(THREAD_FILE, import.meta.url), (contender) =>
    withPool(contender, workers, async (pool) =>
      sum(await Promise.all(pool.workers.map(async (worker) => worker.speedOf(contender)))),
    ),
  );
}

/** Runs `work` with a pool of threads, and ends them. Dawn cannot be loaded in a thread, so a GPU is driven from this one. */
export async function withPool<T>(
  choice: BackendChoice,
  workers: number,
  work: (pool: ImagingPool, description: string) => Promise<T>,
): Promise<T> {
  const probe = await openBackend(await settledBackend(choice, workers));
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
