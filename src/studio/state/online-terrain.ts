import { withHeightTiles } from '../../scenario/relief';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { TerrainWorker } from '../../workers/terrain';
import { inTime } from './in-time';
import { dismiss, explanationOf, notify, useNotices } from './notices';
import { retryOnline, sourcesInUse } from './online';
import { supervisedWorker } from './worker';

export const terrainWorker = supervisedWorker<TerrainWorker>(
  () => new Worker(new URL('../../workers/terrain.ts', import.meta.url), { type: 'module' }),
);

/** Milliseconds for which a plan waits for its heights. */
const PATIENCE = 8000;
const WITHOUT = 'The plan rests on the target’s own heights meanwhile.';

export const wantsOnlineTerrain = ({ scene }: Scenario): boolean => !!sourcesInUse() && scene.relief.type === 'none';

function dismissWarnings(): void {
  for (const notice of useNotices.getState().notices) if (notice.text.endsWith(WITHOUT)) dismiss(notice);
}

/**
 * The scenario on the online terrain, if that is on and it has no relief of its own. If the heights fail or are slow, the
 * user is told and it comes back as it was. `onLate` is called if they arrive after all.
 */
export async function onOnlineTerrain(scenario: Scenario, onLate?: () => void): Promise<Scenario> {
  const sources = sourcesInUse();
  if (!sources || !wantsOnlineTerrain(scenario)) {
    dismissWarnings();
    return scenario;
  }
  const tiles = terrainWorker((api) => api.heightTilesFor(sources.terrain, requestsOf(scenario))).then(
    (found) => (dismissWarnings(), found),
    (error: unknown) => {
      dismissWarnings();
      if (sourcesInUse() === sources) notify(`${explanationOf(error)} ${WITHOUT}`, 'trouble', retryOnline);
      return undefined;
    },
  );
  const found = await inTime(tiles, PATIENCE);
  if (found !== 'late') return withHeightTiles(scenario, found);
  notify(`The terrain service is slow. ${WITHOUT}`, 'trouble');
  void tiles.then((late) => late && onLate?.());
  return scenario;
}
