import type { DeviceArray, Runner, Samples } from '../compute/backend';
import type { Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import type { FocusOptions } from './options';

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

/** Where a focuser runs, and what its caller wants besides the image. */
export interface FocusRunner extends Runner {
  /** Pulses sent after this time have not arrived yet. A patch's aperture is the whole one regardless. */
  readonly until?: number;
  /** Present when the user is inspecting a patch. */
  readonly report?: (stage: Stage) => void;
}

/** Where on the device a patch's complex samples go, among those of other patches. They start as zeros. */
export interface FocusOutput {
  readonly samples: DeviceArray;
  readonly first: number;
  readonly gain: number;
}

/** One patch of ground to focus. Whatever is left allocated on its backend is freed when it ends. */
export interface FocusTask extends FocusRunner {
  readonly recording: Recording;
  readonly options: FocusOptions;
  readonly patch: Patch;
  /** The `x, y` in the patch's frame of each sample that is wanted. All lie within the patch. */
  readonly places: DeviceArray;
  readonly output: FocusOutput;
  /** Kept from task to task for one recording in one thread. Use it through `recall`. */
  readonly memory: Map<unknown, unknown>;
}

/** What `derive` makes of the task's recording, worked out only once. */
export function recall<T>(
  { memory, recording, options }: FocusTask,
  derive: (recording: Recording, options: FocusOptions) => T,
): T {
  if (!memory.has(derive)) memory.set(derive, derive(recording, options));
  return memory.get(derive) as T;
}

/** A recording as a focuser hears it, and the most of each pulse's band that it can use. */
export interface Tuning {
  readonly recording: Recording;
  readonly bandShare: number;
}

export interface Focuser {
  readonly label: string;
  /** The most resolution cells that a patch may span in `x` and in `y`, if not the usual number. */
  readonly mostCells?: readonly [number, number];
  /** How many times coarser than the finest resolution it can focus, if there is a limit. */
  readonly mostCoarsening?: number;
  /** Whether a coarse image takes the first part of the dwell, and not the middle. */
  readonly fromStart?: boolean;
  /** For one that does not use each pulse's whole band as sent. */
  readonly tune?: (recording: Recording, options: FocusOptions) => Tuning;
  /**
   * Writes a sample for each place, without waiting for the device. Before the output's gain, an unweighted point response
   * peaks at the root of its cross-section.
   * The phase is at baseband: that of the patch's `bandOf`, along `y` of its frame.
   */
  focus(task: FocusTask): Promise<void>;
}
