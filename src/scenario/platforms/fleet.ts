import type { Scenario } from '../scenario';
import type { Platform } from '../sections/platform';
import type { Satellite } from '../sections/satellite';
import { knownPlatformOf } from './catalogue';

/** A platform as a scenario's own fields hold it. */
export const ownFields = ({ name, radar, agility, budgets }: Platform) => ({
  platformName: name,
  radar,
  agility,
  budgets,
});

/** A satellite's platform; without a satellite, the scenario's own. Its parts are the scenario's, and not copies. */
export function platformOf(scenario: Scenario, satellite?: Pick<Satellite, 'platform'>): Platform {
  const { platformName, radar, agility, budgets, platforms } = scenario;
  return platforms.find(({ name }) => name === satellite?.platform) ?? { name: platformName, radar, agility, budgets };
}

/** Each platform that some satellite has, in the satellites' order. */
export function platformsInUse(scenario: Scenario): Platform[] {
  const platforms = scenario.satellites.map((satellite) => platformOf(scenario, satellite));
  return platforms.filter(({ name }, i) => platforms.findIndex((other) => other.name === name) === i);
}

/** The scenario with these satellites, all on one platform. The planners work on one such at a time. */
export const onPlatform = (scenario: Scenario, platform: Platform, satellites = scenario.satellites): Scenario => ({
  ...scenario,
  ...ownFields(platform),
  platforms: [],
  satellites: satellites.map(({ name, orbit }) => ({ name, orbit })),
});

/** The scenario as one of its satellites alone has it. */
export const soloOf = (scenario: Scenario, satellite: Satellite): Scenario =>
  onPlatform(scenario, platformOf(scenario, satellite), [satellite]);

/** Whether two platforms have the same values, whatever they are called. */
export const areAlike = (a: Platform, b: Platform): boolean =>
  (['radar', 'agility', 'budgets'] as const).every((part) =>
    Object.entries(a[part]).every(([key, value]) => Reflect.get(b[part], key) === value),
  );

/**
 * Gives each satellite the platform at its place in the list, and holds no other. Equal platforms of one name are shared;
 * unequal ones are numbered apart.
 */
export function withPlatforms(scenario: Scenario, wanted: readonly Platform[]): Scenario {
  const held: { wanted: Platform; name: string }[] = [];
  const names = wanted.map((platform) => {
    const twin = held.find((other) => other.wanted.name === platform.name && areAlike(other.wanted, platform));
    if (twin) return twin.name;
    const name = freeName(
      platform.name,
      held.map((other) => other.name),
    );
    held.push({ wanted: platform, name });
    return name;
  });
  const [own, ...platforms] = held.map((each) => ({ ...each.wanted, name: each.name }));
  const satellites = scenario.satellites.map(({ name, orbit }, i) =>
    names[i] === own.name ? { name, orbit } : { name, orbit, platform: names[i] },
  );
  return { ...scenario, ...ownFields(own), platforms, satellites };
}

/** Gives each satellite the platform that it is known to carry. The others keep theirs. */
export const withOwnPlatforms = (scenario: Scenario): Scenario =>
  withPlatforms(
    scenario,
    scenario.satellites.map(
      (satellite) => structuredClone(knownPlatformOf(satellite)?.platform) ?? platformOf(scenario, satellite),
    ),
  );

/** The scenario with other satellites, each of which keeps its platform. */
export const withFleet = (scenario: Scenario, satellites: Satellite[]): Scenario =>
  withPlatforms(
    { ...scenario, satellites },
    satellites.map((satellite) => platformOf(scenario, satellite)),
  );

export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name.slice(0, 190)} (${number})`;
  return free;
}

/** The satellites that are known to carry another radar than the scenario gives them, each with its own platform's name. */
export function misfits(scenario: Scenario): { satellite: Satellite; carries: string }[] {
  return scenario.satellites.flatMap((satellite) => {
    const known = satellite.orbit.type === 'kepler' ? undefined : knownPlatformOf(satellite)?.platform;
    const given = platformOf(scenario, satellite);
    if (!known || given.name.startsWith(known.name)) return [];
    const isSameAntenna = (['carrierHz', 'antennaLengthM'] as const).every(
      (key) => known.radar[key] === given.radar[key],
    );
    return isSameAntenna ? [] : [{ satellite, carries: known.name }];
  });
}
