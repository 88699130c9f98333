import type { Vec3 } from '../math/vec3';
import type { Acquisition } from '../radar/acquisition';
import type { Settings } from '../scenario/settings';
import type { Reason } from './campaign/reasons';

/** A place at which an acquisition is judged. */
export interface TargetPoint {
  readonly position: Vec3;
  /** Which line of the target it is on, and how many metres along. For ground with a width: which part, and how far along the swath. */
  readonly line: number;
  readonly along: number;
  /** The azimuth resolution asked for here. */
  readonly resolution: number;
  /** The level step to one edge of the corridor that must be lit too; the other edge lies opposite. */
  readonly toCorridorEdge?: Vec3;
}

/** A stretch of time at one PRF. */
export interface PrfSegment {
  readonly start: number;
  readonly end: number;
  readonly prf: number;
}

/** What a mode's planner hands to the evaluator. */
export interface Take {
  readonly acquisition: Acquisition;
  readonly points: readonly TargetPoint[];
  /** Empty where the interval changes from pulse to pulse. */
  readonly segments: readonly PrfSegment[];
  /** Whether a dwell counts that the acquisition's start or end cuts short, as a staring beam's does. */
  readonly allowsCutDwells?: boolean;
}

/** A change that has been tried, and that delivers more. It sets some fields, or else is one of the studio's actions. */
export interface Remedy {
  /** Such as "Search 28 days". */
  readonly label: string;
  /** Of its request, with the change. */
  readonly coverage: number;
  readonly settings?: Settings;
  readonly action?: 'place-orbit' | 'refit' | 'unlock';
}

/** Why something cannot be done, and what would change that. */
export interface Problem {
  readonly cause: string;
  /** In words. For a shortfall it is empty until the remedies have been tried. */
  readonly fix: string;
  /** The kind of a shortfall, which says what remedies are worth trying. */
  readonly reason?: Reason;
  readonly remedies?: readonly Remedy[];
  /** For a warning: what the studio can offer as a button. */
  readonly remedy?: 'place-orbit' | 'window-at-epoch' | 'own-platforms' | 'paper-example';
  /** For a warning that casts doubt on the coverage: what the verdict says in place of "Flyable". */
  readonly headline?: string;
  /** For a warning that an orbit cannot be followed: whose. */
  readonly satellite?: string;
  /** Where on the ground the trouble is. */
  readonly position?: Vec3;
}

export const shortfall = (reason: Reason, cause: string): Problem => ({ cause, fix: '', reason });
