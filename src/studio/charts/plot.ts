import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { formatNumber } from '../ui/format';
import { seriesColour, type Palette } from '../ui/palette';
import type { Axis, Chart, Series } from './chart';

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

export const colourOf = (palette: Palette, { colour }: Series, index: number): string =>
  colour === 'muted' ? palette.muted : seriesColour(palette, colour ?? index);

/** One column of x values, and one of y for each series. */
export function joinedData({ series, x }: Chart): uPlot.AlignedData {
  const tables = series.map((each): uPlot.AlignedData => [
    Array.from(each.x),
    Array.from(each.y, (value) => (Number.isFinite(value) ? value : null)),
  ]);
  return tables.length > 0 ? uPlot.join(tables) : [[...(x.range ?? [])], [null, null]];
}

function rangeOf(
  { range, leastSpan = 0, log }: Axis,
  padding: number,
  limits: readonly number[] = [],
): uPlot.Range.Function {
  return (_, least, most) => {
    if (range) return [range[0], range[1]];
    if (least === null || most === null) return log ? [1, 10] : [0, 1];
    const near = limits.filter(
      (limit) => Math.abs(limit - (least + most) / 2) < 4 * Math.max(most - least, Math.abs(least + most) / 4),
    );
    const low = Math.min(least, ...near);
    const high = Math.max(most, ...near);
    if (log) return [low / (1 + 4 * padding), high * (1 + 4 * padding)];
    const half = Math.max((high - low) * (0.5 + padding), leastSpan / 2, 1e-6 * Math.abs(high)) || 1;
    return [low >= 0 ? Math.max(0, (low + high) / 2 - half) : (low + high) / 2 - half, (low + high) / 2 + half];
  };
}

function paintBehind(plot: uPlot, { backdrop, limits }: Chart, palette: Palette): void {
  const { ctx: context, bbox } = plot;
  const ratio = devicePixelRatio;
  const y = (value: number) => plot.valToPos(value, 'y', true);
  context.save();
  context.beginPath();
  context.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  context.clip();
  backdrop?.paint({ context, x: (value) => plot.valToPos(value, 'x', true), y, ratio, palette });
  Object.assign(context, { strokeStyle: palette.danger, lineWidth: ratio, globalAlpha: 1 });
  context.setLineDash([4 * ratio, 3 * ratio]);
  context.beginPath();
  for (const value of limits?.values ?? []) {
    context.moveTo(bbox.left, y(value));
    context.lineTo(bbox.left + bbox.width, y(value));
  }
  context.stroke();
  context.restore();
}

export function createPlot(host: HTMLElement, chart: Chart, palette: Palette): uPlot {
  const font = `11px ${getComputedStyle(host).fontFamily}`;
  const axis = (spec: Axis): uPlot.Axis => ({
    label: axisTitle(spec),
    labelSize: 15,
    labelFont: font,
    font,
    gap: 2,
    stroke: palette.muted,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false, size: 3 },
    values: (_, ticks: (number | null)[]) =>
      ticks.map((tick) => (tick === null ? '' : formatNumber(Math.abs(tick) < 1e-12 ? 0 : tick, spec.log ? 2 : 7))),
  });
  const options: uPlot.Options = {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [6, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, distr: chart.x.log ? 3 : 1, range: rangeOf(chart.x, 0) },
      y: { distr: chart.y.log ? 3 : 1, range: rangeOf(chart.y, 0.08, chart.limits?.values) },
    },
    axes: [
      { ...axis(chart.x), size: 19, space: 48 },
      {
        ...axis(chart.y),
        space: 24,
        size: (_, labels) => 8 + 6.6 * Math.max(2, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [
      {},
      // uPlot draws no axes without a series.
      ...(chart.series.length === 0 ? [{}] : []),
      ...chart.series.map((series, i): uPlot.Series => {
        const stroke = colourOf(palette, series, i);
        const isPoints = series.style === 'points' || series.x.length === 1;
        return {
          stroke,
          width: isPoints ? 0 : 1.5,
          dash: series.style === 'dashed' ? [5, 4] : [],
          points: { show: isPoints, size: 6, fill: stroke },
        };
      }),
    ],
    hooks: { drawAxes: [(plot) => paintBehind(plot, chart, palette)] },
  };
  return new uPlot(options, joinedData(chart), host);
}
