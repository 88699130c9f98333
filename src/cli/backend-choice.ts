import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fasterBackend, type Contender, type Memory } from '../compute/contest';
import { realGpu } from '../compute/open';
import { mayHaveGpu } from './software-gpu';

const memoryFile = () => join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'meander', 'backends.json');

const memory: Memory = {
  read: () => readFileSync(memoryFile(), 'utf8'),
  write(text) {
    try {
      mkdirSync(dirname(memoryFile()), { recursive: true });
      writeFileSync(memoryFile(), text);
    } catch {
      console.error(`${memoryFile()} cannot be written, so they will be timed again. Name a --backend to spare that.`);
    }
  },
};

/** What `auto` takes with so many threads. `code` is a built file, which names by their hashes all those that it loads. */
export async function autoBackend(
  threads: number,
  code: URL,
  speedOf: (contender: Contender) => Promise<number>,
): Promise<Contender> {
  const adapter = mayHaveGpu() ? await realGpu() : undefined;
  if (adapter === undefined) return 'wasm';
  const version = createHash('sha256').update(readFileSync(code)).digest('hex').slice(0, 12);
  // The nodes of a cluster may share one home folder.
  return fasterBackend([adapter, cpus()[0]?.model, threads, version], memory, (contender) => {
    if (contender === 'webgpu') console.error(`Timing ${adapter} against WebAssembly, to remember the faster.`);
    return speedOf(contender);
  });
}
