import type { Slot } from '../campaign/slots';
import type { RequestGround } from '../requests/ground';
import { edgeSwath, type Swath, type Tactic } from './swath';
import type { PathKind } from './swath-path';
import type { WideSurvey } from './wide-survey';

/** Swaths that lie side by side from one edge of the ground to the other. */
export interface SwathCover {
  readonly swaths: readonly Swath[];
  /** How many of the wanted samples they image. */
  readonly gain: number;
}

/** A compass side to start from, a kind of path, and the direction of flight that is used while it lasts. */
export interface Strategy extends Tactic {
  readonly ascending: boolean;
}

/** The last slivers are left once together they are less than this share of the ground. */
export const NEGLIGIBLE = 0.002;
/** A pass of the other direction is taken only if it gains this many times as much, since crossing swaths leave slivers. */
const CROSSING_COST = 2;
/** Only the passes that gained most when last looked at are looked at again, until their gains prove smaller. */
const FRESH_LOOKS = 10;
const MOST_SWATHS = 600;

export function strategiesFor(surveys: readonly WideSurvey[], isBrief = false): Strategy[] {
  const { type } = surveys[0].pass.scenario.mode;
  const kinds: PathKind[] =
    type === 'terrain-matching'
      ? isBrief
        ? ['following', 'straight']
        : ['following', 'tilted', 'straight']
      : type === 'range-sweep'
        ? ['tilted']
        : ['straight'];
  const directions = [...new Set(surveys.map(({ opportunity }) => opportunity.ascending))];
  return kinds.flatMap((kind) =>
    directions.flatMap((ascending) =>
      (isBrief ? ([-1] as const) : ([-1, 1] as const)).map((from) => ({ kind, from, ascending })),
    ),
  );
}

const orders = new WeakMap<WideSurvey, number[]>();

/** The samples that a pass can image, in time order. */
function seenBy(survey: WideSurvey): number[] {
  const { reach, times } = survey;
  const order =
    orders.get(survey) ?? [...reach.keys()].filter((i) => reach[i] >= 0).sort((a, b) => times[a] - times[b]);
  orders.set(survey, order);
  return order;
}

/** Lays one swath after another along the edge of what is left, each from the pass that takes in most. It stops after `most`. */
export function coverFromEdge(
  surveys: readonly WideSurvey[],
  ground: RequestGround,
  wanted: readonly number[],
  taken: readonly Slot[],
  strategy: Strategy,
  most = MOST_SWATHS,
): SwathCover {
  const isWanted = new Uint8Array(ground.samples.length);
  for (const i of wanted) isWanted[i] = 1;
  let queue = surveys.map((survey) => ({ survey, worth: Infinity }));
  const swaths: Swath[] = [];
  let gain = 0;
  while (wanted.length - gain > NEGLIGIBLE * ground.samples.length && swaths.length < most) {
    const slots = [...taken, ...swaths.map(({ slot }) => slot)];
    let best: { swath: Swath; worth: number } | undefined;
    queue.sort((a, b) => b.worth - a.worth || a.survey.pass.epoch - b.survey.pass.epoch);
    for (const [place, entry] of queue.entries()) {
      if (best && entry.worth < Infinity && place >= FRESH_LOOKS && best.worth >= 0.7 * entry.worth) break;
      const { survey } = entry;
      const isAlong = survey.opportunity.ascending === strategy.ascending;
      // Flying the other way, the same compass side is on the other hand.
      const tactic = {
        kind: strategy.kind,
        from: isAlong ? strategy.from : strategy.from > 0 ? (-1 as const) : (1 as const),
      };
      const swath = edgeSwath(
        survey,
        ground,
        seenBy(survey).filter((i) => isWanted[i]),
        tactic,
        slots,
      );
      entry.worth = (swath?.samples.length ?? 0) / (isAlong ? 1 : CROSSING_COST);
      if (swath && entry.worth > (best?.worth ?? 0)) best = { swath, worth: entry.worth };
      if (best?.swath.samples.length === wanted.length - gain) break;
    }
    if (!best) break;
    // A pass that has no swath to give seldom gets one as the ground shrinks and the satellite grows busier.
    queue = queue.filter(({ worth }) => worth > 0);
    swaths.push(best.swath);
    gain += best.swath.samples.length;
    for (const i of best.swath.samples) isWanted[i] = 0;
  }
  return { swaths, gain };
}

/** The strategy that images most with the fewest swaths. A swath is worth half a per cent of the ground. */
export function bestCover(
  surveys: readonly WideSurvey[],
  ground: RequestGround,
  wanted: readonly number[],
  taken: readonly Slot[],
  strategies: readonly Strategy[],
): SwathCover & { strategy: Strategy } {
  const worthOf = ({ gain, swaths }: SwathCover) => gain / ground.samples.length - 0.005 * swaths.length;
  let best: (SwathCover & { strategy: Strategy }) | undefined;
  for (const strategy of strategies) {
    const isWhole = best !== undefined && wanted.length - best.gain <= NEGLIGIBLE * ground.samples.length;
    const isShutOut = best?.gain === 0 && taken.length > 0;
    if (isShutOut || (isWhole && best?.swaths.length === 1)) break;
    const cover = coverFromEdge(surveys, ground, wanted, taken, strategy, isWhole ? best?.swaths.length : undefined);
    if (!best || worthOf(cover) > worthOf(best) + 1e-9) best = { ...cover, strategy };
  }
  return best ?? { swaths: [], gain: 0, strategy: strategies[0] };
}
