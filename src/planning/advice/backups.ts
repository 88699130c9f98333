import type { Scenario } from '../../scenario/scenario';
import { unlock } from '../lock/lock';
import type { Plan } from '../plan';
import type { Work } from '../progress';
import { isSearchable } from '../requests/schedule';
import { serveAgain, type Addition } from './serve-again';

/** A pass to fall back on. It has been planned and judged, with its repeats, beside all that the other requests fly. */
export interface Backup extends Addition {
  readonly request: number;
}

/** So many are sought in all, if there are fewer requests than that. */
const FEWEST_SOUGHT = 3;

/** A backup for each of some requests, where there is one. None is on a pass that its request uses, or that the user dropped. */
export function* backupsOf(scenario: Scenario, plan: Plan, requests: readonly number[]): Work<Backup[]> {
  const open = unlock(scenario);
  const backups: Backup[] = [];
  if (!isSearchable(open)) return backups;
  for (const request of requests) {
    const own = plan.requests[request].acquisitions.map((i) => plan.acquisitions[i]);
    // A backup may share the plan's repeats: an image from before an event cannot be taken again.
    const used = own.filter(({ repeat }) => !repeat);
    for (let found = 0; found < FEWEST_SOUGHT / requests.length; found++) {
      const dropped = used.map(({ acquisition }) => ({ satellite: acquisition.satellite, utc: acquisition.startUtc }));
      const planning = { ...open.planning, pinned: [], dropped: [...open.planning.dropped, ...dropped] };
      const others = backups.flatMap((backup) => (backup.request === request ? [] : backup.acquisitions));
      const kept = [...plan.acquisitions.filter((planned) => !own.includes(planned)), ...others];
      const addition = yield* serveAgain({ ...open, planning }, { request, most: 1 }, kept);
      if (addition.gain === 0) break;
      backups.push({ request, ...addition });
      used.push(addition.acquisitions[0]);
    }
  }
  return backups;
}
