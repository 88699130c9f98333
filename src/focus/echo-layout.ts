import type { Matrix } from '../compute/spectral/matrix';
import { InputError } from '../math/errors';
import type { Recording } from '../recording/recording';

/** Pulses at even times. */
export interface EvenPulses {
  /** When the centre of the first leaves. */
  readonly firstTime: number;
  readonly interval: number;
  readonly lines: number;
}

/**
 * How raw chirps of unit size lie in a receive window that stands still: a row to a pulse, and any further rows zero.
 * The middle column is at `range`, and phases are referred to that range.
 */
export interface EchoLayout extends EvenPulses {
  readonly columns: number;
  readonly range: number;
  /** Metres of slant range. */
  readonly spacing: number;
  readonly carrier: number;
  readonly bandwidth: number;
  readonly chirpRate: number;
}

export interface RawEchoes extends EchoLayout {
  readonly matrix: Matrix;
}

export const meanInterval = ({ times }: Recording): number => (times[times.length - 1] - times[0]) / (times.length - 1);

/** The share of an interval by which a pulse may miss its even time. */
const MOST_JITTER = 0.02;

export function requireSteadyPrf(recording: Recording): void {
  const interval = meanInterval(recording);
  if (
    recording.times.every(
      (time, pulse) => Math.abs(time - recording.times[0] - pulse * interval) < MOST_JITTER * interval,
    )
  )
    return;
  throw new InputError(
    'This algorithm needs one steady PRF, and these pulses are uneven. Choose "subaperture" or "polar-format".',
  );
}

/** Every `stride`th of the pulses `first` up to `end`, of a constant PRF. */
export function evenPulsesOf(recording: Recording, first: number, end: number, stride = 1): EvenPulses {
  const start = first + ((stride - 1) >> 1);
  return {
    firstTime: recording.times[start] + recording.pulseWidth / 2,
    interval: stride * meanInterval(recording),
    lines: Math.ceil((end - start) / stride),
  };
}
