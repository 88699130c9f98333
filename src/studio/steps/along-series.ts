import { maxOf, mean, sum, tabulate } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { TargetPoint } from '../../planning/take';
import type { Series } from '../charts/chart';

/** Points for each value, where they fill a swath. */
const POINTS_ABREAST = 6;

/** One value for each distance: a mode's points may lie abreast of each other. */
export function distanceSeries(label: string, pairs: readonly (readonly [number, number])[]): Series {
  const sorted = [...new Map(pairs)].sort((a, b) => a[0] - b[0]);
  return { label, x: sorted.map(([along]) => along / 1000), y: sorted.map(([, value]) => value) };
}

/** Whether the way from point to point, in order of distance along, is mostly a zigzag across. */
function fillsSwath(points: readonly TargetPoint[]): boolean {
  const walk = [...new Map(points.map((point) => [point.along, point])).values()].sort((a, b) => a.along - b.along);
  const steps = walk.slice(1).map(({ position }, i) => distance(position, walk[i].position));
  return walk.length > 2 * POINTS_ABREAST && sum(steps) > 2 * (walk[walk.length - 1].along - walk[0].along);
}

/** A value at points along a line. Where the points fill a swath, it is the worst of those that lie about abreast. */
export function alongSeries(
  label: string,
  samples: readonly (readonly [TargetPoint, number])[],
  worstOf = maxOf,
): Series {
  const pairs = samples.map(([{ along }, value]) => [along, value] as const).sort((a, b) => a[0] - b[0]);
  if (!fillsSwath(samples.map(([point]) => point))) return distanceSeries(label, pairs);
  const count = Math.floor(pairs.length / POINTS_ABREAST);
  const rows = tabulate(count, (i) => pairs.slice((i * pairs.length) / count, ((i + 1) * pairs.length) / count));
  return distanceSeries(
    label,
    rows.map((row) => {
      const values = row.map(([, value]) => value).filter(Number.isFinite);
      return [mean(row.map(([along]) => along)), values.length > 0 ? worstOf(values) : NaN];
    }),
  );
}
