import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { lonLatToEcef, POLAR_RADIUS, upAt } from '../../earth/wgs84';
import { isInputError } from '../../math/errors';
import { lastAtOrBefore, minOf, radians, runningTotal } from '../../math/scalar';
import { findRoot } from '../../math/solve';
import { angleBetween, dot, norm, subtract, unit } from '../../math/vec3';
import { arcsOf, type Arc } from '../../orbit/orbit';
import { orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import type { Satellite } from '../../scenario/sections/satellite';
import type { Station } from '../../scenario/sections/station';

/** Seconds since 1970 between which some station has a satellite in view. */
export interface Contact {
  readonly from: number;
  readonly to: number;
}

/** Data that is ready at a time, in bytes. */
export interface Load {
  readonly time: number;
  readonly volume: number;
}

/** Data taken late in the window may come down for this many days after it. */
export const DAYS_TO_DELIVER = 3;
const STEP = 20;
/** Radians a second. No satellite circles the Earth faster. */
const FASTEST_TURN = 0.0016;

function contactsOn(orbit: Arc, stations: readonly Station[], from: number, to: number): Contact[] {
  const sites = stations.map(({ position, minElevationDeg }) => {
    const place = lonLatToEcef(position);
    return { place, up: upAt(place), leastSine: Math.sin(radians(minElevationDeg)) };
  });
  /** Positive while the satellite is above some station's least elevation. */
  const clearance = (time: number) => {
    const satellite = orbit(time, 0);
    return -minOf(sites.map(({ place, up, leastSine }) => leastSine - dot(unit(subtract(satellite, place)), up)));
  };
  const contacts: Contact[] = [];
  let rise = clearance(from) > 0 ? from : undefined;
  for (let time = from; time < to;) {
    const satellite = orbit(time, 0);
    const belowHorizon =
      minOf(sites.map(({ place }) => angleBetween(place, satellite))) - Math.acos(POLAR_RADIUS / norm(satellite));
    const next = Math.min(to, time + Math.max(STEP, (0.7 * belowHorizon) / FASTEST_TURN));
    if (clearance(next) > 0 !== (rise !== undefined)) {
      const edge = findRoot(clearance, time, next, 0.01);
      if (rise !== undefined) contacts.push({ from: rise, to: edge });
      rise = rise === undefined ? edge : undefined;
    }
    time = next;
  }
  return rise === undefined ? contacts : [...contacts, { from: rise, to }];
}

/** In time order. A satellite sends to one station at a time, and a station can hear any number of satellites. */
export function contactsOf({ stations, window }: Scenario, satellite: Satellite): Contact[] {
  if (stations.length === 0) return [];
  const start = utcToSeconds(window.startUtc);
  const end = start + (window.days + DAYS_TO_DELIVER) * SECONDS_PER_DAY;
  return arcsOf(orbitOf(satellite.orbit)).flatMap((arc) => {
    const from = Math.max(start, arc.from);
    const to = Math.min(end, arc.to);
    try {
      return from < to ? contactsOn(arc, stations, from, to) : [];
    } catch (error) {
      // The search for passes tells the user of a satellite that decays.
      if (isInputError(error)) return [];
      throw error;
    }
  });
}

/** Returns a function that gives the seconds of contact before a time. */
export function contactClock(contacts: readonly Contact[]): (time: number) => number {
  const starts = contacts.map(({ from }) => from);
  const before = runningTotal(contacts.map(({ from, to }) => to - from));
  return (time) => {
    const i = lastAtOrBefore(starts, time);
    return i < 0 ? 0 : before[i] + Math.min(time, contacts[i].to) - starts[i];
  };
}

/** When this many seconds of contact have gone by since a time, if they ever do. */
function afterContact(contacts: readonly Contact[], from: number, seconds: number): number | undefined {
  let left = seconds;
  for (const contact of contacts) {
    const start = Math.max(from, contact.from);
    if (contact.to - start >= left) return start + left;
    left -= Math.max(0, contact.to - start);
  }
  return undefined;
}

/** For loads in time order, sent at `rate` bytes a second: the bytes on board once each is taken. */
export function storedAfter(loads: readonly Load[], contacts: readonly Contact[], rate: number): number[] {
  const clock = contactClock(contacts);
  let stored = 0;
  return loads.map(({ time, volume }, i) => {
    const sent = i > 0 ? rate * (clock(time) - clock(loads[i - 1].time)) : 0;
    return (stored = Math.max(0, stored - sent) + volume);
  });
}

/** When each load is down, if it ever is. The oldest goes first. */
export const deliveryTimes = (
  loads: readonly Load[],
  contacts: readonly Contact[],
  rate: number,
): (number | undefined)[] =>
  storedAfter(loads, contacts, rate).map((stored, i) => afterContact(contacts, loads[i].time, stored / rate));
