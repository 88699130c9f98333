import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { minOf, radians, tabulate } from '../../math/scalar';
import { eventOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import type { Fault } from '../campaign/reasons';
import { keepsBudgets } from '../evaluation/evaluate';
import { spoken } from '../modes/design';
import type { PlannedAcquisition } from '../plan';
import { likenessOf, type Likeness } from '../repeats/likeness';
import { DAYS_TO_DELIVER } from '../requests/downlink';
import { Ledger } from '../requests/ledger';
import { utcInWords } from '../words';
import type { Booking } from './booking';

/** Why an acquisition delivers nothing, whatever it images. */
export interface Defect {
  readonly fault: Fault;
  /** Missing for a broken limit or budget, which its check describes. */
  readonly cause?: string;
}

/** Seconds. A start is rounded to the millisecond. */
const ROUNDING = 0.002;
/** A pair's angle is chosen at one place, and is a little different at others. */
const ANGLE_SLACK = 1.1;

const named = ({ planned: { acquisition } }: Booking) =>
  `${acquisition.satellite}’s acquisition of ${utcInWords(utcToSeconds(acquisition.startUtc))}`;

/** What is wrong with each acquisition of a ledger, by itself or beside those before it. */
export function defectsOf(whole: Scenario, ledger: Ledger): Map<Booking, Defect[]> {
  const deliveries = ledger.deliveries();
  const earlier = new Ledger(whole, ledger);
  const entries = ledger.entries.sort((a, b) => a.booking.slot.start.time - b.booking.slot.start.time);
  return new Map(
    entries.map(({ request, booking }) => {
      const { slot, pass, planned } = booking;
      const { window } = pass.scenario;
      const opening = utcToSeconds(window.startUtc);
      const defects: Defect[] = [];
      if (!planned.evaluation.flyable) defects.push({ fault: 'limit' });
      if (slot.start.time < opening - ROUNDING || slot.end.time > opening + window.days * SECONDS_PER_DAY + ROUNDING)
        defects.push({ fault: 'dates', cause: `${named(booking)} lies outside the dates that are asked for.` });
      const refusal = earlier.refusalOfBooking(booking);
      if (refusal?.lacks === 'storage') {
        const [needs, holds] = [refusal.volume, refusal.capacity].map((bytes) => spoken(bytes / 1e9));
        defects.push({
          fault: 'storage',
          cause: `${named(booking)} needs ${needs} GB, and finds no room in the ${holds} GB of storage.`,
        });
      } else if (refusal && planned.evaluation.flyable)
        defects.push({ fault: 'limit', cause: `${named(booking)} lacks the ${refusal.lacks}, after those before it.` });
      if (!refusal) earlier.add(request, booking);
      if (!keepsBudgets(planned.evaluation)) defects.push({ fault: 'budget' });
      if (whole.stations.length > 0 && deliveries.get(booking) === undefined)
        defects.push({
          fault: 'downlink',
          cause: `${named(booking)} does not come down: the stations see too little of it, up to ${DAYS_TO_DELIVER} days after the window.`,
        });
      return [booking, defects];
    }),
  );
}

const likenesses = new WeakMap<PlannedAcquisition, Likeness>();

export function likenessTo(first: Booking, { planned }: Booking): Likeness {
  const likeness = likenesses.get(planned) ?? likenessOf(first.planned, planned.acquisition);
  likenesses.set(planned, likeness);
  return likeness;
}

/** Whether a repeat sees the ground from the first acquisition's direction, within the request's tolerance. */
export const isAlike = (first: Booking, repeat: Booking): boolean =>
  minOf(likenessTo(first, repeat).places.map(({ angle }) => angle)) <=
  ANGLE_SLACK * radians(first.pass.scenario.target.repeatToleranceDeg);

/** What becomes of one sample. It is `imaged` if only its budgets, its repeats or the way down can be lacking. */
export interface Delivery {
  /** The acquisition that delivers it, or else one that images it in vain. */
  readonly by?: Booking;
  readonly fault?: Fault;
  readonly isImaged: boolean;
}

/** The definition of coverage: for each sample of a request, whether some acquisition and its repeats deliver it. */
export function deliveriesOf(
  target: Target,
  count: number,
  bookings: readonly Booking[],
  defects: ReadonlyMap<Booking, readonly Defect[]>,
): Delivery[] {
  const event = eventOf(target);
  const faultOf = (booking: Booking) => defects.get(booking)?.at(0)?.fault;
  const stacks = bookings
    .filter(({ repeatOf }) => !repeatOf)
    .map((first) => [
      first,
      ...bookings.filter((other) => other.repeatOf === first && (target.repeats === 1 || isAlike(first, other))),
    ]);
  const faultAt = (images: readonly Booking[]): Fault | undefined => {
    const sound = images.filter((image) => !faultOf(image));
    if (sound.length < target.repeats) return images.map(faultOf).find(Boolean) ?? 'repeats';
    const isAcross =
      event === undefined ||
      (sound.some(({ slot }) => slot.end.time <= event) && sound.some(({ slot }) => slot.start.time >= event));
    return isAcross ? undefined : 'event';
  };
  const flyable = bookings.filter((booking) => faultOf(booking) !== 'limit' && faultOf(booking) !== 'dates');
  // A sample stays with its neighbour's acquisition while it can, so that stretches are few and long.
  let last: readonly Booking[] = [];
  return tabulate(count, (i): Delivery => {
    let failed: Delivery | undefined;
    for (const stack of [last, ...stacks]) {
      if (!stack.some(({ covers }) => covers[i])) continue;
      const images = stack.filter(({ covers }) => covers[i]);
      const fault = faultAt(images);
      if (!fault) return ((last = stack), { by: images[0], isImaged: true });
      failed ??= {
        by: images.find((image) => faultOf(image) === fault) ?? images[0],
        fault,
        isImaged: flyable.some(({ covers }) => covers[i]),
      };
    }
    return failed ?? { isImaged: false };
  });
}
