import type { BackendChoice } from '../compute/open';
import type { SimulationJob } from '../imagery/job';
import { isInputError } from '../math/errors';
import { formsWholeScene, isSimulation, type ImagingJob } from './imaging-job';
import type { ImagingService, Ticket } from './imaging-service';
import { nextTask } from './next-task';

/** A service, perhaps in another thread. */
export type ImagingWorker = {
  [Name in keyof ImagingService]: (
    ...values: Parameters<ImagingService[Name]>
  ) => Promise<Awaited<ReturnType<ImagingService[Name]>>> | ReturnType<ImagingService[Name]>;
};

export interface Scheduling {
  /** Asked each time a worker comes free; the least goes first. */
  readonly priority?: () => number;
  readonly signal?: AbortSignal;
  /** Requests with one number go to one worker, which may hold state for them. */
  readonly affinity?: number;
}

interface Errand extends Scheduling {
  readonly start: (seat: Seat) => Promise<void>;
}

interface Seat {
  readonly worker: ImagingWorker;
  /** The keys of the jobs that it holds, the last used last. */
  readonly jobs: Set<number>;
  /** What it was last told to compute on. */
  backend?: BackendChoice;
  isBusy: boolean;
}

/** Two for a comparison, and the one that is about to replace one of them. */
const JOBS_HELD = 3;

export const isCancellation = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

const cancellation = () => new DOMException('Cancelled.', 'AbortError');

/** An acquisition's pulses take some milliseconds to copy, so each goes in a task of its own, ahead of its job. */
async function sendAcquisitions(worker: ImagingWorker, job: SimulationJob, signal?: AbortSignal): Promise<void> {
  for (const [index, acquisition] of job.acquisitions.entries()) {
    await nextTask();
    if (signal?.aborted) throw cancellation();
    // Loading the job tells of one that did not arrive.
    Promise.resolve(worker.takeAcquisition(index, acquisition)).catch(() => undefined);
  }
}

const loadInto = (worker: ImagingWorker, key: number, job: ImagingJob) =>
  isSimulation(job)
    ? worker.loadTaken(key, { ...job, acquisitions: [] }, job.acquisitions.length)
    : worker.load(key, job);

/** Shares requests among workers, one at a time each, the most urgent first. */
export class ImagingPool {
  backend: BackendChoice = 'auto';
  private readonly seats: Seat[];
  private readonly keys = new WeakMap<ImagingJob, number>();
  private readonly waiting = new Set<Errand>();
  private counter = 0;

  constructor(readonly workers: readonly ImagingWorker[]) {
    this.seats = workers.map((worker) => ({ worker, jobs: new Set(), isBusy: false }));
  }

  /** Rejects with an `AbortError` once the signal is aborted. */
  run<T>(
    job: ImagingJob,
    task: (worker: ImagingWorker, ticket: Ticket) => T | Promise<T>,
    scheduling: Scheduling = {},
  ): Promise<T> {
    const { signal } = scheduling;
    const ticket = { job: this.keys.get(job) ?? this.counter++, request: this.counter++ };
    this.keys.set(job, ticket.job);
    return new Promise((resolve, reject) => {
      let running: ImagingWorker | undefined;
      const abort = () => {
        this.waiting.delete(request);
        void running?.cancel(ticket.request);
        reject(cancellation());
      };
      const start = async (seat: Seat) => {
        running = seat.worker;
        try {
          if (isSimulation(job) && !seat.jobs.has(ticket.job)) await sendAcquisitions(seat.worker, job, signal);
          // A worker takes its messages in order. Waiting for each answer would leave it idle while this thread is busy.
          const steps = [this.prepare(seat, ticket.job, job), (async () => task(seat.worker, ticket))()] as const;
          await Promise.allSettled(steps);
          resolve((await Promise.all(steps))[1]);
        } catch (error) {
          // A worker that was restarted has forgotten its jobs.
          if (!isCancellation(error) && !isInputError(error)) seat.jobs.clear();
          reject(error);
        }
        signal?.removeEventListener('abort', abort);
      };
      const request = { ...scheduling, ...(formsWholeScene(job) && { affinity: 0 }), start };
      if (signal?.aborted) return abort();
      signal?.addEventListener('abort', abort, { once: true });
      this.waiting.add(request);
      // Requests made together are ranked together.
      queueMicrotask(() => this.dispatch());
    });
  }

  onEach<T>(
    job: ImagingJob,
    task: (worker: ImagingWorker, ticket: Ticket) => T | Promise<T>,
    signal?: AbortSignal,
  ): Promise<T[]> {
    return Promise.all(this.seats.map((_, affinity) => this.run(job, task, { affinity, signal })));
  }

  /** Has every worker get ready for a job at once, rather than each at its first request. */
  async warm(job: ImagingJob, signal?: AbortSignal): Promise<void> {
    await this.onEach(job, () => undefined, signal);
  }

  private async prepare(seat: Seat, key: number, job: ImagingJob): Promise<void> {
    const { worker, jobs } = seat;
    const { backend } = this;
    const isLoaded = jobs.delete(key);
    const isTold = isLoaded && seat.backend === backend;
    await Promise.all([isTold || worker.choose(backend), isLoaded || loadInto(worker, key, job)]);
    seat.backend = backend;
    jobs.add(key);
    if (jobs.size <= JOBS_HELD) return;
    const [oldest] = jobs;
    jobs.delete(oldest);
    await worker.unload(oldest);
  }

  private dispatch(): void {
    this.seats.forEach((seat, index) => {
      if (seat.isBusy) return;
      let [best, least]: [Errand | undefined, number] = [undefined, Infinity];
      for (const request of this.waiting) {
        if ((request.affinity ?? index) % this.seats.length !== index) continue;
        const priority = request.priority?.() ?? 0;
        if (!best || priority < least) {
          best = request;
          least = priority;
        }
      }
      if (!best) return;
      this.waiting.delete(best);
      seat.isBusy = true;
      void best.start(seat).then(() => {
        seat.isBusy = false;
        this.dispatch();
      });
    });
  }
}
