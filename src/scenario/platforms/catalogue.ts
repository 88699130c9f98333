import { InputError } from '../../math/errors';
import type { Platform } from '../sections/platform';
import type { Satellite } from '../sections/satellite';
import type { CatalogueEntry } from './entry';
import { platformsInOrbit } from './in-orbit';
import { studyPlatforms } from './studies';

export const catalogue: readonly CatalogueEntry[] = [...platformsInOrbit, ...studyPlatforms];

export const platformNames: readonly string[] = catalogue.map(({ platform }) => platform.name);

export const entryNamed = (name: string): CatalogueEntry | undefined =>
  catalogue.find(({ platform }) => platform.name === name.trim().toLowerCase());

/** A fresh copy of a platform of the catalogue. */
export function cataloguePlatform(name: string): Platform {
  const entry = entryNamed(name);
  if (entry) return structuredClone(entry.platform);
  throw new InputError(`There is no platform "${name.slice(0, 200)}". Choose one of ${platformNames.join(', ')}.`);
}

/** Rocket bodies and debris are listed under the name of the satellite that they came with. */
const NO_SATELLITE = /\b(DEB|DEBRIS|R\/B)\b/;

export const catalogueNumberOf = (orbit: Satellite['orbit']): number | undefined =>
  orbit.type === 'tle' ? Number(orbit.line1.slice(2, 7)) : orbit.type === 'omm' ? orbit.catalogueNumber : undefined;

/** The platform that a real satellite carries, by its catalogue number, or else by its name. */
export function knownPlatformOf({ name, orbit }: Pick<Satellite, 'name' | 'orbit'>): CatalogueEntry | undefined {
  const number = catalogueNumberOf(orbit);
  const numbered = catalogue.find(({ carriedBy }) => number !== undefined && carriedBy?.numbers.includes(number));
  const plainName = name.trim().toUpperCase().replaceAll('_', ' ');
  if (numbered || NO_SATELLITE.test(plainName)) return numbered;
  return catalogue.find(({ carriedBy }) => carriedBy?.names.test(plainName));
}

export const ASSUMED = 'assumed';

const valuesOf = ({ radar, agility, budgets }: Omit<Platform, 'name'>) =>
  new Map<string, unknown>(Object.entries({ ...radar, ...agility, ...budgets }));

export interface Provenance {
  /** The entry that the platform is, or was most likely changed from. */
  readonly entry?: CatalogueEntry;
  readonly isUnchanged: boolean;
  /** For each value that is still the entry's: its source, or `ASSUMED`. The others are the user's own. */
  readonly sources: Readonly<Record<string, string | undefined>>;
}

export function provenanceOf(platform: Omit<Platform, 'name'>): Provenance {
  const values = valuesOf(platform);
  const [nearest] = catalogue
    .map((entry) => ({
      entry,
      kept: [...valuesOf(entry.platform)].filter(([key, value]) => values.get(key) === value),
    }))
    .filter(({ entry }) => entry.platform.radar.carrierHz === platform.radar.carrierHz)
    .sort((a, b) => b.kept.length - a.kept.length);
  // A platform that shares little but the band is another one, and owes the entry's sources nothing.
  if (!nearest || nearest.kept.length < 0.75 * values.size) return { isUnchanged: false, sources: {} };
  const { entry, kept } = nearest;
  const sourceOf = (key: string) =>
    Object.entries(entry.sources).find(([, fields]) => fields.some((field) => field === key))?.[0] ?? ASSUMED;
  return {
    entry,
    isUnchanged: kept.length === values.size,
    sources: Object.fromEntries(kept.map(([key]) => [key, sourceOf(key)])),
  };
}
