import { MARKS } from '../../bench/marks';
import { refreshLibrary, useLibrary } from '../state/entry-storage';
import { usePlan } from '../state/plan-store';
import { threads } from './threads';

/** Some browsers count scenarios and tiles against one quota, so a scenario that finds no room takes the tiles'. */
async function makeRoom(): Promise<void> {
  const { storedTiles } = await import('../../workers/stored-tiles');
  if (!(await storedTiles.count())) return;
  await storedTiles.clear();
  refreshLibrary();
}

/** What imaging needs from the start, before the globe has loaded. */
export function startImaging(): void {
  usePlan.subscribe(({ plan }, before) => plan !== before.plan && performance.mark(MARKS.plan));
  useLibrary.subscribe(({ hasUnsaved }) => hasUnsaved && void makeRoom().catch(() => undefined));
  // A worker needs the main thread to start, and the globe's first frames will keep that busy. A failure here comes again later.
  for (const worker of threads) Promise.resolve(worker.getReady()).catch(() => undefined);
}
