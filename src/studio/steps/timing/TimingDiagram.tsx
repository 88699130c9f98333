import { useMemo } from 'react';
import { interpolate, lastAtOrBefore, linspace, maxOf, minOf } from '../../../math/scalar';
import { prfAt } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import { blindTime, lossAt, obstacleAt } from '../../../planning/timing/blind-ranges';
import { echoExtent, type Delays } from '../../../planning/timing/delays';
import { SPEED_OF_LIGHT } from '../../../radar/radar';
import type { Chart, Painter } from '../../charts/chart';
import { LineChart, type Placer } from '../../charts/LineChart';
import { useCursorTime } from '../../state/plan-store';
import { formatPercent, formatQuantity } from '../../ui/format';
import { usePalette, type Palette } from '../../ui/palette';
import { setTrialPrf, useDelays, useTrialPrf } from './trial-prf';

const kilometres = (delay: number) => (delay * SPEED_OF_LIGHT) / 2000;
type Span = readonly [number, number];

/** The delays at which a train of returns, the first of them at `offset`, blinds the receiver. */
function paintBands({ context, x, y }: Painter, offset: number, blind: number, delays: Span, prfs: Span): void {
  const steps = linspace(prfs[0], prfs[1], 40);
  for (
    let rank = Math.floor((delays[0] - offset - blind) * prfs[0]);
    rank <= (delays[1] - offset + blind) * prfs[1];
    rank++
  ) {
    if (rank < 0) continue;
    context.beginPath();
    for (const prf of steps) context.lineTo(x(kilometres(offset + rank / prf - blind)), y(prf));
    for (const prf of steps.toReversed()) context.lineTo(x(kilometres(offset + rank / prf + blind)), y(prf));
    context.fill();
  }
}

/** The ranges that each segment receives, as a bar at its PRF. Neighbours overlap by the depth of the footprint. */
function segmentBars({ segments }: PlannedAcquisition, delays: Delays) {
  return segments.map(({ start, end, prf }) => {
    const [first, last] = [start, end].map((time) => Math.max(0, lastAtOrBefore(delays.times, time)));
    const { earliest, latest } = echoExtent(delays, first, last);
    return {
      prf,
      from: kilometres(earliest),
      to: kilometres(latest),
      handover: [delays.near[last], delays.far[last]].map(kilometres),
    };
  });
}

function paintPlan({ context, x, y, ratio, palette }: Painter, planned: PlannedAcquisition, delays: Delays): void {
  const bars = segmentBars(planned, delays);
  bars.slice(1).forEach((next, i) => {
    const [from, to] = bars[i].handover;
    context.fillStyle = `${palette.series[0]}30`;
    context.fillRect(x(from), y(bars[i].prf), x(to) - x(from), y(next.prf) - y(bars[i].prf));
  });
  context.fillStyle = palette.series[0];
  const sweep = delays.times.map((time, i) => ({
    prf: prfAt(planned.acquisition, time),
    from: kilometres(delays.near[i]),
    to: kilometres(delays.far[i]),
  }));
  for (const { prf, from, to } of bars.length > 0 ? bars : sweep)
    context.fillRect(x(from), y(prf) - 1.5 * ratio, Math.max(ratio, x(to) - x(from)), 3 * ratio);
}

