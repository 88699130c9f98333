import type { Scenario } from '../../scenario/scenario';
import { keepsBudgets } from '../evaluation/evaluate';
import type { Booking } from '../judge/booking';
import type { Work } from '../progress';
import { Ledger } from './ledger';
import { usablePasses } from './prospect';
import { attempt, wantedBy, type Errand } from './serve';

/** Each try costs as much as planning an acquisition. */
const MOST_TRIES = 3;

const isWithinBudget = ({ planned }: Booking) => keepsBudgets(planned.evaluation);

/**
 * Passes are chosen by their geometry, before their timing and budgets are known. So where the fewest acquisitions are
 * wanted, and the plan turns out over budget or in several parts, the platforms that it does not use get a try. Returns the
 * ledger of the first that images as much in one acquisition within its budgets, or else the given one.
 */
export function* tryOtherPlatforms(whole: Scenario, errand: Errand, ledger: Ledger): Work<Ledger> {
  const { prospect, request } = errand;
  const { planning, target } = prospect.findings.scenario;
  const booked = ledger.bookingsFor(request);
  const isFreeChoice = planning.objective === 'fewest' && planning.pinned.length === 0 && target.repeats === 1;
  if (!isFreeChoice || (booked.length <= 1 && booked.every(isWithinBudget))) return ledger;
  const left = wantedBy(errand, ledger).length;
  const tried = booked.map(({ pass }) => pass.scenario.platformName);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const trial = new Ledger(whole);
    const wanted = wantedBy(errand, trial);
    const others = usablePasses(prospect.findings).filter(({ pass }) => !tried.includes(pass.scenario.platformName));
    const candidate = others.length > 0 ? prospect.next({ wanted, passes: others, taken: [] }) : undefined;
    if (!candidate || wanted.length - candidate.samples.length > left) break;
    tried.push(candidate.sighted.pass.scenario.platformName);
    const fate = yield* attempt(errand, trial, { ...candidate, withdraw() {} }, wanted);
    if (fate === 'booked' && wantedBy(errand, trial).length <= left && trial.bookingsFor(request).every(isWithinBudget))
      return trial;
  }
  return ledger;
}
