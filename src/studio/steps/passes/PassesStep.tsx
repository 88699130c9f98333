import { secondsToUtc } from '../../../earth/time';
import { ModeControls, useModePanels } from '../../modes/slots';
import { moveWindowToEpoch } from '../../state/event-window';
import { usePlan } from '../../state/plan-store';
import { editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { useHasManyRequests, useShownRequest } from '../../state/shown-request';
import { Button } from '../../ui/Button';
import { Figures, Note, Row, Section } from '../../ui/layout';
import { Panels } from '../../ui/Panels';
import { UtcField } from '../../ui/UtcField';
import { SectionFields, useIsTerrainMatching } from '../section-fields';
import { AcquisitionTable } from './AcquisitionTable';
import { FilteredPasses } from './FilteredPasses';
import { ObjectiveField } from './ObjectiveField';
import { OpportunityTable } from './OpportunityTable';
import { PassPreview } from './PassPreview';
import { ReachSwitch } from './ReachSwitch';
import { RepeatControls, repeatsPanel } from './repeats';
import { Stations } from './Stations';
import { StripComparison } from './StripComparison';
import { Timeline } from './Timeline';

function CampaignControls() {
  const { pinned, dropped } = useScenario((scenario) => scenario.planning);
  return (
    <Section title="Campaign">
      <ObjectiveField />
      {pinned.length + dropped.length === 0 ? (
        <Note>In the table, click a pass to preview it, pin it to use it for certain, or drop it to leave it out.</Note>
      ) : (
        <>
          <Figures
            figures={[
              { label: 'Pinned passes', value: pinned.length },
              { label: 'Dropped passes', value: dropped.length },
            ]}
          />
          <Row>
            <Button
              onClick={() => editScenario(({ planning }) => void Object.assign(planning, { pinned: [], dropped: [] }))}
            >
              Clear pins and drops
            </Button>
          </Row>
        </>
      )}
      <ReachSwitch />
    </Section>
  );
}

export function Controls() {
  const startUtc = useScenario(({ window }) => window.startUtc);
  const isTerrainMatching = useIsTerrainMatching();
  const hasMany = useHasManyRequests();
  const isLoneLine = useShownRequest().lines.length > 0 && !hasMany;
  const setStart = (text: string) => tryEdit(({ window }) => void (window.startUtc = text));
  return (
    <>
      <PassPreview />
      <Section title="Window">
        <UtcField label="Opens (UTC)" value={startUtc} onChange={setStart} />
        <SectionFields section="window" rows={[['days', 'Lasts', 'days']]} />
        <Row>
          <Button onClick={() => setStart(secondsToUtc(60 * Math.floor(Date.now() / 60_000)))}>From now</Button>
          <Button onClick={() => void moveWindowToEpoch()}>From the orbit’s epoch</Button>
        </Row>
      </Section>
      <CampaignControls />
      <RepeatControls />
      <Stations />
      {isTerrainMatching && isLoneLine && <StripComparison />}
      <ModeControls step="passes" />
    </>
  );
}

const acquisitions = { title: 'Acquisitions', Content: AcquisitionTable };
const campaignPanels = [
  { title: 'Opportunities', Content: () => <FilteredPasses View={OpportunityTable} /> },
  { title: 'Timeline', Content: () => <FilteredPasses View={Timeline} /> },
  acquisitions,
];

export function Dock() {
  const isTerrainMatching = useIsTerrainMatching();
  const hasPasses = usePlan(({ plan }) => !!plan?.opportunities.length);
  const repeats = useShownRequest().repeats > 1 ? [repeatsPanel] : [];
  const panels = hasPasses || isTerrainMatching ? campaignPanels : [acquisitions];
  return <Panels panels={[...panels, ...repeats, ...useModePanels('passes')]} />;
}
