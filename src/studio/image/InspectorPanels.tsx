import { Crosshair } from 'lucide-react';
import { useMemo, useState } from 'react';
import { ecefToLonLat } from '../../earth/wgs84';
import type { Spot } from '../../imagery/closeup';
import type { ImagingJob } from '../../workers/imaging-job';
import type { StageView } from '../../imagery/stage-view';
import { sum } from '../../math/scalar';
import { LineChart } from '../charts/LineChart';
import { useShownRecording } from '../state/recording-store';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { formatNumber, formatQuantity } from '../ui/format';
import { Figures, Note, Row, Scroller } from '../ui/layout';
import { stageChart } from './heat-map';
import { useImage, useReflectorIndex, useReflectors } from './image-store';
import { Pending } from './Pending';
import { useRequest } from './use-request';

function useSpot(): Spot {
  const reflector = useReflectors().at(useReflectorIndex());
  const centre = useShownRecording()?.summary.centre ?? [0, 0];
  const [lonDeg, latDeg] = reflector ? ecefToLonLat(reflector.position) : centre;
  return useImage((image) => image.spot) ?? { lonDeg, latDeg, pixelM: 0 };
}

const StageChart = ({ stage }: { stage: StageView }) => <LineChart chart={useMemo(() => stageChart(stage), [stage])} />;

const PickButton = ({ spot }: { spot: Spot }) => (
  <Row>
    <Button icon={Crosshair} onClick={() => setView({ tool: 'inspect' })}>
      Pick a tile
    </Button>
    <Note>
      {formatNumber(spot.lonDeg, 6)}°, {formatNumber(spot.latDeg, 5)}°
    </Note>
  </Row>
);

export function InspectorPanel({ job }: { job: ImagingJob }) {
  const spot = useSpot();
  const {
    value: stages,
    failure,
    isCurrent,
  } = useRequest(job, `inspect ${JSON.stringify(spot)}`, async (worker, ticket) => worker.inspect(ticket, spot));
  const [title, setTitle] = useState<string>();
  const stage = stages?.find((each) => each.title === title) ?? stages?.[0];
  return (
    <div className={isCurrent ? 'inspector' : 'inspector stale'}>
      <Scroller label="Steps of processing">
        <ol className="stages">
          {stages?.map((each) => (
            <li key={each.title}>
              <button type="button" aria-pressed={each === stage} onClick={() => setTitle(each.title)}>
                {each.title}
              </button>
            </li>
          ))}
        </ol>
      </Scroller>
      {stage ? <StageChart stage={stage} /> : <Pending failure={failure} work="Focusing" />}
      <Scroller label="About this step">
        <div className="stack">
          <PickButton spot={spot} />
          <Note>{stage?.note}</Note>
        </div>
      </Scroller>
    </div>
  );
}

const billions = (count: number) =>
  count >= 1e9 ? formatQuantity(count / 1e9, 'billion') : formatQuantity(count / 1e6, 'million');

export function GridPanel({ job }: { job: ImagingJob }) {
  const spot = useSpot();
  const grids = useRequest(job, 'grids', async (worker, ticket) => worker.grids(ticket)).value;
  const {
    value: study,
    failure,
    isCurrent,
  } = useRequest(job, `shear ${JSON.stringify(spot)}`, async (worker, ticket) => worker.shear(ticket, spot));
  const [first, setFirst] = useState(0);
  const [conventional, matched, even] = (['conventional', 'terrainMatching', 'evenColumns'] as const).map((kind) =>
    sum(grids?.map((grid) => grid[kind]) ?? [NaN]),
  );
  const figures = [
    {
      label: 'Along-track grid',
      value: billions(conventional),
      help: `Points in a rectangle along the track that holds the swath, ${grids?.[0].spacingM} m apart.`,
    },
    {
      label: 'Matching grid',
      value: billions(matched),
      help: 'Points in columns that are each shifted to follow the swath, and cut to its width there.',
    },
    {
      label: 'Saving',
      value: formatQuantity(conventional / matched, '×'),
      help: `With every column as long as the longest, it is ${formatQuantity(conventional / even, '×')}.`,
    },
    {
      label: 'Shear here',
      value: formatNumber(study?.shear ?? NaN, 2),
      help: 'Metres of slant range for each metre of azimuth, along the swath.',
    },
    {
      label: 'Error unfiltered',
      value: study && study.errorDb < -100 ? 'None' : formatQuantity(study?.errorDb ?? NaN, 'dB', 2),
      help: 'The subaperture upsampled without the shear filter, against the same with it.',
    },
  ];
  return (
    <div className={isCurrent ? 'shear-study' : 'shear-study stale'}>
      <Scroller label="Grids">
        <div className="stack">
          <Figures figures={figures} />
          <div className="chips">
            {['Spectrum', 'Image'].map((name, i) => (
              <Button key={name} aria-pressed={first === 2 * i} onClick={() => setFirst(2 * i)}>
                {name}
              </Button>
            ))}
          </div>
        </div>
      </Scroller>
      {study ? (
        study.views.slice(first, first + 2).map((view) => <StageChart key={view.title} stage={view} />)
      ) : (
        <Pending failure={failure} work="Forming a subaperture" />
      )}
    </div>
  );
}
