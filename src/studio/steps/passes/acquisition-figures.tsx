import { isDaylight, localTimeAt } from '../../../earth/sun';
import { utcToSeconds } from '../../../earth/time';
import type { PlannedAcquisition } from '../../../planning/plan';
import { formatAngleSpan, formatPercent, formatQuantity } from '../../ui/format';
import type { Figure } from '../../ui/layout';
import { LocalTime } from './LocalTime';

/** What a planner compares acquisitions by. */
export function acquisitionFigures({ acquisition, evaluation }: PlannedAcquisition): Figure[] {
  const incidences = evaluation.budgets.map(({ incidence }) => incidence);
  const { centre, side, time } = evaluation.motion[evaluation.motion.length >> 1];
  const middle = utcToSeconds(acquisition.startUtc) + time;
  return [
    {
      label: 'Local time',
      value: <LocalTime localTime={localTimeAt(centre, middle)} isDaylight={isDaylight(centre, middle)} />,
    },
    { label: 'Duration', value: formatQuantity(acquisition.duration, 's') },
    { label: 'Side', value: side > 0 ? 'Right' : 'Left' },
    {
      label: 'Incidence',
      value: formatAngleSpan(incidences),
    },
    { label: 'Worst in azimuth', value: formatQuantity(evaluation.flown.worst?.resolution ?? NaN, 'm') },
    { label: 'Data loss', value: formatPercent(evaluation.dataLoss, 2) },
    { label: 'Data volume', value: formatQuantity(evaluation.dataVolume / 1e9, 'GB') },
  ];
}
