import type { Scenario } from '../../scenario/scenario';
import type { Problem, Take } from '../take';
import { designBaseline, type BaselineDesign } from './baselines/design';
import { Unflyable, type Designed } from './design';
import { designInverseSliding, type InverseSlidingDesign } from './inverse-sliding/design';
import { designMeo, type MeoDesign } from './meo/design';
import { designRangeSweep, type RangeSweepDesign } from './range-sweep/design';
import { designSpotlight } from './spotlight/design';
import { designStreaming, type StreamingDesign } from './streaming/design';

/** What a mode derived on the way to its acquisition, for its own panels and its own focuser. */
export type ModeDesign = BaselineDesign | RangeSweepDesign | InverseSlidingDesign | StreamingDesign | MeoDesign;

export interface ModePlan {
  /** Missing when the mode cannot be designed at all; `problems` then says why. */
  readonly take?: Take;
  readonly design?: ModeDesign;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

function designOf(scenario: Scenario): Designed<ModeDesign> | undefined {
  const { mode } = scenario;
  switch (mode.type) {
    case 'terrain-matching':
      return undefined;
    case 'stripmap':
    case 'sliding-spotlight':
      return designBaseline(scenario, mode);
    case 'spotlight':
      return designSpotlight(scenario, mode);
    case 'range-sweep':
      return designRangeSweep(scenario, mode);
    case 'inverse-sliding':
      return designInverseSliding(scenario, mode);
    case 'streaming-spotlight':
      return designStreaming(scenario, mode);
    case 'meo':
      return designMeo(scenario, mode);
  }
}

/** Plans, on the scenario's own platform, any mode but terrain matching, which is a campaign and has its own planner. */
export function planMode(scenario: Scenario): ModePlan {
  try {
    return { problems: [], warnings: [], ...designOf(scenario) };
  } catch (error) {
    if (error instanceof Unflyable) return { problems: [error.problem], warnings: [] };
    throw error;
  }
}
