import type { Scenario } from '../../scenario/scenario';
import type { Problem, Take } from '../take';

/** What a mode derived on the way to its acquisition, for its own panels and its own focuser. */
export type ModeDesign = never;

export interface ModePlan {
  /** Missing when the mode cannot be designed at all; `problems` then says why. */
  readonly take?: Take;
  readonly design?: ModeDesign;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Plans any mode but terrain matching, which is a campaign and has its own planner. */
export function planMode(_scenario: Scenario): ModePlan {
  return { problems: [], warnings: [] };
}
