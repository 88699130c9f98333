import { useMemo } from 'react';
import { decibels, runningTotal } from '../../../math/scalar';
import type { PlannedAcquisition } from '../../../planning/plan';
import type { Chart } from '../../charts/chart';
import { ALONG_AXIS, AlongCharts, TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { ModeControls, useModePanels } from '../../modes/slots';
import { ChirpPanel, OneEchoPanel, PhasePanel } from '../../signal/panels';
import { acquisitionPanel, Panels } from '../../ui/Panels';
import { budgetChart, budgetSeries, limitOf, swathChart } from '../line-charts';
import { OrbitControls } from './OrbitControls';
import { PlatformControls } from './PlatformControls';

export function Controls() {
  return (
    <>
      <OrbitControls />
      <PlatformControls />
      <ModeControls step="satellite" />
    </>
  );
}

function Noise({ planned }: { planned: PlannedAcquisition }) {
  const charts = useMemo(() => {
    const axis = (label: string) => ({ label, unit: 'dB', leastSpan: 4 });
    const series = [
      budgetSeries(planned, 'Over the dwell', (at) => decibels(at.nesz)),
      budgetSeries(planned, 'Peak gain', (at) => decibels(at.peakGainNesz)),
    ];
    return [
      { title: 'NESZ', x: ALONG_AXIS, y: axis('NESZ'), series, limits: limitOf(planned, 'NESZ') },
      budgetChart(planned, 'Azimuth ambiguity', axis('Ratio'), (at) => decibels(at.azimuthAmbiguity)),
      budgetChart(planned, 'Range ambiguity', axis('Ratio'), (at) => decibels(at.rangeAmbiguity)),
    ];
  }, [planned]);
  return <AlongCharts planned={planned} charts={charts} />;
}

function Swath({ planned }: { planned: PlannedAcquisition }) {
  const charts = useMemo(
    () => [
      budgetChart(
        planned,
        'Ground-range resolution',
        { label: 'Resolution', unit: 'm', leastSpan: 0.1 },
        (at) => at.groundRangeResolution,
      ),
      swathChart(planned),
    ],
    [planned],
  );
  return <AlongCharts planned={planned} charts={charts} />;
}

function Data({ planned }: { planned: PlannedAcquisition }) {
  const charts = useMemo(() => {
    const { motion, dataLoss } = planned.evaluation;
    const x = motion.map(({ time }) => time);
    const chart = (title: string, label: string, unit: string, y: number[]): Chart => ({
      title,
      x: TIME_AXIS,
      y: { label, unit },
      series: [{ label, x, y }],
      limits: limitOf(planned, title),
    });
    const stored = runningTotal(
      motion.slice(1).map(({ time, dataRate }, i) => ((time - x[i]) * dataRate * (1 - dataLoss)) / 8e9),
    );
    return [
      chart(
        'Duty cycle',
        'Duty',
        '%',
        motion.map(({ prf }) => 100 * prf * planned.acquisition.radar.pulseWidthS),
      ),
      chart(
        'Data rate',
        'Rate',
        'Mbit/s',
        motion.map(({ dataRate }) => dataRate / 1e6),
      ),
      chart('Data volume', 'Stored', 'GB', stored),
    ];
  }, [planned]);
  return <TimeCharts planned={planned} charts={charts} />;
}

const panels = [
  acquisitionPanel('Noise and ambiguities', Noise),
  acquisitionPanel('Range and swath', Swath),
  acquisitionPanel('Power and data', Data),
  acquisitionPanel('One echo', OneEchoPanel),
  acquisitionPanel('Chirp', ChirpPanel),
  acquisitionPanel('Phase and Doppler', PhasePanel),
];

export function Dock() {
  return <Panels panels={[...panels, ...useModePanels('satellite')]} />;
}
