import { requestName, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { spoken } from '../modes/design';
import { shortfall, type Problem } from '../take';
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
  const [fullest] = refusals.filter((refusal) => refusal.lacks === 'storage').sort((a, b) => a.volume - b.volume);
  if (fullest) {
    const [needs, holds] = [fullest.volume, fullest.capacity].map((bytes) => `${spoken(bytes / 1e9)} GB`);
    const cause =
      fullest.volume > fullest.capacity
        ? `One acquisition of ${what} needs about ${needs}, and the storage holds only ${holds}.`
        : `The satellites that see ${what} have no storage left for it: it needs about ${needs} of their ${holds}.`;
    return shortfall('storage', cause);
  }
  if (rivals.length > 0 && lacking('slew time') >= lacking('imaging time')) {
    const requests = requestsOf(whole);
    const named = rivals
      .sort((a, b) => requests[b].priority - requests[a].priority)
      .slice(0, MOST_NAMED)
      .map((rival) => `${requestName(requests[rival], rival)} (priority ${requests[rival].priority})`);
    const more = rivals.length > MOST_NAMED ? ` and ${rivals.length - MOST_NAMED} more` : '';
    return shortfall(
      'taken',
      `The passes that see ${what} go to ${named.join(', ')}${more}, with no time to slew to it.`,
    );
  }
  return lacking('imaging time') > 0
    ? shortfall('taken', `The orbits that see ${what} have no imaging time left.`)
    : undefined;
}
