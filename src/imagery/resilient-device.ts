import { DeviceError, TooLargeError, type Backend, type BackendName } from '../compute/backend';
import { openBackend, type BackendChoice } from '../compute/open';
import type { FocusRunner } from '../focus/focuser';

export interface BackendInfo {
  readonly name: BackendName;
  readonly description: string;
  /** For the user: what last went wrong with the GPU, and what was done about it. */
  readonly mishap?: string;
}

/** Bytes in one array after each time that the GPU runs out of memory. After the last, the CPU takes over. */
const SHRINKING_ARRAYS = [2 ** 26, 2 ** 24];
/** A GPU is opened afresh after this many other failures; after one more, the CPU takes over. */
const MOST_RECOVERIES = 1;

/** A backend that sees work through, whatever happens to the GPU: in smaller pieces, on a fresh device, or on the CPU. */
export class ResilientDevice {
  private choice: BackendChoice = 'auto';
  private backend?: Promise<Backend>;
  private failures = 0;
  private shortages = 0;
  private mishap?: string;

  constructor(private readonly open: typeof openBackend = openBackend) {}

  /** Takes effect with the next piece of work, and gives a GPU that had failed another chance. */
  async choose(choice: BackendChoice): Promise<void> {
    if (choice === this.choice) return;
    this.choice = choice;
    this.failures = 0;
    this.shortages = 0;
    this.mishap = undefined;
    await this.close();
  }

  async describe(): Promise<BackendInfo> {
    const { name, description } = await this.current();
    return { name, description, mishap: this.mishap };
  }

  async close(): Promise<void> {
    const { backend } = this;
    this.backend = undefined;
    (await backend?.catch(() => undefined))?.dispose();
  }

  /** `task` may be run again from its start. */
  async run<T>(task: (runner: FocusRunner) => Promise<T>): Promise<T> {
    const opening = this.current();
    try {
      return await task({ backend: await opening });
    } catch (error) {
      if (error instanceof TooLargeError && (await opening).name === 'webgpu') return this.runOnCpu(task);
      if (!(error instanceof DeviceError)) throw error;
      if (this.backend === opening) await this.recoverFrom(error);
      return this.run(task);
    }
  }

  private current(): Promise<Backend> {
    return (this.backend ??= this.open(this.choice));
  }

  /** For work that cannot be cut any smaller. The GPU stays in use for the rest. */
  private async runOnCpu<T>(task: (runner: FocusRunner) => Promise<T>): Promise<T> {
    this.mishap = 'Some of the work is too large for this GPU, so the CPU does that part.';
    const backend = await this.open('wasm');
    try {
      return await task({ backend });
    } finally {
      backend.dispose();
    }
  }

  private async recoverFrom({ message, isOutOfMemory }: DeviceError): Promise<void> {
    if (isOutOfMemory) this.shortages++;
    else this.failures++;
    const isWorthTrying = this.failures <= MOST_RECOVERIES && this.shortages <= SHRINKING_ARRAYS.length;
    const largestArray = SHRINKING_ARRAYS[this.shortages - 1];
    const reopened = this.close()
      .then(() => this.open(isWorthTrying ? this.choice : 'wasm', { largestArray }))
      .catch(() => this.open('wasm'));
    this.backend = reopened;
    const remedy = isOutOfMemory ? 'It now works in smaller pieces.' : 'It was restarted, and the work was done again.';
    this.mishap = `${message} ${(await reopened).name === 'webgpu' ? remedy : 'The CPU has taken over.'}`;
  }
}

/** Runs one piece of work on a device of its own. */
export async function onDevice<T>(choice: BackendChoice, task: (runner: FocusRunner) => Promise<T>): Promise<T> {
  const device = new ResilientDevice();
  await device.choose(choice);
  try {
    return await device.run(task);
  } finally {
    await device.close();
  }
}
