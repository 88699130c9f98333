import { expect, test } from 'vitest';
import { exampleScenario } from './examples';
import { cataloguePlatform } from './platforms/catalogue';
import { parsePlatform, parseScenario } from './scenario';
import { withSettings } from './settings';

const scenario = exampleScenario('port');
const [satellite] = scenario.satellites;

test.each([
  [{ imaging: { orbitError: { alongSpeedMs: 1 } } }, /imaging\.orbitError\.alongSpeedMs.*alongSpeedMS/],
  [{ statoins: [] }, /statoins.*stations/],
  [
    { satellites: [{ ...satellite, orbit: { ...satellite.orbit, inclination: 3 } }] },
    /satellites\[0\]\.orbit\.inclination\b.*inclinationDeg/,
  ],
  [{ requests: [{ points: [[0, 0]], resolution: 1 }] }, /requests\[0\]\.resolution\b.*resolutionM/],
])('a scenario with %j is refused, with the nearest key', (changes, message) => {
  expect(() => parseScenario({ ...scenario, ...changes })).toThrow(message);
});

test('so is a platform, and a setting', () => {
  const platform = cataloguePlatform('capella');
  expect(() => parsePlatform({ ...platform, radar: { ...platform.radar, peakPower: 1 } })).toThrow(/peakPowerW/);
  expect(() => withSettings(scenario, { 'budgets.maxNesz': -3 })).toThrow(/maxNeszDb/);
});
