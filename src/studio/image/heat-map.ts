import type { StageView } from '../../imagery/stage-view';
import type { StageAxis } from '../../focus/focuser';
import { clamp, decibels, lerp, tabulate } from '../../math/scalar';
import type { Axis, Chart } from '../charts/chart';
import { formatQuantity } from '../ui/format';

/** Stops of viridis, by Smith and van der Walt. */
const STOPS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

/** Red, green and blue, from 0 to 255, for a share of the scale. */
export function colourAt(share: number): number[] {
  const place = clamp(share || 0, 0, 1) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  return STOPS[stop].map((low, channel) => Math.round(lerp(low, STOPS[stop + 1][channel], place - stop)));
}

export const cssColourAt = (share: number): string => `rgb(${colourAt(share).join(' ')})`;

const COLOURS = tabulate(256, (level) => [...colourAt(level / 255), 255]);
const SPAN_DB = 45;

function chartAxis({ label, from, to }: StageAxis): Axis {
  const [, name = label, unit = ''] = /^(.*) \((.*)\)$/.exec(label) ?? [];
  return { label: name, unit, range: from < to ? [from, to] : [to, from] };
}

const indexOn = ({ from, to, count }: StageAxis, value: number) =>
  clamp(Math.floor(((value - from) / (to - from)) * count), 0, count - 1);
const valueOn = ({ from, to, count }: StageAxis, index: number) => lerp(from, to, (index + 0.5) / count);

/** A stage as a chart: lines run up it, and power is in decibels below its brightest. */
export function stageChart({ title, note, values, quantity, across, along }: StageView, help = note): Chart {
  const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const isPower = quantity === 'power';
  const shown = (value: number) => (isPower ? decibels(value / peak) : value / peak);
  const picture = new ImageData(across.count, along.count);
  values.forEach((value, i) => {
    const share = isPower ? 1 + shown(value) / SPAN_DB : (1 + shown(value)) / 2;
    picture.data.set(
      COLOURS[Math.round(255 * clamp(share || 0, 0, 1))],
      4 * ((i % along.count) * across.count + Math.floor(i / along.count)),
    );
  });
  const canvas = new OffscreenCanvas(across.count, along.count);
  canvas.getContext('2d')?.putImageData(picture, 0, 0);

  const [x, y] = [across, along].map(chartAxis);
  const ends = isPower ? [`−${SPAN_DB}`, '0 dB'] : ['−1', '+1'];
  return {
    title,
    help,
    x,
    y,
    series: [],
    backdrop: {
      legend: ends.map((label, end) => ({ label, colour: cssColourAt(end), mark: 'area' })),
      paint({ context, x: left, y: top }) {
        const x0 = left(across.from);
        const y0 = top(along.from);
        context.save();
        context.transform(left(across.to) - x0, 0, 0, top(along.to) - y0, x0, y0);
        Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(canvas, 0, 0, 1, 1);
        context.restore();
      },
    },
    readout: (a, b) => [
      `${x.label} ${formatQuantity(a, x.unit)}`,
      `${y.label} ${formatQuantity(b, y.unit)}`,
      `${isPower ? 'Power' : 'Real part'} ${formatQuantity(shown(values[indexOn(across, a) * along.count + indexOn(along, b)]), isPower ? 'dB' : '')}`,
    ],
    table: () => [
      [`${across.label} down, ${along.label} across`, ...tabulate(along.count, (n) => valueOn(along, n))],
      ...tabulate(across.count, (line) => [
        valueOn(across, line),
        ...values.subarray(line * along.count, (line + 1) * along.count),
      ]),
    ],
  };
}
