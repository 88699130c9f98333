import { isDaylight, localTimeAt } from '../../earth/sun';
import { maxOf, minOf } from '../../math/scalar';
import { dot, type Vec3 } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { HALF_POWER_WIDTH, SPEED_OF_LIGHT } from '../../radar/radar';
import type { Abeam } from './abeam';
import type { Pass } from './search';

/** What one pass could do for a request, estimated from geometry without planning it. */
export interface Opportunity {
  readonly request: number;
  readonly satellite: string;
  /** Seconds since 1970, when the middle of its best stretch is abeam. */
  readonly time: number;
  /** Hours of mean solar time on that ground. */
  readonly localTime: number;
  readonly isDaylight: boolean;
  readonly ascending: boolean;
  readonly side: 'left' | 'right';
  readonly incidence: readonly [number, number];
  /** Of the request, in one acquisition. */
  readonly share: number;
  readonly groundRangeResolution: number;
  readonly tightestLimit: string;
  /** The share of the scan's reach that its best stretch needs. */
  readonly scanLoad: number;
}

export function isAscending({ trajectory }: Pick<Pass, 'trajectory'>, time: number): boolean {
  const position = positionAt(trajectory, time);
  const velocity = velocityAt(trajectory, time);
  return velocity[2] * dot(position, position) > position[2] * dot(position, velocity);
}

/** What follows from how a pass sees its best stretch, whose middle is at `place`. It counts as the first request's. */
export function opportunityOf(
  pass: Pass,
  views: readonly Abeam[],
  place: Vec3,
): Omit<Opportunity, 'share' | 'tightestLimit' | 'scanLoad'> {
  const middle = views[(views.length - 1) >> 1];
  const incidences = views.map((view) => view.incidence);
  const time = pass.epoch + middle.time;
  return {
    request: 0,
    satellite: pass.satellite,
    time,
    localTime: localTimeAt(place, time),
    isDaylight: isDaylight(place, time),
    ascending: isAscending(pass, middle.time),
    side: middle.roll > 0 ? 'right' : 'left',
    incidence: [minOf(incidences), maxOf(incidences)],
    groundRangeResolution:
      (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * pass.scenario.radar.bandwidthHz * Math.sin(middle.incidence)),
  };
}
