import { useDeferredValue, useMemo } from 'react';
import type { PlannedAcquisition } from '../../planning/plan';
import { phaseHistoryOf } from '../../studies/phase-history';
import type { Chart } from '../charts/chart';
import { LineChart } from '../charts/LineChart';
import { useCursorTime } from '../state/plan-store';
import { useTraffic } from '../steps/timing/trial-prf';
import { Empty } from '../ui/layout';
import {
  compressedChart,
  dopplerChart,
  echoChart,
  phaseChart,
  pulseChart,
  rangeHistoryChart,
  twoEchoesChart,
} from './charts';
import { PulseScene } from './PulseScene';

interface Props {
  readonly planned: PlannedAcquisition;
}

const sideBySide = (charts: readonly Chart[]) => charts.map((chart) => <LineChart key={chart.title} chart={chart} />);

export function OneEchoPanel({ planned }: Props) {
  const time = useDeferredValue(useCursorTime());
  return (
    <>
      <PulseScene title="One pulse" traffic={useTraffic(planned)} isAlone />
      <LineChart chart={useMemo(() => echoChart(planned.acquisition, time), [planned, time])} />
    </>
  );
}

export function ChirpPanel({ planned: { acquisition } }: Props) {
  const { radar } = acquisition;
  return sideBySide(useMemo(() => [pulseChart(radar), twoEchoesChart(radar), compressedChart(radar)], [radar]));
}

export function PhasePanel({ planned }: Props) {
  const charts = useMemo(() => {
    const history = phaseHistoryOf(planned);
    return history && [rangeHistoryChart(history), phaseChart(history), dopplerChart(history)];
  }, [planned]);
  return charts ? sideBySide(charts) : <Empty>The beam lights no point of the target.</Empty>;
}
