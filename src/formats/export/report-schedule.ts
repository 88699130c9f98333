import { clockText, isDaylight, localTimeAt } from '../../earth/sun';
import { utcToSeconds } from '../../earth/time';
import { degrees } from '../../math/scalar';
import type { Backup } from '../../planning/advice/backups';
import { keepsBudgets } from '../../planning/evaluation/evaluate';
import { isAscending } from '../../planning/passes/opportunity';
import type { Plan, PlannedAcquisition } from '../../planning/plan';
import { middleIncidence } from '../plan-files';
import { colourOf } from './report-figures';
import { figure, percent, shortened, table, utcText, type Cell } from './report-text';
import { requestServedBy, type RequestGround } from './request-ground';

/** Its solar time, and its direction and side. */
function passCells({ acquisition, evaluation }: PlannedAcquisition): string[] {
  const start = utcToSeconds(acquisition.startUtc);
  const { centre, side, time } = evaluation.motion[evaluation.motion.length >> 1];
  return [
    `${clockText(localTimeAt(centre, start))} ${isDaylight(centre, start) ? 'day' : 'night'}`,
    `${isAscending(acquisition, time) ? 'asc.' : 'desc.'}, ${side > 0 ? 'right' : 'left'}`,
  ];
}

const incidenceText = ({ acquisition }: PlannedAcquisition) => figure(degrees(middleIncidence(acquisition)), '°', 2);

/** Who images what and when, for the first `most` acquisitions. */
export function scheduleTable(grounds: readonly RequestGround[], plan: Plan, most: number): string {
  const hasDeliveries = plan.acquisitions.some(({ deliveredAt }) => deliveredAt !== undefined);
  const rows = plan.acquisitions.slice(0, most).map((planned, i): Cell[] => {
    const { acquisition, evaluation, repeat, deliveredAt } = planned;
    const request = shortened(grounds[requestServedBy(plan, i)].name, 60);
    return [
      { text: String(i + 1), swatch: colourOf(i), isFault: !evaluation.flyable || !keepsBudgets(evaluation) },
      shortened(acquisition.satellite, 40),
      repeat ? `${request} (pairs with ${repeat.of + 1})` : request,
      utcText(utcToSeconds(acquisition.startUtc)),
      ...passCells(planned),
      figure(acquisition.duration, 's'),
      incidenceText(planned),
      figure(evaluation.flown.worst?.resolution ?? NaN, 'm'),
      ...(hasDeliveries
        ? [deliveredAt === undefined ? { text: 'never', isFault: true } : utcText(deliveredAt, 'minute').slice(5)]
        : []),
    ];
  });
  const header = [
    'No.',
    'Satellite',
    'Images',
    'Start (UTC)',
    'Solar time',
    'Pass',
    'Lasts',
    'Incidence',
    'Resolution',
  ];
  return table([...header, ...(hasDeliveries ? ['Delivered (UTC)'] : [])], rows, 'tight named');
}

export const backupTable = (grounds: readonly RequestGround[], backups: readonly Backup[]): string =>
  table(
    ['Satellite', 'Could image', 'Start (UTC)', 'Solar time', 'Pass', 'Incidence', 'Delivers'],
    backups.map(({ request, acquisitions: [planned], gain }) => {
      const { satellite, startUtc } = planned.acquisition;
      return [
        shortened(satellite, 40),
        shortened(grounds[request].name, 60),
        utcText(utcToSeconds(startUtc), 'minute'),
        ...passCells(planned),
        incidenceText(planned),
        percent(gain),
      ];
    }),
    'tight',
  );
