import type { Backend } from '../compute/backend';
import type { Matrix } from '../compute/spectral/matrix';
import type { Strip } from '../earth/strip';
import { InputError } from '../math/errors';
import { clamp, lastAtOrBefore } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import type { Beamwidths } from '../radar/antenna';
import type { Beam } from '../radar/beam';
import type { EchoPath } from '../radar/echo-path';
import type { RangeSpan } from '../radar/footprint';
import type { Dwell } from '../radar/resolution';
import type { EchoBlock, EchoGate } from './gate';

export interface RecordedBeam {
  readonly widths: Beamwidths;
  readonly ofPulse: (pulse: number) => Beam;
  /** Between pulses too, and without a scan's steps where those are known. */
  readonly at: (time: number) => Beam;
}

/**
 * The samples as the receiver took them. Sample `n` lies `t = windowStart + n / samplingHz` after its pulse's leading
 * edge. An echo of delay `tau` adds `exp(j pi rate (t - tau - width / 2)^2) exp(-j 2 pi carrier tau)` for one `width`.
 */
export interface RawChirps {
  readonly samplingHz: number;
  readonly samples: number;
  /** One for each pulse. A falling chirp has a negative rate. */
  readonly rates: Float64Array;
  readonly widths: Float64Array;
  readonly windowStarts: Float64Array;
  /** Complex samples, a pulse after a pulse. */
  readonly read: (first: number, count: number) => Promise<Float32Array>;
}

/**
 * Each pulse's echo against frequency, with the chirp taken out. Column `k` is at `f = middle + (k - columns / 2) step`.
 * A point `d` metres beyond the pulse's `reference` range adds `exp(-j 4 pi f d / c)`, scaled to sum to its amplitude.
 */
export interface PhaseHistory {
  readonly middleOf: (pulse: number) => number;
  /** It may be negative. */
  readonly stepOf: (pulse: number) => number;
  readonly referenceOf: (pulse: number) => number;
  /** Metres by which a point's compressed echo lies beyond its range, with its carrier's phase unchanged. */
  readonly lagOf?: (pulse: number, point: Vec3) => number;
  /** A power of two, with room round the band for interpolation after a transform. */
  readonly columnsFor: (bandShare: number) => number;
  /** A row for each pulse, and only the middle `bandShare` of each band. */
  readonly read: (backend: Backend, first: number, count: number, bandShare: number) => Promise<Matrix>;
}

/**
 * All that a focuser sees: each pulse's time, waveform, place and beam, and its samples, which are read in pieces. A
 * simulator and a file of gigabytes look alike. Times are seconds from `startUtc`, and vectors are Earth-fixed.
 */
export interface Recording {
  readonly startUtc: string;
  readonly span: Dwell;
  /** Leading edges, ascending. A pulse's geometry is that of its centre, half a `pulseWidth` later. */
  readonly times: Float64Array;
  /** 0 where a pulse's echo was lost. */
  readonly recorded: Uint8Array;
  /** 0 where the chirps are already taken out. */
  readonly pulseWidth: number;
  /** Those of a typical pulse, and those of each. */
  readonly carrier: number;
  readonly bandwidth: number;
  readonly carrierOf: (pulse: number) => number;
  readonly bandwidthOf: (pulse: number) => number;
  /** Smooth. An aircraft's wobble is only in `pathOf`. */
  readonly trajectory: Trajectory;
  readonly pathOf: (pulse: number, near: Vec3) => EchoPath;
  readonly beam?: RecordedBeam;
  /** Without a beam: the times from which a point is to be focused. By default, all. */
  readonly statedDwell?: (point: Vec3) => Dwell;
  /** The height of the ground that is lit at a time. */
  readonly groundHeightAt: (time: number) => number;
  /** The ranges whose whole echo is received at a time, where that is not the whole footprint. */
  readonly heardAt?: (time: number) => RangeSpan;
  /** The rectangle that a whole-scene processor forms. A swath that follows a curve has none. */
  readonly scene?: Strip;
  /** Whether nothing outside `scene` is to be imaged. */
  readonly isBounded?: boolean;
  /** Range-compressed echoes. The caller frees their `data`. */
  readonly read: (backend: Backend, gate: EchoGate) => Promise<EchoBlock>;
  /** The stored samples, where there are any. A simulator that makes only the gate that is asked for has neither. */
  readonly history?: PhaseHistory;
  readonly chirps?: RawChirps;
}

/** The pulse that was sent last before a time, or else the first. */
export const pulseBefore = ({ times }: Pick<Recording, 'times'>, time: number): number =>
  clamp(lastAtOrBefore(times, time), 0, times.length - 1);

/** The shorter of a pulse's two intervals, so that one beside a silence does not stand for it. */
export const intervalOf = ({ times }: { times: ArrayLike<number> }, pulse: number): number =>
  Math.min(times[pulse] - (times[pulse - 1] ?? -Infinity), (times[pulse + 1] ?? Infinity) - times[pulse]);

/** The time that some pulses stand for: half an interval beyond the first and the last. */
export function spanOf(times: Float64Array): Dwell {
  const last = times.length - 1;
  return { start: times[0] - intervalOf({ times }, 0) / 2, end: times[last] + intervalOf({ times }, last) / 2 };
}

export function sceneOf({ scene }: Recording): Strip {
  if (scene) return scene;
  throw new InputError(
    'This algorithm needs a straight strip or a spotlight. Choose "subaperture" for a curved swath.',
  );
}
