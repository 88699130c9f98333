import { useMemo } from 'react';
import { CHIP_SIZE } from '../../focus/response';
import type { AutofocusResult, ReflectorQuality } from '../../imagery/quality';
import { axisOf } from '../../imagery/stage-view';
import { lerp } from '../../math/scalar';
import type { ImagingJob } from '../../workers/imaging-job';
import type { Chart } from '../charts/chart';
import { LineChart } from '../charts/LineChart';
import { formatQuantity } from '../ui/format';
import { Empty } from '../ui/layout';
import { stageChart } from './heat-map';
import { useReflectorIndex, useReflectors } from './image-store';
import { Pending } from './Pending';
import { useQuality } from './use-request';

function chipChart(
  when: string,
  { chip, spacingM, azimuth, peakDb }: Omit<ReflectorQuality, 'autofocus'>,
  sharpestDb: number,
): Chart {
  const [across, along] = ['Azimuth (m)', 'Range (m)'].map((label, axis) =>
    axisOf(label, CHIP_SIZE, (-CHIP_SIZE / 2) * spacingM[axis], (CHIP_SIZE / 2) * spacingM[axis]),
  );
  const values = Float32Array.from({ length: CHIP_SIZE ** 2 }, (_, i) => chip[2 * i] ** 2 + chip[2 * i + 1] ** 2);
  const lower = sharpestDb - peakDb > 0.05 ? `, ${formatQuantity(peakDb - sharpestDb, 'dB', 2)}` : '';
  const title = `${when}: ${formatQuantity(azimuth.irwM, 'm', 2)}${lower}`;
  const note = 'The chosen point, with its width in azimuth and what its peak has lost.';
  return stageChart({ title, note, values, quantity: 'power', across, along });
}

function errorChart({ times, phases }: AutofocusResult): Chart {
  const last = times.length - 1;
  const chordAt = (time: number) => lerp(phases[0], phases[last], (time - times[0]) / (times[last] - times[0]));
  const cycles = phases.map((phase, i) => (phase - chordAt(times[i])) / (2 * Math.PI));
  return {
    title: cycles.some((value) => Math.abs(value) > 1e-3) ? 'Phase error found' : 'No phase error found',
    help: 'Over this point’s dwell, from the bright places round it. A straight line is left out, since that only moves the image.',
    x: { label: 'Time', unit: 's' },
    y: { label: 'Phase', unit: 'cycles', leastSpan: 0.5 },
    series: [{ label: 'Error', x: times, y: cycles }],
  };
}

function Result({ quality, autofocus }: { quality: ReflectorQuality; autofocus: AutofocusResult }) {
  const charts = useMemo(() => {
    const sharpestDb = Math.max(quality.peakDb, autofocus.before.peakDb);
    return [
      chipChart('Before', autofocus.before, sharpestDb),
      chipChart('After', quality, sharpestDb),
      errorChart(autofocus),
    ];
  }, [quality, autofocus]);
  return charts.map((chart, i) => <LineChart key={i} chart={chart} />);
}

export function AutofocusPanel({ job }: { job: ImagingJob }) {
  const { value: quality, failure, isCurrent } = useQuality(job, useReflectors()[useReflectorIndex()]);
  if (isCurrent && quality?.autofocus) return <Result quality={quality} autofocus={quality.autofocus} />;
  if (isCurrent && !failure && !quality) return <Empty>The beam never lights the chosen point.</Empty>;
  return <Pending failure={failure} work="Finding the phase error" />;
}
