import { platformsInUse } from '../../scenario/platforms/fleet';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { OrbitSource } from '../../scenario/sections/satellite';
import type { Target } from '../../scenario/sections/target';
import { modeNames } from '../modes/names';
import type { Replacement } from '../ui/Confirmation';
import { countOf, formatLength, formatNumber, formatQuantity } from '../ui/format';
import { isSame } from './patch';
import { sizeKm2 } from './rings';
import { drawnLength } from './routes';
import { chainsOf } from './vertex-edits';

export function describeGround(request: Target): string {
  const { areas, points } = request;
  if (points.length > 0) return countOf(points.length, 'point');
  const size = areas.length > 0 ? formatQuantity(sizeKm2(areas), 'km²') : formatLength(drawnLength(request));
  return `${size}, ${countOf(chainsOf(request).flat().length, 'vertex', 'vertices')}`;
}

export const describeTarget = ({ target, requests }: Scenario): string =>
  describeGround(target) + (requests.length > 0 ? `, and ${countOf(requests.length, 'more request')}` : '');

const groundOf = ({ lines, areas, points, smooth, kind }: Target) => ({ lines, areas, points, smooth, kind });

function termsOf(request: Target) {
  const ground = groundOf(request);
  return Object.fromEntries(Object.entries(request).filter(([key]) => !Object.hasOwn(ground, key)));
}

function describeTerms({ target, requests }: Scenario): string {
  const { resolutionM, corridorWidthM, stretches, repeats, constraints, dates } = target;
  const limits = Object.keys(constraints).length;
  return [
    `${formatQuantity(resolutionM, 'm')} resolution`,
    corridorWidthM > 0 && `${formatLength(corridorWidthM)} corridor`,
    stretches.length > 0 && countOf(stretches.length, 'stretch', 'stretches'),
    limits > 0 && countOf(limits, 'constraint'),
    dates && 'its own dates',
    repeats > 1 && `${repeats} times`,
    requests.length > 0 && `for the first of ${requests.length + 1}`,
  ]
    .filter(Boolean)
    .join(', ');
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
  { what: 'Target', of: (scenario) => requestsOf(scenario).map(groundOf), describe: describeTarget },
  { what: 'Request', of: (scenario) => requestsOf(scenario).map(termsOf), describe: describeTerms },
  {
    what: 'Ground stations',
    of: ({ stations }) => stations,
    describe: ({ stations }) => countOf(stations.length, 'station'),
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
