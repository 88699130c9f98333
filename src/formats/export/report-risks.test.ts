import { expect, test } from 'vitest';
import { planScenario } from '../../planning/planner';
import { varied } from '../../testing/scenarios';
import { risksOf } from './report-risks';

test('a nadir return that the platform tolerates is a risk, until it is avoided', () => {
  const riskWith = (nadir) => {
    const scenario = varied({ radar: { nadir } }, 'port');
    return risksOf(scenario, planScenario(scenario)).find(({ title }) => title === 'Nadir return');
  };
  expect(riskWith('tolerate').text).toMatch(/up to [1-9]\d* %/);
  expect(riskWith('avoid')).toBeUndefined();
});
