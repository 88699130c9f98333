import { sum } from '../../math/scalar';
import { platformOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { areNear, bearsOn, clash, fitsAmong, type Slot } from '../campaign/slots';
import type { Booking } from '../judge/booking';
import { contactsOf, deliveryTimes, storedAfter, type Contact, type Load } from './downlink';

/** One satellite's storage, in bytes, and how it is emptied. */
export interface Store {
  readonly capacity: number;
  readonly rate: number;
  readonly contacts: readonly Contact[];
}

/** Why a satellite cannot take one more acquisition: the requests that are in the way, or a lack of something. */
export type Refusal =
  | { readonly lacks: 'slew time'; readonly rivals: readonly number[] }
  | { readonly lacks: 'imaging time' }
  | { readonly lacks: 'storage'; readonly volume: number; readonly capacity: number };

export interface Entry {
  readonly request: number;
  readonly booking: Booking;
}

const loadOf = ({ slot, planned }: Booking): Load => ({ time: slot.end.time, volume: planned.evaluation.dataVolume });
const inTimeOrder = (a: Load, b: Load) => a.time - b.time;

/** What every satellite has been given so far, for all requests. */
export class Ledger {
  private readonly bySatellite = new Map<string, Entry[]>();
  private readonly refusals = new Map<number, Refusal[]>();
  private readonly stores: Map<string, Store>;

  /** A ledger `beside` this one, of the same scenario, lends the contacts that it has already found. */
  constructor(
    private readonly scenario: Scenario,
    beside?: Ledger,
  ) {
    this.stores = beside?.stores ?? new Map();
  }

  storeOf(name: string): Store {
    const known = this.stores.get(name);
    if (known) return known;
    const satellite = this.scenario.satellites.find((each) => each.name === name) ?? this.scenario.satellites[0];
    const { storageGb, downlinkMbps } = platformOf(this.scenario, satellite).budgets;
    const store = {
      capacity: 1e9 * storageGb,
      rate: (1e6 * downlinkMbps) / 8,
      contacts: contactsOf(this.scenario, satellite),
    };
    this.stores.set(name, store);
    return store;
  }

  private entriesOf(satellite: string): readonly Entry[] {
    return this.bySatellite.get(satellite) ?? [];
  }

  get entries(): Entry[] {
    return [...this.bySatellite.values()].flat();
  }

  bookingsFor(request: number): Booking[] {
    return this.entries.flatMap((entry) => (entry.request === request ? entry.booking : []));
  }

  /** Those that could bear on an acquisition in one of these passes. */
  slotsNear(passes: readonly Booking['pass'][]): Slot[] {
    const near = passes.flatMap((pass) =>
      this.entriesOf(pass.satellite).filter(({ booking }) => bearsOn(booking.slot, pass)),
    );
    return [...new Set(near)].map(({ booking }) => booking.slot);
  }

  hasRoom(satellite: string, load: Load): boolean {
    const { capacity, contacts, rate } = this.storeOf(satellite);
    const loads = [...this.entriesOf(satellite).map(({ booking }) => loadOf(booking)), load];
    if (sum(loads.map(({ volume }) => volume)) <= capacity) return true;
    return storedAfter(loads.sort(inTimeOrder), contacts, rate).every((stored) => stored <= capacity);
  }

  /** Nothing if the satellite can take it. */
  refusalOf(slot: Slot, volume: number): Refusal | undefined {
    const near = this.entriesOf(slot.satellite).filter(({ booking }) => areNear(booking.slot, slot));
    const rivals = near.filter(({ booking }) => clash(booking.slot, slot)).map(({ request }) => request);
    if (rivals.length > 0) return { lacks: 'slew time', rivals };
    if (
      !fitsAmong(
        near.map(({ booking }) => booking.slot),
        slot,
      )
    )
      return { lacks: 'imaging time' };
    return this.hasRoom(slot.satellite, { time: slot.end.time, volume }) ? undefined : this.lackOfStorage(slot, volume);
  }

  lackOfStorage({ satellite }: Slot, volume: number): Refusal {
    return { lacks: 'storage', volume, capacity: this.storeOf(satellite).capacity };
  }

  /** Whether data taken at a time could come down at all. Without stations, that is not asked. */
  hasContactAfter(satellite: string, time: number): boolean {
    return this.scenario.stations.length === 0 || time < (this.storeOf(satellite).contacts.at(-1)?.to ?? -Infinity);
  }

  /** Whether a booking's data would never come down, or would keep another's from coming down. */
  wouldStrand(booking: Booking): boolean {
    if (this.scenario.stations.length === 0) return false;
    const { contacts, rate } = this.storeOf(booking.slot.satellite);
    const loads = this.entriesOf(booking.slot.satellite).map((entry) => loadOf(entry.booking));
    const strandedOf = (some: Load[]) =>
      deliveryTimes(some.toSorted(inTimeOrder), contacts, rate).filter((time) => time === undefined).length;
    return strandedOf([...loads, loadOf(booking)]) > strandedOf(loads);
  }

  refusalOfBooking(booking: Booking): Refusal | undefined {
    return this.refusalOf(booking.slot, loadOf(booking).volume);
  }

  /** Kept to tell the request why, should it stay unserved. */
  noteRefusal(request: number, refusal: Refusal): void {
    this.refusals.set(request, [...this.refusalsTo(request), refusal]);
  }

  refusalsTo(request: number): readonly Refusal[] {
    return this.refusals.get(request) ?? [];
  }

  add(request: number, booking: Booking): void {
    const { satellite } = booking.slot;
    this.bySatellite.set(satellite, [...this.entriesOf(satellite), { request, booking }]);
  }

  /** Takes out a booking and its repeats. */
  remove(gone: Booking): void {
    for (const [satellite, entries] of this.bySatellite) {
      this.bySatellite.set(
        satellite,
        entries.filter(({ booking }) => booking !== gone && booking.repeatOf !== gone),
      );
    }
  }

  /** When each booking has reached a ground station, if it does. */
  deliveries(): Map<Booking, number | undefined> {
    return new Map(
      [...this.bySatellite].flatMap(([satellite, entries]) => {
        const bookings = entries.map(({ booking }) => booking).sort((a, b) => a.slot.end.time - b.slot.end.time);
        const { contacts, rate } = this.storeOf(satellite);
        return deliveryTimes(bookings.map(loadOf), contacts, rate).map((time, i) => [bookings[i], time] as const);
      }),
    );
  }
}
