import { InputError } from '../../math/errors';
import type { Vec3 } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
import type { Slot } from '../campaign/slots';
import type { Crew, Task } from '../crew';
import type { Obstacle } from '../passes/abeam';
import { isNamed } from '../passes/names';
import type { Survey } from '../passes/survey';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import type { Problem } from '../take';
import type { Sampling } from '../targets';
import type { RequestGround } from './ground';

/** What one pass sees of a request. `reach` is negative for each sample that it cannot image. */
export type Sighted = Pick<Survey, 'pass' | 'opportunity' | 'reach' | 'hidden' | 'rolls' | 'isOutrun' | 'place'>;

/** What the search of the window found for one request. */
export interface Findings {
  /** With this request alone, over its own dates. */
  readonly scenario: Scenario;
  readonly ground: RequestGround;
  readonly sighted: readonly Sighted[];
  /** For each satellite and sample, the place in `obstacles` of the nearest that a pass came to imaging it. */
  readonly hindrances: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly Problem[];
  /** What a mode's own design said of the pieces that it could not fly. */
  readonly refusals?: readonly Problem[];
}

export const usablePasses = ({ scenario, sighted }: Findings): Sighted[] =>
  sighted.filter(({ opportunity }) => !isNamed(scenario.planning.dropped, opportunity));

/** An acquisition that a pass could make, estimated from geometry. */
export interface Candidate {
  readonly sighted: Sighted;
  readonly slot: Slot;
  /** The samples that it should image. */
  readonly samples: readonly number[];
  /** Roughly, the edge of the ground that its beam would light. */
  readonly sketch: () => Vec3[];
  /** What `fly` will ask its crew for first. */
  readonly firstTry: () => Task;
  /** Plans it for real. */
  readonly fly: () => Work<PlannedAcquisition | Obstacle>;
  /** Keeps it from being proposed again. */
  readonly withdraw: () => void;
}

/** What is still to be done for a request, and what may be used for it. */
export interface Situation {
  readonly wanted: readonly number[];
  readonly passes: readonly Sighted[];
  readonly taken: readonly Slot[];
}

/** What would be left to do if a candidate turned out as estimated. */
export function after({ wanted, passes, taken }: Situation, { samples, slot }: Candidate): Situation {
  const imaged = new Set(samples);
  return { wanted: wanted.filter((i) => !imaged.has(i)), passes, taken: [...taken, slot] };
}

/** How a request's ways of being imaged are sought. */
export interface Search {
  readonly sampling: Sampling;
  readonly crew: Crew;
  /** Whether only what can be delivered is sought: within the budgets, and with a station to take it. */
  readonly keepsBudgets: boolean;
}

/** The ways of imaging one request. Lines and wide ground each have their own. */
export interface Prospect {
  readonly findings: Findings;
  readonly crew: Crew;
  /** The acquisition to plan next, on the way to imaging what is wanted as the objective asks. */
  next(situation: Situation): Candidate | undefined;
  /** Those that will probably come after the one that `next` has just given, where that can be told before it is flown. */
  foresee?(situation: Situation, next: Candidate): Candidate[];
  /** Several ways to image the whole request, for a choice among competing requests. */
  alternatives(passes: readonly Sighted[]): Candidate[];
}

export const MAX_SATELLITE_DAYS = 3100;

export function refuseLongSearch({ satellites, window }: Scenario): void {
  const satelliteDays = satellites.length * window.days;
  if (satelliteDays <= MAX_SATELLITE_DAYS) return;
  throw new InputError(
    `Satellites times days is ${Math.round(satelliteDays)}, and the limit is ${MAX_SATELLITE_DAYS}. Search fewer days or fewer satellites.`,
  );
}

/** A request gets about this many candidates in a choice among several, or two whole covers if that is more. */
export const USUAL_CANDIDATES = 12;

/** Whole covers from passes that no earlier one uses. */
export function disjointCovers(
  passes: readonly Sighted[],
  coverOf: (passes: readonly Sighted[]) => Candidate[],
): Candidate[] {
  const all: Candidate[] = [];
  let free = passes;
  for (let covers = 0; free.length > 0 && (covers < 2 || all.length < USUAL_CANDIDATES); covers++) {
    const cover = coverOf(free);
    if (cover.length === 0) break;
    all.push(...cover);
    free = free.filter((sighted) => !cover.some((candidate) => candidate.sighted === sighted));
  }
  return all;
}
