import type { Remote } from 'comlink';
import { hasWorldHeights, loadWorldHeights } from '../earth/world-heights';
import { tryAtLeisure, tryBriskly } from '../planning/campaign/fulfil';
import { surveyBatch } from '../planning/campaign/line-surveys';
import type { Helper, Task } from '../planning/crew';
import { trySwath } from '../planning/swaths/wide-prospect';
import { Lane } from './lane';
import { repacked } from './repack';

/** A function cannot cross to another thread, so it is named by its place here. */
const SHARED_WORK: readonly Task['work'][] = [surveyBatch, tryBriskly, tryAtLeisure, trySwath];

/** A planner has no more tasks in sight than keep this many threads busy, its own included. */
export const MOST_PLANNING_THREADS = 4;

/** What a helper's thread exposes. */
export class HelperService {
  private readonly lane = new Lane();

  async perform(work: number, args: Task['args'], needsWorldHeights: boolean): Promise<unknown> {
    const isWanted = this.lane.clear();
    if (needsWorldHeights) await loadWorldHeights();
    return isWanted() ? this.lane.run(SHARED_WORK[work](...(repacked(args) as never))) : undefined;
  }

  rest(): void {
    this.lane.clear();
  }
}

/** The planner's end of such a thread. `onCrash` is given a function to call if the thread stops or cannot start. */
export function helperOn(service: Remote<HelperService>, onCrash: (fail: (error: unknown) => void) => void): Helper {
  let crash: { error: unknown } | undefined;
  let failPresent: ((error: unknown) => void) | undefined;
  onCrash((error) => {
    crash = { error };
    failPresent?.(error);
  });
  return {
    perform: ({ work, args }) =>
      new Promise((resolve, reject) => {
        failPresent = reject;
        if (crash) reject(crash.error);
        else
          service
            .perform(SHARED_WORK.indexOf(work), args, hasWorldHeights())
            .then((result) => resolve(repacked(result)), reject);
      }),
    rest: () => void service.rest(),
  };
}
