import { useMemo, type ComponentType } from 'react';
import type { ReflectorQuality } from '../../../imagery/quality';
import { delaysOf } from '../../../planning/timing/delays';
import { trafficAt } from '../../../studies/pulse-traffic';
import type { Chart } from '../../charts/chart';
import { LineChart } from '../../charts/LineChart';
import { Pending } from '../../image/Pending';
import { useQuality } from '../../image/use-request';
import { PulseScene } from '../../signal/PulseScene';
import { Empty } from '../../ui/layout';
import { usePalette } from '../../ui/palette';
import type { Page } from '../lesson';
import type { PictureName } from '../measures';
import { GroundPicture } from './GroundPicture';
import { azimuthCutChart, responseChart } from './image-charts';
import { onSharedAxes, planCharts, type ChartMaker } from './plan-charts';
import type { Snapshot } from './snapshots';
import { SwathPicture } from './SwathPicture';

export interface PictureProps {
  readonly shown: Snapshot;
  /** The one beside it, with which it shares its scales. */
  readonly other: Snapshot;
  readonly compare: Page['compare'];
}

type Picture = ComponentType<PictureProps>;

const NOTHING = <Empty>The plan has nothing to show here.</Empty>;

const planChart = (make: ChartMaker, hasOwnAxes = false): Picture =>
  function PlanChart({ shown, other }) {
    const palette = usePalette();
    const chart = useMemo(() => {
      const own = make(shown, palette);
      return own && !hasOwnAxes ? onSharedAxes(own, make(other, palette)) : own;
    }, [shown, other, palette]);
    return chart ? <LineChart chart={chart} /> : NOTHING;
  };

const reflectorChart = (make: (own: ReflectorQuality, other?: ReflectorQuality) => Chart): Picture =>
  function ReflectorChart({ shown, other }) {
    const { value: own, failure, isCurrent } = useQuality(shown.job, shown.reflector);
    const beside = useQuality(other.job, other.reflector).value;
    const chart = useMemo(() => own && make(own, beside), [own, beside]);
    if (chart) return <LineChart chart={chart} />;
    return !shown.reflector || (isCurrent && !failure) ? NOTHING : <Pending failure={failure} work="Focusing" />;
  };

const trafficOf = ({ plan }: Snapshot) =>
  plan.acquisitions
    .slice(0, 1)
    .map(({ acquisition }) =>
      trafficAt(acquisition, delaysOf(acquisition, acquisition.flown), acquisition.duration / 2),
    );

const pulseScene = (title: string, isAlone: boolean): Picture =>
  function Pulses({ shown, other }) {
    const traffic = useMemo(() => trafficOf(shown).at(0), [shown]);
    const fitting = useMemo(() => trafficOf(other), [other]);
    return traffic ? <PulseScene {...{ title, traffic, isAlone, fitting }} /> : NOTHING;
  };

export const pictures: Record<PictureName, Picture> = {
  'one-echo': pulseScene('One pulse', true),
  pulses: pulseScene('Pulses', false),
  echo: planChart(planCharts.echo),
  compression: planChart(planCharts.compression),
  phase: planChart(planCharts.phase),
  doppler: planChart(planCharts.doppler),
  // Its bands are worked out only for its own span of PRFs.
  timing: planChart(planCharts.timing, true),
  resolution: planChart(planCharts.resolution),
  roll: planChart(planCharts.roll),
  noise: planChart(planCharts.noise),
  ambiguities: planChart(planCharts.ambiguities),
  passes: planChart(planCharts.passes),
  baseline: planChart(planCharts.baseline),
  swath: SwathPicture,
  response: reflectorChart(responseChart),
  cuts: reflectorChart(azimuthCutChart),
  ground: (props) => (props.shown.job ? <GroundPicture {...props} /> : NOTHING),
};
