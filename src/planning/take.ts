import type { Vec3 } from '../math/vec3';
import type { Acquisition } from '../radar/acquisition';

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

/** Why something cannot be done, and what would change that. */
export interface Problem {
  readonly cause: string;
  readonly fix: string;
  /** A fix that the studio can offer as a button. */
  readonly remedy?: 'place-orbit' | 'longer-window' | 'window-at-epoch' | 'own-platforms' | 'paper-example';
  /** Whether the ground lies in shadow or layover, which is drawn apart from other gaps. */
  readonly isHidden?: boolean;
  /** The place in the plan of an acquisition that is over a budget, which another pass may keep. */
  readonly overBudget?: number;
  /** Where on the ground the trouble is. */
  readonly position?: Vec3;
}
