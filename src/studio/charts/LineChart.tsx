import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type uPlot from 'uplot';
import { lastAtOrBefore } from '../../math/scalar';
import { formatQuantity } from '../ui/format';
import { usePalette } from '../ui/palette';
import type { Chart, Series } from './chart';
import { ChartFrame, type LegendEntry } from './ChartFrame';
import { axisTitle, colourOf, createPlot, joinedData } from './plot';

/** CSS pixels from the plot area's top left corner. */
export interface Placer {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

interface Props {
  readonly chart: Chart;
  /** An x value to mark, such as the time cursor. */
  readonly cursor?: number;
  /** Called while the plot is clicked or dragged. */
  readonly onPick?: (x: number, y: number) => void;
  /** Elements laid over the plot area, for what moves too often to redraw the chart. */
  readonly overlay?: (place: Placer) => ReactNode;
}

function valueNear({ x, y }: Series, at: number): number {
  const before = Math.max(0, lastAtOrBefore(x, at));
  return y[before + 1 < x.length && x[before + 1] - at < at - x[before] ? before + 1 : before];
}

const readoutOf = ({ x, y, series }: Chart, at: number): string[] => [
  `${x.label} ${formatQuantity(at, x.unit, 4)}`,
  ...series.map((each) => `${each.label} ${formatQuantity(valueNear(each, at), y.unit, 4)}`),
];

function tableOf(chart: Chart) {
  const columns = joinedData(chart);
  const header = [axisTitle(chart.x), ...chart.series.map(({ label }) => axisTitle({ ...chart.y, label }))];
  return [header, ...Array.from(columns[0], (_, row) => columns.map((column) => column[row]))];
}

export function LineChart({ chart, cursor, onPick, overlay }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const palette = usePalette();
  // A new object after each layout, since positions then change.
  const [laidOut, setLaidOut] = useState<{ plot: uPlot }>();
  const [hover, setHover] = useState<{ x: number; y: number; isRight: boolean }>();

  const removePlot = useRef<() => void>(undefined);
  useEffect(() => () => removePlot.current?.(), []);
  useEffect(() => {
    const draw = (element: HTMLElement) => {
      removePlot.current?.();
      const plot = createPlot(element, chart, palette);
      plot.hooks.draw = [() => setLaidOut({ plot })];
      const observer = new ResizeObserver(() =>
        plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
      );
      observer.observe(element);
      removePlot.current = () => {
        observer.disconnect();
        plot.destroy();
      };
    };
    // A new plan changes much of the page at once, so each plot is drawn in a task of its own. The last stays until then.
    const timer = setTimeout(() => host.current && draw(host.current));
    return () => clearTimeout(timer);
  }, [chart, palette]);

  const plot = laidOut?.plot;
  const follow = (event: PointerEvent) => {
    if (!plot) return;
    const { left, top, width } = plot.over.getBoundingClientRect();
    const x = plot.posToVal(event.clientX - left, 'x');
    const y = plot.posToVal(event.clientY - top, 'y');
    setHover({ x, y, isRight: event.clientX - left > width / 2 });
    if (event.buttons === 1) onPick?.(x, y);
  };
  const legend: LegendEntry[] = [
    ...(chart.backdrop?.legend ?? []),
    ...chart.series.map((series, i): LegendEntry => ({
      label: series.label,
      colour: colourOf(palette, series, i),
      mark: series.style === 'dashed' ? 'dashed' : 'line',
    })),
    ...(chart.limits ? [{ label: chart.limits.label, colour: palette.danger, mark: 'dashed' as const }] : []),
  ];

  return (
    <ChartFrame title={chart.title} help={chart.help} legend={legend} table={chart.table ?? (() => tableOf(chart))}>
      <div className="plot-host" ref={host} />
      {plot &&
        createPortal(
          <div
            className={onPick ? 'plot-over pickable' : 'plot-over'}
            onPointerDown={follow}
            onPointerMove={follow}
            onPointerLeave={() => setHover(undefined)}
          >
            {cursor !== undefined && <div className="plot-cursor" style={{ left: plot.valToPos(cursor, 'x') }} />}
            {overlay?.({ x: (value) => plot.valToPos(value, 'x'), y: (value) => plot.valToPos(value, 'y') })}
            {hover && (
              <div className={hover.isRight ? 'readout left' : 'readout right'}>
                {(chart.readout?.(hover.x, hover.y) ?? readoutOf(chart, hover.x)).map((line) => (
                  <div key={line}>{line}</div>
                ))}
              </div>
            )}
          </div>,
          plot.over,
        )}
    </ChartFrame>
  );
}
