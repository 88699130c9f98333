export const radians = (degreesValue: number): number => (degreesValue * Math.PI) / 180;
export const degrees = (radiansValue: number): number => (radiansValue * 180) / Math.PI;
export const decibels = (powerRatio: number): number => 10 * Math.log10(powerRatio);
export const fromDecibels = (db: number): number => 10 ** (db / 10);
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const lerp = (a: number, b: number, share: number): number => a + (b - a) * share;
export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** An angle brought into [-pi, pi]. */
export const wrapAngle = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

export function tabulate<T>(length: number, item: (index: number) => T): T[] {
  // Several times as fast as `Array.from`.
  const items: T[] = [];
  for (let index = 0; index + 1 <= length; index++) items.push(item(index));
  return items;
}

/** `count` evenly spaced values, both ends included. */
export const linspace = (from: number, to: number, count: number): number[] =>
  tabulate(count, (index) => lerp(from, to, count > 1 ? index / (count - 1) : 0.5));

/** At most `count` of the items, evenly spread, with the first and the last among them. */
export const thinned = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count ? items : linspace(0, items.length - 1, count).map((index) => items[Math.round(index)]);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;
export const maxOf = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const minOf = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

/** The sums of the first 0, 1, 2 and so on of the values. */
export function runningTotal(values: ArrayLike<number>): number[] {
  const totals = [0];
  for (let i = 0; i < values.length; i++) totals.push(totals[i] + values[i]);
  return totals;
}

/** The last index whose value is at most `x` in an ascending list, or -1. */
export function lastAtOrBefore(ascending: ArrayLike<number>, x: number): number {
  let low = -1;
  let high = ascending.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation in a table, held constant beyond its ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const index = lastAtOrBefore(xs, x);
  if (index < 0) return ys[0];
  if (index >= xs.length - 1) return ys[xs.length - 1];
  return lerp(ys[index], ys[index + 1], (x - xs[index]) / (xs[index + 1] - xs[index]));
}
