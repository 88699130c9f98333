import type { Painter } from '../charts/chart';

/** Fills the area between two curves over the same x values. */
export function fillBand(
  { context, x, y }: Painter,
  xs: readonly number[],
  [lows, highs]: readonly [readonly number[], readonly number[]],
  colour: string,
  opacity: number,
): void {
  Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
  context.beginPath();
  xs.forEach((value, i) => context.lineTo(x(value), y(lows[i])));
  for (let i = xs.length - 1; i >= 0; i--) context.lineTo(x(xs[i]), y(highs[i]));
  context.fill();
}
