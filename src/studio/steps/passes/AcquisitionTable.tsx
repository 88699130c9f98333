import { utcToSeconds } from '../../../earth/time';
import { degrees, maxOf, minOf } from '../../../math/scalar';
import { usePlan } from '../../state/plan-store';
import { formatPercent, formatQuantity, formatUtc } from '../../ui/format';
import { Empty, Scroller, Table } from '../../ui/layout';
import { seriesColour, usePalette } from '../../ui/palette';

const header = [
  'Start (UTC)',
  'Satellite',
  'Platform',
  'Duration',
  'Side',
  'Incidence',
  'Worst resolution',
  'Data loss',
  'Data volume',
];

export function AcquisitionTable() {
  const acquisitions = usePlan(({ plan }) => plan?.acquisitions);
  const palette = usePalette();
  if (!acquisitions?.length) return <Empty>Nothing can be flown yet. The verdict says why, and what would help.</Empty>;
  const rows = acquisitions.map(({ acquisition, evaluation }, i) => {
    const incidences = evaluation.budgets.map(({ incidence }) => degrees(incidence));
    return [
      <span key="start">
        <i className="swatch" style={{ color: seriesColour(palette, i) }} />{' '}
        {formatUtc(utcToSeconds(acquisition.startUtc))}
      </span>,
      acquisition.satellite,
      acquisition.platform,
      formatQuantity(acquisition.duration, 's'),
      evaluation.motion[0].side > 0 ? 'Right' : 'Left',
      incidences.length > 0 ? `${minOf(incidences).toFixed(0)}–${maxOf(incidences).toFixed(0)}°` : '–',
      formatQuantity(evaluation.flown.worst?.resolution ?? NaN, 'm'),
      formatPercent(evaluation.dataLoss, 2),
      formatQuantity(evaluation.dataVolume / 1e9, 'GB'),
    ];
  });
  return (
    <Scroller label="Acquisitions">
      <Table label="Acquisitions" header={header} rows={rows} />
    </Scroller>
  );
}
