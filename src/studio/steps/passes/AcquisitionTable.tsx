import { utcToSeconds } from '../../../earth/time';
import { chooseAcquisition, deliveryText, requestServedBy } from '../../state/outcomes';
import { useAcquisitionIndex, usePlan } from '../../state/plan-store';
import { formatUtc } from '../../ui/format';
import { Empty, Scroller, Table } from '../../ui/layout';
import { usePaged } from '../../ui/paging';
import { seriesColour, usePalette } from '../../ui/palette';
import { acquisitionFigures } from './acquisition-figures';

export function AcquisitionTable() {
  const plan = usePlan((state) => state.plan);
  const hasStations = usePlan(({ scenario }) => !!scenario?.stations.length);
  const chosen = useAcquisitionIndex();
  const palette = usePalette();
  const { shown, more } = usePaged(plan?.acquisitions ?? [], 'acquisitions');
  if (!plan || shown.length === 0)
    return <Empty>Nothing can be flown yet. The verdict says why, and what would help.</Empty>;
  const rows = shown.map((planned, i) => {
    const { startUtc, satellite, platform } = planned.acquisition;
    const start = (
      <button type="button" className="cell-button" onClick={() => chooseAcquisition(plan, i)}>
        <i className="swatch" style={{ color: seriesColour(palette, i) }} /> {formatUtc(utcToSeconds(startUtc))}
      </button>
    );
    return [
      { label: 'Start (UTC)', value: start },
      ...(plan.requests.length > 1 ? [{ label: 'Request', value: plan.requests[requestServedBy(plan, i)].name }] : []),
      { label: 'Satellite', value: satellite },
      ...(hasStations ? [{ label: 'Delivered (UTC)', value: deliveryText(planned) }] : []),
      ...acquisitionFigures(planned),
      { label: 'Platform', value: platform },
    ];
  });
  return (
    <Scroller label="Acquisitions">
      <Table
        label="Acquisitions"
        header={rows[0].map(({ label }) => label)}
        rows={rows.map((row) => row.map(({ value }) => value))}
        current={chosen}
      />
      {more}
    </Scroller>
  );
}
