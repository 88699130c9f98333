import type { DeviceArray } from '../compute/backend';
import { multipleOfFour } from '../compute/spectral/matrix';
import { GRID_OVERSAMPLING } from '../math/interpolator';
import { lastAtOrBefore } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Beam } from '../radar/beam';
import { rangeAlong, type EchoPath } from '../radar/echo-path';
import { logPatternAtNodes, patternTowards } from '../radar/pattern';
import { SPEED_OF_LIGHT } from '../radar/radar';
import type { Dwell } from '../radar/resolution';
import type { RadarFrame } from './frame';
import type { Patch } from './patch';
import { intervalOf, type Recording } from './recording';

export interface GatedPulse {
  /** Among the recording's pulses. */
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
  readonly beam?: Beam;
}

/** Which echoes to take: a run of pulses, and a window of range in each. */
export interface EchoGate {
  readonly recording: Recording;
  readonly patch: Patch;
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

/** The first pulse of an aperture and the one after its last. */
export const pulsesWithin = ({ times }: Pick<Recording, 'times'>, { start, end }: Dwell): [number, number] => [
  lastAtOrBefore(times, start) + 1,
  lastAtOrBefore(times, end) + 1,
];

/** The middle and the width of the band that a patch's pulses cover together. Its image is at baseband about that middle. */
export function bandOf(
  recording: Recording,
  { aperture, bandShare }: Pick<Patch, 'aperture' | 'bandShare'>,
): { carrier: number; span: number } {
  const [first, end] = pulsesWithin(recording, aperture);
  if (first >= end) return { carrier: recording.carrier, span: bandShare * recording.bandwidth };
  let low = Infinity;
  let high = -Infinity;
  for (let pulse = first; pulse < end; pulse++) {
    const half = (bandShare * recording.bandwidthOf(pulse)) / 2;
    low = Math.min(low, recording.carrierOf(pulse) - half);
    high = Math.max(high, recording.carrierOf(pulse) + half);
  }
  return { carrier: (low + high) / 2, span: high - low };
}

/** The two-way amplitude with which a pulse meets a point: 1 where the beam is not known. */
export const patternOf = ({ beam }: Recording, pulse: GatedPulse, point: Vec3): number =>
  beam && pulse.beam ? patternTowards(pulse.beam, beam.widths, point) : 1;

/** Its logarithm at the nine nodes of a patch. */
export function logNodePatternOf(
  { beam }: Recording,
  pulse: GatedPulse,
  nodes: Float64Array,
  into: Float64Array,
): void {
  if (beam && pulse.beam) logPatternAtNodes(pulse.beam, beam.widths, nodes, into);
  else into.fill(0);
}

/** The width in `x` of one resolution cell, peak to null, for an aperture of this many seconds. */
export const azimuthCell = (frame: RadarFrame, carrier: number, seconds: number): number =>
  (SPEED_OF_LIGHT * frame.range) / (2 * carrier * frame.speed * seconds);

export const rangeCell = (bandwidth: number): number => SPEED_OF_LIGHT / (2 * bandwidth);

/** How many pulses each line must stand for to bring an aperture down to `mostLines`, as far as its Doppler band allows. */
export function presumFor(recording: Recording, { frame, halfWidth, aperture }: Patch, mostLines = MOST_LINES): number {
  const [first, end] = pulsesWithin(recording, aperture);
  const cell = azimuthCell(frame, recording.carrier, aperture.end - aperture.start);
  const allowed = Math.floor((end - first) / (4 * (halfWidth / cell + GATE_MARGIN)));
  return Math.max(1, Math.min(Math.ceil((end - first) / mostLines), allowed));
}

const angleOf = ({ frame, aperture }: Patch): number => (frame.speed * (aperture.end - aperture.start)) / frame.range;

/** The coarsest that a patch's lines may be sampled. A wide aperture bends its spectrum into an arc, which adds to the band. */
export function spacingFor(recording: Recording, patch: Patch): number {
  const { carrier, span } = bandOf(recording, patch);
  return rangeCell(span + (carrier * angleOf(patch) ** 2) / 4) / GRID_OVERSAMPLING;
}

/** The gate that follows a patch's centre in range through its aperture. It may hold no pulse at all. */
export function gateFor(
  recording: Recording,
  patch: Patch,
  presum = presumFor(recording, patch),
  spacing = spacingFor(recording, patch),
): EchoGate {
  const { frame, halfWidth, halfDepth, shear, aperture, bandShare } = patch;
  const [first, end] = pulsesWithin(recording, aperture);
  const pulses: GatedPulse[] = [];
  for (let index = first + ((presum - 1) >> 1); index < end; index += presum) {
    const path = recording.pathOf(index, frame.centre);
    pulses.push({
      index,
      time: recording.times[index] + recording.pulseWidth / 2,
      interval: presum * intervalOf(recording, index),
      recorded: recording.recorded[index] === 1,
      carrier: recording.carrierOf(index),
      bandwidth: bandShare * recording.bandwidthOf(index),
      range: rangeAlong(path, frame.centre),
      path,
      beam: recording.beam?.ofPulse(index),
    });
  }

  const reach = halfDepth + (Math.abs(shear) + angleOf(patch) / 2) * halfWidth;
  return { recording, patch, pulses, samples: multipleOfFour(2 * (reach / spacing + GATE_MARGIN)), spacing, presum };
}

/** How many of a gate's lines hold an echo. */
export const heardCount = ({ pulses }: EchoGate): number => pulses.filter(({ recorded }) => recorded).length;
