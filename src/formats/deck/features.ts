import type { Feature, Findings } from '../import/features';
import { isRecord, scalarText } from '../import/text';
import { wishFieldOf } from './fields';
import { wishesOf } from './wishes';

/** For look angles, where no scenario gives a satellite. The commercial radars fly near it. */
const USUAL_ORBIT_KM = 550;

const textOf = (value: unknown): string => {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '' : value.toISOString().replace('T00:00:00.000Z', '');
  return (
    scalarText(value) ||
    (Array.isArray(value) || isRecord(value) || typeof value === 'boolean' ? JSON.stringify(value) : '')
  );
};

/** The features with what their attributes, in `all`, ask for, and under any names that the user has chosen a column for. */
export function withWishes(features: readonly Feature[], all: readonly unknown[], found: Findings): Feature[] {
  const { ledger, readsWishes } = found;
  // Where no wish is read, a map's many attributes are no news, but one that asks for something is.
  const isListed = new Map<string, boolean>();
  const askers = features.map(({ name, points, isOutline }, i) => {
    const attributes = all[i];
    const texts = Object.entries(isRecord(attributes) ? attributes : {}).flatMap(([key, value]) => {
      if (!isListed.has(key))
        isListed.set(key, key !== '' && (readsWishes || Boolean(ledger.assigned(key) ?? wishFieldOf(key))));
      return isListed.get(key) && !ArrayBuffer.isView(value) && value !== undefined
        ? [[key, textOf(value)] as const]
        : [];
    });
    for (const [key, text] of texts) if (text) ledger.meet(key, text);
    const label = ledger.isGiven('name')
      ? texts.find(([key]) => ledger.assigned(key) === 'name')
      : texts.find(([key, text]) => text === name && !wishFieldOf(key) && !ledger.assigned(key));
    ledger.take(label?.[0], 'name');
    const shape = points ? ('point' as const) : isOutline ? ('area' as const) : ('line' as const);
    return { name: label?.[1].slice(0, 200) || name, shape, attributes: Object.fromEntries(texts) };
  });
  const wishes = readsWishes
    ? wishesOf(askers, ledger, found.notes, found.options.orbitHeightKm ?? USUAL_ORBIT_KM)
    : [];
  return features.map((feature, i) => ({
    ...feature,
    name: askers[i].name,
    wishes: wishes.at(i),
  }));
}
