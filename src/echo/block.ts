import type { DeviceArray } from '../compute/backend';
import { OVERSAMPLING } from '../math/interpolator';
import { lastAtOrBefore, maxOf, minOf } from '../math/scalar';
import { bandwidthOf, carrierOf, type Acquisition } from '../radar/acquisition';
import { beamAt, type Beam } from '../radar/beam';
import { echoPath, rangeAlong, type EchoPath } from '../radar/echo-path';
import { SPEED_OF_LIGHT } from '../radar/radar';
import type { Dwell } from '../radar/resolution';
import type { RadarFrame } from './frame';

/** A piece of ground that is focused from one stretch of pulses. */
export interface Patch {
  readonly frame: RadarFrame;
  /** It spans `|x| <= halfWidth` and `|y - shear x| <= halfDepth`. The shear lets it follow an oblique swath. */
  readonly halfWidth: number;
  readonly halfDepth: number;
  readonly shear: number;
  /** The transmit times that are used: the centre's dwell, or part of it for a coarse image. */
  readonly aperture: Dwell;
  /** The share of each pulse's band that is used: 1, or less for a coarse image. */
  readonly bandShare: number;
}

export interface GatedPulse {
  /** In the acquisition's pulse train. */
  readonly index: number;
  /** When its centre leaves. */
  readonly time: number;
  /** The time to the next pulse in the gate that this one stands for. */
  readonly interval: number;
  readonly recorded: boolean;
  readonly carrier: number;
  /** The part that is used. */
  readonly bandwidth: number;
  /** The effective range of the line's middle sample, to which its phase is referred. */
  readonly range: number;
  readonly path: EchoPath;
  readonly beam: Beam;
}

/** Which echoes to take: a run of pulses, and a window of range in each. */
export interface EchoGate {
  readonly acquisition: Acquisition;
  readonly pulses: readonly GatedPulse[];
  /** In each line; a multiple of four. Sample `n` lies `(n - samples / 2) spacing` beyond its pulse's `range`. */
  readonly samples: number;
  /** Metres of slant range. Simulated ground needs two samples to a cell. */
  readonly spacing: number;
  /** Each line stands for this many pulses, filtered to the Doppler band that the lines can hold. */
  readonly presum: number;
}

/**
 * Range-compressed echoes, complex, a line to a pulse; the line of a lost pulse is zero. A scatterer `d` metres beyond
 * the pulse's `range` adds `sqrt(rcs) pattern sinc(2 B (r - d) / c) exp(-j 4 pi f d / c)` at `r`.
 */
export interface EchoBlock extends EchoGate {
  readonly data: DeviceArray;
}

/** Lines reach this many samples beyond the patch, for filters and for the sidelobes of its neighbours. */
const GATE_MARGIN = 20;
/** Longer apertures are presummed where the patch's Doppler band allows it. */
const MOST_LINES = 6000;

export const roundUpToFour = (count: number): number => 4 * Math.ceil(count / 4);

/** The middle and the width of the band that the pulses cover together. */
export function bandOf(pulses: readonly GatedPulse[]): { carrier: number; span: number } {
  const low = minOf(pulses.map((pulse) => pulse.carrier - pulse.bandwidth / 2));
  const high = maxOf(pulses.map((pulse) => pulse.carrier + pulse.bandwidth / 2));
  return { carrier: (low + high) / 2, span: high - low };
}

/** The first pulse of an aperture and the one after its last. */
export const pulsesWithin = ({ pulses }: Acquisition, { start, end }: Dwell): [number, number] => [
  lastAtOrBefore(pulses.times, start) + 1,
  lastAtOrBefore(pulses.times, end) + 1,
];

/** The width in `x` of one resolution cell, peak to null, for an aperture of this many seconds. */
export const azimuthCell = (frame: RadarFrame, carrier: number, seconds: number): number =>
  (SPEED_OF_LIGHT * frame.range) / (2 * carrier * frame.speed * seconds);

export const rangeCell = (bandwidth: number): number => SPEED_OF_LIGHT / (2 * bandwidth);

/** How many pulses each line must stand for to bring an aperture down to `mostLines`, as far as its Doppler band allows. */
export function presumFor(
  acquisition: Acquisition,
  { frame, halfWidth, aperture }: Patch,
  mostLines = MOST_LINES,
): number {
  const count = pulsesWithin(acquisition, aperture).reduce((first, end) => end - first);
  const cell = azimuthCell(frame, acquisition.radar.carrierHz, aperture.end - aperture.start);
  const allowed = Math.floor(count / (4 * (halfWidth / cell + GATE_MARGIN)));
  return Math.max(1, Math.min(Math.ceil(count / mostLines), allowed));
}

/** The gate that follows a patch's centre in range through its aperture. It may hold no pulse at all. */
export function gateFor(acquisition: Acquisition, patch: Patch, fixedPresum?: number): EchoGate {
  const { frame, halfWidth, halfDepth, shear, aperture, bandShare } = patch;
  const { trajectory, radar, flown } = acquisition;
  const { times, recorded } = acquisition.pulses;
  const [first, end] = pulsesWithin(acquisition, aperture);
  const presum = fixedPresum ?? presumFor(acquisition, patch);
  const pulses: GatedPulse[] = [];
  for (let index = first + ((presum - 1) >> 1); index < end; index += presum) {
    const time = times[index] + radar.pulseWidthS / 2;
    const path = echoPath(trajectory, time, frame.centre);
    // The shorter of the two neighbouring intervals, so that a pulse beside a silence does not stand for it.
    const interval = Math.min(
      times[index] - (times[index - 1] ?? -Infinity),
      (times[index + 1] ?? Infinity) - times[index],
    );
    pulses.push({
      index,
      time,
      interval: presum * interval,
      recorded: recorded[index] === 1,
      carrier: carrierOf(acquisition, index),
      bandwidth: bandShare * bandwidthOf(acquisition, index),
      range: rangeAlong(path, frame.centre),
      path,
      beam: beamAt(trajectory, flown, times[index]),
    });
  }

  const { carrier, span } = pulses.length > 0 ? bandOf(pulses) : { carrier: 0, span: radar.bandwidthHz };
  const angle = (frame.speed * (aperture.end - aperture.start)) / frame.range;
  // A wide aperture bends the spectrum into an arc, which adds to the band along range.
  const spacing = rangeCell(span + (carrier * angle * angle) / 4) / OVERSAMPLING;
  const reach = halfDepth + (Math.abs(shear) + angle / 2) * halfWidth;
  return { acquisition, pulses, samples: roundUpToFour(2 * (reach / spacing + GATE_MARGIN)), spacing, presum };
}
