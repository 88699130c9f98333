import type { Piecewise } from '../math/polynomial';
import { clamp, lastAtOrBefore } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import type { BeamLaw } from './beam';
import type { RangeSpan } from './footprint';
import { SPEED_OF_LIGHT, type Radar } from './radar';

/** Every transmitted pulse, in time order. Each is an up-chirp of the radar's pulse width. */
export interface PulseTrain {
  /** Leading edges. */
  readonly times: Float64Array;
  /** 1 where the pulse's echo is kept. */
  readonly recorded: Uint8Array;
  /** Each pulse's receive window, in seconds from its own leading edge. */
  readonly windowStarts: Float32Array;
  readonly windowLengths: Float32Array;
  /** Whether some window is on the requested ground, because the whole footprint's echo does not fit. */
  readonly isWindowed: boolean;
  /** The share of the time for which a nadir return lies in a recorded echo. */
  readonly nadirOverlap: number;
  /** Present only where they differ from pulse to pulse; otherwise the radar's own. */
  readonly carriers?: Float64Array;
  readonly bandwidths?: Float64Array;
}

/** How far the truth may be from a plan: radians in any direction, seconds either way along the track, and metres up or down. */
export interface Margins {
  readonly pointingError: number;
  readonly timingError: number;
  readonly heightError: number;
}

/** The ground that an acquisition is for. The receiver listens for it where it cannot hear the whole footprint. */
export interface RequestedGround extends Margins {
  readonly positions: readonly Vec3[];
  /** No part of that ground is farther than this from one of the positions. */
  readonly spacing: number;
  /** The width of ground that a window is opened to, if there is room. */
  readonly leastWidth: number;
}

/** One take of data, in any mode. Times are seconds from `startUtc`, and run from 0 to `duration`. */
export interface Acquisition {
  readonly satellite: string;
  readonly platform: string;
  /** A whole millisecond. */
  readonly startUtc: string;
  readonly duration: number;
  readonly radar: Radar;
  /** Complex samples a second, where the receiver dechirps and so needs fewer than its bandwidth does. */
  readonly samplingHz?: number;
  readonly trajectory: Trajectory;
  /** The beam as designed, and as the hardware's steps and constant-rate segments fly it. */
  readonly design: BeamLaw;
  readonly flown: BeamLaw;
  readonly pulses: PulseTrain;
  /** The height of the ground under the beam, against time. Pointing and timing assume it. */
  readonly groundHeight: Piecewise;
  readonly requested: RequestedGround;
}

export const carrierOf = ({ pulses, radar }: Acquisition, pulse: number): number =>
  pulses.carriers?.[pulse] ?? radar.carrierHz;

export const bandwidthOf = ({ pulses, radar }: Acquisition, pulse: number): number =>
  pulses.bandwidths?.[pulse] ?? radar.bandwidthHz;

/** The pulse that was sent last before a time, or else the first. */
export const pulseAt = ({ pulses: { times } }: Pick<Acquisition, 'pulses'>, time: number): number =>
  clamp(lastAtOrBefore(times, time), 0, times.length - 1);

/** The ranges whose whole echo is received at a time. */
export function heardRanges(acquisition: Pick<Acquisition, 'pulses' | 'radar'>, time: number): RangeSpan {
  const { pulses, radar } = acquisition;
  const pulse = pulseAt(acquisition, time);
  const start = pulses.windowStarts[pulse];
  const end = start + pulses.windowLengths[pulse] - radar.pulseWidthS;
  return { near: (start * SPEED_OF_LIGHT) / 2, far: (end * SPEED_OF_LIGHT) / 2 };
}

/** How many more pulses are sent before the receive window of the one at a time opens. */
export function pulsesInFlight(acquisition: Pick<Acquisition, 'pulses'>, time: number): number {
  const { times, windowStarts } = acquisition.pulses;
  // Near the end no more pulses follow, so the count is taken from a little earlier.
  const pulse = pulseAt(acquisition, Math.min(time, times[times.length - 1] - 2 * windowStarts[times.length - 1]));
  return pulseAt(acquisition, times[pulse] + windowStarts[pulse]) - pulse;
}
