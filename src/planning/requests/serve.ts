import { MAX_REPEATS } from '../../scenario/sections/target';
import { hasChosenLoss } from '../acquire';
import { keepsBudgets } from '../evaluation/evaluate';
import { bookingOf, type Booking } from '../judge/booking';
import { isAlike } from '../judge/delivery';
import { obstacles } from '../passes/abeam';
import { isNamed } from '../passes/names';
import type { Work } from '../progress';
import { flyRepeat } from '../repeats/fly-repeat';
import { interferesWell, likenessOf } from '../repeats/likeness';
import { matchesOf } from '../repeats/matches';
import { tiersOf, type Tier } from '../repeats/tiers';
import type { Ledger } from './ledger';
import { usablePasses, type Candidate, type Findings, type Prospect, type Sighted } from './prospect';
import { estimatedVolume } from './volume';

/** One request on its way to being served. */
export interface Errand {
  readonly request: number;
  readonly prospect: Prospect;
  /** 1 for each sample that is delivered already, by acquisitions that the ledger does not credit to it. */
  readonly settled?: Uint8Array;
  /** It ends once it has this many acquisitions, repeats aside. */
  readonly most?: number;
}

/** The search ends after this many candidates in a row that could not be flown at all. */
const PATIENCE = 6;
const MOST_ROUNDS = 900;
/** A candidate that delivers less than this share of its estimate shows that its pass needs more care. */
const DISAPPOINTING = 0.5;

/** Whether a pass that is sought for what it can deliver would deliver nothing with this booking. */
const isInVain = ({ pass }: Sighted, booking: Booking, ledger: Ledger) =>
  pass.keepsBudgets &&
  ((!keepsBudgets(booking.planned.evaluation) && !hasChosenLoss(pass.scenario)) || ledger.wouldStrand(booking));

/** Keeps in mind that samples could be imaged, though not delivered. */
function noteInVain({ hindrances }: Findings, { pass }: Sighted, samples: Iterable<number>): void {
  const nearest = hindrances.get(pass.satellite) ?? [];
  for (const i of samples) nearest[i] = Math.max(nearest[i], obstacles.indexOf('budget'));
}

/** Whether some of what a request still lacks could be imaged, if it did not have to be delivered. */
export const couldBeImaged = (errand: Errand, ledger: Ledger): boolean =>
  wantedBy(errand, ledger).some((i) =>
    [...errand.prospect.findings.hindrances.values()].some((nearest) => obstacles[nearest[i]] === 'budget'),
  );

/** Returns how many are still missing. */
function* bookRepeats(
  { request, prospect: { findings } }: Errand,
  ledger: Ledger,
  first: Booking,
  sighted: Sighted,
  needsStrongPairs: boolean,
): Work<number> {
  let missing = findings.scenario.target.repeats - 1;
  for (const match of missing > 0 ? matchesOf(sighted, usablePasses(findings)) : []) {
    yield { stage: 'Planning repeats' };
    const planned = flyRepeat(first.planned, match);
    if (typeof planned === 'string') continue;
    if (needsStrongPairs && !likenessOf(first.planned, planned.acquisition).places.every(interferesWell)) continue;
    const booking = {
      ...bookingOf(findings.ground, match.sighted.pass, planned),
      repeatOf: first,
    };
    if (ledger.refusalOfBooking(booking) || !booking.planned.evaluation.flyable || !isAlike(first, booking)) continue;
    if (isInVain(match.sighted, booking, ledger)) continue;
    ledger.add(request, booking);
    if (--missing === 0) break;
  }
  return missing;
}

/** The samples that no acquisition has settled yet, together with the repeats that it has. */
export function wantedBy({ request, prospect, settled }: Errand, ledger: Ledger): number[] {
  const own = ledger.bookingsFor(request);
  const firsts = own.filter(({ repeatOf }) => !repeatOf);
  const stacks = firsts.map((first) => [first, ...own.filter(({ repeatOf }) => repeatOf === first)]);
  const isSettled = (i: number) => settled?.[i] || stacks.some((stack) => stack.every(({ settles }) => settles[i]));
  return [...prospect.findings.ground.samples.keys()].filter((i) => !isSettled(i));
}

type Fate = 'booked' | 'unflyable' | 'unrepeatable' | 'passed over';

interface Terms extends Partial<Omit<Tier, 'passes'>> {
  /** It is booked even if it adds nothing. */
  readonly isPinned?: boolean;
}

/** Plans a candidate for real, and books it with its repeats if the satellite can take it and it adds something. */
export function* attempt(
  errand: Errand,
  ledger: Ledger,
  candidate: Candidate,
  wanted: readonly number[],
  { isPinned, needsRepeats, needsStrongPairs = false }: Terms = {},
): Work<Fate> {
  const { sighted } = candidate;
  const planned = yield* candidate.fly();
  if (typeof planned === 'string') {
    candidate.withdraw();
    return planned === 'steering' || planned === 'timing' ? 'unflyable' : 'passed over';
  }
  const booking = bookingOf(errand.prospect.findings.ground, sighted.pass, planned);
  if (isInVain(sighted, booking, ledger)) {
    noteInVain(errand.prospect.findings, sighted, candidate.samples);
    candidate.withdraw();
    return 'passed over';
  }
  const gain = wanted.filter((i) => booking.settles[i]).length;
  const isPoor =
    errand.prospect.findings.ground.kind === 'cells' &&
    gain < DISAPPOINTING * Math.min(candidate.samples.length, wanted.length);
  const refusal = ledger.refusalOfBooking(booking);
  if (refusal) ledger.noteRefusal(errand.request, refusal);
  if (refusal || ((gain === 0 || isPoor) && !isPinned)) {
    candidate.withdraw();
    return 'passed over';
  }
  ledger.add(errand.request, booking);
  const missing = yield* bookRepeats(errand, ledger, booking, sighted, needsStrongPairs);
  const addsNothing =
    !isPinned && sighted.pass.scenario.target.repeats > 1 && wantedBy(errand, ledger).length >= wanted.length;
  if ((missing === 0 || !needsRepeats) && !addsNothing) return 'booked';
  ledger.remove(booking);
  return 'unrepeatable';
}

