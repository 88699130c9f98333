import { create } from 'zustand';
import type { SimulationJob } from '../../../imagery/job';
import type { Plan } from '../../../planning/plan';
import type { Reflector } from '../../../radar/scatterer';
import type { Scenario } from '../../../scenario/scenario';

export const COMPARISON_PANEL = 'Before and after';

/** The studio at one moment of a lesson: enough to draw any picture of it later. */
export interface Snapshot {
  readonly scenario: Scenario;
  readonly plan: Plan;
  /** Both are missing if nothing can be flown. */
  readonly job?: SimulationJob;
  readonly reflector?: Reflector;
  /** The page's measure. */
  readonly value: number;
}

/** The page as it opened, and as it now stands. */
export const useSnapshots = create<{ before?: Snapshot; after?: Snapshot }>(() => ({}));
