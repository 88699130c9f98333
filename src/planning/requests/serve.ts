import { isNamed } from '../passes/names';
import type { Work } from '../progress';
import { flyRepeat } from '../repeats/fly-repeat';
import { interferesWell, likenessOf } from '../repeats/likeness';
import { matchesOf } from '../repeats/matches';
import { tiersOf, type Tier } from '../repeats/tiers';
import { bookingOf, type Booking } from './booking';
import type { Ledger } from './ledger';
import { usablePasses, type Candidate, type Prospect, type Sighted } from './prospect';
import { estimatedVolume } from './volume';

/** One request on its way to being served. */
export interface Errand {
  readonly request: number;
  readonly prospect: Prospect;
}

/** The search ends after this many candidates in a row that could not be flown at all. */
const PATIENCE = 6;
const MOST_ROUNDS = 900;
/** A candidate that delivers less than this share of its estimate shows that its pass needs more care. */
const DISAPPOINTING = 0.5;

/** Ground outside the incidence asked for is not credited, even if the beam lights it on the way. */
const creditedTo = ({ pass, reach }: Sighted) =>
  pass.scenario.target.constraints.incidenceDeg ? (i: number) => reach[i] >= 0 : undefined;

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
      ...bookingOf(findings.ground.samples, match.sighted.pass, planned, creditedTo(match.sighted)),
      repeatOf: first,
    };
    if (ledger.refusalOfBooking(booking)) continue;
    ledger.add(request, booking);
    if (--missing === 0) break;
  }
  return missing;
}

/** The samples that no first acquisition has settled yet. */
export function wantedBy({ request, prospect }: Errand, ledger: Ledger): number[] {
  const firsts = ledger.bookingsFor(request).filter(({ repeatOf }) => !repeatOf);
  return [...prospect.findings.ground.samples.keys()].filter((i) => !firsts.some(({ settles }) => settles[i]));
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
  const booking = bookingOf(errand.prospect.findings.ground.samples, sighted.pass, planned, creditedTo(sighted));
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
  if (missing === 0 || !needsRepeats) return 'booked';
  ledger.remove(booking);
  return 'unrepeatable';
}

/** Takes out the acquisitions whose samples the others have all come to cover, unless the user pinned them. */
function dropSpares({ request, prospect: { findings } }: Errand, ledger: Ledger): void {
  let kept = ledger.bookingsFor(request).filter(({ repeatOf }) => !repeatOf);
  for (const booking of kept) {
    const others = kept.filter((other) => other !== booking);
    const isSpare = booking.settles.every((settles, i) => !settles || others.some((other) => other.settles[i]));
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
  const unrepeatable = new Set<Sighted>();
  for (const tier of wanted.length > 0 ? (tiers ?? tiersOf(findings)) : []) {
    for (
      let failures = 0, letdowns = 0;
      wanted.length > 0 && failures < PATIENCE && letdowns < 5 * PATIENCE && rounds++ < MOST_ROUNDS;
    ) {
      const passes = tier.needsRepeats ? tier.passes.filter((pass) => !unrepeatable.has(pass)) : tier.passes;
      const situation = { wanted, passes, taken: ledger.slotsNear(passes.map(({ pass }) => pass)) };
      const candidate = prospect.next(situation);
      if (!candidate) break;
      if (
        !ledger.hasRoom(candidate.slot.satellite, {
          time: candidate.slot.end.time,
          volume: 0.7 * estimatedVolume(candidate),
        })
      ) {
        ledger.noteRefusal(errand.request, { lacks: 'storage' });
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
      wanted = wantedBy(errand, ledger);
      if (onBooked && wanted.length > 0) yield* onBooked(wanted.length / findings.ground.samples.length);
    }
  }
  dropSpares(errand, ledger);
}
