import { studyPlatforms } from './platforms/studies';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * Version 1 had no fields for yaw or for the nadir return, and each mode did as its paper does. A platform that
 * says nothing of them gets what its mode took for granted, so that it flies as it did.
 */
function withImpliedAbilities(document: Fields): Fields {
  const { mode, radar, agility } = document;
  if (!isFields(mode) || !isFields(radar) || !isFields(agility) || mode.type === 'terrain-matching') return document;
  if ('maxYawDeg' in agility || 'zeroDoppler' in agility) return document;
  if (mode.type !== 'range-sweep') return { ...document, agility: { ...agility, zeroDoppler: true } };
  return { ...document, radar: { nadir: 'tolerate', ...radar }, agility: { ...agility, maxYawDeg: 180 } };
}

/** Version 1 did not name its platform. An unchanged preset is known by its values. */
function presetName({ radar, agility }: Fields): string | undefined {
  const agrees = (given: unknown, preset: object) =>
    isFields(given) && Object.entries(preset).every(([key, value]) => (given[key] ?? value) === value);
  return studyPlatforms.find(({ platform }) => agrees(radar, platform.radar) && agrees(agility, platform.agility))
    ?.platform.name;
}

/** Before version 3 there was no margin for heights, so a plan that was locked then is judged without one. */
function withLockedMargins(document: Fields): Fields {
  const { version, lock, target, requests } = document;
  if (!lock || Number(version) >= 3) return document;
  const exact = (request: unknown) => (isFields(request) ? { heightErrorM: 0, ...request } : request);
  return { ...document, target: exact(target), requests: Array.isArray(requests) ? requests.map(exact) : requests };
}

/** A document of any released version in today's shape. What is malformed is left for the schema to name. */
export function upgraded(document: unknown): unknown {
  if (!isFields(document)) return document;
  return {
    platformName: document.platforms === undefined ? presetName(document) : undefined,
    ...withLockedMargins(withImpliedAbilities(document)),
  };
}
