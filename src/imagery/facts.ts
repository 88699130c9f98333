import { utcToSeconds } from '../earth/time';
import { ecefToGeodetic, localFrame, lonLatToEcef } from '../earth/wgs84';
import { degrees, maxOf, minOf } from '../math/scalar';
import { angleBetween, distance, dot, scale, subtract } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { azimuthResolution, groundRangeResolution, middleOf } from '../radar/resolution';
import { viewAngles, type ViewAngles } from '../radar/view-angles';
import { locateIn } from './box-area';
import type { Imager } from './imager';
import type { Box } from './mosaic';

/** How an image was taken, for a catalogue. */
export interface ImageFacts {
  /** Instants. */
  readonly start: number;
  readonly end: number;
  /** The index of each shot that comes near the image. The rest is of the one that lights its middle best. */
  readonly shots: readonly number[];
  readonly carrier: number;
  readonly bandwidth: number;
  readonly view: ViewAngles;
  readonly offNadirDeg: number;
  /** Missing for an aircraft. */
  readonly isAscending?: boolean;
  readonly azimuthResolution: number;
  readonly rangeResolution: number;
}

const LOWEST_ORBIT = 100_000;

/** `only` is the index of the one shot in the image. */
export function factsOf({ shots, surface }: Imager, [west, south, east, north]: Box, only?: number): ImageFacts {
  const place = [(west + east) / 2, (south + north) / 2] as const;
  const middle = lonLatToEcef([...place, surface.heightAt(...place)]);
  const reach = distance(middle, lonLatToEcef([west, south]));
  const ranked = shots
    .map((shot, index) => ({ shot, index, ...locateIn(shot.swath, middle) }))
    .filter(({ index }) => index === (only ?? index))
    .sort((a, b) => a.radius - b.radius || 0);
  const near = ranked.filter(({ shot }, rank) => rank === 0 || shot.swath.stepsNear(middle, reach).length > 0);
  const { recording, swath } = ranked[0].shot;
  const { trajectory, carrier, bandwidth } = recording;
  const point = ranked[0].radius < 1 ? middle : swath.footprints[swath.footprints.length >> 1].centre;
  const dwell = swath.dwellOf(point, locateIn(swath, point).step);
  const position = positionAt(trajectory, middleOf(dwell));
  const velocity = velocityAt(trajectory, middleOf(dwell));
  const foot = ecefToGeodetic(position);
  const local = localFrame(foot);
  const instants = near.flatMap(
    ({
      shot: {
        recording: { startUtc, span },
      },
    }) => [span.start, span.end].map((time) => utcToSeconds(startUtc) + time),
  );
  return {
    start: minOf(instants),
    end: maxOf(instants),
    shots: near.map(({ index }) => index),
    carrier,
    bandwidth,
    view: viewAngles(position, velocity, point),
    offNadirDeg: degrees(angleBetween(scale(local.up, -1), subtract(point, position))),
    isAscending: foot.height > LOWEST_ORBIT ? dot(velocity, local.north) > 0 : undefined,
    azimuthResolution: azimuthResolution(trajectory, dwell, point, SPEED_OF_LIGHT / carrier),
    rangeResolution: groundRangeResolution(trajectory, middleOf(dwell), point, bandwidth),
  };
}
