import { expect, test } from 'vitest';
import { planScenario } from '../../planning/planner';
import { TLE } from '../../testing/imports';
import { varied } from '../../testing/scenarios';
import { risksOf } from './report-risks';

test('a nadir return that the platform tolerates is a risk, until it is avoided', () => {
  const riskWith = (nadir, planning = {}) => {
    const scenario = varied({ radar: { nadir }, planning }, 'port');
    return risksOf(scenario, planScenario(scenario), 0).find(({ title }) => title === 'Nadir return');
  };
  expect(riskWith('tolerate', { timing: 'constant', constantPrfHz: 8100 }).text).toMatch(/up to [1-9]\d* %/);
  expect(riskWith('avoid')).toBeUndefined();
});

test('a real satellite’s pass is a risk once it is past, and a design orbit’s never is', () => {
  const pastRisksOf = (scenario, daysLater) => {
    const plan = planScenario(scenario);
    const now = Date.parse(plan.acquisitions[0].acquisition.startUtc) / 1000 + daysLater * 86_400;
    return risksOf(scenario, plan, now).filter(({ title }) => title === 'In the past');
  };
  const design = varied({}, 'port');
  const [, line1, line2] = TLE.split('\n');
  const orbit = { type: 'tle', line1, line2 };
  const real = varied({ satellites: [{ ...design.satellites[0], orbit }] }, 'port');
  expect([pastRisksOf(design, 30), pastRisksOf(real, -1)]).toEqual([[], []]);
  expect(pastRisksOf(real, 30.5)[0].text).toMatch(/^This plan lies 30 days in the past/);
});

test('the images before an event are a risk once it has happened', () => {
  const event = Date.parse('2026-07-03T00:00:00Z') / 1000;
  const scenario = varied({ target: { eventUtc: '2026-07-03T00:00:00Z' } }, 'before-and-after');
  const plan = planScenario(scenario);
  const isRiskAt = (now) => risksOf(scenario, plan, now).some(({ title }) => title === 'Images before the event');
  expect([event - 1, event + 1].map(isRiskAt)).toEqual([false, true]);
});
