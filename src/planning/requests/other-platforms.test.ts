import { expect, test } from 'vitest';
import { cataloguePlatform } from '../../scenario/platforms/catalogue';
import { varied } from '../../testing/scenarios';
import { verdictOf } from '../plan';
import { planScenario } from '../planner';

test.each([0, 1])(
  'of twin satellites, the one that keeps its budgets is taken, when its twin is number %i',
  (noisy) => {
    const port = varied({}, 'port');
    const platforms = [0, 1].map((i) => {
      const platform = cataloguePlatform('capella');
      return { ...platform, name: `radar ${i}`, radar: { ...platform.radar, noiseFigureDb: i === noisy ? 20 : 3 } };
    });
    const satellites = platforms.map(({ name }, i) => ({ ...port.satellites[0], name: `twin ${i}`, platform: name }));
    const plan = planScenario(varied({ platforms, satellites, planning: { objective: 'fewest' } }, 'port'));
    expect(plan.acquisitions.map(({ acquisition }) => acquisition.satellite)).toEqual([`twin ${1 - noisy}`]);
    expect(verdictOf(plan).text).toBe('Flyable');
  },
);
