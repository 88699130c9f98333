import { requestsOf, withOnlyRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { slotOf } from '../campaign/slots';
import { Crew } from '../crew';
import { passOf } from '../judge/booking';
import { defectsOf, deliveriesOf } from '../judge/delivery';
import { withMarksOf } from '../passes/names';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import { tiersOf } from '../repeats/tiers';
import { Ledger } from '../requests/ledger';
import { prospectOf } from '../requests/schedule';
import { serve, type Errand } from '../requests/serve';
import { lengthOf, samplingFor } from '../targets';

/** What a few more acquisitions of one request would deliver, in the time that others leave. */
export interface Addition {
  readonly acquisitions: readonly PlannedAcquisition[];
  /** The share of the request that they deliver, beyond what was `settled`. */
  readonly gain: number;
}

/** Plans and judges up to `most` acquisitions of a request, with their repeats. Those that are `kept` stay as they are. */
export function* serveAgain(
  whole: Scenario,
  { request, settled, most }: Omit<Errand, 'prospect'>,
  kept: readonly PlannedAcquisition[],
): Work<Addition> {
  const alone = withOnlyRequest(withMarksOf(whole, request), requestsOf(whole)[request]);
  const prospect = yield* prospectOf(alone, { sampling: samplingFor(whole), crew: new Crew(), keepsBudgets: true });
  const ledger = new Ledger(whole);
  for (const planned of kept) {
    const pass = passOf(whole, planned.acquisition);
    const slot = slotOf(planned.acquisition, pass.scenario.agility, pass.period);
    ledger.add(-1, { planned, pass, slot, covers: [], designCovers: [], settles: [] });
  }
  const tiers = tiersOf(prospect.findings).filter(({ needsRepeats }) => needsRepeats || alone.target.repeats === 1);
  yield* serve({ request, prospect, settled, most }, ledger, undefined, tiers);
  const own = ledger.bookingsFor(request).sort((a, b) => Number(!!a.repeatOf) - Number(!!b.repeatOf));
  const { samples } = prospect.findings.ground;
  const deliveries = deliveriesOf(alone.target, samples.length, own, defectsOf(whole, ledger));
  const gained = samples.filter((_, i) => !settled?.[i] && deliveries[i].by && !deliveries[i].fault);
  return { acquisitions: own.map(({ planned }) => planned), gain: lengthOf(gained) / lengthOf(samples) };
}
