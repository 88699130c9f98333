import { ecefToGeodetic } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { clamp, linspace } from '../../math/scalar';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, type BeamLaw } from '../../radar/beam';
import { rangeSpan } from '../../radar/footprint';
import { roundTripTime } from '../../radar/radar';

/** All of an acquisition that its timing depends on, but for the beam law. */
export type Flight = Pick<Acquisition, 'trajectory' | 'duration' | 'radar' | 'groundHeight'>;

/** Two-way delays at even steps of time: to the nearest and the farthest lit ground, and to the ellipsoid at nadir. */
export interface Delays {
  readonly times: readonly number[];
  readonly near: readonly number[];
  readonly far: readonly number[];
  readonly nadir: readonly number[];
}

/** `near` and `far` allow for the scan's rounding either way, so they hold between the samples too. */
export function delaysOf(
  flight: Flight,
  law: BeamLaw,
  count = clamp(Math.ceil(flight.duration * 25), 65, 1500),
): Delays {
  const widths = beamwidthsOf(flight.radar);
  const smoothLaw = { ...law, scanStep: 0 };
  const times = linspace(0, flight.duration, count);
  const [near, far, nadir]: number[][] = [[], [], []];
  for (const time of times) {
    const beam = beamAt(flight.trajectory, smoothLaw, time);
    const span = rangeSpan(beam, widths, piecewiseAt(flight.groundHeight, time));
    const rounding = span.far * Math.tan(Math.abs(piecewiseAt(law.scan, time))) * law.scanStep;
    near.push(roundTripTime(span.near - rounding));
    far.push(roundTripTime(span.far + rounding));
    nadir.push(roundTripTime(ecefToGeodetic(beam.position).height));
  }
  return { times, near, far, nadir };
}

/** The extremes of the echo's delay over a stretch of time, after its own transmission and after its nadir return. */
export interface EchoExtent {
  readonly earliest: number;
  readonly latest: number;
  readonly earliestAfterNadir: number;
  readonly latestAfterNadir: number;
}

/** Over the samples `first` to `last`, by default all, widened by `margin` seconds each way. */
export function echoExtent({ near, far, nadir }: Delays, first = 0, last = near.length - 1, margin = 0): EchoExtent {
  let [earliest, latest, earliestAfterNadir, latestAfterNadir] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = first; i <= last; i++) {
    earliest = Math.min(earliest, near[i] - margin);
    latest = Math.max(latest, far[i] + margin);
    earliestAfterNadir = Math.min(earliestAfterNadir, near[i] - nadir[i] - margin);
    latestAfterNadir = Math.max(latestAfterNadir, far[i] - nadir[i] + margin);
  }
  return { earliest, latest, earliestAfterNadir, latestAfterNadir };
}
