import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../earth/time';
import { maxOf, sum } from '../math/scalar';
import { arcsOf } from '../orbit/orbit';
import { epochOf, orbitOf } from '../scenario/orbits';
import { misfits, platformOf } from '../scenario/platforms/fleet';
import type { Scenario } from '../scenario/scenario';
import type { Satellite } from '../scenario/sections/satellite';
import type { Problem, Take } from './take';
import { utcInWords } from './words';

const STALE_DAYS = 14;
const remedy = 'window-at-epoch';

function shortEphemeris({ name, orbit }: Satellite, { startUtc, days }: Scenario['window']): Problem[] {
  const start = utcToSeconds(startUtc);
  const end = start + days * SECONDS_PER_DAY;
  const arcs = arcsOf(orbitOf(orbit));
  const known = sum(arcs.map((arc) => Math.max(0, Math.min(end, arc.to) - Math.max(start, arc.from))));
  if (known >= end - start - 1) return [];
  const parts = arcs.length > 1 ? ` in ${arcs.length} segments` : '';
  const cause = `The ephemeris of ${name} runs from ${utcInWords(arcs[0].from)} to ${utcInWords(arcs[arcs.length - 1].to)}${parts}, which is not the whole window.`;
  return [{ cause, fix: 'Move the window, or import a longer ephemeris.', remedy }];
}

/** Old elements matter only where an acquisition rests on them. */
function staleElements({ name, orbit }: Satellite, takes: readonly Take[]): Problem[] {
  const epoch = epochOf(orbit);
  const own = takes.filter(({ acquisition }) => acquisition.satellite === name);
  const age = Math.round(
    maxOf(own.map(({ acquisition }) => Math.abs(utcToSeconds(acquisition.startUtc) - epoch))) / SECONDS_PER_DAY,
  );
  if (age <= STALE_DAYS) return [];
  const cause = `The elements of ${name} are of ${secondsToUtc(epoch).slice(0, 10)}, up to ${age} days from its acquisitions, so their times may be off by minutes.`;
  return [
    {
      cause,
      fix: 'Plan again with fresh elements before flying, or move the window to their date.',
      remedy,
      headline: 'Flyable, on old elements',
    },
  ];
}

function borrowedRadars(scenario: Scenario): Problem[] {
  const found = misfits(scenario);
  if (found.length === 0) return [];
  const given = new Set(found.map(({ satellite }) => platformOf(scenario, satellite).name));
  const carried = found.map(({ satellite, carries }) => `${satellite.name} carries ${carries}`);
  return [
    {
      cause: `This is planned with the radar of ${[...given].join(' and ')}, but ${carried.join(', ')}.`,
      fix: 'Give each satellite its own platform, which on the command line is --platform auto.',
      remedy: 'own-platforms',
      headline: 'Flyable, with a borrowed radar',
    },
  ];
}

/** What the user should know about the satellites behind a plan. */
export const satelliteWarnings = (scenario: Scenario, takes: readonly Take[]): Problem[] => [
  ...borrowedRadars(scenario),
  ...scenario.satellites.flatMap((satellite) => {
    if (satellite.orbit.type === 'kepler') return [];
    return satellite.orbit.type === 'ephemeris'
      ? shortEphemeris(satellite, scenario.window)
      : staleElements(satellite, takes);
  }),
];
