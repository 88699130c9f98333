import type { ModeDesign } from './modes';
import type { Problem, Take } from './take';

export type PlannedAcquisition = Take;

export interface Plan {
  readonly acquisitions: readonly PlannedAcquisition[];
  /** The share of the target's length that is imaged at the resolution asked for. */
  readonly coverage: number;
  readonly design?: ModeDesign;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}
