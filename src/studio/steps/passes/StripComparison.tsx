import { totalsOf, type CampaignTotals } from '../../../planning/campaign/totals';
import { cancelPlanning, compareWithStrips, usePlan } from '../../state/plan-store';
import { Button } from '../../ui/Button';
import { formatNumber, formatPercent } from '../../ui/format';
import { Note, ProgressBar, Row, Section, Table } from '../../ui/layout';

const figures: readonly [string, (totals: CampaignTotals) => string][] = [
  ['Acquisitions', ({ acquisitions }) => String(acquisitions)],
  ['Coverage', ({ coverage }) => formatPercent(coverage)],
  ['Days', ({ days }) => formatNumber(days)],
  ['Area (km²)', ({ areaKm2 }) => formatNumber(areaKm2)],
  ['Data (GB)', ({ dataVolumeGb }) => formatNumber(dataVolumeGb)],
];

export function StripComparison() {
  const { plan, scenario, strips, stripsProgress, status } = usePlan();
  const both = plan && scenario && strips ? [totalsOf(scenario, plan), strips.totals] : undefined;
  return (
    <Section title="Against parallel strips">
      {both && (
        <Table
          label="Curved swaths against parallel strips"
          header={['', 'Curved', 'Strips']}
          rows={figures.map(([label, text]) => [label, ...both.map(text)])}
        />
      )}
      <Note>
        Conventional strips keep one roll, parallel to the track. They are planned on the same orbits, for as many days
        as they need to reach 95 %.
      </Note>
      {stripsProgress && <ProgressBar label={stripsProgress.stage} share={stripsProgress.share} />}
      {!both && (
        <Row>
          {stripsProgress ? (
            <Button onClick={cancelPlanning}>Cancel</Button>
          ) : (
            <Button disabled={status !== 'current' || !plan?.coverage} onClick={() => void compareWithStrips()}>
              Plan parallel strips
            </Button>
          )}
        </Row>
      )}
    </Section>
  );
}
