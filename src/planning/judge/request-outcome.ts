import { heightErrorOf, heightSourceOf } from '../../scenario/heights';
import type { Check } from '../evaluation/checks';
import { failureInWords, failuresOf } from '../evaluation/failures';
import type { LineShare } from '../plan';
import { eventOutsideWindow, repeatsCause } from '../repeats/problems';
import { partInWords, problemsOf, type Contest } from '../requests/excuses';
import type { RequestGround } from '../requests/ground';
import type { Findings } from '../requests/prospect';
import { NEGLIGIBLE } from '../swaths/swath-cover';
import { shortfall, type Problem } from '../take';
import { lengthOf, type TargetSample } from '../targets';
import type { Booking } from './booking';
import { deliveriesOf, type Defect, type Delivery } from './delivery';

const OUT_OF_DATES = shortfall('dates', 'Its dates lie outside the window.');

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

/** What is known of all acquisitions of a plan. */
export interface Docket {
  readonly placeOf: ReadonlyMap<Booking, number>;
  readonly defects: ReadonlyMap<Booking, readonly Defect[]>;
}

/** Every defect of a request's acquisitions, once for each kind, whether or not another acquisition makes up for it. */
function defectProblems(own: readonly Booking[], { placeOf, defects }: Docket): Problem[] {
  const planned = own.map((booking) => booking.planned);
  const broken = (kind: Check['kind']) =>
    failuresOf(planned, kind).map(({ check, acquisition }) => {
      const where = placeOf.size > 1 ? ` That is in acquisition ${(placeOf.get(own[acquisition]) ?? 0) + 1}.` : '';
      return { ...shortfall(kind, failureInWords(check) + where), position: check.worst?.position };
    });
  const all = own.flatMap((booking) => defects.get(booking) ?? []).filter(({ cause }) => cause);
  const others = [...new Set(all.map(({ fault }) => fault))].map((fault) => {
    const [{ cause = '' }, ...more] = all.filter((defect) => defect.fault === fault);
    return shortfall(fault, more.length > 0 ? `${cause} So it is with ${more.length} more.` : cause);
  });
  return [...broken('limit'), ...others, ...broken('budget')];
}

/** Each problem with the samples that it holds back. */
function undeliveredProblems(
  findings: Findings,
  own: readonly Booking[],
  deliveries: readonly Delivery[],
  docket: Docket,
) {
  const { samples } = findings.ground;
  const heldBy = (fault: Problem['reason']) => [...samples.keys()].filter((i) => deliveries[i].fault === fault);
  const incomplete = (['repeats', 'event'] as const).flatMap((fault) => {
    const held = heldBy(fault);
    const first = deliveries[held[held.length >> 1]]?.by;
    if (!first || isSliver(findings.ground, held)) return [];
    const what = partInWords(findings, lengthOf(held.map((i) => samples[i])));
    const cause =
      fault === 'repeats'
        ? repeatsCause(findings, own, first.repeatOf ?? first, what)
        : `All the images of ${what} are from the same side of the event.`;
    return shortfall(fault, cause);
  });
  return [...defectProblems(own, docket), ...incomplete].map((problem, k, all) => ({
    problem,
    samples: all.findIndex(({ reason }) => reason === problem.reason) === k ? heldBy(problem.reason) : [],
  }));
}

const isSliver = ({ kind, samples }: RequestGround, some: readonly number[]) =>
  kind === 'cells' && some.length <= NEGLIGIBLE * samples.length;

/** What a request's acquisitions deliver of it. With a `contest`, it also says why they deliver no more. */
export function judgeRequest(
  request: number,
  findings: Findings,
  own: readonly Booking[],
  docket: Docket,
  contest?: (missed: number[]) => Contest,
) {
  const { scenario, ground } = findings;
  const { samples, kind, spacing } = ground;
  const deliveries = deliveriesOf(scenario.target, samples.length, own, docket.defects);
  const delivered = Uint8Array.from(deliveries, ({ by, fault }) => Number(!!by && !fault));
  const missed = [...samples.keys()].filter((i) => !deliveries[i].by);
  const shareOf = (isIn: (sample: number) => unknown) =>
    lengthOf(samples.filter((_, i) => isIn(i))) / lengthOf(samples);
  const weightOf = ({ problem, samples: held }: { problem: Problem; samples: readonly number[] }) =>
    problem.reason === 'limit' ? Number.MAX_VALUE : held.length;
  const reasons = contest
    ? [
        ...undeliveredProblems(findings, own, deliveries, docket),
        ...(isSliver(ground, missed) ? [] : problemsOf(findings, own, missed, contest(missed))),
      ].sort((a, b) => weightOf(b) - weightOf(a))
    : [];
  const fates: (number | Problem | undefined)[] = deliveries.map(({ by, fault }) =>
    by && !fault ? docket.placeOf.get(by) : undefined,
  );
  for (const { problem, samples: held } of reasons) for (const i of held) fates[i] = problem;
  const wrongDates = scenario.window.days === 0 ? OUT_OF_DATES : eventOutsideWindow(scenario);
  const outcome = {
    coverage: shareOf((i) => delivered[i]),
    relaxedCoverage: shareOf((i) => deliveries[i].isImaged),
    designCoverage: shareOf((i) => own.some(({ designCovers }) => designCovers[i])),
    delivered,
    heights: { source: heightSourceOf(scenario), error: heightErrorOf(scenario) },
    problems: wrongDates ? [wrongDates] : reasons.map(({ problem }) => problem),
    ...(kind === 'cells' && { gaps: { positions: missed.map((i) => samples[i].position), spacing } }),
  };
  return { outcome, shares: kind === 'line' ? sharesOf(request, samples, fates) : [] };
}
