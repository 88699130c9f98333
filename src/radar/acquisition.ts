import type { Piecewise } from '../math/polynomial';
import type { Trajectory } from '../orbit/trajectory';
import type { BeamLaw } from './beam';
import type { Radar } from './radar';

/** Every transmitted pulse, in time order. Each is an up-chirp of the radar's pulse width. */
export interface PulseTrain {
  /** Leading edges. */
  readonly times: Float64Array;
  /** 1 where the pulse's echo is kept. */
  readonly recorded: Uint8Array;
  /** Present only where they differ from pulse to pulse; otherwise the radar's own. */
  readonly carriers?: Float64Array;
  readonly bandwidths?: Float64Array;
}

/** One take of data, in any mode. Times are seconds from `startUtc`, and run from 0 to `duration`. */
export interface Acquisition {
  readonly satellite: string;
  /** A whole millisecond. */
  readonly startUtc: string;
  readonly duration: number;
  readonly radar: Radar;
  readonly trajectory: Trajectory;
  /** The beam as designed, and as the hardware's steps and constant-rate segments fly it. */
  readonly design: BeamLaw;
  readonly flown: BeamLaw;
  readonly pulses: PulseTrain;
  /** The height of the ground under the beam, against time. Pointing and timing assume it. */
  readonly groundHeight: Piecewise;
}

export const carrierOf = ({ pulses, radar }: Acquisition, pulse: number): number =>
  pulses.carriers?.[pulse] ?? radar.carrierHz;

export const bandwidthOf = ({ pulses, radar }: Acquisition, pulse: number): number =>
  pulses.bandwidths?.[pulse] ?? radar.bandwidthHz;
