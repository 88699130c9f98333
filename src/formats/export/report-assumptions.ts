import { degrees } from '../../math/scalar';
import { heightsOf, type Plan } from '../../planning/plan';
import { modeNames } from '../../scenario/mode-names';
import { epochOf } from '../../scenario/orbits';
import { ASSUMED, provenanceOf } from '../../scenario/platforms/catalogue';
import {
  agilityRows,
  budgetRows,
  furtherAxisRows,
  pulseRows,
  radarRows,
  type allRows,
} from '../../scenario/platforms/field-labels';
import { platformOf, platformsInUse } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Platform } from '../../scenario/sections/platform';
import { EQUATORIAL_RADIUS_KM, type OrbitSource } from '../../scenario/sections/satellite';
import { escapeMarkup } from './markup';
import { figure, remark, table, utcText } from './report-text';

const MOST_PLATFORMS = 8;
const TIMING_NAMES = {
  balanced: 'Balanced',
  fewest: 'Fewest changes of PRF',
  constant: 'One constant PRF',
  continuous: 'Changing from pulse to pulse',
};

const DISH = 'A dish is modelled as the smaller, square antenna that has its beam, so its efficiency exceeds 100 %.';

type Row = (typeof allRows)[number];

function valueText(row: Row, value: unknown): string {
  if ('options' in row) return row.options[String(value)];
  if ('unit' in row) return figure(Number(value) / (row.scale ?? 1), row.unit, 5);
  return value ? 'Yes' : 'No';
}

function platformTables(platform: Platform): string {
  const { radar, agility, budgets } = platform;
  const { sources } = provenanceOf(platform);
  const values = { ...radar, ...agility, ...budgets };
  const tableOf = (title: string, rows: readonly Row[]) =>
    table(
      [title, ''],
      rows.map((row) => [row.label, valueText(row, values[row.key]) + (sources[row.key] === ASSUMED ? '\u00a0*' : '')]),
      'settings',
    );
  const turning = agility.maxPitchDeg + agility.maxYawDeg > 0 ? 'Body' : 'Roll';
  return `<section><h3>Platform ${escapeMarkup(platform.name)}</h3><div class="thirds">${tableOf('Radar', [...radarRows, ...pulseRows])}${tableOf('Agility', [...agilityRows(turning), ...furtherAxisRows])}${tableOf('Budgets', budgetRows)}</div>${remark(radar.antennaEfficiency > 1 ? DISH : '')}</section>`;
}

function orbitText(orbit: OrbitSource): string {
  if (orbit.type === 'ephemeris') return `An ephemeris of ${orbit.states.length} states`;
  if (orbit.type !== 'kepler') return `Published elements (${orbit.type.toUpperCase()})`;
  return `Design elements: ${figure(orbit.semiMajorAxisKm - EQUATORIAL_RADIUS_KM, 'km')} up, inclined ${figure(orbit.inclinationDeg, '°', 4)}`;
}

export function assumptionsSection(scenario: Scenario, plan: Plan): string {
  const { acquisitions, margins } = plan;
  const { satellites, stations, planning, mode, seed } = scenario;
  const flies = ({ name }: Platform) => acquisitions.some(({ acquisition }) => acquisition.platform === name);
  const platforms = platformsInUse(scenario).filter((platform) => acquisitions.length === 0 || flies(platform));
  const settings = [
    ['Mode', modeNames[mode.type]],
    ['Aim', planning.objective === 'fewest' ? 'Fewest acquisitions' : 'Earliest finish'],
    ['Beam law', planning.steering === 'spline' ? 'Spline' : 'Cubic'],
    ['Pulse timing', TIMING_NAMES[planning.timing]],
    ['Pointing error allowed for', figure(degrees(margins.pointingError), '°')],
    ['Timing error allowed for', figure(margins.timingError, 's')],
    ['Height error allowed for', figure(margins.heightError, 'm')],
    ['Heights', heightsOf(plan)],
    ['Seed', String(seed)],
  ];
  const orbits = satellites.map((satellite) => [
    satellite.name,
    platformOf(scenario, satellite).name,
    orbitText(satellite.orbit),
    utcText(epochOf(satellite.orbit), 'minute'),
  ]);
  const sites = stations.map(({ name, position: [lon, lat], minElevationDeg }) => [
    name,
    ...[lat, lon, minElevationDeg].map((angle) => figure(angle, '°', 5)),
  ]);
  return `<h2>Assumptions</h2>
${remark('The Earth is WGS84, without polar motion or atmosphere. The antenna is uniform. Noise and ambiguities are those of the scenario’s processor, for evenly bright ground. Solar time is mean solar time on the ground, and knows no time zones. An operator’s time to take an order and to process an image is not counted. A value with * has no published source, and was assumed.')}
${table(
  settings.map(([label]) => label),
  [settings.map(([, value]) => value)],
)}
${table(['Satellite', 'Platform', 'Orbit', 'Epoch (UTC)'], orbits)}
${sites.length > 0 ? table(['Ground station', 'Latitude', 'Longitude', 'Least elevation'], sites) : ''}
${platforms.slice(0, MOST_PLATFORMS).map(platformTables).join('')}
${remark(platforms.length > MOST_PLATFORMS ? `${platforms.length - MOST_PLATFORMS} more platforms are left out.` : '')}`;
}
