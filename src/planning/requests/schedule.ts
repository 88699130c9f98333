import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { minOf, sum } from '../../math/scalar';
import { requestName, requestsOf, withOnlyRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import { lineProspect } from '../campaign/line-prospect';
import { shifted } from '../campaign/slots';
import type { Plan } from '../plan';
import type { Progress, Work } from '../progress';
import { byRepeatability, matchesOf } from '../repeats/matches';
import { wideProspect } from '../swaths/wide-prospect';
import type { Problem } from '../take';
import { lengthOf } from '../targets';
import { assemblePlan, type Account } from './assemble';
import { choose, type Option } from './choose';
import { groundOfRequest } from './ground';
import { Ledger } from './ledger';
import { refuseLongSearch, type Candidate, type Prospect } from './prospect';
import { attempt, serve, servePins, usablePasses, wantedBy, type Errand } from './serve';
import type { Solver } from './solver';
import { estimatedVolume } from './volume';

/** Among many requests, a short line is judged at this many places. */
const LINE_SAMPLES = 120;
/** The charge for an acquisition, and at most for its lateness and its squint, as shares of the least priority. */
const CHARGES = { acquisition: 2e-3, lateness: { fewest: 2e-4, earliest: 1e-2 }, squint: 2e-4 };
/** A request of priority 0 is still served where that costs no other anything. */
const LEAST_PRIORITY = 1e-3;
/** Requests times satellites times days. */
const MOST_SEARCHED = 400_000;

export function* prospectOf(scenario: Scenario, lineSamples?: number): Work<Prospect> {
  const ground = groundOfRequest(scenario, lineSamples);
  const followsLine = ground.kind === 'line' && scenario.mode.type === 'terrain-matching';
  return yield* followsLine ? lineProspect(scenario, ground) : wideProspect(scenario, ground);
}

/** One request with the satellites to itself. */
export function* planAlone(whole: Scenario): Work<Plan> {
  refuseLongSearch(whole);
  const errand = { request: 0, prospect: yield* prospectOf(withOnlyRequest(whole, whole.target)) };
  const ledger = new Ledger(whole);
  const assemble = () => assemblePlan(whole, [errand.prospect], ledger);
  let bookings = 0;
  yield* servePins(errand, ledger);
  yield* serve(errand, ledger, function* (left) {
    // A long campaign shows itself less and less often, since each showing copies all of it.
    const isShown = ++bookings < 8 || bookings % 8 === 0;
    yield {
      stage: 'Planning acquisitions',
      share: 1 - 0.85 * left,
      partial: isShown ? { ...assemble(), problems: [] } : undefined,
    };
  });
  return assemble();
}

/** Reports some work as a part of a larger one. */
function* asPart<Result>(work: Work<Result>, progress: Progress): Work<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield progress;
  }
}

const weightOf = ({ priority }: Target) => Math.max(priority, LEAST_PRIORITY);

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
  const firsts = sets.find((set) => set.length >= 4 && set !== passes) ?? sets.at(-2) ?? passes;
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

function refuseLargeDeck(whole: Scenario): void {
  refuseLongSearch(whole);
  const searched = requestsOf(whole).length * whole.satellites.length * whole.window.days;
  if (searched <= MOST_SEARCHED) return;
  throw new InputError(
    `Requests times satellites times days is ${Math.round(searched)}, and the limit is ${MOST_SEARCHED}. Plan fewer of one of them.`,
  );
}

/** A request that cannot be planned at all, such as a line of one point, does not hold up the others. */
function* accountOf(whole: Scenario, target: Target, index: number): Work<Prospect | Problem> {
  try {
    return yield* prospectOf(withOnlyRequest(whole, target), LINE_SAMPLES);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { cause: `${requestName(target, index)} cannot be planned. ${error.message}`, fix: '' };
  }
}

