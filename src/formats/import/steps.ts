import { maxOf, radians } from '../../math/scalar';
import { wrappedDegrees } from './box';
import { counted } from './limits';

type Position = readonly number[];

/** A rough distance, in the positions' own unit: degrees of latitude, or a grid's. It serves to compare steps. */
export function stepBetween(a: Position, b: Position): number {
  const isDegrees = Math.abs(a[1]) <= 90 && Math.abs(b[1]) <= 90;
  const across = isDegrees ? wrappedDegrees(b[0] - a[0]) * Math.cos(radians((a[1] + b[1]) / 2)) : b[0] - a[0];
  return Math.hypot(across, b[1] - a[1]);
}

export const stepsAlong = (positions: readonly Position[]): number[] =>
  positions.slice(1).map((position, i) => stepBetween(positions[i], position));

/** A step this many times longer than any other is not of the same line. */
export const LEAP = 5;

/** A receiver without a fix writes 0, 0. That is a real place only if the rest of the line comes near it. */
export function withoutNullIsland<Point extends { readonly position: Position }>(
  points: readonly Point[],
): readonly Point[] {
  const others = points.filter(({ position: [x, y] }) => x !== 0 || y !== 0);
  if (others.length === points.length || others.length < 2) return points;
  const positions = others.map(({ position }) => position);
  const reach = LEAP * maxOf(stepsAlong(positions));
  return positions.some((position) => stepBetween(position, [0, 0]) <= reach) ? points : others;
}

export const noteOnLostFixes = (count: number): string =>
  `Left out ${count === 1 ? 'a point' : `${counted(count)} points`} without a fix: empty, or at 0, 0.`;
