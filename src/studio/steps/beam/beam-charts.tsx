import { useMemo } from 'react';
import { degrees } from '../../../math/scalar';
import type { Instant } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import type { Axis, Chart, Series } from '../../charts/chart';
import { AlongCharts, TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { budgetChart, limitOf, resolutionChart } from '../line-charts';

interface Props {
  readonly planned: PlannedAcquisition;
}

export const motionSeries = (
  { evaluation: { motion } }: PlannedAcquisition,
  label: string,
  value: (instant: Instant) => number,
): Series => ({
  label,
  x: motion.map(({ time }) => time),
  y: motion.map(value),
});

export function Resolution({ planned }: Props) {
  const charts = useMemo(
    () => [
      resolutionChart(planned),
      budgetChart(planned, 'Offset from the line', { label: 'Offset', unit: 'm', leastSpan: 10 }, (at) => at.offset),
    ],
    [planned],
  );
  return <AlongCharts planned={planned} charts={charts} />;
}

const hasCheck = ({ evaluation }: PlannedAcquisition, label: string) =>
  evaluation.checks.some((check) => check.label === label);

/** Whether the body's limits bound its whole motion, and not only its roll. */
export const turnsWholeBody = (planned: PlannedAcquisition): boolean =>
  ['Body rate', 'Pitch', 'Yaw'].some((label) => hasCheck(planned, label));

/** A chart of one angle or its derivative, against the check of the same title. */
const angleChart = (
  planned: PlannedAcquisition,
  title: string,
  y: Axis,
  angle: (instant: Instant) => number,
  signs: number[],
): Chart => ({
  title,
  x: TIME_AXIS,
  y: { leastSpan: 0.01, ...y },
  series: [motionSeries(planned, y.label, (at) => degrees(angle(at)))],
  limits: limitOf(planned, title, signs),
});

const ANGLE: Axis = { label: 'Angle', unit: '°' };
const RATE: Axis = { label: 'Rate', unit: '°/s' };
const ACCELERATION: Axis = { label: 'Acceleration', unit: '°/s²' };

const rollCharts = (planned: PlannedAcquisition): Chart[] => [
  angleChart(planned, 'Roll', ANGLE, (at) => at.roll, [planned.evaluation.motion[0].side]),
  angleChart(planned, 'Roll rate', RATE, (at) => at.rollRate, [-1, 1]),
  angleChart(planned, 'Roll acceleration', ACCELERATION, (at) => at.rollAcceleration, [-1, 1]),
];

const bodyCharts = (planned: PlannedAcquisition): Chart[] => [
  {
    title: 'Attitude',
    help: 'From its rest attitude the body yaws, then rolls, then pitches. Right and ahead are positive.',
    x: TIME_AXIS,
    y: ANGLE,
    series: [
      motionSeries(planned, 'Roll', (at) => degrees(at.roll)),
      motionSeries(planned, 'Pitch', (at) => degrees(at.pitch)),
      motionSeries(planned, 'Yaw', (at) => degrees(at.yaw)),
    ],
  },
  angleChart(planned, 'Body rate', RATE, (at) => at.bodyRate, [1]),
  angleChart(planned, 'Body acceleration', ACCELERATION, (at) => at.bodyAcceleration, [1]),
];

export function Body({ planned }: Props) {
  const charts = useMemo(() => (turnsWholeBody(planned) ? bodyCharts : rollCharts)(planned), [planned]);
  return <TimeCharts planned={planned} charts={charts} />;
}

const azimuthScanChart = (planned: PlannedAcquisition): Chart => ({
  title: 'Scan',
  x: TIME_AXIS,
  y: { ...ANGLE, leastSpan: 0.1 },
  series: [
    { ...motionSeries(planned, 'As flown', (at) => degrees(at.flownScan)), colour: 1 },
    { ...motionSeries(planned, 'Design', (at) => degrees(at.scan)), colour: 0 },
  ],
  limits: limitOf(planned, 'Scan', [-1, 1]),
});

function elevationScanChart(planned: PlannedAcquisition): Chart {
  const limits = [limitOf(planned, 'Elevation scan inwards', [-1]), limitOf(planned, 'Elevation scan outwards')];
  return {
    ...angleChart(planned, 'Elevation scan', { ...ANGLE, leastSpan: 0.1 }, (at) => at.elevationScan, []),
    limits: { label: 'Limit', values: limits.flatMap((limit) => limit?.values ?? []) },
  };
}

export function Scan({ planned }: Props) {
  const charts = useMemo(
    (): Chart[] => [
      ...(hasCheck(planned, 'Scan') ? [azimuthScanChart(planned)] : []),
      ...(planned.acquisition.design.elevationScan ? [elevationScanChart(planned)] : []),
      {
        title: 'Slant range',
        x: TIME_AXIS,
        y: { label: 'Range', unit: 'km', leastSpan: 0.5 },
        series: [motionSeries(planned, 'Beam centre', (at) => at.slantRange / 1000)],
      },
    ],
    [planned],
  );
  return <TimeCharts planned={planned} charts={charts} />;
}
