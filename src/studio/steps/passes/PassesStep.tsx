import { secondsToUtc } from '../../../earth/time';
import { ModeControls, useModePanels } from '../../modes/slots';
import { moveWindowToEpoch } from '../../shell/Problems';
import { editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { Button } from '../../ui/Button';
import { SelectField } from '../../ui/fields';
import { Figures, Note, Row, Section } from '../../ui/layout';
import { Panels } from '../../ui/Panels';
import { UtcField } from '../../ui/UtcField';
import { SectionFields, useIsTerrainMatching } from '../section-fields';
import { AcquisitionTable } from './AcquisitionTable';
import { OpportunityTable } from './OpportunityTable';
import { StripComparison } from './StripComparison';
import { Timeline } from './Timeline';

const objectives = { fewest: 'Fewest acquisitions', earliest: 'Earliest finish' };

function CampaignControls() {
  const { objective, pinned, dropped } = useScenario((scenario) => scenario.planning);
  return (
    <>
      <Section title="Campaign">
        <SelectField
          label="Aim for"
          help="What decides between passes when one cannot image the whole target."
          options={objectives}
          value={objective}
          onChange={(value) => editScenario(({ planning }) => void (planning.objective = value))}
        />
        {pinned.length + dropped.length === 0 ? (
          <Note>In the table of opportunities, pin a pass to use it for certain, or drop it to leave it out.</Note>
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
                onClick={() =>
                  editScenario(({ planning }) => void Object.assign(planning, { pinned: [], dropped: [] }))
                }
              >
                Clear pins and drops
              </Button>
            </Row>
          </>
        )}
      </Section>
      <StripComparison />
    </>
  );
}

export function Controls() {
  const startUtc = useScenario(({ window }) => window.startUtc);
  const isTerrainMatching = useIsTerrainMatching();
  const setStart = (text: string) => tryEdit(({ window }) => void (window.startUtc = text));
  return (
    <>
      <Section title="Window">
        <UtcField label="Opens (UTC)" value={startUtc} onChange={setStart} />
        <SectionFields section="window" rows={[['days', 'Lasts', 'days']]} />
        <Row>
          <Button onClick={() => setStart(secondsToUtc(60 * Math.floor(Date.now() / 60_000)))}>From now</Button>
          <Button onClick={moveWindowToEpoch}>From the orbit’s epoch</Button>
        </Row>
      </Section>
      {isTerrainMatching && <CampaignControls />}
      <ModeControls step="passes" />
    </>
  );
}

const acquisitions = { title: 'Acquisitions', Content: AcquisitionTable };
const campaignPanels = [
  { title: 'Opportunities', Content: OpportunityTable },
  { title: 'Timeline', Content: Timeline },
  acquisitions,
];

export function Dock() {
  return (
    <Panels panels={[...(useIsTerrainMatching() ? campaignPanels : [acquisitions]), ...useModePanels('passes')]} />
  );
}
