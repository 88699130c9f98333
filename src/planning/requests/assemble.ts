import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { mean } from '../../math/scalar';
import { platformOf } from '../../scenario/platforms/fleet';
import { requestName, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import { isNamed } from '../passes/names';
import type { LineShare, Plan, PlannedAcquisition, RequestOutcome } from '../plan';
import { likenessOf, type Likeness } from '../repeats/likeness';
import { eventOutsideWindow, incoherentPairs, missingRepeats } from '../repeats/problems';
import type { Problem } from '../take';
import { lengthOf, type TargetSample } from '../targets';
import type { Booking } from './booking';
import type { Option } from './choose';
import { competitionProblem } from './competition';
import { problemsOf, satelliteProblem } from './excuses';
import type { Ledger } from './ledger';
import type { Findings, Prospect } from './prospect';
import { NEGLIGIBLE } from '../swaths/swath-cover';
import { estimatedVolume } from './volume';

/** What is known of a request: its prospects, only what a search found, or why it cannot be planned. */
export type Account = Prospect | { readonly findings: Findings } | Problem;

/** A plan's own list of problems names this many requests. Each request has all of its own. */
const MOST_LISTED = 5;

/** Runs of samples with the same fate, which is an acquisition's place or a problem. */
function sharesOf(
  request: number,
  samples: readonly TargetSample[],
  fates: readonly (number | Problem | undefined)[],
): LineShare[] {
  const shares: LineShare[] = [];
  for (let first = 0, last = 0; first < samples.length; first = ++last) {
    const { line } = samples[first];
    const fate = fates[first];
    while (samples[last + 1]?.line === line && fates[last + 1] === fate) last++;
    const edge = (inside: number, outside: number) =>
      (samples[inside].along + samples[samples[outside]?.line === line ? outside : inside].along) / 2;
    const outcome = typeof fate === 'number' ? { acquisition: fate } : { problem: fate };
    shares.push({ request, line, from: edge(first, first - 1), to: edge(last, last + 1), ...outcome });
  }
  return shares;
}

const OUT_OF_DATES: Problem = {
  cause: 'Its dates lie outside the window.',
  fix: 'Change its dates, or move the window.',
};

function missingPins({ planning }: Scenario, bookings: readonly Booking[]): Problem[] {
  return planning.pinned
    .filter(
      (name) => !bookings.some(({ slot }) => isNamed([name], { satellite: slot.satellite, time: slot.start.time })),
    )
    .map(({ satellite, utc }) => ({
      cause: `The pinned pass of ${satellite} at ${secondsToUtc(utcToSeconds(utc)).slice(0, 16)} cannot image this target.`,
      fix: 'Unpin it in the Passes step.',
    }));
}

function listedProblems(outcomes: readonly RequestOutcome[]): Problem[] {
  if (outcomes.length === 1) return [...outcomes[0].problems];
  const lacking = outcomes
    .filter(({ problems }) => problems.length > 0)
    .sort((a, b) => b.priority * (1 - b.coverage) - a.priority * (1 - a.coverage));
  const listed = lacking
    .slice(0, MOST_LISTED)
    .map(({ name, problems: [first] }) => ({ ...first, cause: `${name}: ${first.cause}` }));
  const more = lacking.length - listed.length;
  return more > 0
    ? [...listed, { cause: `${more} more of the requests are not served whole.`, fix: 'Each says why.' }]
    : listed;
}

const likenesses = new WeakMap<Booking, Likeness>();

function plannedOf(booking: Booking, placeOf: ReadonlyMap<Booking, number>, deliveredAt?: number): PlannedAcquisition {
  const { repeatOf, hiding, covers } = booking;
  const planned = { ...booking.planned, deliveredAt, litHiding: hiding?.filter((how, i) => how || covers[i]) };
  if (!repeatOf) return planned;
  const likeness = likenesses.get(booking) ?? likenessOf(repeatOf.planned, planned.acquisition);
  likenesses.set(booking, likeness);
  return { ...planned, repeat: { ...likeness, of: placeOf.get(repeatOf) ?? 0 } };
}

/**
 * The plan that a ledger holds. A request without an account has not been looked at yet. Reasons are worked out only
 * if it `explains`. `optionsOf` gives the candidates that a request had, if they are at hand.
 */
export function assemblePlan(
  whole: Scenario,
  accounts: readonly (Account | undefined)[],
  ledger: Ledger,
  explains = true,
  optionsOf?: (request: number) => readonly Option[],
): Plan {
  const entries = ledger.entries.sort((a, b) => a.booking.slot.start.time - b.booking.slot.start.time);
  const bookings = entries.map(({ booking }) => booking);
  const placeOf = new Map(bookings.map((booking, i) => [booking, i]));
  const searched = accounts.map((account) => (account && 'findings' in account ? account.findings : undefined));
  const shares: LineShare[] = [];

  const outcomes = requestsOf(whole).map((target, request): RequestOutcome => {
    const own = entries.flatMap((entry) => (entry.request === request ? entry.booking : []));
    const account = accounts[request];
    const known = {
      name: requestName(target, request),
      shape: shapeOf(target),
      priority: target.priority,
      acquisitions: own.map((booking) => placeOf.get(booking) ?? 0),
    };
    if (!account || !('findings' in account))
      return { ...known, coverage: 0, designCoverage: 0, problems: account ? [account] : [] };
    const { findings } = account;
    const { samples, kind, spacing } = findings.ground;
    const firstsFirst = own.toSorted((a, b) => Number(!!a.repeatOf) - Number(!!b.repeatOf));
    let owner: Booking | undefined;
    const owners = samples.map(
      (_, i) => (owner = owner?.covers[i] && !owner.repeatOf ? owner : firstsFirst.find(({ covers }) => covers[i])),
    );
    const missed = [...samples.keys()].filter((i) => !owners[i]);
    const shareOf = (isIn: (sample: number) => unknown) =>
      lengthOf(samples.filter((_, i) => isIn(i))) / lengthOf(samples);
    const candidatesLeft = () => {
      const left =
        'next' in account ? account.next({ wanted: missed, passes: findings.sighted, taken: [] }) : undefined;
      return [
        ...(optionsOf?.(request) ?? []),
        ...(left ? [{ slots: [left.slot], volume: estimatedVolume(left) }] : []),
      ];
    };
    const isSliver = kind === 'cells' && missed.length <= NEGLIGIBLE * samples.length;
    const contest = {
      wasRefused: ledger.refusalsTo(request).length > 0,
      explain: (what: string) => competitionProblem(whole, ledger, request, candidatesLeft(), what),
    };
    const reasons = explains && !isSliver ? problemsOf(findings, own, missed, contest) : [];
    const fates: (number | Problem | undefined)[] = owners.map((booking) => booking && placeOf.get(booking));
    for (const { problem, samples: held } of reasons) for (const i of held) fates[i] = problem;
    const wrongDates = findings.scenario.window.days === 0 ? OUT_OF_DATES : eventOutsideWindow(findings.scenario);
    if (kind === 'line') shares.push(...sharesOf(request, samples, fates));
    return {
      ...known,
      coverage: shareOf((i) => owners[i]),
      designCoverage: shareOf((i) => own.some(({ designCovers }) => designCovers[i])),
      problems: wrongDates
        ? [wrongDates]
        : [...reasons.map(({ problem }) => problem), ...missingRepeats(findings, own)],
      ...(kind === 'cells' && { gaps: { positions: missed.map((i) => samples[i].position), spacing } }),
    };
  });

  const deliveries = ledger.deliveries();
  const found = searched.filter((findings) => findings !== undefined);
  const satellites = whole.satellites.map((satellite) => {
    const flown = bookings.filter(({ slot }) => slot.satellite === satellite.name).length;
    const isUnable =
      flown === 0 && explains && found.length > 0 && found.every((findings) => satelliteProblem(findings, satellite));
    return {
      name: satellite.name,
      platform: platformOf(whole, satellite).name,
      acquisitions: flown,
      problem: isUnable ? satelliteProblem(found[0], satellite) : undefined,
    };
  });
  const warnings = new Map(
    found.flatMap((findings) => findings.warnings.map((warning) => [warning.cause, warning] as const)),
  );
  const acquisitions = bookings.map((booking) => plannedOf(booking, placeOf, deliveries.get(booking)));
  return {
    acquisitions,
    coverage: mean(outcomes.map(({ coverage }) => coverage)),
    designCoverage: mean(outcomes.map(({ designCoverage }) => designCoverage)),
    requests: outcomes,
    satellites,
    shares,
    opportunities: searched.flatMap(
      (findings, request) => findings?.sighted.map(({ opportunity }) => ({ ...opportunity, request })) ?? [],
    ),
    design: bookings.length === 1 && outcomes.length === 1 ? bookings[0].planned.design : undefined,
    problems: listedProblems(outcomes),
    warnings: [
      ...warnings.values(),
      ...incoherentPairs(acquisitions),
      ...(explains ? missingPins(whole, bookings) : []),
    ],
  };
}
