import { platformsInUse } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { OrbitSource } from '../../scenario/sections/satellite';
import { modeNames } from '../modes/names';
import type { Replacement } from '../ui/Confirmation';
import { countOf, formatLength, formatNumber, formatQuantity } from '../ui/format';
import { isSame } from './patch';
import { drawnRoutes } from './routes';

export function describeLines({ target }: Scenario): string {
  const length = drawnRoutes(target.lines, target.smooth).reduce((sum, route) => sum + route.length, 0);
  return `${formatLength(length)}, ${countOf(target.lines.flat().length, 'vertex', 'vertices')}`;
}

export function describeOrbit(orbit: OrbitSource): string {
  if (orbit.type === 'kepler') return `Kepler, inclined ${formatQuantity(orbit.inclinationDeg, '°')}`;
  return orbit.type === 'ephemeris' ? orbit.type : orbit.type.toUpperCase();
}

export function describeSatellites({ satellites }: Scenario): string {
  const [{ name, orbit }, ...others] = satellites;
  return `${name} (${describeOrbit(orbit)})${others.length > 0 ? ` and ${others.length} more` : ''}`;
}

interface Part {
  readonly what: string;
  readonly of: (scenario: Scenario) => unknown;
  readonly describe: (scenario: Scenario) => string;
}

/** A scenario in the parts that a user thinks of. */
const parts: readonly Part[] = [
  { what: 'Name', of: ({ name }) => name, describe: ({ name }) => name },
  { what: 'Mode', of: ({ mode }) => mode, describe: ({ mode }) => modeNames[mode.type] },
  { what: 'Line', of: ({ target }) => [target.lines, target.smooth, target.kind], describe: describeLines },
  {
    what: 'Request',
    of: ({ target }) => ({ ...target, lines: undefined, smooth: undefined, kind: undefined }),
    describe: ({ target: { resolutionM, corridorWidthM, stretches } }) =>
      [
        `${formatQuantity(resolutionM, 'm')} resolution`,
        corridorWidthM > 0 && `${formatLength(corridorWidthM)} corridor`,
        stretches.length > 0 && countOf(stretches.length, 'stretch', 'stretches'),
      ]
        .filter(Boolean)
        .join(', '),
  },
  { what: 'Satellites', of: ({ satellites }) => satellites, describe: describeSatellites },
  {
    what: 'Platforms',
    of: ({ platformName, platforms }) => [platformName, platforms],
    describe: (scenario) =>
      platformsInUse(scenario)
        .map(({ name }) => name)
        .join(', '),
  },
  {
    what: 'Radar',
    of: ({ radar }) => radar,
    describe: ({ radar }) =>
      `${formatQuantity(radar.carrierHz / 1e9, 'GHz', 4)}, antenna ${formatNumber(radar.antennaLengthM)} × ${formatQuantity(radar.antennaHeightM, 'm')}`,
  },
  {
    what: 'Steering limits',
    of: ({ agility }) => agility,
    describe: ({ agility }) =>
      `roll to ${formatQuantity(agility.maxRollDeg, '°')}, scan to ${formatQuantity(agility.maxScanDeg, '°')}`,
  },
  {
    what: 'Budgets',
    of: ({ budgets }) => budgets,
    describe: ({ budgets }) =>
      `NESZ ${formatQuantity(budgets.maxNeszDb, 'dB')}, ${formatQuantity(budgets.maxGroundRangeResolutionM, 'm')} in range`,
  },
  {
    what: 'Window',
    of: ({ window }) => window,
    describe: ({ window }) => `${formatQuantity(window.days, 'days')} from ${window.startUtc.slice(0, 10)}`,
  },
  {
    what: 'Planning',
    of: ({ planning, seed }) => [planning, seed],
    describe: ({ planning }) =>
      `${planning.steering} laws, ${planning.timing} timing, ${planning.pinned.length} pinned and ${planning.dropped.length} dropped passes`,
  },
  {
    what: 'Scene',
    of: ({ scene }) => scene,
    describe: ({ scene }) => `${scene.ground} ground, reflectors of ${formatQuantity(scene.reflectorDbsm, 'dBsm')}`,
  },
  { what: 'Imaging', of: ({ imaging }) => imaging, describe: ({ imaging }) => `${imaging.algorithm} algorithm` },
];

const changedParts = (before: Scenario, after: Scenario) => parts.filter(({ of }) => !isSame(of(before), of(after)));

export const namesOfChanges = (before: Scenario, after: Scenario): string[] =>
  changedParts(before, after).map(({ what }) => what);

/** Each part that differs, in words, for asking the user first. */
export const replacementsBetween = (before: Scenario, after: Scenario): Replacement[] =>
  changedParts(before, after).map(({ what, describe }) => {
    const from = describe(before);
    const to = describe(after);
    return { what, from, to: to === from ? `${to}, with other details` : to };
  });
