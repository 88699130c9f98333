import { useMemo } from 'react';
import type { PlannedAcquisition } from '../../../planning/plan';
import { LineChart, type Placer } from '../../charts/LineChart';
import { usePalette } from '../../ui/palette';
import { diagramOf, kilometres, lostRanges, type Span } from './timing-chart';
import { setTrialPrf, useChosenPrf, useDelays, useTraffic, useTrialPrf } from './trial-prf';

export function TimingDiagram({ planned, closeUp }: { planned: PlannedAcquisition; closeUp?: Span }) {
  const delays = useDelays(planned);
  const palette = usePalette();
  const trial = useTrialPrf(planned);
  const chart = useMemo(() => diagramOf(planned, delays, palette, closeUp), [planned, delays, palette, closeUp]);
  const lost = useMemo(() => lostRanges(planned, delays, trial), [planned, delays, trial]);
  const { followed, interval } = useTraffic(planned, useChosenPrf());
  const near = kilometres(followed.window.from);
  const far = kilometres(followed.window.to - planned.acquisition.radar.pulseWidthS);
  const overlay = ({ x, y }: Placer) => (
    <svg className="plot-marks" aria-hidden>
      <line x2="100%" y1={y(trial)} y2={y(trial)} stroke={palette.text} strokeDasharray="3 3" />
      {lost.map(([from, to], i) => (
        <rect
          key={i}
          x={x(from)}
          width={Math.max(2, x(to) - x(from))}
          y={y(trial) - 1.5}
          height={3}
          fill={palette.danger}
        />
      ))}
      <rect
        x={x(near)}
        width={Math.max(2, x(far) - x(near))}
        y={y(1 / interval) - 5}
        height={10}
        rx={2}
        fill="none"
        stroke={followed.isRecorded ? palette.text : palette.danger}
        strokeWidth={1.5}
      />
    </svg>
  );
  return <LineChart chart={chart} overlay={overlay} onPick={(_, prf) => void setTrialPrf(Math.round(prf))} />;
}
