import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { minOf, sum } from '../../math/scalar';
import { heightErrorOf } from '../../scenario/heights';
import { requestName, requestsOf, withOnlyRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import { lineProspect } from '../campaign/line-prospect';
import { shifted } from '../campaign/slots';
import { Crew } from '../crew';
import { assemblePlan, type Account } from '../judge/assemble';
import { sharedContradictionOf } from '../judge/contradictions';
import { withMarksOf } from '../passes/names';
import type { Opportunity } from '../passes/opportunity';
import type { Plan } from '../plan';
import { asPart, type Work } from '../progress';
import { byRepeatability, matchesOf } from '../repeats/matches';
import { wideProspect } from '../swaths/wide-prospect';
import type { Problem } from '../take';
import { FULL_SAMPLING, lengthOf, samplingFor } from '../targets';
import { choose, type Option } from './choose';
import { groundOfRequest } from './ground';
import { Ledger } from './ledger';
import { tryLooserRepeats } from './looser-repeats';
import { tryOtherPlatforms } from './other-platforms';
import {
  MAX_SATELLITE_DAYS,
  refuseLongSearch,
  usablePasses,
  type Candidate,
  type Prospect,
  type Search,
} from './prospect';
import { attempt, couldBeImaged, serve, servePins, wantedBy, type Errand } from './serve';
import type { Solver } from './solver';
import { estimatedVolume } from './volume';

/** The charge for an acquisition, and at most for its lateness and its squint, as shares of the least priority. */
const CHARGES = { acquisition: 2e-3, lateness: { fewest: 2e-4, earliest: 1e-2 }, squint: 2e-4 };
/** A request of priority 0 is still served where that costs no other anything. */
const LEAST_PRIORITY = 1e-3;
/** The solver takes this many requests at a time, the weightiest first. Its time grows much faster than their count. */
const BATCH = 250;
/** The plan so far is shown after these counts of acquisitions, since each showing copies all of it. */
const SHOWN_AT = [4, 16, 64];
/** Requests times satellites times days. */
const MOST_SEARCHED = 400_000;

export function* prospectOf(given: Scenario, search: Search): Work<Prospect> {
  // Other threads then need no heights of their own.
  const scenario = { ...given, target: { ...given.target, heightErrorM: heightErrorOf(given) } };
  const ground = groundOfRequest(scenario, search.sampling);
  const followsLine = ground.kind === 'line' && scenario.mode.type === 'terrain-matching';
  return yield* (followsLine ? lineProspect : wideProspect)(scenario, ground, search);
}

/** What cannot be delivered is still imaged if it can be, so that the plan shows what relaxing would buy. Returns the fuller search. */
function* serveAnyway(whole: Scenario, errand: Errand, ledger: Ledger): Work<Prospect> {
  if (!couldBeImaged(errand, ledger)) return errand.prospect;
  const { findings, crew } = errand.prospect;
  const prospect = yield* prospectOf(findings.scenario, { sampling: samplingFor(whole), crew, keepsBudgets: false });
  yield* serve({ ...errand, prospect }, ledger);
  return prospect;
}

/** One request with the satellites to itself. */
export function* planAlone(whole: Scenario, crew: Crew): Work<Plan> {
  refuseLongSearch(whole);
  const alone = withOnlyRequest(withMarksOf(whole, 0), whole.target);
  const errand = {
    request: 0,
    prospect: yield* prospectOf(alone, { sampling: FULL_SAMPLING, crew, keepsBudgets: true }),
  };
  const ledger = new Ledger(whole);
  let bookings = 0;
  yield* servePins(errand, ledger);
  yield* serve(errand, ledger, function* (left) {
    // A long campaign shows itself less and less often, since each showing copies all of it.
    const isShown = ++bookings < 8 || bookings % 8 === 0;
    yield {
      stage: 'Planning acquisitions',
      share: 1 - 0.85 * left,
      partial: isShown ? assemblePlan(whole, [errand.prospect], ledger, false) : undefined,
    };
  });
  const chosen = yield* tryOtherPlatforms(whole, errand, ledger);
  const prospect = yield* asPart(serveAnyway(whole, errand, chosen), {
    stage: 'Planning beyond the budgets',
    share: 0.95,
  });
  return yield* tryLooserRepeats(whole, errand, assemblePlan(whole, [prospect], chosen));
}

const weightOf = ({ priority }: Pick<Target, 'priority'>) => Math.max(priority, LEAST_PRIORITY);

interface Offer {
  readonly errand: Errand;
  readonly candidate: Candidate;
  readonly option: Option;
}

function offersOf(whole: Scenario, errand: Errand, unit: number): Offer[] {
  const { findings } = errand.prospect;
  const { repeats } = findings.scenario.target;
  const passes = usablePasses(findings);
  const opening = utcToSeconds(whole.window.startUtc);
  const sets = byRepeatability(passes, repeats);
  // Close repeats are preferred, but the choice needs more than a pass or two.
  const firsts = sets.slice(0, -1).find((set) => set.length >= 4) ?? sets.at(-2) ?? sets.at(-1) ?? [];
  return errand.prospect.alternatives(firsts).map((candidate) => {
    const { slot, sighted, samples } = candidate;
    const matches = repeats > 1 ? matchesOf(sighted, passes).slice(0, repeats - 1) : [];
    const lateness = (slot.start.time - opening) / (whole.window.days * SECONDS_PER_DAY);
    const squint = Math.min(1, Math.abs((slot.start.time + slot.end.time) / 2 - sighted.opportunity.time) / 60);
    const option = {
      request: errand.request,
      samples,
      slots: [slot, ...matches.map((match) => shifted(slot, match.sighted.pass.satellite, match.shift))],
      volume: estimatedVolume(candidate),
      cost:
        unit * (CHARGES.acquisition + CHARGES.lateness[whole.planning.objective] * lateness + CHARGES.squint * squint),
    };
    return { errand, candidate, option };
  });
}

export const isSearchable = (whole: Scenario): boolean =>
  whole.satellites.length * whole.window.days <= Math.min(MAX_SATELLITE_DAYS, MOST_SEARCHED / requestsOf(whole).length);

function refuseLargeDeck(whole: Scenario): void {
  refuseLongSearch(whole);
  const searched = requestsOf(whole).length * whole.satellites.length * whole.window.days;
  if (searched <= MOST_SEARCHED) return;
  throw new InputError(
    `Requests times satellites times days is ${Math.round(searched)}, and the limit is ${MOST_SEARCHED}. Plan fewer of one of them.`,
  );
}

/** A request that cannot be planned at all, such as a line of one point, does not hold up the others. */
function* accountOf(whole: Scenario, target: Target, index: number, crew: Crew): Work<Prospect | Problem> {
  try {
    const alone = withOnlyRequest(withMarksOf(whole, index), target);
    return (
      sharedContradictionOf(alone) ??
      (yield* prospectOf(alone, { sampling: samplingFor(whole), crew, keepsBudgets: true }))
    );
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { cause: `${requestName(target, index)} cannot be planned. ${error.message}`, fix: '' };
  }
}

/** What each sample of a request would add, given what its pinned passes image already. */
function worthsOf({ request, prospect: { findings } }: Errand, ledger: Ledger): number[] {
  const { samples } = findings.ground;
  const perLength = weightOf(findings.scenario.target) / lengthOf(samples);
  const booked = ledger.bookingsFor(request);
  return samples.map(({ length }, i) => (booked.some(({ settles }) => settles[i]) ? 0 : length * perLength));
}

/** Chooses among the offers that still fit. `bound` is the most that any choice among them adds to the value. */
function chooseAmong(offers: readonly Offer[], ledger: Ledger, solver: Solver): { chosen: Offer[]; bound: number } {
  const open = offers.filter(({ option }) => option.slots.every((slot) => !ledger.refusalOf(slot, option.volume)));
  const errands = [...new Set(open.map(({ errand }) => errand))];
  const options = open.map(({ errand, option }) => ({ ...option, request: errands.indexOf(errand) }));
  const worths = errands.map((errand) => worthsOf(errand, ledger));
  const { chosen, bound } = choose(options, worths, (satellite) => ledger.storeOf(satellite), solver);
  // The solver's bound is net of the charges, which a choice that is worth more would have paid too.
  return { chosen: chosen.map((i) => open[i]), bound: bound + sum(chosen.map((i) => options[i].cost)) };
}

/** What a request's candidates would add if nothing stood in their way. */
function unopposedWorth(errand: Errand, offers: readonly Offer[], ledger: Ledger): number {
  const worths = worthsOf(errand, ledger);
  return sum([...new Set(offers.flatMap(({ option }) => option.samples))].map((i) => worths[i]));
}

const valueOf = ({ requests }: Plan) => sum(requests.map((outcome) => weightOf(outcome) * outcome.coverage));

/**
 * Competing requests. Each offers candidates, and the solver chooses among them all. The chosen ones are planned for real,
 * the weightiest request first. What then still lacks is served, in the same order, from the time that is left.
 */
export function* schedule(whole: Scenario, solver: Solver, crew: Crew): Work<Plan> {
  refuseLargeDeck(whole);
  const requests = requestsOf(whole);
  const order = [...requests.keys()].sort((a, b) => requests[b].priority - requests[a].priority);
  const unit = minOf(requests.map(weightOf));
  const accounts: (Account | undefined)[] = requests.map(() => undefined);
  const offersBy = new Map<Errand, Offer[]>();
  const partialOf = (ledger: Ledger) => ({ ...assemblePlan(whole, accounts, ledger, false), problems: [] });
  let isShown = false;
  for (const [done, request] of order.entries()) {
    const progress = { stage: 'Searching for passes', share: (0.45 * done) / requests.length };
    const prospect = yield* asPart(accountOf(whole, requests[request], request, crew), progress);
    accounts[request] = prospect;
    if (!('findings' in prospect)) continue;
    const errand = { request, prospect };
    const own = offersOf(whole, errand, unit);
    offersBy.set(errand, own);
    if (isShown || own.length === 0) continue;
    // A first look at the weightiest request, which the choice may yet change.
    const trial = new Ledger(whole);
    yield* asPart(attempt(errand, trial, { ...own[0].candidate, withdraw() {} }, wantedBy(errand, trial)), progress);
    isShown = trial.entries.length > 0;
    if (isShown) yield { ...progress, partial: partialOf(trial) };
  }

  const errands = [...offersBy.keys()];
  const ledger = new Ledger(whole);
  for (const errand of errands)
    yield* asPart(servePins(errand, ledger), { stage: 'Planning pinned passes', share: 0.45 });
  const pinnedValue = valueOf(partialOf(ledger));
  let bound = sum([...offersBy].map(([errand, offers]) => unopposedWorth(errand, offers, ledger)));
  let flown = 0;
  for (let first = 0; first < errands.length; first += BATCH) {
    const shareAt = (part: number) =>
      0.45 + (0.5 * (first + part * Math.min(BATCH, errands.length - first))) / errands.length;
    yield { stage: 'Choosing among the candidates', share: shareAt(0) };
    const choice = chooseAmong(
      errands.slice(first, first + BATCH).flatMap((errand) => offersBy.get(errand) ?? []),
      ledger,
      solver,
    );
    if (errands.length <= BATCH) bound = Math.min(bound, choice.bound);
    crew.expect(choice.chosen.map(({ candidate }) => candidate.firstTry()));
    for (const [done, { errand, candidate }] of choice.chosen.entries()) {
      const progress = { stage: 'Planning acquisitions', share: shareAt(done / choice.chosen.length) };
      yield* asPart(attempt(errand, ledger, candidate, wantedBy(errand, ledger)), progress);
      if (SHOWN_AT.includes(++flown)) yield { ...progress, partial: partialOf(ledger) };
    }
    for (const errand of errands.slice(first, first + BATCH))
      yield* asPart(serve(errand, ledger), { stage: 'Filling the gaps', share: shareAt(1) });
  }

  for (const errand of errands)
    accounts[errand.request] = yield* asPart(serveAnyway(whole, errand, ledger), {
      stage: 'Planning beyond the budgets',
      share: 0.95,
    });
  const optionsOf = (request: number) =>
    [...offersBy].find(([errand]) => errand.request === request)?.[1].map(({ option }) => option) ?? [];
  const plan = assemblePlan(whole, accounts, ledger, true, optionsOf);
  const value = valueOf(plan);
  const candidates = sum([...offersBy.values()].map((offers) => offers.length));
  return { ...plan, merit: { candidates, value, bound: Math.max(value, pinnedValue + bound) } };
}

/** Every pass that could serve each request, without planning any. There are none where the search would be too long. */
export function* opportunitiesOf(whole: Scenario): Work<Opportunity[]> {
  const found: Opportunity[] = [];
  if (!isSearchable(whole)) return found;
  for (const [request, target] of requestsOf(whole).entries()) {
    const account = yield* accountOf(whole, target, request, new Crew());
    if ('findings' in account)
      found.push(...account.findings.sighted.map(({ opportunity }) => ({ ...opportunity, request })));
  }
  return found;
}