/**
 * Competing requests. Each offers candidates, and the solver chooses among them all. The chosen ones are planned for real,
 * the weightiest request first. What then still lacks is served, in the same order, from the time that is left.
 */
export function* schedule(whole: Scenario, solver: Solver): Work<Plan> {
  refuseLargeDeck(whole);
  const requests = requestsOf(whole);
  const order = [...requests.keys()].sort((a, b) => requests[b].priority - requests[a].priority);
  const unit = minOf(requests.map(weightOf));
  const accounts: (Account | undefined)[] = requests.map(() => undefined);
  const errands: Errand[] = [];
  const offers: Offer[] = [];
  const partialOf = (ledger: Ledger) => ({ ...assemblePlan(whole, accounts, ledger, false), problems: [] });
  let isShown = false;
  for (const [done, request] of order.entries()) {
    const progress = { stage: 'Searching for passes', share: (0.45 * done) / requests.length };
    const prospect = (accounts[request] = yield* asPart(accountOf(whole, requests[request], request), progress));
    if (!('findings' in prospect)) continue;
    const errand = { request, prospect };
    const own = offersOf(whole, errand, unit);
    errands.push(errand);
    offers.push(...own);
    if (isShown || own.length === 0) continue;
    // A first look at the weightiest request, which the choice may yet change.
    const trial = new Ledger(whole);
    yield* asPart(attempt(errand, trial, { ...own[0].candidate, withdraw() {} }, wantedBy(errand, trial)), progress);
    isShown = trial.entries.length > 0;
    if (isShown) yield { ...progress, partial: partialOf(trial) };
  }

  const ledger = new Ledger(whole);
  for (const errand of errands)
    yield* asPart(servePins(errand, ledger), { stage: 'Planning pinned passes', share: 0.45 });
  yield { stage: 'Choosing among the candidates', share: 0.45 };
  const worths = accounts.map((account, request) => {
    const samples = account && 'findings' in account ? account.findings.ground.samples : [];
    const perLength = weightOf(requests[request]) / lengthOf(samples);
    const pins = ledger.bookingsFor(request);
    return samples.map(({ length }, i) => (pins.some(({ settles }) => settles[i]) ? 0 : length * perLength));
  });
  const pinnedWorth = sum(errands.map(({ request }) => weightOf(requests[request]) - sum(worths[request])));
  const open = offers.filter(({ option }) => option.slots.every((slot) => !ledger.refusalOf(slot, option.volume)));
  const { chosen, bound } = choose(
    open.map(({ option }) => option),
    worths,
    (satellite) => ledger.storeOf(satellite),
    solver,
  );

  for (const [done, { errand, candidate }] of chosen.map((i) => open[i]).entries()) {
    const progress = { stage: 'Planning acquisitions', share: 0.5 + (0.4 * done) / chosen.length };
    yield* asPart(attempt(errand, ledger, candidate, wantedBy(errand, ledger)), progress);
    if (done > 0 && done < 300 && Number.isInteger(Math.log2(done) / 2))
      yield { ...progress, partial: partialOf(ledger) };
  }
  for (const [done, errand] of errands.entries()) {
    yield* asPart(serve(errand, ledger), { stage: 'Filling the gaps', share: 0.9 + (0.1 * done) / errands.length });
  }

  const plan = assemblePlan(whole, accounts, ledger, true, (request) =>
    offers.flatMap(({ option }) => (option.request === request ? option : [])),
  );
  const value = sum(plan.requests.map(({ coverage }, request) => weightOf(requests[request]) * coverage));
  // The solver's bound is net of the charges, which a choice that is worth more would have paid too.
  const charges = sum(chosen.map((i) => open[i].option.cost));
  const reachable = sum(errands.map(({ request }) => weightOf(requests[request])));
  return {
    ...plan,
    merit: {
      candidates: offers.length,
      value,
      bound: Math.max(value, Math.min(reachable, pinnedWorth + bound + charges)),
    },
  };
}
