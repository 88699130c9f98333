import { fasterBackend, lastWinner, type Contender, type Memory } from '../../compute/contest';
import type { BackendChoice } from '../../compute/open';
import { sum } from '../../math/scalar';
import type { ImagingJob } from '../../workers/imaging-job';
import { lastingStorage } from '../state/storage';
import { CODE_VERSION } from './threads';
import { pool } from './workers';

const memory: Memory = {
  read: () => lastingStorage.read('faster-backend'),
  write: (text) => lastingStorage.write('faster-backend', text),
};

let chosen: BackendChoice = 'auto';
let winner = lastWinner(memory);
let contest: Promise<void> | undefined;

/** Until a GPU has proved faster, `auto` takes WebAssembly: even asking for an adapter would hold up the first image. */
export function applyBackend(choice: BackendChoice): void {
  chosen = choice;
  // To a worker `auto` is a real GPU, or WebAssembly if that has gone.
  pool.backend = choice === 'auto' && winner !== 'webgpu' ? 'wasm' : choice;
}

async function findWinner(job: ImagingJob): Promise<Contender> {
  const adapter = await pool.run(job, (worker) => worker.realGpu());
  if (adapter === undefined) return 'wasm';
  // All workers at once, since they share one GPU but have a core each.
  const speedOf = async (name: Contender) => sum(await pool.onEach(job, (worker) => worker.speedOf(name)));
  return fasterBackend([adapter, pool.workers.length, CODE_VERSION], memory, speedOf);
}

/** Settles what `auto` takes, once in a visit. Call it when the workers have nothing else to do. */
export async function settleBackend(job: ImagingJob): Promise<void> {
  if (chosen !== 'auto') return;
  contest ??= findWinner(job).then(
    (found) => {
      winner = found;
      applyBackend(chosen);
    },
    () => (contest = undefined),
  );
  await contest;
}
