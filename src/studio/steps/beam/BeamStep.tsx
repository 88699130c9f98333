import { lazy } from 'react';
import { ModeControls, useModePanels } from '../../modes/slots';
import { usePlanned } from '../../state/plan-store';
import { editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { setView } from '../../state/view-store';
import { NumberField, SelectField } from '../../ui/fields';
import { formatLength, formatPercent, formatQuantity } from '../../ui/format';
import { Figures, Section, Table } from '../../ui/layout';
import { acquisitionPanel, Panels } from '../../ui/Panels';
import { maxOf } from '../../../math/scalar';
import { fluctuationOf, type Outcome } from '../../../planning/evaluation/evaluate';
import { AgilityLimits, FurtherAxes } from '../satellite/PlatformControls';
import { SatelliteChooser } from '../satellite/shown-satellite';
import { useIsTerrainMatching } from '../section-fields';
import { Body, Resolution, Scan, turnsWholeBody } from './beam-charts';
import { ErrorCharts, ErrorMargins } from './error-tolerance';
import { SearchCharts } from './SearchCharts';

const steerings = { spline: 'B-splines', cubic: 'Cubics, by swarm' };

function Search() {
  const steering = useScenario(({ planning }) => planning.steering);
  const seed = useScenario((scenario) => scenario.seed);
  return (
    <Section title="Steering">
      <SelectField
        label="Beam law"
        options={steerings}
        value={steering}
        onChange={(value) => {
          editScenario(({ planning }) => void (planning.steering = value));
          if (value === 'cubic') setView({ panel: 'Search' });
        }}
      />
      <NumberField
        label="Seed"
        help="Makes the swarm’s search and the simulated scene repeatable."
        value={seed}
        onChange={(value) => tryEdit((draft) => void (draft.seed = value))}
      />
    </Section>
  );
}

function DesignAndFlown() {
  const planned = usePlanned();
  if (!planned) return null;
  const { design, flown, budgets } = planned.evaluation;
  const row = (label: string, text: (outcome: Outcome) => string) => [label, text(design), text(flown)];
  const baseline = planned.steering?.baseline.map(({ resolution }) => resolution);
  return (
    <Section title="Design and as flown">
      <Table
        label="Design and as flown"
        header={['', 'Design', 'As flown']}
        rows={[
          row('Worst in azimuth', ({ worst }) => formatQuantity(worst?.resolution ?? NaN, 'm')),
          row('Mean resolution', ({ meanResolution }) => formatQuantity(meanResolution, 'm')),
          row('Fluctuation', ({ fluctuation }) => formatPercent(fluctuation, 2)),
          row('Points covered', ({ coveredShare }) => formatPercent(coveredShare)),
        ]}
      />
      {baseline && baseline.length > 0 && (
        <Figures
          figures={[
            {
              label: 'At constant speed',
              value: formatPercent(fluctuationOf(baseline), 2),
              help: 'The fluctuation if the footprint simply ran along the line at one speed.',
            },
            {
              label: 'Offset from the line',
              value: `at most ${formatLength(maxOf(budgets.map(({ offset }) => offset)))}`,
            },
          ]}
        />
      )}
    </Section>
  );
}

export function Controls() {
  const isTerrainMatching = useIsTerrainMatching();
  return (
    <>
      {isTerrainMatching && <Search />}
      <ModeControls step="beam" />
      <DesignAndFlown />
      <ErrorMargins />
      <Section title="Agility limits">
        <SatelliteChooser />
        <AgilityLimits />
      </Section>
      <FurtherAxes />
    </>
  );
}

const resolutionPanel = acquisitionPanel('Resolution', Resolution);
const rollPanel = acquisitionPanel('Roll', Body);
const laterPanels = [
  acquisitionPanel('Scan and range', Scan),
  acquisitionPanel(
    'Geometry in 3-D',
    lazy(() => import('./GeometryFigure')),
  ),
  acquisitionPanel('Errors', ErrorCharts),
];

export function Dock() {
  const planned = usePlanned();
  const bodyPanel = planned && turnsWholeBody(planned) ? { ...rollPanel, title: 'Body' } : rollPanel;
  const search = useIsTerrainMatching() ? [{ title: 'Search', Content: SearchCharts }] : [];
  return <Panels panels={[...useModePanels('beam'), resolutionPanel, bodyPanel, ...laterPanels, ...search]} />;
}
