import type { Backend, Samples } from '../compute/backend';
import type { EchoBlock, EchoGate, Patch } from '../echo/block';
import type { ModeDesign } from '../planning/modes';
import type { Acquisition } from '../radar/acquisition';
import type { Scenario } from '../scenario/scenario';

/** One step of processing, for the signal inspector: complex samples, a line after a line. */
export interface Stage {
  readonly title: string;
  readonly note: string;
  readonly samples: Samples;
  /** From line to line, and along each line. */
  readonly across: StageAxis;
  readonly along: StageAxis;
}

export interface StageAxis {
  readonly label: string;
  readonly count: number;
  readonly from: number;
  readonly to: number;
}

/** One patch of ground to focus. */
export interface FocusTask {
  /** Whatever is left allocated on it is freed when the task ends. */
  readonly backend: Backend;
  /** The beam to use is `flown`, and the pulses to use are those `recorded`, whatever the user chose. */
  readonly acquisition: Acquisition;
  readonly scenario: Scenario;
  readonly design?: ModeDesign;
  readonly patch: Patch;
  /** The Earth-fixed `x, y, z` of each sample that is wanted. All lie within the patch. */
  readonly points: Float64Array;
  /** Simulates the patch's echoes in any gate. Start from `gateFor(acquisition, patch)`. */
  readonly echoes: (gate: EchoGate) => EchoBlock;
  /** Pulses sent after this time have not arrived yet. The patch's aperture is the whole one regardless. */
  readonly until?: number;
  /** Kept from task to task for one acquisition in one worker, until the plan or a setting changes. */
  readonly memory: Map<string, unknown>;
  /** Present when the user is inspecting this patch. */
  readonly report?: (stage: Stage) => void;
}

export interface Focuser {
  readonly label: string;
  /** The most resolution cells that a patch may span in `x` and in `y`, if not the usual number. */
  readonly mostCells?: readonly [number, number];
  /** The acquisition as this focuser hears it, if it does not use each pulse's whole band as sent. */
  readonly tune?: (acquisition: Acquisition, design?: ModeDesign) => Acquisition;
  /** The most of each pulse's band that it can use, if not all. */
  readonly bandShare?: (design?: ModeDesign) => number;
  /** Whether a coarse image takes the first part of the dwell, and not the middle. */
  readonly fromStart?: boolean;
  /**
   * A complex sample for each point, scaled so that an unweighted point response peaks at the root of its cross-section.
   * The phase should be at baseband, along `y` of the patch's frame.
   */
  focus(task: FocusTask): Promise<Samples>;
}
