import { lastAtOrBefore, radians, runningTotal } from '../../math/scalar';
import type { Survey } from '../passes/survey';
import { bearsOn, fitsAmong, type Attitude, type Slot } from './slots';

/** A pass, and the samples that it is to image. */
export interface Assignment {
  readonly survey: Survey;
  readonly first: number;
  readonly last: number;
}

export interface Cover {
  readonly assignments: readonly Assignment[];
  /** How many of the wanted samples it images. */
  readonly gain: number;
}

interface Draft extends Cover {
  /** The place in the list of wanted samples up to which all is settled. */
  readonly frontier: number;
  /** Those of its own assignments. */
  readonly slots: readonly Slot[];
  readonly scanLoad: number;
}

const KEPT_DRAFTS = 12;
const BRANCHES = 5;

export function estimatedSlot({ survey: { pass, times, rolls, elapsed }, first, last }: Assignment): Slot {
  const { agility } = pass.scenario;
  const middle = pass.epoch + (times[first] + times[last]) / 2;
  const duration = elapsed[last] - elapsed[first];
  const [start, end] = times[first] <= times[last] ? [first, last] : [last, first];
  const bodyRoll = (i: number) => (agility.holdsRoll ? Math.sign(rolls[i]) * radians(agility.maxRollDeg) : rolls[i]);
  const turn = bodyRoll(end) - bodyRoll(start);
  const rollRate = Math.sign(turn) * Math.min(radians(agility.maxRollRateDegS), Math.abs(turn) / (duration || 1));
  const attitudeAt = (time: number, i: number): Attitude => ({
    time,
    angles: [bodyRoll(i), 0, 0],
    rates: [rollRate, 0, 0],
  });
  return {
    satellite: pass.satellite,
    agility,
    period: pass.period,
    start: attitudeAt(middle - duration / 2, start),
    end: attitudeAt(middle + duration / 2, end),
  };
}

/** The samples that are wanted, in order. For a pass from which the relief hides some, how many of those come before each. */
interface Wanted {
  readonly samples: readonly number[];
  readonly hiddenBefore: ReadonlyMap<Survey, ArrayLike<number>>;
}

function hiddenBetween({ hiddenBefore }: Wanted, survey: Survey, from: number, to: number): number {
  const counts = hiddenBefore.get(survey);
  return counts ? counts[to + 1] - counts[from] : 0;
}

/**
 * The drafts that add one assignment to this one, at the first wanted sample for which a pass is still free.
 * `takenNear` holds each pass, with the slots that are already taken round it.
 */
function extensions(takenNear: ReadonlyMap<Survey, readonly Slot[]>, wanted: Wanted, draft: Draft, skips = 3): Draft[] {
  const surveys = [...takenNear.keys()];
  const barred = new Map<Survey, number>();
  for (let frontier = draft.frontier; frontier < wanted.samples.length; frontier++) {
    const first = wanted.samples[frontier];
    const able = surveys
      .filter((survey) => survey.reach[first] >= first && first > (barred.get(survey) ?? -1))
      .map((survey) => {
        const end = lastAtOrBefore(wanted.samples, survey.reach[first]);
        return { survey, end, gain: end + 1 - frontier - hiddenBetween(wanted, survey, frontier, end) };
      })
      .filter(({ gain }) => gain > 0);
    const drafts: Draft[] = [];
    able.sort(
      (a, b) =>
        b.gain - a.gain ||
        b.survey.reach[first] - a.survey.reach[first] ||
        a.survey.opportunity.scanLoad - b.survey.opportunity.scanLoad,
    );
    for (const { survey, end, gain } of able) {
      const assignment = { survey, first, last: wanted.samples[end] };
      const slot = estimatedSlot(assignment);
      if (!fitsAmong([...(takenNear.get(survey) ?? []), ...draft.slots], slot)) {
        barred.set(survey, first + (assignment.last - first) / 8);
        continue;
      }
      drafts.push({
        assignments: [...draft.assignments, assignment],
        gain: draft.gain + gain,
        frontier: end + 1,
        slots: [...draft.slots, slot],
        scanLoad: draft.scanLoad + survey.opportunity.scanLoad,
      });
      if (drafts.length === BRANCHES) break;
    }
    // Where passes are scarce, one may be better spent on a longer stretch farther on.
    const isScarce = drafts.length > 0 && drafts.length <= 2 && skips > 0;
    if (isScarce)
      return [...drafts, ...extensions(takenNear, wanted, { ...draft, frontier: drafts[0].frontier }, skips - 1)];
    if (drafts.length > 0) return drafts;
  }
  return [];
}

/**
 * Assigns passes to the wanted samples so as to image the most of them with the fewest acquisitions. Always reaching
 * farthest would be best if a pass could be used twice; since it mostly cannot, several drafts are carried along.
 */
export function chooseCover(surveys: readonly Survey[], wanted: readonly number[], taken: readonly Slot[]): Cover {
  const reachable = wanted.filter((i) => surveys.some((survey) => survey.reach[i] >= i && !survey.hidden?.[i]));
  const hiddenBefore = new Map(
    surveys
      .filter(({ hidden }) => hidden)
      .map((survey) => [survey, runningTotal(reachable.map((i) => survey.hidden?.[i] ?? 0))]),
  );
  const takenNear = new Map(surveys.map((survey) => [survey, taken.filter((slot) => bearsOn(slot, survey.pass))]));
  let drafts: Draft[] = [{ assignments: [], gain: 0, frontier: 0, slots: [], scanLoad: 0 }];
  let best = drafts[0];
  const skipped = (draft: Draft) => draft.frontier - draft.gain;
  while (drafts.length > 0 && best.gain < reachable.length) {
    const grown = drafts.flatMap((draft) => extensions(takenNear, { samples: reachable, hiddenBefore }, draft));
    grown.sort((a, b) => skipped(a) - skipped(b) || b.gain - a.gain || a.scanLoad - b.scanLoad);
    drafts = grown.slice(0, KEPT_DRAFTS);
    best = grown.reduce((a, b) => (b.gain > a.gain ? b : a), best);
  }
  return best;
}

/** The same gain as with every pass, from the passes up to the earliest time that allows it. `surveys` are in time order. */
export function earliestCover(surveys: readonly Survey[], wanted: readonly number[], taken: readonly Slot[]): Cover {
  let best = chooseCover(surveys, wanted, taken);
  for (let [tooFew, enough] = [0, surveys.length]; enough - tooFew > 1;) {
    const count = (tooFew + enough) >> 1;
    const cover = chooseCover(surveys.slice(0, count), wanted, taken);
    if (cover.gain >= best.gain) {
      best = cover;
      enough = count;
    } else tooFew = count;
  }
  return best;
}

/** The first assignment, shortened by its share of what the following passes could take over, so that none is strained. */
export function easedFirst([head, ...rest]: readonly Assignment[]): Assignment {
  const gap = rest.findIndex((next, i) => next.first !== (i === 0 ? head : rest[i - 1]).last + 1);
  const chain = gap < 0 ? rest : rest.slice(0, gap);
  let end = chain.at(-1)?.last ?? head.last;
  for (const { survey, first } of chain.toReversed()) {
    let start = Math.min(first, end + 1);
    while (start > head.first + 1 && survey.reach[start - 1] >= end) start--;
    end = start - 1;
  }
  return { ...head, last: head.last - Math.floor((head.last - end) / (chain.length + 1)) };
}
