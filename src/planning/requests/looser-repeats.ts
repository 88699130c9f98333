import type { Scenario } from '../../scenario/scenario';
import { assemblePlan } from '../judge/assemble';
import { isFlyable, type Plan } from '../plan';
import type { Work } from '../progress';
import { tiersOf } from '../repeats/tiers';
import { Ledger } from './ledger';
import { serve, type Errand } from './serve';

/**
 * The closest repeats are tried first, and may take many acquisitions. So where the fewest are wanted, all repeats within
 * the tolerance get a try. Returns their plan if it does as much with fewer, in pairs that still interfere well.
 */
export function* tryLooserRepeats(whole: Scenario, errand: Errand, closest: Plan): Work<Plan> {
  const { findings } = errand.prospect;
  const { planning, target } = findings.scenario;
  if (planning.pinned.length > 0 || closest.acquisitions.length <= target.repeats) return closest;
  const matched = tiersOf(findings).filter(({ needsRepeats }) => needsRepeats);
  if (matched.length < 2) return closest;
  const trial = new Ledger(whole);
  yield* serve(errand, trial, undefined, [{ ...matched[matched.length - 1], needsStrongPairs: true }]);
  const looser = assemblePlan(whole, [errand.prospect], trial);
  const isBetter =
    looser.acquisitions.length < closest.acquisitions.length &&
    looser.coverage >= closest.coverage &&
    looser.relaxedCoverage >= closest.relaxedCoverage &&
    isFlyable(looser);
  return isBetter ? looser : closest;
}
