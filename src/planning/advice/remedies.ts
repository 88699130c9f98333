import { isInputError } from '../../math/errors';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { withSettings } from '../../scenario/settings';
import type { Reason } from '../campaign/reasons';
import { keepsBudgets } from '../evaluation/evaluate';
import { lackingOf, listedProblems, MOST_LISTED } from '../judge/assemble';
import { judgePlan } from '../judge/judge-plan';
import { unlock } from '../lock/lock';
import { onLockedPasses } from '../lock/locked-passes';
import { placeOrbit } from '../passes/place-orbit';
import { WHOLE, type Plan, type RequestOutcome } from '../plan';
import { asPart, type Work } from '../progress';
import { isSearchable } from '../requests/schedule';
import type { Problem, Remedy } from '../take';
import { percentInWords } from '../words';
import { relaxationsFor, type Relaxation } from './relaxations';
import { serveAgain } from './serve-again';

/** A plan within these is made again whole for each trial. A larger one keeps its acquisitions, and gets one more. */
const SMALL = { requests: 6, acquisitions: 6 };
const MOST = { causes: 2, trials: 6, remedies: 2 };
/** A smaller gain in coverage is the sampling's noise. */
const NOTABLE_GAIN = 0.001;
/** These causes are the planner's best guess, and give way to a limit that proves to bind. */
const VAGUE: readonly Reason[] = ['steering', 'taken', 'timing', 'lost'];

type Planner = (scenario: Scenario) => Work<Plan>;

/** The scenario that a remedy makes. A refit's has only the passes of the lock. */
export function withRemedy(whole: Scenario, { settings = {}, action }: Omit<Remedy, 'coverage'>): Scenario | undefined {
  if (action === 'place-orbit') return placeOrbit(whole);
  if (action === 'refit') return whole.lock && onLockedPasses(whole, whole.lock);
  return action === 'unlock' ? unlock(whole) : withSettings(whole, settings);
}

const isSmall = ({ requests, acquisitions }: Plan) =>
  requests.length <= SMALL.requests && acquisitions.length <= SMALL.acquisitions;

/** What a change does for a request. */
interface Trial extends Relaxation {
  readonly coverage: number;
  /** Why it still falls short. Known only from a whole new plan; without that, `coverage` is the least that the change gives. */
  readonly reasons?: readonly Problem['reason'][];
}

/** Returns a function that tries a change for a request. Changes that several requests share are planned once. */
function trier(whole: Scenario, plan: Plan, planner: Planner) {
  const plans = new Map<string, Plan>();
  const unaided = new Map<number, number>();
  function* gainWith(scenario: Scenario, request: number): Work<number> {
    const { coverage, delivered, acquisitions: own } = plan.requests[request];
    const sound = plan.acquisitions.filter(
      (planned, i) => !own.includes(i) || (coverage > 0 && keepsBudgets(planned.evaluation)),
    );
    return (yield* serveAgain(scenario, { request, settled: delivered, most: 1 }, sound)).gain;
  }
  function* outcomeOf(relaxation: Relaxation, request: number): Work<Omit<Trial, keyof Relaxation>> {
    const { coverage, relaxedCoverage } = plan.requests[request];
    const { settings = {}, action, changesGround } = relaxation;
    const changed = withRemedy(whole, relaxation);
    if (!changed) return { coverage: 0 };
    if (isSmall(plan) || whole.lock) {
      const key = action ?? JSON.stringify(settings);
      const tried = plans.get(key) ?? (yield* planner(changed));
      plans.set(key, tried);
      const outcome = tried.requests[request];
      return { coverage: outcome.coverage, reasons: outcome.problems.map(({ reason }) => reason) };
    }
    if (changesGround || !isSearchable(changed)) return { coverage: 0 };
    const keepsCommands = Object.keys(settings).every((path) => /budgets\.max|^stations/.test(path));
    if (keepsCommands && relaxedCoverage > coverage) return { coverage: rejudged(changed, plan, request) };
    const gain = yield* gainWith(changed, request);
    if (gain === 0) return { coverage };
    // One more acquisition may be found with no change at all, and that is not the change's doing.
    if (!unaided.has(request)) unaided.set(request, yield* gainWith(whole, request));
    return { coverage: gain > (unaided.get(request) ?? 0) ? coverage + gain : coverage };
  }
  return function* (relaxation: Relaxation, request: number): Work<Trial> {
    try {
      return { ...relaxation, ...(yield* asPart(outcomeOf(relaxation, request), { stage: 'Trying fixes' })) };
    } catch (error) {
      if (isInputError(error)) return { ...relaxation, coverage: 0 };
      throw error;
    }
  };
}

