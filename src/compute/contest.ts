import { z } from 'zod';

export type Contender = 'webgpu' | 'wasm';

/** One text that outlasts the program. It may be lost or damaged at any time. */
export interface Memory {
  read(): string | undefined;
  write(text: string): void;
}

/** The latest first. */
const outcomesSchema = z.array(z.object({ machine: z.string(), winner: z.enum(['webgpu', 'wasm']) }));
const MOST_REMEMBERED = 16;

function outcomesIn(memory: Memory): z.infer<typeof outcomesSchema> {
  try {
    return outcomesSchema.parse(JSON.parse(memory.read() ?? ''));
  } catch {
    return [];
  }
}

/** The best guess until the adapter is known. */
export const lastWinner = (memory: Memory): Contender | undefined => outcomesIn(memory).at(0)?.winner;

/**
 * Whichever of the GPU and WebAssembly does more work in a second. They are timed only once for each `machine`, which names
 * all that their speeds depend on: the adapter, the threads and the version of the code.
 */
export async function fasterBackend(
  machine: readonly (string | number)[],
  memory: Memory,
  speedOf: (contender: Contender) => Promise<number>,
): Promise<Contender> {
  const name = machine.join(', ');
  const before = outcomesIn(memory);
  let winner = before.find((outcome) => outcome.machine === name)?.winner;
  if (winner && before[0].machine === name) return winner;
  try {
    winner ??= (await speedOf('webgpu')) > (await speedOf('wasm')) ? 'webgpu' : 'wasm';
  } catch {
    // A GPU that failed may only have been busy, so it has another chance next time.
    return 'wasm';
  }
  const others = outcomesIn(memory).filter((outcome) => outcome.machine !== name);
  memory.write(JSON.stringify([{ machine: name, winner }, ...others].slice(0, MOST_REMEMBERED)));
  return winner;
}
