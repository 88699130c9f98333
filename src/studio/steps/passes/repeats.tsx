import { CopyPlus } from 'lucide-react';
import { useMemo } from 'react';
import { utcToSeconds } from '../../../earth/time';
import { minOf } from '../../../math/scalar';
import { isNamed, nameOf } from '../../../planning/passes/names';
import type { Plan, PlannedAcquisition } from '../../../planning/plan';
import { canInterfere, type Likeness, type PlaceLikeness } from '../../../planning/repeats/likeness';
import type { OrbitSource } from '../../../scenario/sections/satellite';
import { useAlongAxis } from '../../charts/CursorCharts';
import { LineChart } from '../../charts/LineChart';
import { notify } from '../../state/notices';
import { chooseAcquisition } from '../../state/outcomes';
import { useAcquisitionIndex, usePlan, usePlanned } from '../../state/plan-store';
import { editScenario } from '../../state/scenario-store';
import { requestAt, shownRequestIndex, useRequestIndex } from '../../state/shown-request';
import { suitWindow } from '../../state/suited-window';
import { setView } from '../../state/view-store';
import { Button } from '../../ui/Button';
import { formatLength, formatPercent, formatQuantity } from '../../ui/format';
import { Empty, Figures, Note, Row, Scroller, Section } from '../../ui/layout';
import type { Panel } from '../../ui/Panels';
import { RepeatFields } from '../target/RepeatFields';
import { baselineChart, overlapChart } from './likeness-charts';

const ELEMENT_ERRORS = 'about a kilometre off, and kilometres more each week';
const fromElements = `A TLE tells little about a baseline: it is ${ELEMENT_ERRORS}. Check with precise orbits.`;
const caveats: Record<OrbitSource['type'], string> = {
  tle: fromElements,
  omm: fromElements,
  kepler: `This orbit is ideal, with no drag. A real one from a TLE is ${ELEMENT_ERRORS}.`,
  ephemeris: `The baseline is only as good as the ephemeris. One made from a TLE is ${ELEMENT_ERRORS}.`,
};

function LikenessCharts({ places }: Pick<Likeness, 'places'>) {
  const x = useAlongAxis();
  const charts = useMemo(() => [baselineChart(places, x), overlapChart(places, x)], [places, x]);
  return charts.map((chart) => <LineChart key={chart.title} chart={chart} />);
}

/** Of a request's acquisitions, those that repeat another. */
const repeatsIn = ({ requests, acquisitions }: Plan, request: number) =>
  (requests.at(request)?.acquisitions ?? []).flatMap((index) => {
    const { repeat, acquisition } = acquisitions[index];
    return repeat ? [{ ...repeat, index, satellite: acquisition.satellite }] : [];
  });

function figuresOf({ daysApart, places }: Likeness) {
  const apart = { label: 'Days apart', value: formatQuantity(Math.abs(daysApart), 'days', 4) };
  if (places.length === 0) return [apart];
  const loadOf = (place: PlaceLikeness) => place.perpendicularBaseline / place.criticalBaseline;
  const worst = places.reduce((a, b) => (loadOf(b) > loadOf(a) ? b : a));
  return [
    apart,
    { label: 'Perpendicular baseline', value: formatLength(worst.perpendicularBaseline) },
    { label: 'Critical baseline', value: formatLength(worst.criticalBaseline) },
    { label: 'Doppler overlap', value: formatPercent(minOf(places.map((place) => place.dopplerOverlap)), 2) },
  ];
}

function RepeatPair() {
  const plan = usePlan((state) => state.plan);
  const satellites = usePlan(({ scenario }) => scenario?.satellites);
  const isPlanning = usePlan(({ status }) => status === 'planning');
  const request = useRequestIndex();
  const chosen = useAcquisitionIndex();
  const pairs = plan ? repeatsIn(plan, request) : [];
  const pair = pairs.find(({ index }) => index === chosen) ?? pairs.find(({ of }) => of === chosen) ?? pairs.at(0);
  if (!plan || !pair)
    return (
      <Empty>
        {isPlanning
          ? 'Planning…'
          : 'No pass repeats this geometry. A longer window or a wider repeat tolerance may find one.'}
      </Empty>
    );
  const source = satellites?.find(({ name }) => name === pair.satellite)?.orbit.type ?? 'tle';
  const lost = pair.places.filter((place) => !canInterfere(place)).length;
  return (
    <>
      <Scroller label="The repeat pair">
        <div className="stack repeat-pair">
          <select
            className="input"
            aria-label="Pair"
            value={pair.index}
            onChange={({ target }) => chooseAcquisition(plan, Number(target.value))}
          >
            {pairs.map(({ index, of }) => (
              <option key={index} value={index}>
                Acquisitions {Math.min(of, index) + 1} and {Math.max(of, index) + 1}
              </option>
            ))}
          </select>
          <Figures figures={figuresOf(pair)} />
          <Note>
            {lost > 0 && <strong>Too far apart to interfere{lost < pair.places.length && ' in places'}. </strong>}
            {caveats[source]}
          </Note>
        </div>
      </Scroller>
      {pair.places.length > 0 ? (
        <LikenessCharts places={pair.places} />
      ) : (
        <Empty>The two light no ground in common.</Empty>
      )}
    </>
  );
}

export const repeatsPanel: Panel = { title: 'Repeats', Content: RepeatPair };

/** Pinning the pass keeps the planner from choosing another pair. */
function findMatch({ acquisition: { satellite, startUtc, duration } }: PlannedAcquisition): void {
  const pass = { satellite, time: utcToSeconds(startUtc) + duration / 2, request: shownRequestIndex() };
  editScenario((draft) => {
    const request = requestAt(draft, shownRequestIndex());
    request.repeats = Math.max(2, request.repeats);
    if (!isNamed(draft.planning.pinned, pass)) draft.planning.pinned.push(nameOf(pass));
    suitWindow(draft);
  });
  setView({ panel: repeatsPanel.title });
  notify(`This pass of ${satellite} is pinned. If a pass matches it, the Repeats panel will show the pair.`);
}

export function RepeatControls() {
  const planned = usePlanned();
  const index = useAcquisitionIndex();
  const isCurrent = usePlan(({ status }) => status === 'current');
  return (
    <Section title="Repeats">
      <RepeatFields />
      <Row>
        <Button icon={CopyPlus} disabled={!planned || !isCurrent} onClick={() => planned && findMatch(planned)}>
          Find its match
        </Button>
        {planned && <Note>for acquisition {index + 1}</Note>}
      </Row>
    </Section>
  );
}
