import { catalogue, entryNamed, provenanceOf } from '../../../scenario/platforms/catalogue';
import { areAlike, platformsInUse } from '../../../scenario/platforms/fleet';
import type { Scenario } from '../../../scenario/scenario';
import type { Platform } from '../../../scenario/sections/platform';

/** Whether choosing it from the catalogue would bring it back. */
export function isFromCatalogue(platform: Platform): boolean {
  const entry = entryNamed(platform.name);
  return entry !== undefined && areAlike(entry.platform, platform);
}

export function titleOf(platform: Platform): string {
  const entry = entryNamed(platform.name);
  if (!entry) return platform.name;
  return areAlike(entry.platform, platform) ? entry.title : `${entry.title}, changed`;
}

/** Names a platform among the options. The catalogue's go by their own names. */
export const optionOf = (platform: Platform): string =>
  isFromCatalogue(platform) ? platform.name : `held ${platform.name}`;

/** What a satellite can be given: the scenario's own platforms, and then the catalogue's. */
export function platformOptions(scenario: Scenario): Map<string, Platform> {
  const held = platformsInUse(scenario).filter((platform) => !isFromCatalogue(platform));
  return new Map(
    [...held, ...catalogue.map(({ platform }) => platform)].map((platform) => [optionOf(platform), platform]),
  );
}

export const optionTitles = (options: ReadonlyMap<string, Platform>): Record<string, string> =>
  Object.fromEntries([...options].map(([option, platform]) => [option, titleOf(platform)]));

/** What the catalogue says of a platform, while that still holds. */
export function summaryOf(platform: Platform): string | undefined {
  const { entry, isUnchanged } = provenanceOf(platform);
  return isUnchanged ? entry?.summary : undefined;
}
