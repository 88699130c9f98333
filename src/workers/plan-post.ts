import type { Plan, PlannedAcquisition } from '../planning/plan';
import type { Progress } from '../planning/progress';

/** The parts of a plan that change when its fixes have been tried. */
export type Advice = Pick<Plan, 'requests' | 'problems' | 'opportunities'>;

export const adviceIn = ({ requests, problems, opportunities }: Plan): Advice => ({
  requests,
  problems,
  opportunities,
});

/**
 * One of the planner's messages, which arrive in order. Unpacking an acquisition takes the page up to 15 ms, so each has a
 * message of its own, and their plan follows without them.
 */
export type Parcel =
  | { readonly acquisition: PlannedAcquisition; readonly index: number }
  | { readonly husk: Omit<Plan, 'acquisitions'>; readonly count: number; readonly isPartial: boolean }
  | { readonly advice: Advice }
  | { readonly progress: Omit<Progress, 'partial'> };

export const parcelsOf = ({ acquisitions, ...husk }: Plan, isPartial: boolean): Parcel[] => [
  ...acquisitions.map((acquisition, index) => ({ acquisition, index })),
  { husk, count: acquisitions.length, isPartial },
];

/** A plan's design is its only acquisition's, and the studio knows it by identity. Apart, they arrive as two copies. */
const joined = (husk: Omit<Plan, 'acquisitions'>, acquisitions: readonly PlannedAcquisition[]): Plan => ({
  ...husk,
  acquisitions,
  design: husk.design && (acquisitions.at(0)?.design ?? husk.design),
});

export interface Recipient {
  readonly onProgress: (progress: Omit<Progress, 'partial'>) => void;
  readonly onPlan: (plan: Plan, isPartial: boolean) => void;
  readonly onAdvice?: (advice: Advice) => void;
}

/** Returns the function that takes each parcel in turn. */
export function unpackerFor({ onProgress, onPlan, onAdvice }: Recipient): (parcel: Parcel) => void {
  const acquisitions: PlannedAcquisition[] = [];
  return (parcel) => {
    if ('progress' in parcel) onProgress(parcel.progress);
    else if ('advice' in parcel) onAdvice?.(parcel.advice);
    else if ('acquisition' in parcel) acquisitions[parcel.index] = parcel.acquisition;
    else onPlan(joined(parcel.husk, acquisitions.slice(0, parcel.count)), parcel.isPartial);
  };
}
