import { upAt } from '../../earth/wgs84';
import { linspace, maxOf, minOf } from '../../math/scalar';
import { cross, dot, mix, scale, subtract, unit, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import { roundTripTime, twoWayWavenumber } from '../../radar/radar';
import { incidenceAngle } from '../../radar/resolution';
import { sceneOf, type Recording } from '../../recording/recording';
import type { Tuning } from '../focuser';
import type { ProcessorOptions } from '../options';

export interface WavenumberBand {
  /** Radians a metre, on the ground across the strip. */
  readonly low: number;
  readonly high: number;
}

/** Pulses that share no band cannot be focused together; this share of the middle pulse's band is kept instead. */
export const LEAST_BAND = 1 / 20;
/** The receive window is slightly longer than the strip's echo, as step 6 of the design in [Wang-sweep] asks. */
const WINDOW_MARGIN = 1.07;

/** A dechirped window's length against the pulse's, which is also the band that it spans against the pulse's. */
export const windowShareOf = (stripWidth: number, incidence: number, pulseWidth: number): number =>
  pulseWidth > 0 ? WINDOW_MARGIN * (1 + roundTripTime(stripWidth * Math.sin(incidence)) / pulseWidth) : 1;

/** The band that every pulse's receive window holds [Wang-sweep, eq. 26], given the middles of their own. */
export function commonBand(pulseBand: WavenumberBand, middles: readonly number[], windowShare: number): WavenumberBand {
  const middle = (pulseBand.low + pulseBand.high) / 2;
  const width = pulseBand.high - pulseBand.low;
  const low = Math.max(maxOf(middles) - (width * windowShare) / 2, pulseBand.low);
  const high = Math.min(minOf(middles) + (width * windowShare) / 2, pulseBand.high);
  const least = (LEAST_BAND * width) / 2;
  return high - low >= 2 * least ? { low, high } : { low: middle - least, high: middle + least };
}

/** The plane waves that stand for a recording's pulses. */
export interface PolarAxes {
  /** A pulse's line of sight to the scene's centre, on the ground: along the image, and across it away from the radar. */
  readonly sightOf: (pulse: number) => { along: number; across: number };
  /** A point's metres from the scene's centre, along the image and across it. */
  readonly planeOf: (point: Vec3) => number[];
  /** The pulse whose line of sight is squarest to the image. */
  readonly squarest: number;
}

export function polarAxesOf(recording: Recording, options: ProcessorOptions): PolarAxes {
  const { centre } = sceneOf(recording);
  const last = recording.times.length - 1;
  const directionOf = (pulse: number): Vec3 => {
    const { transmit, receive } = recording.pathOf(pulse, centre);
    return unit(subtract(centre, mix(transmit, receive, 0.5)));
  };
  const waveOf = (pulse: number) => scale(directionOf(pulse), recording.carrierOf(pulse));
  const sweep = subtract(waveOf(last), waveOf(0));
  const level = options.rangeAxis ?? unit(cross(upAt(centre), sweep));
  const across = scale(level, Math.sign(dot(level, directionOf(last >> 1))));
  const side = cross(across, upAt(centre));
  // The tangent of the line of sight then rises from pulse to pulse.
  const turn = (pulse: number) => dot(directionOf(pulse), side) / dot(directionOf(pulse), across);
  const along = scale(side, Math.sign(turn(last) - turn(0)));
  const share = turn(0) / (turn(0) - turn(last));
  return {
    sightOf(pulse) {
      const direction = directionOf(pulse);
      return { along: dot(direction, along), across: dot(direction, across) };
    },
    planeOf: (point) => [along, across].map((axis) => dot(subtract(point, centre), axis)),
    squarest: share > 0 && share < 1 ? Math.round(share * last) : last >> 1,
  };
}

/**
 * Unless the carrier is adjusted, each pulse holds the common band of wavenumbers at other frequencies, and the outer
 * pulses may not hold it at all. This is the recording as a receiver tuned to that band hears it.
 */
export function tunedToCommonBand(recording: Recording, options: ProcessorOptions): Tuning {
  const { times, trajectory, carrierOf, bandwidthOf, pulseWidth } = recording;
  const { sightOf, squarest } = polarAxesOf(recording, options);
  const wavenumberOf = (pulse: number, frequency: number) => twoWayWavenumber(frequency) * sightOf(pulse).across;
  const [low, high] = [-0.5, 0.5].map((half) =>
    wavenumberOf(squarest, carrierOf(squarest) + half * bandwidthOf(squarest)),
  );
  const middles = linspace(0, times.length - 1, 65)
    .map(Math.round)
    .map((pulse) => wavenumberOf(pulse, carrierOf(pulse)));
  if (maxOf(middles) - minOf(middles) < 0.005 * (high - low)) return { recording, bandShare: 1 };

  const scene = sceneOf(recording);
  const incidence = incidenceAngle(positionAt(trajectory, times[squarest]), scene.centre);
  const kept = commonBand({ low, high }, middles, windowShareOf(scene.width, incidence, pulseWidth));
  const carriers = times.map((_, pulse) => (kept.low + kept.high) / (2 * wavenumberOf(pulse, 1)));
  const isHeld = (pulse: number) => Math.abs(carriers[pulse] - carrierOf(pulse)) <= bandwidthOf(pulse) / 2;
  const recorded = recording.recorded.map((was, pulse) => (isHeld(pulse) ? was : 0));
  return {
    recording: { ...recording, recorded, carrierOf: (pulse) => carriers[pulse] },
    bandShare: (kept.high - kept.low) / (high - low),
  };
}
