import { SECONDS_PER_DAY, secondsToUtc } from '../earth/time';
import { cataloguePlatform } from './platforms/catalogue';
import { ownFields } from './platforms/fleet';
import { parseScenario, SCENARIO_VERSION, type Scenario } from './scenario';

/** With no ground yet: one made-up satellite in a sun-synchronous orbit, with Capella's radar, for two weeks from a day. */
export function blankScenario(day: number): Scenario {
  const startUtc = secondsToUtc(SECONDS_PER_DAY * Math.floor(day / SECONDS_PER_DAY));
  const circle = { eccentricity: 0, raanDeg: 0, argumentOfPerigeeDeg: 0, meanAnomalyDeg: 0, j2: true };
  return parseScenario({
    version: SCENARIO_VERSION,
    name: 'Untitled',
    target: {},
    satellites: [
      {
        name: 'Made-up satellite',
        orbit: { type: 'kepler', epochUtc: startUtc, altitudeKm: 525, inclinationDeg: 97.5, ...circle },
      },
    ],
    ...ownFields(cataloguePlatform('capella')),
    window: { startUtc, days: 14 },
  });
}