/** Takes out the acquisitions whose samples the others have all come to cover, unless the user pinned them. */
function dropSpares({ request, prospect: { findings } }: Errand, ledger: Ledger): void {
  const own = ledger.bookingsFor(request);
  const stackOf = (first: Booking) => [first, ...own.filter(({ repeatOf }) => repeatOf === first)];
  // One that is over budget, or lacks repeats, cannot stand in for one that delivers.
  const worthOf = (first: Booking) =>
    stackOf(first).length + MAX_REPEATS * Number(keepsBudgets(first.planned.evaluation));
  let kept = own.filter(({ repeatOf }) => !repeatOf);
  for (const booking of kept) {
    const others = kept.filter((other) => other !== booking);
    const standIns = others.filter((other) => worthOf(other) >= worthOf(booking)).map(stackOf);
    const isSpare = booking.settles.every(
      (settles, i) => !settles || standIns.some((stack) => stack.every((other) => other.settles[i])),
    );
    if (
      !isSpare ||
      isNamed(findings.scenario.planning.pinned, { satellite: booking.slot.satellite, time: booking.slot.start.time })
    )
      continue;
    kept = others;
    ledger.remove(booking);
  }
}

/** Gives each pinned pass that sees the request an acquisition of it. */
export function* servePins(errand: Errand, ledger: Ledger): Work<void> {
  const { findings } = errand.prospect;
  const pinned = usablePasses(findings).filter(({ opportunity }) =>
    isNamed(findings.scenario.planning.pinned, opportunity),
  );
  for (const sighted of pinned) {
    const isUsed = () => ledger.bookingsFor(errand.request).some(({ pass }) => pass === sighted.pass);
    for (let tries = 0; tries < PATIENCE && !isUsed(); tries++) {
      const wanted = wantedBy(errand, ledger);
      const nextFor = (samples: readonly number[]) =>
        errand.prospect.next({ wanted: samples, passes: [sighted], taken: ledger.slotsNear([sighted.pass]) });
      const candidate = nextFor(wanted) ?? nextFor([...findings.ground.samples.keys()]);
      if (!candidate) break;
      yield* attempt(errand, ledger, candidate, wanted, { isPinned: true });
    }
  }
}

/**
 * Images what a request still lacks, in the time that the satellites have left. The next acquisition is chosen from
 * estimates and planned for real, and the rest is chosen again in the light of what that achieved. `onBooked` is told
 * the share that is still wanted.
 */
export function* serve(
  errand: Errand,
  ledger: Ledger,
  onBooked?: (left: number) => Work<void>,
  tiers?: readonly Tier[],
): Work<void> {
  const { prospect } = errand;
  const { findings } = prospect;
  let wanted = wantedBy(errand, ledger);
  let rounds = 0;
  let room = errand.most ?? Infinity;
  const unrepeatable = new Set<Sighted>();
  const unheard = new Set(
    findings.sighted.filter(({ pass }) => pass.keepsBudgets && !ledger.hasContactAfter(pass.satellite, pass.epoch)),
  );
  for (const sighted of unheard)
    noteInVain(
      findings,
      sighted,
      wanted.filter((i) => sighted.reach[i] >= 0),
    );
  for (const tier of wanted.length > 0 ? (tiers ?? tiersOf(findings)) : []) {
    for (
      let failures = 0, letdowns = 0;
      wanted.length > 0 && room > 0 && failures < PATIENCE && letdowns < 5 * PATIENCE && rounds++ < MOST_ROUNDS;
    ) {
      const passes = tier.passes.filter((pass) => !unheard.has(pass) && !(tier.needsRepeats && unrepeatable.has(pass)));
      const situation = { wanted, passes, taken: ledger.slotsNear(passes.map(({ pass }) => pass)) };
      const candidate = prospect.next(situation);
      if (!candidate) break;
      if (
        !ledger.hasRoom(candidate.slot.satellite, {
          time: candidate.slot.end.time,
          volume: 0.7 * estimatedVolume(candidate),
        })
      ) {
        ledger.noteRefusal(errand.request, ledger.lackOfStorage(candidate.slot, estimatedVolume(candidate)));
        candidate.withdraw();
        continue;
      }
      prospect.crew.expect(prospect.foresee?.(situation, candidate).map(({ firstTry }) => firstTry()) ?? []);
      const fate = yield* attempt(errand, ledger, candidate, wanted, tier);
      if (fate === 'unrepeatable') unrepeatable.add(candidate.sighted);
      if (fate !== 'booked') {
        letdowns++;
        failures += Number(fate !== 'passed over');
        continue;
      }
      failures = letdowns = 0;
      room--;
      wanted = wantedBy(errand, ledger);
      if (onBooked && wanted.length > 0) yield* onBooked(wanted.length / findings.ground.samples.length);
    }
  }
  dropSpares(errand, ledger);
}
