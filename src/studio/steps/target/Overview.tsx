import { useMemo } from 'react';
import type { PlannedAcquisition } from '../../../planning/plan';
import { AlongCharts } from '../../charts/CursorCharts';
import { heightChart, resolutionChart, swathChart } from '../line-charts';

export function Overview({ planned }: { planned: PlannedAcquisition }) {
  const charts = useMemo(() => [resolutionChart(planned), heightChart(planned) ?? swathChart(planned)], [planned]);
  return <AlongCharts planned={planned} charts={charts} />;
}
