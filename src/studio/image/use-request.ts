import { useEffect, useEffectEvent, useState } from 'react';
import type { ImagingJob } from '../../workers/imaging-job';
import { isCancellation, type ImagingWorker } from '../../workers/imaging-pool';
import type { Ticket } from '../../workers/imaging-service';
import type { Reflector } from '../../radar/scatterer';
import { explanationOf } from '../state/notices';
import { pool } from './workers';

export interface Answer<T> {
  /** The last result, which stays until the next arrives. */
  readonly value?: T;
  readonly failure?: string;
  readonly isCurrent: boolean;
}

const results = new WeakMap<ImagingJob, Map<string, unknown>>();
const MOST_KEPT = 12;

/** Asks a worker, again whenever the job or `name` changes, and ahead of any tile unless `priority` says otherwise. */
export function useRequest<T>(
  job: ImagingJob | undefined,
  name: string,
  task: (worker: ImagingWorker, ticket: Ticket) => Promise<T>,
  priority = 0,
): Answer<T> {
  const [answer, setAnswer] = useState<{ job: ImagingJob; name: string; value?: T; failure?: string }>();
  const ask = useEffectEvent(async (asked: ImagingJob, signal: AbortSignal) => {
    const kept = results.get(asked) ?? new Map<string, unknown>();
    results.set(asked, kept);
    if (!kept.has(name)) kept.set(name, await pool.run(asked, task, { signal, priority: () => priority }));
    const value = kept.get(name) as T;
    if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
    return value;
  });
  useEffect(() => {
    if (!job) return undefined;
    const stop = new AbortController();
    ask(job, stop.signal).then(
      (value) => stop.signal.aborted || setAnswer({ job, name, value }),
      (error: unknown) => isCancellation(error) || setAnswer({ job, name, failure: explanationOf(error) }),
    );
    return () => stop.abort();
  }, [job, name]);
  return { value: answer?.value, failure: answer?.failure, isCurrent: answer?.job === job && answer?.name === name };
}

export const useOutlines = (job: ImagingJob | undefined) =>
  useRequest(job, 'outlines', async (worker, ticket) => worker.outlines(ticket));

export const useQuality = (job: ImagingJob | undefined, reflector: Reflector | undefined, priority?: number) =>
  useRequest(
    reflector && job,
    `quality ${reflector?.position.join()}`,
    async (worker, ticket) => reflector && worker.quality(ticket, reflector),
    priority,
  );
