import { contours } from 'd3-contour';
import { CHIP_SIZE } from '../../focus/response';
import type { ReflectorQuality } from '../../imagery/quality';
import { decibels, tabulate } from '../../math/scalar';
import type { Chart } from '../charts/chart';
import { formatQuantity } from '../ui/format';
import { cssColourAt } from './heat-map';

export const FLOOR_DB = -40;
const CONTOURS_DB = [-30, -20, -10, -3];
/** Samples either side of the peak that the contours and the surface show. */
const REACH = 20;

/** The part of a chip round its peak, in decibels below it: a row for each step in range. */
export interface ResponseGrid {
  readonly side: number;
  readonly levels: readonly number[];
  /** Metres from the true place, along azimuth and along range. */
  readonly azimuths: readonly number[];
  readonly ranges: readonly number[];
}

export function responseGrid({ chip, spacingM }: ReflectorQuality): ResponseGrid {
  const powers = tabulate(CHIP_SIZE ** 2, (i) => chip[2 * i] ** 2 + chip[2 * i + 1] ** 2);
  const top = powers.reduce((best, power, i) => (power > powers[best] ? i : best), 0);
  const side = 2 * REACH + 1;
  const [row, column] = [Math.floor(top / CHIP_SIZE), top % CHIP_SIZE].map((at) =>
    Math.min(Math.max(0, at - REACH), CHIP_SIZE - side),
  );
  const levels = tabulate(side * side, (i) =>
    Math.max(
      FLOOR_DB,
      decibels(powers[(row + (i % side)) * CHIP_SIZE + column + Math.floor(i / side)] / powers[top]) || 0,
    ),
  );
  const [azimuths, ranges] = [row, column].map((first, axis) =>
    tabulate(side, (i) => (first + i - CHIP_SIZE / 2) * spacingM[axis]),
  );
  return { side, levels, azimuths, ranges };
}

export function cutsChart({ cuts, cutStepM, azimuth, range }: ReflectorQuality): Chart {
  const series = ['Azimuth', 'Range'].map((label, axis) => ({
    label,
    x: cuts[axis].map((_, i) => (i - cuts[axis].length / 2) * cutStepM[axis]),
    y: cuts[axis].map((power) => Math.max(FLOOR_DB - 15, decibels(power))),
  }));
  const peaks = series.map(({ x, y }) => x[y.indexOf(0)] || 0);
  const reach = 8 * Math.max(azimuth.predictedM, range.predictedM);
  return {
    title: 'Cuts',
    help: 'Through the peak, along the iso-range and the iso-Doppler line.',
    x: { label: 'From the marked place', unit: 'm', range: [Math.min(...peaks) - reach, Math.max(...peaks) + reach] },
    y: { label: 'Power', unit: 'dB', range: [FLOOR_DB - 10, 2] },
    series,
  };
}

export function contourChart({ side, levels, azimuths, ranges }: ResponseGrid): Chart {
  const bands = contours().size([side, side]).thresholds(CONTOURS_DB)([...levels]);
  const colourOf = (level: number) => cssColourAt(1 - level / FLOOR_DB);
  const metresAt = (axis: readonly number[], place: number) => axis[0] + (place - 0.5) * (axis[1] - axis[0]);
  const indexAt = (axis: readonly number[], metres: number) =>
    Math.min(side - 1, Math.max(0, Math.round((metres - axis[0]) / (axis[1] - axis[0]))));
  return {
    title: 'Contours',
    help: 'At 3, 10, 20 and 30 dB below the peak.',
    x: { label: 'Azimuth', unit: 'm', range: [azimuths[0], azimuths[side - 1]] },
    y: { label: 'Range', unit: 'm', range: [ranges[0], ranges[side - 1]] },
    series: [],
    backdrop: {
      legend: [-30, -3].map((level) => ({ label: formatQuantity(level, 'dB'), colour: colourOf(level), mark: 'area' })),
      paint({ context, x, y }) {
        for (const { value, coordinates } of bands) {
          context.beginPath();
          for (const ring of coordinates.flat()) {
            ring.forEach(([a, b], i) =>
              context[i === 0 ? 'moveTo' : 'lineTo'](x(metresAt(azimuths, a)), y(metresAt(ranges, b))),
            );
          }
          context.fillStyle = colourOf(value);
          context.fill('evenodd');
        }
      },
    },
    readout: (a, b) => [
      `Azimuth ${formatQuantity(a, 'm')}`,
      `Range ${formatQuantity(b, 'm')}`,
      `Power ${formatQuantity(levels[indexAt(ranges, b) * side + indexAt(azimuths, a)], 'dB')}`,
    ],
    table: () => tableOfGrid({ side, levels, azimuths, ranges }),
  };
}

export const tableOfGrid = ({ side, levels, azimuths, ranges }: ResponseGrid) => [
  ['Azimuth (m)', 'Range (m)', 'Power (dB)'],
  ...levels.map((level, i) => [azimuths[i % side], ranges[Math.floor(i / side)], level]),
];
