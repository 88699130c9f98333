import { seededRandom } from '../math/random';
import { linspace, maxOf, mean, tabulate } from '../math/scalar';
import { estimating, servedIn } from '../planning/estimate';
import { planScenario } from '../planning/planner';
import { finish } from '../planning/progress';
import { exampleScenario } from '../scenario/examples';
import type { Scenario } from '../scenario/scenario';
import { moved } from './decks';
import { timed, type Workload } from './workload';

/** An example with one vertex moved. `share` says which, from 0 for the first. */
function dragged(example: string, share: number, heading: number, km: number): Scenario {
  const scenario = exampleScenario(example);
  const { lines, areas, points } = scenario.target;
  const [vertices] = [...lines, ...areas.flat(), points];
  const index = Math.floor(share * vertices.length);
  const [lon, lat] = vertices[index];
  vertices[index].splice(0, 2, ...moved([lon, lat], heading, km));
  return scenario;
}

/** The slowest step of a drag that takes the middle vertex 40 km east, with the copies that cross to the worker and back. */
const dragOf = (example: string): Workload => ({
  name: `estimate during a drag, ${example}`,
  suits: (backend) => backend.name === 'reference',
  async run() {
    const times: number[] = [];
    for (const km of linspace(0, 40, 9)) {
      const scenario = dragged(example, 0.5, Math.PI / 2, km);
      times.push((await timed(() => structuredClone(finish(estimating(structuredClone(scenario), 0))))).seconds);
    }
    return {
      seconds: maxOf(times),
      note: `the slowest of ${times.length} steps, whose mean is ${mean(times).toPrecision(2)} s`,
    };
  },
});

const DRAGGED = [
  'lj2-01',
  'ligurian-coast',
  'flood-plain',
  'port',
  'before-and-after',
  'range-sweep',
  'inverse-sliding',
  'stripmap',
];
const DRAGS_EACH = 10;

/** Drags of 1 to 60 km, of any vertex in any direction. The time is an estimate's mean. */
const errorWorkload: Workload = {
  name: 'estimates against their plans',
  suits: (backend) => backend.name === 'reference',
  isLong: true,
  async run() {
    const random = seededRandom(1);
    const scenarios = DRAGGED.flatMap((example) =>
      tabulate(DRAGS_EACH, () => dragged(example, random(), 2 * Math.PI * random(), 60 ** random())),
    );
    const { seconds, result: estimates } = await timed(() =>
      scenarios.map((scenario) => finish(estimating(scenario, 0))),
    );
    const trials = scenarios.map((scenario, i) => {
      const plan = planScenario(scenario);
      const { served, coverage, swaths } = estimates[i];
      return {
        hasVerdict: served === servedIn(plan, 0),
        hasCount: swaths.length === plan.acquisitions.filter(({ repeat }) => !repeat).length,
        points: 100 * Math.abs(coverage - plan.coverage),
      };
    });
    const errors = trials.map(({ points }) => points);
    const count = (trait: 'hasVerdict' | 'hasCount') => trials.filter((trial) => trial[trait]).length;
    return {
      seconds: seconds / trials.length,
      note: `of ${trials.length}, ${count('hasVerdict')} have the plan's verdict and ${count('hasCount')} its count; coverage is off by ${mean(errors).toFixed(1)} points on average and ${maxOf(errors).toFixed(0)} at most`,
    };
  },
};

export const estimateWorkloads: readonly Workload[] = [
  ...['lj2-01', 'ligurian-coast', 'flood-plain'].map(dragOf),
  errorWorkload,
];
