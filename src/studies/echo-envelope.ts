import { groundPoint } from '../earth/wgs84';
import { piecewiseAt } from '../math/polynomial';
import { clamp, linspace, maxOf, minOf, sum } from '../math/scalar';
import { distance } from '../math/vec3';
import type { Acquisition } from '../radar/acquisition';
import { axisPattern, beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { directionInBeam } from '../radar/footprint';
import { roundTripTime } from '../radar/radar';

/** The mean power of one pulse's echo against its greatest, at seconds after the pulse began to leave. */
export interface EchoEnvelope {
  readonly delays: readonly number[];
  readonly powers: readonly number[];
}

/** The main lobe, in half beamwidths along each axis of the beam. */
const OFFSETS = { azimuth: linspace(-2, 2, 9), elevation: linspace(-2.2, 2.2, 601) };
const STEPS = 100;

/** For even, level ground. Each bit of it answers for as long as the pulse lasts, weighted by the two-way pattern. */
export function echoEnvelope({ trajectory, design, radar, groundHeight }: Acquisition, time: number): EchoEnvelope {
  const beam = beamAt(trajectory, design, time);
  const widths = beamwidthsOf(radar);
  const height = piecewiseAt(groundHeight, time);
  const returns = OFFSETS.azimuth
    .flatMap((azimuth) =>
      OFFSETS.elevation.map((elevation) => {
        const place = groundPoint(beam.position, directionInBeam(beam, widths, azimuth, elevation), height);
        return {
          delay: roundTripTime(distance(beam.position, place)),
          power: (axisPattern(azimuth) * axisPattern(elevation)) ** 2,
        };
      }),
    )
    .filter(({ delay }) => Number.isFinite(delay));
  const arrivals = returns.map(({ delay }) => delay);
  const delays = linspace(minOf(arrivals), maxOf(arrivals) + radar.pulseWidthS, STEPS);
  // Each sample is a mean over its own step, so that no bit of ground, however short its answer, falls between two.
  const step = delays[1] - delays[0];
  const begun = (since: number) => clamp(since / step + 0.5, 0, 1);
  const powers = delays.map((now) =>
    sum(returns.map(({ delay, power }) => power * (begun(now - delay) - begun(now - delay - radar.pulseWidthS)))),
  );
  const peak = maxOf(powers);
  return { delays, powers: powers.map((power) => power / peak) };
}
