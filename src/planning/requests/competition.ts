import { requestName, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Problem } from '../take';
import type { Option } from './choose';
import type { Ledger } from './ledger';

const MOST_NAMED = 3;

/** Why a request's candidates were not taken for `what`, such as "the scene", by the commonest refusal. Nothing if only it is in its way. */
export function competitionProblem(
  whole: Scenario,
  ledger: Ledger,
  request: number,
  options: readonly Pick<Option, 'slots' | 'volume'>[],
  what: string,
): Problem | undefined {
  const refusals = [
    ...ledger.refusalsTo(request),
    ...options.flatMap(({ slots, volume }) => ledger.refusalOf(slots[0], volume) ?? []),
  ];
  const rivals = [...new Set(refusals.flatMap((refusal) => ('rivals' in refusal ? refusal.rivals : [])))].filter(
    (rival) => rival !== request,
  );
  const lacking = (lack: string) => refusals.filter(({ lacks }) => lacks === lack).length;
  if (lacking('storage') > 0) {
    return {
      cause: `The satellites that see ${what} have no storage left for it.`,
      fix: `${whole.stations.length > 0 ? 'Add a ground station' : 'Place a ground station, which empties it'}, or give the platform more storage.`,
    };
  }
  const fix = 'Raise its priority, search more days, or add a satellite.';
  if (rivals.length > 0 && lacking('slew time') >= lacking('imaging time')) {
    const requests = requestsOf(whole);
    const named = rivals
      .sort((a, b) => requests[b].priority - requests[a].priority)
      .slice(0, MOST_NAMED)
      .map((rival) => `${requestName(requests[rival], rival)} (priority ${requests[rival].priority})`);
    const more = rivals.length > MOST_NAMED ? ` and ${rivals.length - MOST_NAMED} more` : '';
    return {
      cause: `The passes that see ${what} go to ${named.join(', ')}${more}, with no time to slew to it.`,
      fix,
      remedy: 'longer-window',
    };
  }
  if (lacking('imaging time') === 0) return undefined;
  return { cause: `The orbits that see ${what} have no imaging time left.`, fix, remedy: 'longer-window' };
}
