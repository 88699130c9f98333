import { useEffect, useMemo, useState } from 'react';
import { clamp, maxOf } from '../../../math/scalar';
import type { SwarmHistory } from '../../../planning/steering/cubic-swarm';
import type { Chart } from '../../charts/chart';
import { LineChart, type Placer } from '../../charts/LineChart';
import { usePlan, usePlanned } from '../../state/plan-store';
import { Empty } from '../../ui/layout';
import { usePalette } from '../../ui/palette';

const ITERATION_MILLISECONDS = 50;

function costChart(costs: readonly number[], isSwarm: boolean): Chart {
  return {
    title: isSwarm ? 'Particle swarm' : 'Least-squares polish',
    help: isSwarm
      ? 'The best particle’s fluctuation, plus its errors of mean resolution and of pointing, and any broken limit. Drag along it to see the particles then.'
      : 'The root-mean-square error of dwell and pointing, in half beamwidths. It starts from the geometry, so a gentle line needs few rounds.',
    x: { label: isSwarm ? 'Iteration' : 'Round', unit: '', range: [0, Math.max(10, costs.length + 1)] },
    y: { label: 'Cost', unit: '', log: isSwarm, leastSpan: 2 * costs[0] },
    series: [{ label: 'Best so far', x: costs.map((_, i) => i + 1), y: costs, style: isSwarm ? 'line' : 'points' }],
  };
}

function Particles({ history, iteration }: { history: SwarmHistory; iteration: number }) {
  const palette = usePalette();
  const chart = useMemo((): Chart => {
    const range = (axis: 'scan' | 'roll') => {
      const reach =
        1.2 *
          maxOf(
            history
              .slice(0, 5)
              .flat()
              .map((particle) => Math.abs(particle[axis])),
          ) || 1;
      return [-reach, reach] as const;
    };
    return {
      title: 'Particles',
      help: 'Each particle is one pair of cubics. It is drawn where they aim the beam in the middle of the acquisition, in half beamwidths from where the geometry does.',
      x: { label: 'Along the track', unit: 'half beamwidths', range: range('scan') },
      y: { label: 'Across it', unit: '', range: range('roll') },
      series: [],
      backdrop: {
        paint: () => {},
        legend: [
          { label: 'At the start', colour: `${palette.muted}66`, mark: 'area' },
          { label: 'Now', colour: palette.series[0], mark: 'area' },
        ],
      },
      table: () => [
        ['Iteration', 'Particle', 'Along (half beamwidths)', 'Across (half beamwidths)', 'Cost'],
        ...history.flatMap((particles, i) =>
          particles.map(({ scan, roll, cost }, k) => [i + 1, k + 1, scan, roll, cost]),
        ),
      ],
      readout: (along, across) => [`${along.toPrecision(2)} along, ${across.toPrecision(2)} across`],
    };
  }, [history, palette]);
  const dots = ({ x, y }: Placer, at: number, fill: string) =>
    history[at].map(({ scan, roll }, i) => <circle key={i} cx={x(scan)} cy={y(roll)} r={3} fill={fill} />);
  const overlay = (placer: Placer) => (
    <svg className="plot-marks" aria-hidden>
      <g>{dots(placer, 0, `${palette.muted}66`)}</g>
      <g className="particles">{dots(placer, iteration, palette.series[0])}</g>
    </svg>
  );
  return <LineChart chart={chart} overlay={overlay} />;
}

/** Plays the search through once, and then shows the iteration that is picked. */
function Swarm({ costs, history, isLive }: { costs: Chart; history: SwarmHistory; isLive: boolean }) {
  const last = history.length - 1;
  const [{ played, isPicked }, setShown] = useState({ played: 0, isPicked: false });
  const isPlaying = !isLive && !isPicked && played < last;
  useEffect(() => {
    const timer = isPlaying
      ? setTimeout(() => setShown({ played: played + 1, isPicked: false }), ITERATION_MILLISECONDS)
      : undefined;
    return () => clearTimeout(timer);
  }, [isPlaying, played]);
  const iteration = isLive ? last : Math.min(played, last);
  return (
    <>
      <LineChart
        chart={costs}
        cursor={iteration + 1}
        onPick={(x) => setShown({ played: clamp(Math.round(x) - 1, 0, last), isPicked: true })}
      />
      <Particles history={history} iteration={iteration} />
    </>
  );
}

/** Follows the search while it runs, and keeps its course afterwards. */
export function SearchCharts() {
  const progress = usePlan((state) => state.progress);
  const finished = usePlanned()?.steering;
  const isLive = progress?.convergence !== undefined;
  const { convergence, swarm } = (isLive ? progress : finished) ?? {};
  const isSwarm = swarm !== undefined && swarm.length > 0;
  const chart = useMemo(() => convergence && costChart(convergence, isSwarm), [convergence, isSwarm]);
  if (!chart) return <Empty>No beam law has been searched for yet.</Empty>;
  return isSwarm ? (
    <Swarm key={String(isLive)} costs={chart} history={swarm} isLive={isLive} />
  ) : (
    <LineChart chart={chart} />
  );
}
