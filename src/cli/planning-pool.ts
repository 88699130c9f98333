import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { messageOf } from '../math/errors';
import { tabulate } from '../math/scalar';
import { Crew, type Helper } from '../planning/crew';
import type { Plan } from '../planning/plan';
import { planningFully, solverFor } from '../planning/planner';
import type { Progress } from '../planning/progress';
import type { Scenario } from '../scenario/scenario';
import { helperOn, MOST_PLANNING_THREADS, type HelperService } from '../workers/helper-service';
import { Lane } from '../workers/lane';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';

const THREAD_FILE = './planning-thread.js';

export type Planner = (scenario: Scenario, report?: (progress: Progress) => void) => Promise<Plan>;

/** Runs `work` with a planner on this thread and up to `workers - 1` more, and ends those. */
export async function withPlanner<T>(workers: number, work: (planner: Planner) => Promise<T>): Promise<T> {
  const threads: Worker[] = [];
  function startHelper(): Helper {
    const thread = new Worker(new URL(THREAD_FILE, import.meta.url));
    threads.push(thread);
    thread.once('error', (error) =>
      console.error(`Warning: planning goes on without a thread that stopped. ${messageOf(error)}`),
    );
    return helperOn(wrap<HelperService>(nodeEndpoint(thread)), (fail) => thread.once('error', fail));
  }
  let helpers: readonly Helper[] | undefined;
  const hire = () => (helpers ??= tabulate(Math.min(workers, MOST_PLANNING_THREADS) - 1, startHelper));
  try {
    return await work(async (scenario, report) => {
      const crew = new Crew(workers > 1 ? hire : undefined);
      // Nothing else uses this lane, so its work always ends with a result.
      return (await new Lane().run(planningFully(scenario, await solverFor(scenario), crew), report, crew)) as Plan;
    });
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
