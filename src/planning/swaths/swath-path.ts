import { clamp, linspace, maxOf, mean, minOf, sum } from '../../math/scalar';
import type { SwathPace } from './swath-pace';

/** Where a swath's middle lies: a roll for each of some even steps of abeam time. */
export interface SwathPath {
  readonly times: readonly number[];
  readonly rolls: readonly number[];
}

/** A swath runs with the track, at one angle to it, or along the ground's edge. */
export type PathKind = 'straight' | 'tilted' | 'following';

export function rollOnPath({ times, rolls }: SwathPath, time: number): number {
  const place = (time - times[0]) / (times[1] - times[0]);
  const i = clamp(Math.floor(place), 0, times.length - 2);
  return rolls[i] + (place - i) * (rolls[i + 1] - rolls[i]);
}

/** The greatest values at or below `ceiling` whose steps are at most `most`. */
function withinSlope(ceiling: readonly number[], most: number): number[] {
  const values = [...ceiling];
  for (let i = 1; i < values.length; i++) values[i] = Math.min(values[i], values[i - 1] + most);
  for (let i = values.length - 2; i >= 0; i--) values[i] = Math.min(values[i], values[i + 1] + most);
  return values;
}

/** Each value is replaced by a fold of those within `reach` of it. The ends stand for what lies beyond. */
function foldedAround(
  values: readonly number[],
  reach: number,
  start: number,
  fold: (folded: number, value: number) => number,
): number[] {
  return values.map((_, i) => {
    let folded = start;
    for (let k = i - reach; k <= i + reach; k++) folded = fold(folded, values[clamp(k, 0, values.length - 1)]);
    return folded;
  });
}

/** Rounds the corners without rising above any value: a least value over the whole reach, then two means over half of it. */
function roundedBelow(values: readonly number[], halfReach: number): number[] {
  const averaged = (each: readonly number[]) =>
    foldedAround(each, halfReach, 0, (total, value) => total + value / (2 * halfReach + 1));
  return averaged(averaged(foldedAround(values, 2 * halfReach, Infinity, Math.min)));
}

/** The slope of the least-squares line. */
function trendOf(xs: readonly number[], ys: readonly number[]): number {
  const middle = mean(xs);
  const offsets = xs.map((x) => x - middle);
  return sum(offsets.map((offset, i) => offset * ys[i])) / sum(offsets.map((offset) => offset ** 2));
}

/**
 * The path whose swath just takes in the ground's edge of least roll, so that what is left stays in one piece. Each
 * sample of ground has an abeam time and a roll. The path lies `inset` from that edge.
 */
export function pathAlongEdge(
  abeam: readonly number[],
  groundRolls: readonly number[],
  kind: PathKind,
  pace: SwathPace,
  inset: number,
): SwathPath {
  const from = minOf(abeam) - pace.runUp - 1e-3;
  const to = maxOf(abeam) + pace.runUp + 1e-3;
  const times = linspace(
    from,
    to,
    kind === 'following' ? clamp(Math.ceil((8 * (to - from)) / pace.bendTime), 8, 240) : 24,
  );
  const step = times[1] - times[0];
  const edge = times.map(() => Infinity);
  for (let sample = 0; sample < abeam.length; sample++) {
    const i = Math.round((abeam[sample] - from) / step);
    edge[i] = Math.min(edge[i], groundRolls[sample]);
  }
  const known = [...times.keys()].filter((i) => edge[i] < Infinity);
  const trend =
    kind === 'straight' || known.length < 2
      ? 0
      : trendOf(
          known.map((i) => times[i]),
          known.map((i) => edge[i]),
        );
  const tilt = clamp(trend, -pace.slope, pace.slope) * (kind === 'following' ? 0.7 : 1);
  // The edge is taken again without its trend, since rounding would cut a steady slope too.
  const rest = times.map(() => Infinity);
  for (let sample = 0; sample < abeam.length; sample++) {
    const since = abeam[sample] - from;
    const before = Math.floor(since / step);
    const level = groundRolls[sample] - tilt * since;
    rest[before] = Math.min(rest[before], level);
    rest[before + 1] = Math.min(rest[before + 1], level);
  }
  const bends = kind === 'following' ? pace.slope - Math.abs(tilt) : 0;
  const below = withinSlope(rest, bends * step);
  const rounded = bends > 0 ? roundedBelow(below, clamp(Math.round(pace.bendTime / step / 4), 1, times.length)) : below;
  return { times, rolls: rounded.map((roll, i) => roll + tilt * (times[i] - from) + inset) };
}
