import { clockText, isDaylight, localTimeAt } from '../../earth/sun';
import { utcToSeconds } from '../../earth/time';
import { degrees } from '../../math/scalar';
import { velocityAt } from '../../orbit/trajectory';
import { isNamed } from '../../planning/passes/names';
import type { Opportunity } from '../../planning/passes/opportunity';
import type { Plan } from '../../planning/plan';
import { finish } from '../../planning/progress';
import { prospectOf } from '../../planning/requests/schedule';
import { requestsOf, withOnlyRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { middleIncidence } from '../plan-files';
import { colourOf } from './report-figures';
import { figure, percent, shortened, table, utcText, type Cell } from './report-text';
import { requestServedBy, type RequestGround } from './request-ground';

const solarTime = (hours: number, isDay: boolean) => `${clockText(hours)} ${isDay ? 'day' : 'night'}`;

const passText = (isAscending: boolean, side: string) => `${isAscending ? 'asc.' : 'desc.'}, ${side}`;

/** Who images what and when, for the first `most` acquisitions. */
export function scheduleTable(grounds: readonly RequestGround[], plan: Plan, most: number): string {
  const hasDeliveries = plan.acquisitions.some(({ deliveredAt }) => deliveredAt !== undefined);
  const rows = plan.acquisitions.slice(0, most).map(({ acquisition, evaluation, repeat, deliveredAt }, i): Cell[] => {
    const start = utcToSeconds(acquisition.startUtc);
    const { centre, side, time } = evaluation.motion[evaluation.motion.length >> 1];
    const isAscending = velocityAt(acquisition.trajectory, time)[2] > 0;
    const request = shortened(grounds[requestServedBy(plan, i)].name, hasDeliveries ? 14 : 22);
    return [
      { text: String(i + 1), swatch: colourOf(i), isFault: !evaluation.flyable },
      shortened(acquisition.satellite, hasDeliveries ? 16 : 22),
      repeat ? `${request} (pairs with ${repeat.of + 1})` : request,
      utcText(start),
      solarTime(localTimeAt(centre, start), isDaylight(centre, start)),
      passText(isAscending, side > 0 ? 'right' : 'left'),
      figure(acquisition.duration, 's'),
      figure(degrees(middleIncidence(acquisition)), '°', 2),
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
  return table([...header, ...(hasDeliveries ? ['Delivered (UTC)'] : [])], rows, 'tight');
}

/** A locked plan has not looked for passes. This finds those of its `most` served requests of highest priority. */
export function searchedPasses(scenario: Scenario, { requests }: Plan, most: number): Opportunity[] {
  return requestsOf(scenario)
    .map((target, request) => ({ request, priority: target.priority, alone: withOnlyRequest(scenario, target) }))
    .filter(({ request, alone }) => requests[request].coverage > 0 && alone.window.days > 0)
    .sort((a, b) => b.priority - a.priority)
    .slice(0, most)
    .flatMap(({ request, alone }) =>
      finish(prospectOf(alone)).findings.sighted.map(({ opportunity }) => ({ ...opportunity, request })),
    );
}

/**
 * The passes on which the plan does nothing. Each request's best comes before any one's second best, and the best is
 * the one that images most, and then the earliest.
 */
export function backupsOf({ opportunities, acquisitions, requests }: Plan): Opportunity[] {
  const used = acquisitions.map(({ acquisition }) => ({ satellite: acquisition.satellite, utc: acquisition.startUtc }));
  const counts = requests.map(() => 0);
  return opportunities
    .filter((pass) => pass.share > 0 && !isNamed(used, pass))
    .sort((a, b) => Math.round(20 * b.share) - Math.round(20 * a.share) || a.time - b.time)
    .map((pass) => ({ pass, rank: counts[pass.request]++, priority: requests[pass.request].priority }))
    .sort((a, b) => a.rank - b.rank || b.priority - a.priority)
    .map(({ pass }) => pass);
}

export const backupTable = (grounds: readonly RequestGround[], backups: readonly Opportunity[]): string =>
  table(
    ['Satellite', 'Could image', 'Abeam (UTC)', 'Solar time', 'Pass', 'Incidence abeam', 'Share'],
    backups
      .toSorted((a, b) => a.time - b.time)
      .map((pass) => [
        shortened(pass.satellite, 22),
        shortened(grounds[pass.request].name, 24),
        utcText(pass.time, 'minute'),
        solarTime(pass.localTime, pass.isDaylight),
        passText(pass.ascending, pass.side),
        figure(degrees((pass.incidence[0] + pass.incidence[1]) / 2), '°', 2),
        percent(Number(pass.share.toFixed(2))),
      ]),
    'tight',
  );
