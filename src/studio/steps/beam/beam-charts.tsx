import { useMemo } from 'react';
import { degrees } from '../../../math/scalar';
import type { Instant } from '../../../planning/evaluation/motion';
import type { PlannedAcquisition } from '../../../planning/plan';
import type { Chart, Series } from '../../charts/chart';
import { AlongCharts, TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { LineChart } from '../../charts/LineChart';
import { usePlan, usePlanned } from '../../state/plan-store';
import { useScenario } from '../../state/scenario-store';
import { Empty } from '../../ui/layout';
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

export function Roll({ planned }: Props) {
  const charts = useMemo(() => {
    const chart = (
      title: string,
      label: string,
      unit: string,
      angle: (instant: Instant) => number,
      signs: number[],
    ): Chart => ({
      title,
      x: TIME_AXIS,
      y: { label, unit, leastSpan: 0.01 },
      series: [motionSeries(planned, label, (at) => degrees(angle(at)))],
      limits: limitOf(planned, title, signs),
    });
    return [
      chart('Roll', 'Angle', '°', (at) => at.roll, [Math.sign(planned.evaluation.motion[0].roll)]),
      chart('Roll rate', 'Rate', '°/s', (at) => at.rollRate, [-1, 1]),
      chart('Roll acceleration', 'Acceleration', '°/s²', (at) => at.rollAcceleration, [-1, 1]),
    ];
  }, [planned]);
  return <TimeCharts planned={planned} charts={charts} />;
}

export function Scan({ planned }: Props) {
  const charts = useMemo(
    (): Chart[] => [
      {
        title: 'Scan',
        x: TIME_AXIS,
        y: { label: 'Angle', unit: '°', leastSpan: 0.1 },
        series: [
          { ...motionSeries(planned, 'As flown', (at) => degrees(at.flownScan)), colour: 1 },
          { ...motionSeries(planned, 'Design', (at) => degrees(at.scan)), colour: 0 },
        ],
        limits: limitOf(planned, 'Scan', [-1, 1]),
      },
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

/** Follows the search while it runs, and keeps its course afterwards. */
export function Convergence() {
  const live = usePlan(({ progress }) => progress?.convergence);
  const finished = usePlanned()?.steering?.convergence;
  const costs = live ?? finished;
  const isSwarm = useScenario(({ planning }) => planning.steering === 'cubic');
  const chart = useMemo(
    (): Chart | undefined =>
      costs && {
        title: isSwarm ? 'Particle swarm' : 'Least-squares polish',
        help: isSwarm
          ? 'The best particle’s fluctuation, plus its errors of mean resolution and of pointing, and any broken limit.'
          : 'The root-mean-square error of dwell and pointing, in half beamwidths. It starts from the geometry, so a gentle line needs few rounds.',
        x: { label: isSwarm ? 'Iteration' : 'Round', unit: '', range: [0, Math.max(10, costs.length + 1)] },
        y: { label: 'Cost', unit: '', log: isSwarm, leastSpan: 2 * costs[0] },
        series: [{ label: 'Best so far', x: costs.map((_, i) => i + 1), y: costs, style: isSwarm ? 'line' : 'points' }],
      },
    [costs, isSwarm],
  );
  return chart ? <LineChart chart={chart} /> : <Empty>No beam law has been searched for yet.</Empty>;
}
