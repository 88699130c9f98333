import { openBackend, type BackendChoice } from '../compute/open';
import type { BenchResult } from './workload';
import { workloads } from './workloads';

export interface BenchRun {
  /** The adapter, or the kind of CPU code. */
  readonly description: string;
  readonly results: readonly BenchResult[];
}

/** Runs the workloads that suit a backend, the named ones or else all the short ones, in this thread. */
export async function runBenchmarks(choice: BackendChoice, names?: readonly string[]): Promise<BenchRun> {
  const backend = await openBackend(choice);
  const results: BenchResult[] = [];
  try {
    for (const workload of workloads) {
      if (!(names?.includes(workload.name) ?? !workload.isLong) || workload.suits?.(backend) === false) continue;
      results.push({ name: workload.name, backend: backend.name, ...(await workload.run(backend)) });
    }
    return { description: backend.description, results };
  } finally {
    backend.dispose();
  }
}
