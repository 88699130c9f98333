import { create } from 'zustand';
import type { StreamStep } from '../../../studies/stream';
import type { ModeDesign } from '../../../planning/modes';
import { useImage } from '../../image/image-store';
import { pool } from '../../image/workers';
import { notifyError } from '../../state/notices';
import { setView, useView } from '../../state/view-store';
import { idealJobOf } from '../ideal-job';
import { useStreaming } from './streamed';

interface StreamRun {
  /** The design that `steps` were measured for. */
  readonly design?: ModeDesign;
  readonly steps: readonly StreamStep[];
  readonly isRunning: boolean;
}

export const useStreamRun = create<StreamRun>(() => ({ steps: [], isRunning: false }));

/** Long enough, in milliseconds, for the globe to have asked for the next subaperture's tiles. */
const SETTLING = 450;

const pause = (milliseconds: number) => new Promise((resume) => setTimeout(resume, milliseconds));
const currentJob = () => useImage.getState().job;

let measuring = Promise.resolve();

async function measureMissing(count: number): Promise<void> {
  const job = currentJob();
  if (job?.design?.type !== 'streaming-spotlight') return;
  const { design } = job;
  if (useStreamRun.getState().design !== design) useStreamRun.setState({ design, steps: [] });
  const last = Math.min(count, design.subapertures);
  for (let next = useStreamRun.getState().steps.length; next < last; next++) {
    if (currentJob() !== job || !useStreaming.getState().followsCursor) return;
    const step = await pool.run(idealJobOf(job), (worker, ticket) => worker.stream(ticket, next), { affinity: 0 });
    useStreamRun.setState(({ steps }) => ({ steps: [...steps, step] }));
  }
}

/** Measures, in order, those of the first `count` subapertures that are not measured yet. */
export function measureUpTo(count: number): Promise<void> {
  measuring = measuring.then(() => measureMissing(count)).catch(notifyError);
  return measuring;
}

let latestRun = 0;

export function stopStreaming(): void {
  latestRun++;
  useStreamRun.setState({ isRunning: false });
}

/** Moves the time cursor on a subaperture at a time, each once the globe shows the one before. */
export async function streamThePass(): Promise<void> {
  const job = currentJob();
  const run = ++latestRun;
  if (job?.design?.type !== 'streaming-spotlight') return;
  const { subapertures } = job.design;
  const goesOn = () => run === latestRun && currentJob() === job && !useView.getState().isPlaying;
  useStreaming.setState({ followsCursor: true });
  useStreamRun.setState({ isRunning: true });
  setView({ panel: 'Streaming', isPlaying: false, cursor: 0 });
  for (let count = 1; count <= subapertures && goesOn(); count++) {
    // Timed while the workers have no tile to draw.
    await measureUpTo(count);
    if (!goesOn()) break;
    setView({ cursor: count / subapertures });
    await pause(SETTLING);
    while (goesOn() && useImage.getState().tilesWaiting > 0) await pause(50);
  }
  if (run === latestRun) stopStreaming();
}