function diagramOf(planned: PlannedAcquisition, delays: Delays, palette: Palette): Chart {
  const { radar } = planned.acquisition;
  const { earliest, latest } = echoExtent(delays);
  const margin = Math.max(0.06 * (latest - earliest), 0.4 / radar.maxPrfHz);
  const delaySpan: Span = [earliest - margin, latest + margin];
  const flown = planned.evaluation.motion.map(({ prf }) => prf);
  // Segments, and the close bands of a high orbit, show only in a narrow range of PRFs.
  const reach = Math.min(25 / latest, planned.segments.length > 1 ? 0.1 * minOf(flown) : Infinity);
  const prfs: Span = [
    Math.max(Math.min(radar.minPrfHz, 0.98 * minOf(flown)), minOf(flown) - reach),
    Math.min(Math.max(radar.maxPrfHz, 1.02 * maxOf(flown)), maxOf(flown) + reach),
  ];
  const [transmission, nadir] = [`${palette.muted}77`, `${palette.series[1]}55`];
  const nadirDelay = delays.nadir[delays.nadir.length >> 1];
  return {
    title: 'Timing diagram',
    help: 'An echo must arrive in the clear, between the bands. The nadir bands are drawn for the altitude in the middle of the acquisition.',
    x: { label: 'Slant range', unit: 'km', range: [kilometres(delaySpan[0]), kilometres(delaySpan[1])] },
    y: { label: 'PRF', unit: 'Hz', range: prfs },
    series: [],
    table: () => [
      ['Time (s)', 'Near range (km)', 'Far range (km)', 'Altitude (km)', 'PRF (Hz)'],
      ...delays.times.map((time, i) => [
        time,
        ...[delays.near[i], delays.far[i], delays.nadir[i]].map(kilometres),
        prfAt(planned.acquisition, time),
      ]),
    ],
    backdrop: {
      legend: [
        { label: 'Transmission', colour: transmission, mark: 'area' },
        { label: 'Nadir return', colour: nadir, mark: 'area' },
        { label: 'Plan', colour: palette.series[0] },
        { label: 'Overlap', colour: `${palette.series[0]}40`, mark: 'area' },
        { label: 'Constant PRF', colour: palette.text, mark: 'dashed' },
        { label: 'Lost by it', colour: palette.danger },
      ],
      paint(painter) {
        for (const [fillStyle, offset] of [
          [transmission, 0],
          [nadir, nadirDelay],
        ] as const) {
          Object.assign(painter.context, { fillStyle });
          paintBands(painter, offset, blindTime(radar), delaySpan, prfs);
        }
        paintPlan(painter, planned, delays);
      },
    },
    readout: (range, prf) => [
      `${formatQuantity(range, 'km', 4)}, ${formatQuantity(prf, 'Hz', 4)}`,
      `As a constant PRF it loses ${formatPercent(lossAt(radar, delays, prf), 2)}`,
    ],
  };
}

/** The ranges of the beam's centre at which a constant PRF loses the echo, in runs. */
function lostRanges({ acquisition: { radar } }: PlannedAcquisition, delays: Delays, prf: number): Span[] {
  const runs: number[][] = [];
  delays.times.forEach((_, i) => {
    if (!obstacleAt(radar, delays, i, prf)) return;
    if (i === 0 || !obstacleAt(radar, delays, i - 1, prf)) runs.push([]);
    runs[runs.length - 1].push(kilometres((delays.near[i] + delays.far[i]) / 2));
  });
  return runs.map((run) => [minOf(run), maxOf(run)]);
}

export function TimingDiagram({ planned }: { planned: PlannedAcquisition }) {
  const delays = useDelays(planned);
  const palette = usePalette();
  const time = useCursorTime();
  const trial = useTrialPrf(planned);
  const chart = useMemo(() => diagramOf(planned, delays, palette), [planned, delays, palette]);
  const lost = useMemo(() => lostRanges(planned, delays, trial), [planned, delays, trial]);
  const [near, far] = [delays.near, delays.far].map((edge) => kilometres(interpolate(delays.times, edge, time)));
  const overlay = ({ x, y }: Placer) => (
    <svg className="plot-marks" aria-hidden>
      <line x2="100%" y1={y(trial)} y2={y(trial)} stroke={palette.text} strokeDasharray="3 3" />
      {lost.map(([from, to], i) => (
        <rect
          key={i}
          x={x(from)}
          width={Math.max(2, x(to) - x(from))}
          y={y(trial) - 1.5}
          height={3}
          fill={palette.danger}
        />
      ))}
      <rect
        x={x(near)}
        width={Math.max(2, x(far) - x(near))}
        y={y(prfAt(planned.acquisition, time)) - 5}
        height={10}
        rx={2}
        fill="none"
        stroke={palette.text}
        strokeWidth={1.5}
      />
    </svg>
  );
  return <LineChart chart={chart} overlay={overlay} onPick={(_, prf) => void setTrialPrf(Math.round(prf))} />;
}
