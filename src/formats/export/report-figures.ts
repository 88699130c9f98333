import { scaleLinear } from 'd3-scale';
import { maxOf, minOf } from '../../math/scalar';
import type { Pair } from './plane';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#b5579a', '#b98000', '#3d9fd6'];
export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

export const pathThrough = (points: readonly Pair[]) =>
  `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}`;

/** `curves` holds each curve's points by its name. */
export function chartSvg(title: string, xLabel: string, curves: Readonly<Record<string, readonly Pair[]>>): string {
  const named = Object.entries(curves).map(([name, points]) => ({
    name,
    points: points.filter(([x, y]) => Number.isFinite(x + y)),
  }));
  const all = named.flatMap(({ points }) => points);
  if (all.length === 0) return '';
  const spanOf = (axis: number) => {
    const [low, high] = [minOf, maxOf].map((extreme) => extreme(all.map((point) => point[axis])));
    const padding = high - low > 1e-3 * Math.abs(high) ? 0 : Math.abs(high) / 100 || 1;
    return [low - padding, high + padding];
  };
  const x = scaleLinear(spanOf(0), [52, 310]);
  const y = scaleLinear(spanOf(1), [130, 36]).nice(4);
  const grid = y
    .ticks(4)
    .map(
      (tick) =>
        `<path d="M52,${y(tick)}H310" stroke="#dde3e8"/><text x="48" y="${y(tick) + 3}" text-anchor="end">${y.tickFormat(4)(tick)}</text>`,
    );
  const ticks = x
    .ticks(5)
    .map((tick) => `<text x="${x(tick)}" y="143" text-anchor="middle">${x.tickFormat(5)(tick)}</text>`);
  const lines = named.map(
    ({ points }, i) =>
      `<path d="${pathThrough(points.map(([a, b]) => [x(a), y(b)]))}" fill="none" stroke="${colourOf(i)}"/>`,
  );
  const legend = named.map(({ name }, i) => `<tspan fill="${colourOf(i)}">— ${name} </tspan>`);
  return `<svg viewBox="0 0 320 162" role="img" aria-label="${title}"><text y="11" font-weight="600">${title}</text><text y="25">${legend.join('')}</text>${[...grid, ...ticks, ...lines.toReversed()].join('')}<text x="181" y="157" text-anchor="middle">${xLabel}</text></svg>`;
}
