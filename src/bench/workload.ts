import type { Backend } from '../compute/backend';

export interface Measurement {
  readonly seconds: number;
  /** Pixels times pulses, over the time; for a fast algorithm, those that direct backprojection would have made. */
  readonly updatesPerSecond?: number;
  /** The energy of the error against float64's answer. */
  readonly errorDb?: number;
  readonly note?: string;
}

/** A stated, fixed piece of work. */
export interface Workload {
  readonly name: string;
  /** Whether it is worth running on a backend. By default, on all. */
  readonly suits?: (backend: Backend) => boolean;
  /** It takes a minute or more, so the studio's page leaves it out. */
  readonly isLong?: boolean;
  run(backend: Backend): Promise<Measurement>;
}

export interface BenchResult extends Measurement {
  readonly name: string;
  readonly backend: string;
}

/** The result of some work and the least time that it took, in up to five runs or about two seconds. */
export async function timed<T>(work: () => Promise<T> | T): Promise<{ seconds: number; result: T }> {
  for (let [runs, total, seconds] = [1, 0, Infinity]; ; runs++) {
    const start = performance.now();
    const result = await work();
    const elapsed = (performance.now() - start) / 1000;
    total = total + elapsed;
    seconds = Math.min(seconds, elapsed);
    if (runs === 5 || total > (runs === 1 ? 6 : 2)) return { seconds, result };
  }
}
