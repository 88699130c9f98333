import { useMemo } from 'react';
import { interpolate } from '../../math/scalar';
import type { PlannedAcquisition } from '../../planning/plan';
import { seekTo, useCursorTime, usePlan } from '../state/plan-store';
import { useRequestIndex } from '../state/shown-request';
import type { Axis, Chart } from './chart';
import { LineChart } from './LineChart';

interface Props {
  readonly planned: PlannedAcquisition;
  readonly charts: readonly Chart[];
}

export const TIME_AXIS: Axis = { label: 'Time', unit: 's' };

/** Charts against the acquisition's time, which show and move the time cursor. */
export function TimeCharts({ planned, charts }: Props) {
  const time = useCursorTime();
  return charts.map((chart) => (
    <LineChart key={chart.title} chart={chart} cursor={time} onPick={(x) => seekTo(planned, x)} />
  ));
}

export const ALONG_AXIS: Axis = { label: 'Along the line', unit: 'km' };
const SWATH_AXIS: Axis = { ...ALONG_AXIS, label: 'Along the swath, worst across' };

/** Ground with a width has no line to measure along. */
export function useAlongAxis(): Axis {
  const request = useRequestIndex();
  const outcome = usePlan(({ plan }) => plan?.requests.at(request));
  return outcome && (outcome.shape !== 'line' || outcome.gaps) ? SWATH_AXIS : ALONG_AXIS;
}

/** Charts against the distance along the line or the swath, on which the time cursor marks the place then in the beam. */
export function AlongCharts({ planned, charts }: Props) {
  const time = useCursorTime();
  const x = useAlongAxis();
  const labelled = useMemo(() => charts.map((chart) => ({ ...chart, x })), [charts, x]);
  const visits = planned.evaluation.budgets.map((budget) => ({ time: budget.time, km: budget.point.along / 1000 }));
  const lookUp = (from: 'time' | 'km', to: 'time' | 'km', value: number) => {
    const sorted = visits.toSorted((a, b) => a[from] - b[from]);
    return interpolate(
      sorted.map((visit) => visit[from]),
      sorted.map((visit) => visit[to]),
      value,
    );
  };
  const cursor = visits.length > 0 ? lookUp('time', 'km', time) : undefined;
  return labelled.map((chart) => (
    <LineChart
      key={chart.title}
      chart={chart}
      cursor={cursor}
      onPick={(km) => seekTo(planned, lookUp('km', 'time', km) || 0)}
    />
  ));
}
