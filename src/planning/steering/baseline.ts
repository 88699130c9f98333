import { lerp, maxOf, minOf, thinned } from '../../math/scalar';
import { cubicBasis } from '../../math/spline';
import { anglesTowards, restFrame } from '../../radar/beam';
import { dwellJudge } from '../evaluation/dwells';
import type { SteeringLimits } from '../limits';
import type { Take } from '../take';
import { fitLaws } from './fit';
import { lawsOf } from './objective';

export interface BaselinePoint {
  readonly along: number;
  readonly resolution: number;
}

/** The resolution if the beam's centre simply ran along the line at one speed, in the same time and with no limits. */
export function constantSpeedBaseline(
  { acquisition, points }: Take,
  limits: SteeringLimits,
  times: readonly number[],
): BaselinePoint[] {
  const first = points[0];
  const last = points[points.length - 1];
  const start = minOf(times);
  const end = maxOf(times);
  const [from, to] = times[0] < times[times.length - 1] ? [start, end] : [end, start];
  const waypoints = thinned(points, 200).map(({ position, along }) => {
    const time = lerp(from, to, (along - first.along) / (last.along - first.along));
    return { time, ...anglesTowards(restFrame(acquisition.trajectory, time, limits.zeroDoppler), position) };
  });
  const basis = cubicBasis(start, end, Math.ceil(waypoints.length / 10));
  const judge = dwellJudge(acquisition, {
    ...lawsOf({ basis }, fitLaws(basis, waypoints, limits), limits),
    zeroDoppler: limits.zeroDoppler,
    scanStep: 0,
  });
  return thinned(points, 117).flatMap((point) => {
    const lit = judge(point);
    return lit?.dwell.complete ? [{ along: point.along, resolution: lit.resolution }] : [];
  });
}
