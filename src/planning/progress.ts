import type { Plan } from './plan';
import type { SwarmHistory } from './steering/cubic-swarm';

/** What a planner reports each time it gives way. */
export interface Progress {
  readonly stage: string;
  /** How much of the whole is done, from 0 to 1. */
  readonly share?: number;
  /** The cost after each iteration so far of the search for a beam law. */
  readonly convergence?: readonly number[];
  readonly swarm?: SwarmHistory;
  /** The plan so far, whenever it has grown. */
  readonly partial?: Plan;
}

/** Work that pauses often, so that its caller can show progress or abandon it. */
export type Work<Result> = Generator<Progress, Result>;

export function finish<Result>(work: Work<Result>, onProgress?: (progress: Progress) => void): Result {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** Reports some work as a part of a larger one. */
export function* asPart<Result>(work: Work<Result>, progress: Progress): Work<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield progress;
  }
}
