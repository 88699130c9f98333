import type { LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import type { Recording } from '../../recording/recording';

export interface OpenOptions {
  /** Of a CPHD file: its name. By default, the file's reference channel. */
  readonly channel?: string;
  /** Of a CPHD file: the sign that its phase follows, in place of its `SGN`. */
  readonly phaseSign?: 1 | -1;
  /** Of a CPHD file: whether to take the air's delay out, whatever its maker and its times suggest. */
  readonly troposphere?: 'remove' | 'keep';
  /** Of the ground above the ellipsoid, in place of the file's own. */
  readonly heightM?: number;
  /** Corners of the ground that is wanted, for a recording that does not say where it looked. */
  readonly near?: readonly LonLat[];
}

export interface OpenedRecording {
  readonly recording: Recording;
  /** For people, such as "CPHD 1.1.0, FX". */
  readonly format: string;
  readonly collector?: string;
  /** Stored for each pulse. */
  readonly samples: number;
  /** All that it has, and the one that was read. */
  readonly channels: readonly string[];
  readonly channel?: string;
  /** Sent and then received, such as "HV". */
  readonly polarisation?: string;
  /** What was assumed in reading it. */
  readonly notes: readonly string[];
}

/** Refuses a pulse whose value is far from the others', as one damaged number makes it. */
export function requireAlike(quantity: string, values: Float64Array, mostRatio = 3): void {
  const typical = values.toSorted()[values.length >> 1];
  const odd = values.findIndex((value) => !(value > typical / mostRatio && value < typical * mostRatio));
  if (odd >= 0)
    throw new InputError(
      `The ${quantity} of pulse ${odd + 1} is far from that of the others, so it may be damaged. Check it, or copy the file again.`,
    );
}
