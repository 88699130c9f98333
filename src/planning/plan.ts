import { utcToSeconds } from '../earth/time';
import { maxOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Margins } from '../radar/acquisition';
import type { Hiding } from '../radar/hiding';
import { heightSourceNames, type HeightSource } from '../scenario/heights';
import type { Shape } from '../scenario/sections/target';
import type { Evaluation } from './evaluation/evaluate';
import { worstOf, type Sharpness } from './evaluation/sharpness';
import type { ModeDesign } from './modes';
import type { Opportunity } from './passes/opportunity';
import type { Likeness } from './repeats/likeness';
import type { BaselinePoint } from './steering/baseline';
import type { SwarmHistory } from './steering/cubic-swarm';
import type { Problem, Take } from './take';

export interface PlannedAcquisition extends Take {
  readonly evaluation: Evaluation;
  /** In a mode that has a design flow. */
  readonly design?: ModeDesign;
  /** If it repeats another acquisition: that one's place in the plan, and how alike the two are. */
  readonly repeat?: Likeness & { readonly of: number };
  /** When its last byte reaches a ground station, in seconds since 1970. Missing if no station takes it. */
  readonly deliveredAt?: number;
  /** How the relief hides each sample of its request that it lights. A swath's own points leave the hidden ones out. */
  readonly litHiding?: readonly (Hiding | undefined)[];
  /** Only where the beam laws were searched for. */
  readonly steering?: {
    readonly convergence: readonly number[];
    readonly swarm?: SwarmHistory;
    /** Empty where the beam does not keep to the line. */
    readonly baseline: readonly BaselinePoint[];
  };
}

/** Part of one line, in metres from its start: either delivered by an acquisition, or not, for a reason. */
export interface LineShare {
  readonly request: number;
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

/** What became of one request. */
export interface RequestOutcome {
  readonly name: string;
  readonly shape: Shape;
  readonly priority: number;
  /** Shares of its length, its area or its scenes, as for the whole plan. */
  readonly coverage: number;
  readonly relaxedCoverage: number;
  readonly designCoverage: number;
  /** 1 for each of its samples that is delivered. This and `heights` are missing if it could not be planned at all. */
  readonly delivered?: Uint8Array;
  /** Where its heights come from, and the metres by which they may be off. */
  readonly heights?: { readonly source: HeightSource; readonly error: number };
  /** When its last byte reaches a ground station, in seconds since 1970. */
  readonly deliveredAt?: number;
  /** Places in the plan's list, repeats included. */
  readonly acquisitions: readonly number[];
  /** Why some or all of it is not served, the weightiest first. */
  readonly problems: readonly Problem[];
  /** For ground with a width: places that are not imaged, each standing for a square of `spacing` metres. */
  readonly gaps?: { readonly positions: readonly Vec3[]; readonly spacing: number };
}

/** How good the choice among several requests is. A value is the sum of each request's priority times its coverage. */
export interface ScheduleMerit {
  readonly candidates: number;
  readonly value: number;
  /** No choice among the candidates has a greater value. */
  readonly bound: number;
}

export interface Plan {
  /** In time order. */
  readonly acquisitions: readonly PlannedAcquisition[];
  /**
   * The share that is delivered: imaged as asked at every error within the margins, within the limits, budgets and dates, with
   * all its repeats, and down on the ground where there are stations. Of several requests, the mean.
   */
  readonly coverage: number;
  /** The same, but overlooking the budgets, the repeats and the way down. */
  readonly relaxedCoverage: number;
  /** The widest that any acquisition is judged with. */
  readonly margins: Margins;
  /** The share that the smooth laws would light finely enough, with no loss and no error. */
  readonly designCoverage: number;
  readonly requests: readonly RequestOutcome[];
  /** Only where several requests compete. */
  readonly merit?: ScheduleMerit;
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

/** Of the requested ground that an acquisition lights, the share that is hidden in one way. */
export function hiddenShareOf({ evaluation, litHiding = evaluation.hiding }: PlannedAcquisition, how: Hiding): number {
  return litHiding.filter((each) => each === how).length / Math.max(1, litHiding.length);
}

/** The delivered resolution that lies farthest on the coarse side of the one asked for. */
export const worstResolutionOf = ({ acquisitions }: Pick<Plan, 'acquisitions'>): Sharpness | undefined =>
  worstOf(acquisitions.flatMap(({ evaluation }) => evaluation.flown.worst ?? []));

/** The share of the best value that the choice may have missed. */
export const shortfallOf = ({ value, bound }: ScheduleMerit): number => (bound > 0 ? 1 - value / bound : 0);

/** When the last acquisition ends, in seconds since 1970. */
export const finishOf = ({ acquisitions }: Plan): number =>
  maxOf(acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc) + acquisition.duration));

/** A request with this much coverage counts as served whole. */
export const WHOLE = 0.998;

/** When the last request that is delivered has come down, in seconds since 1970. */
export function deliveryOf({ requests }: Plan): number | undefined {
  const times = requests.flatMap(({ deliveredAt }) => deliveredAt ?? []);
  return times.length > 0 ? maxOf(times) : undefined;
}

/** Where the requests' heights come from, in words. */
export const heightsOf = ({ requests }: Plan): string =>
  [...new Set(requests.flatMap(({ heights }) => (heights ? heightSourceNames[heights.source] : [])))].join('; ');

export const isServed = ({ coverage, problems }: RequestOutcome): boolean => coverage >= WHOLE && problems.length === 0;

/** The one headline, for the studio, the report and the command line. It is good only if nothing beneath it says otherwise. */
export function verdictOf(plan: Plan): { tone: 'good' | 'caution' | 'trouble'; text: string } {
  const { requests, coverage, relaxedCoverage, problems, warnings } = plan;
  if (!isFlyable(plan)) return { tone: 'trouble', text: 'Not flyable' };
  const tone = coverage > 0 ? 'caution' : 'trouble';
  const reasons = requests.flatMap((request) => request.problems.map(({ reason }) => reason));
  if (relaxedCoverage >= WHOLE && reasons.length > 0 && reasons.every((reason) => reason === 'budget'))
    return { tone, text: 'Flyable, over budget' };
  if (coverage === 0) return { tone, text: 'Flyable, but delivers nothing' };
  if (!requests.every(isServed) || problems.length > 0) return { tone, text: 'Flyable in part' };
  const doubt = warnings.find(({ headline }) => headline)?.headline;
  return doubt ? { tone, text: doubt } : { tone: 'good', text: 'Flyable' };
}