/** What a request's own commands deliver under other budgets or stations. */
function rejudged(changed: Scenario, plan: Plan, request: number): number {
  const own = plan.requests[request].acquisitions;
  const takes = own.map((i) => {
    const { acquisition, segments, repeat } = plan.acquisitions[i];
    return { request: 0, acquisition, segments, repeatOf: repeat && own.indexOf(repeat.of) };
  });
  return judgePlan({ ...changed, target: requestsOf(changed)[request], requests: [] }, takes).coverage;
}

const helps = ({ coverage }: Trial, outcome: RequestOutcome) => coverage > outcome.coverage + NOTABLE_GAIN;

function offerOf({ label, coverage, reasons }: Trial): string {
  return `${label}: that delivers ${reasons || coverage >= WHOLE ? '' : 'at least '}${percentInWords(coverage)}.`;
}

function withTrials(problem: Problem, outcome: RequestOutcome, tried: readonly Trial[]): Problem {
  const { cause, reason } = problem;
  const remedyOf = ({ label, coverage, settings, action }: Trial) => ({ label, coverage, settings, action });
  const helpful = tried.filter((trial) => helps(trial, outcome)).sort((a, b) => b.coverage - a.coverage);
  const isVague = !!reason && VAGUE.includes(reason);
  if (helpful.length > 0) {
    const binding = helpful.find(
      ({ limit, coverage }) => limit && coverage > helpful[0].coverage - NOTABLE_GAIN,
    )?.limit;
    const bound =
      outcome.relaxedCoverage === 0 && reason !== 'timing'
        ? `No pass can image it with ${binding}.`
        : `${cause} What binds is ${binding}.`;
    return {
      ...problem,
      cause: isVague && binding ? bound : cause,
      fix: helpful.map(offerOf).join(' '),
      remedies: helpful.map(remedyOf),
    };
  }
  // Where two causes bind at once, no one change delivers more, and the first must still be removed.
  const step = tried.find(
    ({ coverage, reasons }) => reasons && !reasons.includes(reason) && coverage >= outcome.coverage,
  );
  if (step && !isVague)
    return {
      ...problem,
      fix: `${step.label}: that removes this cause, though another remains.`,
      remedies: [remedyOf(step)],
    };
  return { ...problem, fix: tried.length > 0 ? 'None of the changes that were tried delivers more.' : '' };
}

/**
 * The plan with a fix for each of its weightiest shortfalls. Each candidate is relaxed in turn and planned, so a fix is offered
 * only if it helps, and the limit that it eases is known to be the one that binds.
 */
export function* withRemedies(whole: Scenario, plan: Plan, planner: Planner): Work<Plan> {
  const requests = [...plan.requests];
  const attempt = trier(whole, plan, planner);
  const advised = new Map<Problem, Problem>();
  for (const outcome of lackingOf(plan.requests).slice(0, MOST_LISTED)) {
    const request = plan.requests.indexOf(outcome);
    const known = new Map<string, Trial>();
    const causes = outcome.problems.filter(
      ({ reason }, i, all) => reason && all.findIndex((other) => other.reason === reason) === i,
    );
    for (const problem of causes.slice(0, MOST.causes)) {
      const tried: Trial[] = [];
      const candidates = problem.reason ? relaxationsFor(whole, plan, request, problem.reason) : [];
      for (const relaxation of candidates.slice(0, MOST.trials)) {
        const trial = known.get(relaxation.label) ?? (yield* attempt(relaxation, request));
        known.set(relaxation.label, trial);
        tried.push(trial);
        if (tried.filter((each) => helps(each, outcome)).length >= MOST.remedies) break;
      }
      advised.set(problem, withTrials(problem, outcome, tried));
    }
    requests[request] = { ...outcome, problems: outcome.problems.map((problem) => advised.get(problem) ?? problem) };
  }
  if (advised.size === 0) return plan;
  return {
    ...plan,
    requests,
    problems:
      requests.length > 1 ? listedProblems(requests) : plan.problems.map((problem) => advised.get(problem) ?? problem),
    shares: plan.shares.map((share) => ({
      ...share,
      problem: share.problem && (advised.get(share.problem) ?? share.problem),
    })),
  };
}
