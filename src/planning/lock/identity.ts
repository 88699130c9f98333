import { checksumOf } from '../../scenario/link';
import { catalogueNumberOf } from '../../scenario/platforms/catalogue';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Lock } from '../../scenario/sections/lock';
import type { Satellite } from '../../scenario/sections/satellite';

/** 0 and 99999 stand for any object that has no number yet. */
export function ownNumberOf({ orbit }: Pick<Satellite, 'orbit'>): number | undefined {
  const number = catalogueNumberOf(orbit);
  return number && number !== 99999 ? number : undefined;
}

/** The satellite of this name or, failing that, of this catalogue number. */
export const satelliteKnownAs = (
  satellites: readonly Satellite[],
  name: string,
  number?: number,
): Satellite | undefined =>
  satellites.find((satellite) => satellite.name === name) ??
  satellites.find((satellite) => number !== undefined && ownNumberOf(satellite) === number);

export const requestMarksOf = (scenario: Scenario): Lock['requests'] =>
  requestsOf(scenario).map(({ name, lines, areas, points }) => ({
    name,
    ground: checksumOf(JSON.stringify([lines, areas, points])),
  }));

/** Where each request of a lock is now, or -1. It is known by its ground, or else its name, or else its place. */
export function presentPlacesOf({ requests }: Lock, scenario: Scenario): number[] {
  const present = requestMarksOf(scenario);
  const places = requests.map(() => -1);
  const taken = new Set<number>();
  const matchBy = (isSame: (old: Lock['requests'][number], place: number, oldPlace: number) => boolean) =>
    requests.forEach((old, i) => {
      if (places[i] < 0) places[i] = present.findIndex((_, place) => !taken.has(place) && isSame(old, place, i));
      taken.add(places[i]);
    });
  matchBy(({ name, ground }, place) => present[place].ground === ground && present[place].name === name);
  matchBy(({ ground }, place) => present[place].ground === ground);
  matchBy(({ name }, place) => name !== '' && present[place].name === name);
  matchBy((_, place, oldPlace) => place === oldPlace);
  return places;
}

/** Eight characters by which two people can tell that they hold the same commands. It is no cryptographic signature. */
export const fingerprintOf = ({ acquisitions }: Lock): string => checksumOf(JSON.stringify(acquisitions));
