import { linspace, maxOf, minOf } from '../../../math/scalar';
import { prfAt } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import { isLostAt, lossAt } from '../../../planning/timing/blind-ranges';
import { middleDelay } from '../../../planning/timing/continuous';
import { blindTime, echoExtent, type Delays } from '../../../planning/timing/delays';
import { heardRanges, pulsesInFlight } from '../../../radar/acquisition';
import { SPEED_OF_LIGHT } from '../../../radar/radar';
import type { Chart, Painter } from '../../charts/chart';
import { formatPercent, formatQuantity } from '../../ui/format';
import type { Palette } from '../../ui/palette';

export const kilometres = (delay: number) => (delay * SPEED_OF_LIGHT) / 2000;
export type Span = readonly [number, number];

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

/** The ranges whose echo is received at a time, in kilometres. */
function heardAt({ acquisition }: PlannedAcquisition, time: number): Span {
  const { near, far } = heardRanges(acquisition, time);
  return [near / 1000, far / 1000];
}

/** The ranges that each segment receives, as a bar at its PRF. Neighbours overlap by the depth of the echo. */
function segmentBars(planned: PlannedAcquisition, { times }: Delays) {
  return planned.segments.map(({ start, end, prf }) => {
    const heard = [start + 1 / prf, ...times.filter((time) => time > start && time < end), end - 1 / prf].map((time) =>
      heardAt(planned, time),
    );
    return {
      prf,
      from: minOf(heard.map(([near]) => near)),
      to: maxOf(heard.map(([, far]) => far)),
      handover: heard[heard.length - 1],
    };
  });
}

function paintPlan({ context, x, y, ratio, palette }: Painter, planned: PlannedAcquisition, delays: Delays): void {
  const bar = (prf: number, from: number, to: number, height: number) =>
    context.fillRect(x(from), y(prf) - (height / 2) * ratio, Math.max(ratio, x(to) - x(from)), height * ratio);
  const prfs = delays.times.map((time) => prfAt(planned.acquisition, time));
  if (planned.acquisition.pulses.isWindowed) {
    context.fillStyle = palette.series[2];
    const { near, far } = delays.footprint;
    prfs.forEach((prf, i) => bar(prf, kilometres(near[i]), kilometres(far[i]), 1));
  }
  const bars = segmentBars(planned, delays);
  bars.slice(1).forEach((next, i) => {
    const [from, to] = bars[i].handover;
    context.fillStyle = `${palette.series[0]}30`;
    context.fillRect(x(from), y(bars[i].prf), x(to) - x(from), y(next.prf) - y(bars[i].prf));
  });
  context.fillStyle = palette.series[0];
  for (const { prf, from, to } of bars) bar(prf, from, to, 3);
  if (bars.length === 0) prfs.forEach((prf, i) => bar(prf, ...heardAt(planned, delays.times[i]), 3));
}

/** `closeUp` is a span of PRFs to show, in place of one that holds the whole plan. */
export function diagramOf(planned: PlannedAcquisition, delays: Delays, palette: Palette, closeUp?: Span): Chart {
  const { radar, pulses } = planned.acquisition;
  const { earliest, latest } = echoExtent(delays, delays.footprint);
  const margin = Math.max(0.06 * (latest - earliest), 0.4 / radar.maxPrfHz);
  const delaySpan: Span = [earliest - margin, latest + margin];
  const flown = planned.evaluation.motion.map(({ prf }) => prf);
  // Segments, and the close bands of a high orbit, show only in a narrow range of PRFs.
  const reach = Math.min(
    (planned.segments.length > 0 ? 25 : 1.5) / latest,
    planned.segments.length > 1 ? 0.1 * minOf(flown) : Infinity,
  );
  const prfs: Span = closeUp ?? [
    Math.max(Math.min(radar.minPrfHz, 0.98 * minOf(flown)), minOf(flown) - reach),
    Math.min(Math.max(radar.maxPrfHz, 1.02 * maxOf(flown)), maxOf(flown) + reach),
  ];
  const isNadirAvoided = radar.nadir === 'avoid';
  const transmission = `${palette.muted}77`;
  const nadir = `${palette.series[1]}${isNadirAvoided ? '55' : '28'}`;
  const nadirDelay = delays.nadir[delays.nadir.length >> 1];
  return {
    title: 'Timing diagram',
    help: 'An echo must arrive between the transmissions, and between the nadir returns unless the radar tolerates those. The box is the echo at the time cursor. The nadir bands are drawn for the altitude in the middle of the acquisition.',
    x: { label: 'Slant range', unit: 'km', range: [kilometres(delaySpan[0]), kilometres(delaySpan[1])] },
    y: { label: 'PRF', unit: 'Hz', range: prfs },
    series: [],
    table: () => [
      [
        'Time (s)',
        'Near range (km)',
        'Far range (km)',
        'Altitude (km)',
        'PRF (Hz)',
        'Window from (km)',
        'Window to (km)',
        'Pulses in flight',
      ],
      ...delays.times.map((time, i) => [
        time,
        ...[delays.footprint.near[i], delays.footprint.far[i], delays.nadir[i]].map(kilometres),
        prfAt(planned.acquisition, time),
        ...heardAt(planned, time),
        pulsesInFlight(planned.acquisition, time),
      ]),
    ],
    backdrop: {
      legend: [
        { label: 'Transmission', colour: transmission, mark: 'area' },
        { label: isNadirAvoided ? 'Nadir return' : 'Nadir return, tolerated', colour: nadir, mark: 'area' },
        { label: pulses.isWindowed ? 'Receive window' : 'Plan', colour: palette.series[0] },
        ...(pulses.isWindowed ? [{ label: 'Whole footprint', colour: palette.series[2] }] : []),
        ...(planned.segments.length > 1
          ? [{ label: 'Overlap', colour: `${palette.series[0]}40`, mark: 'area' as const }]
          : []),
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
export function lostRanges({ acquisition: { radar } }: PlannedAcquisition, delays: Delays, prf: number): Span[] {
  const runs: number[][] = [];
  delays.times.forEach((_, i) => {
    if (!isLostAt(radar, delays, i, prf)) return;
    if (i === 0 || !isLostAt(radar, delays, i - 1, prf)) runs.push([]);
    runs[runs.length - 1].push(kilometres(middleDelay(delays, i)));
  });
  return runs.map((run) => [minOf(run), maxOf(run)]);
}
