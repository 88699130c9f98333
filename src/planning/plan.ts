import { passes } from './evaluation/checks';
import { worstOf, type Evaluation, type Sharpness } from './evaluation/evaluate';
import type { ModeDesign } from './modes';
import type { Opportunity } from './passes/survey';
import type { BaselinePoint } from './steering/baseline';
import type { SwarmHistory } from './steering/cubic-swarm';
import type { Problem, Take } from './take';

export interface PlannedAcquisition extends Take {
  readonly evaluation: Evaluation;
  /** Only where the beam laws were searched for. */
  readonly steering?: {
    readonly convergence: readonly number[];
    readonly swarm?: SwarmHistory;
    /** Empty where the beam does not keep to the line. */
    readonly baseline: readonly BaselinePoint[];
  };
}

/** Part of one line, in metres from its start: either imaged by an acquisition, or not, for a reason. */
export interface LineShare {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly acquisition?: number;
  readonly problem?: Problem;
}

/** What became of one satellite. */
export interface SatelliteUse {
  readonly name: string;
  readonly platform: string;
  readonly acquisitions: number;
  /** Why it can image none of the target. One that could, but is not needed, has none. */
  readonly problem?: Problem;
}

export interface Plan {
  /** In time order. */
  readonly acquisitions: readonly PlannedAcquisition[];
  /** The share of the target's length that is delivered: as flown, with little lost, and at every error within the margins. */
  readonly coverage: number;
  /** The share that the smooth laws would light finely enough, with no loss and no error. */
  readonly designCoverage: number;
  readonly satellites: readonly SatelliteUse[];
  readonly shares: readonly LineShare[];
  readonly opportunities: readonly Opportunity[];
  readonly design?: ModeDesign;
  /** Why some or all of the target is not imaged, or why the plan cannot be flown. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export const isFlyable = ({ acquisitions }: Plan): boolean =>
  acquisitions.length > 0 && acquisitions.every(({ evaluation }) => evaluation.flyable);

/** The delivered resolution that lies farthest on the coarse side of the one asked for. */
export const worstResolutionOf = ({ acquisitions }: Plan): Sharpness | undefined =>
  worstOf(acquisitions.flatMap(({ evaluation }) => evaluation.flown.worst ?? []));

export function verdictOf(plan: Plan): { tone: 'good' | 'caution' | 'trouble'; text: string } {
  if (!isFlyable(plan)) return { tone: 'trouble', text: 'Not flyable' };
  if (plan.coverage === 0) return { tone: 'trouble', text: 'Flyable, but delivers nothing' };
  if (plan.coverage < 0.9995) return { tone: 'caution', text: 'Flyable in part' };
  const isWithinBudget = plan.acquisitions.every(({ evaluation }) => evaluation.checks.every(passes));
  return isWithinBudget ? { tone: 'good', text: 'Flyable' } : { tone: 'caution', text: 'Flyable, over budget' };
}
