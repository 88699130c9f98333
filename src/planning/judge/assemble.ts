import { utcToSeconds } from '../../earth/time';
import { maxOf, mean } from '../../math/scalar';
import { platformOf, soloOf } from '../../scenario/platforms/fleet';
import { requestName, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import { marginsOf, widestOf } from '../margins';
import { isNamed } from '../passes/names';
import type { LineShare, Plan, PlannedAcquisition, RequestOutcome } from '../plan';
import { incoherentPairs } from '../repeats/problems';
import type { Option } from '../requests/choose';
import { competitionProblem } from '../requests/competition';
import { satelliteProblem, type Contest } from '../requests/excuses';
import type { Ledger } from '../requests/ledger';
import type { Findings, Prospect } from '../requests/prospect';
import { estimatedVolume } from '../requests/volume';
import type { Problem } from '../take';
import { utcInWords } from '../words';
import type { Booking } from './booking';
import { defectsOf, likenessTo } from './delivery';
import { judgeRequest } from './request-outcome';

/** What is known of a request: its prospects, only what a search found, or why it cannot be planned. */
export type Account = Prospect | { readonly findings: Findings } | Problem;

/** A plan's own list of problems names this many requests. Each request has all of its own. */
export const MOST_LISTED = 5;

function missingPins({ planning }: Scenario, bookings: readonly Booking[]): Problem[] {
  return planning.pinned
    .filter(
      (name) => !bookings.some(({ slot }) => isNamed([name], { satellite: slot.satellite, time: slot.start.time })),
    )
    .map(({ satellite, utc }) => ({
      cause: `The pinned pass of ${satellite} at ${utcInWords(utcToSeconds(utc))} cannot image this target.`,
      fix: 'Unpin it in the Passes step.',
    }));
}

/** The requests that are not served whole, by the worth that each lacks. */
export const lackingOf = (outcomes: readonly RequestOutcome[]): RequestOutcome[] =>
  outcomes
    .filter(({ problems }) => problems.length > 0)
    .sort((a, b) => b.priority * (1 - b.coverage) - a.priority * (1 - a.coverage));

export function listedProblems(outcomes: readonly RequestOutcome[]): Problem[] {
  if (outcomes.length === 1) return [...outcomes[0].problems];
  const lacking = lackingOf(outcomes);
  const listed = lacking
    .slice(0, MOST_LISTED)
    .map(({ name, problems: [first] }) => ({ ...first, cause: `${name}: ${first.cause}` }));
  const more = lacking.length - listed.length;
  const rest = `${more} more of the requests ${more > 1 ? 'are' : 'is'} not served whole, and the list of requests gives the cause for each.`;
  return more > 0 ? [...listed, { cause: rest, fix: '' }] : listed;
}

function plannedOf(booking: Booking, placeOf: ReadonlyMap<Booking, number>, deliveredAt?: number): PlannedAcquisition {
  const { repeatOf, hiding, covers } = booking;
  const planned = { ...booking.planned, deliveredAt, litHiding: hiding?.filter((how, i) => how || covers[i]) };
  return repeatOf
    ? { ...planned, repeat: { ...likenessTo(repeatOf, booking), of: placeOf.get(repeatOf) ?? 0 } }
    : planned;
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
  const docket = { placeOf, defects: defectsOf(whole, ledger) };
  const deliveries = ledger.deliveries();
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
      return { ...known, coverage: 0, relaxedCoverage: 0, designCoverage: 0, problems: account ? [account] : [] };
    const { findings } = account;
    const contestFor = (missed: number[]): Contest => ({
      wasRefused: ledger.refusalsTo(request).length > 0,
      isAlone: own.length === bookings.length,
      explain(what) {
        const left =
          'next' in account ? account.next({ wanted: missed, passes: findings.sighted, taken: [] }) : undefined;
        const options = [
          ...(optionsOf?.(request) ?? []),
          ...(left ? [{ slots: [left.slot], volume: estimatedVolume(left) }] : []),
        ];
        return competitionProblem(whole, ledger, request, options, what);
      },
    });
    const judged = judgeRequest(request, findings, own, docket, explains ? contestFor : undefined);
    shares.push(...judged.shares);
    const arrivals = own.flatMap((booking) => deliveries.get(booking) ?? []);
    const deliveredAt = judged.outcome.coverage > 0 && arrivals.length > 0 ? maxOf(arrivals) : undefined;
    return { ...known, ...judged.outcome, deliveredAt };
  });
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
    relaxedCoverage: mean(outcomes.map(({ relaxedCoverage }) => relaxedCoverage)),
    designCoverage: mean(outcomes.map(({ designCoverage }) => designCoverage)),
    margins: widestOf(
      acquisitions.length > 0
        ? acquisitions.map(({ acquisition }) => acquisition.requested)
        : whole.satellites.map((satellite) => marginsOf(soloOf(whole, satellite))),
    ),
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
