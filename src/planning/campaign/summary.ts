import type { Scenario } from '../../scenario/scenario';
import { obstacles } from '../passes/abeam';
import { isNamed } from '../passes/names';
import type { Survey } from '../passes/survey';
import type { LineShare, Plan, PlannedAcquisition } from '../plan';
import type { Problem } from '../take';
import { lengthOf, type TargetSample } from '../targets';
import { explain, type Reason } from './reasons';
import type { Slot } from './slots';

/** What the search of the window found. */
export interface Findings {
  readonly samples: readonly TargetSample[];
  readonly surveys: readonly Survey[];
  /** For each sample, the place in `obstacles` of the nearest that a pass came to imaging it. */
  readonly hindrances: Uint8Array;
  readonly warnings: readonly Problem[];
}

export interface Booking {
  readonly planned: PlannedAcquisition;
  readonly survey: Survey;
  readonly slot: Slot;
  /** For each sample of the whole target. */
  readonly covers: readonly boolean[];
}

/** In time order, without those whose samples the others have all come to cover, unless the user pinned them. */
function neededBookings({ planning }: Scenario, bookings: readonly Booking[]): Booking[] {
  let kept = [...bookings];
  for (const booking of bookings) {
    const others = kept.filter((other) => other !== booking);
    const isSpare = booking.covers.every((covers, i) => !covers || others.some((other) => other.covers[i]));
    if (isSpare && !isNamed(planning.pinned, booking.survey.opportunity)) kept = others;
  }
  return kept.sort((a, b) => a.slot.start.time - b.slot.start.time);
}

function reasonAt(
  { planning }: Scenario,
  { surveys, hindrances }: Findings,
  bookings: readonly Booking[],
  i: number,
): Reason {
  const able = surveys.filter((survey) => survey.reach[i] >= 0);
  const obstacle = obstacles[hindrances[i]];
  if (obstacle === 'steering' || (obstacle === 'timing' && bookings.length === 0)) return obstacle;
  if (able.length > 0)
    return able.every((survey) => isNamed(planning.dropped, survey.opportunity)) ? 'dropped' : 'taken';
  return obstacle === 'too-far' && surveys.some((survey) => survey.rolls[i] !== 0) ? 'taken' : obstacle;
}

function bindingLimit(bookings: readonly Booking[]): string {
  const names = new Set(bookings.map(({ survey }) => survey.opportunity.tightestLimit.toLowerCase()));
  return names.size > 0 ? `. Each acquisition ends at its limit of ${[...names].join(' or ')}` : '';
}

/** One problem for each reason, placed in the middle of the samples that it holds back. */
function problemsOf(
  scenario: Scenario,
  samples: readonly TargetSample[],
  fates: readonly (number | Reason)[],
  binding: string,
) {
  const reasons = new Set(fates.filter((fate) => typeof fate === 'string'));
  return new Map(
    [...reasons].map((reason) => {
      const held = samples.filter((_, i) => fates[i] === reason);
      const what = held.length === samples.length ? 'the line' : `${(lengthOf(held) / 1000).toFixed(1)} km of the line`;
      return [reason, { ...explain(reason, scenario, what, binding), position: held[held.length >> 1].position }];
    }),
  );
}

export function assemblePlan(scenario: Scenario, findings: Findings, allBookings: readonly Booking[]): Plan {
  const { samples } = findings;
  const bookings = neededBookings(scenario, allBookings);
  let owner = -1;
  const fates = samples.map((_, i): number | Reason => {
    if (!bookings[owner]?.covers[i]) owner = bookings.findIndex((booking) => booking.covers[i]);
    return owner >= 0 ? owner : reasonAt(scenario, findings, bookings, i);
  });
  const problems = problemsOf(scenario, samples, fates, bindingLimit(bookings));

  const shares: LineShare[] = [];
  for (let first = 0, last = 0; first < samples.length; first = ++last) {
    const [{ line }, fate] = [samples[first], fates[first]];
    while (samples[last + 1]?.line === line && fates[last + 1] === fate) last++;
    const edge = (inside: number, outside: number) =>
      (samples[inside].along + samples[samples[outside]?.line === line ? outside : inside].along) / 2;
    const outcome = typeof fate === 'number' ? { acquisition: fate } : { problem: problems.get(fate) };
    shares.push({ line, from: edge(first, first - 1), to: edge(last, last + 1), ...outcome });
  }
  return {
    acquisitions: bookings.map((booking) => booking.planned),
    coverage: lengthOf(samples.filter((_, i) => typeof fates[i] === 'number')) / lengthOf(samples),
    shares,
    opportunities: findings.surveys.map((survey) => survey.opportunity),
    problems: [...problems.values()],
    warnings: findings.warnings,
  };
}
