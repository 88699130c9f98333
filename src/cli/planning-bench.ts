import { isDeepStrictEqual } from 'node:util';
import { mixedDeck } from '../bench/decks';
import { coast } from '../bench/planning';
import type { BenchResult } from '../bench/workload';
import { minOf } from '../math/scalar';
import type { Plan } from '../planning/plan';
import { exampleScenario } from '../scenario/examples';
import type { Scenario } from '../scenario/scenario';
import { withPlanner, type Planner } from './planning-pool';

const ROUNDS = 5;

function longLine(): Scenario {
  const scenario = exampleScenario('lj2-01');
  scenario.target.lines = [
    [
      [117, 33],
      [117.6, 35.7],
      [120.5, 37],
      [122.1, 40.4],
    ],
  ];
  scenario.window.days = 20;
  return scenario;
}

const SCENARIOS: Record<string, () => Scenario> = {
  'Ligurian coast, 30 days': () => coast(30, 1),
  'Ligurian coast, 300 days': () => coast(300, 1),
  'a line of 1000 km, 20 days': longLine,
  'Ligurian coast, 14 days': () => exampleScenario('ligurian-coast'),
  '40 requests': () => mixedDeck(40),
};

async function timedPlan(planner: Planner, scenario: Scenario): Promise<{ seconds: number; plan: Plan }> {
  const start = performance.now();
  const plan = await planner(scenario);
  return { seconds: (performance.now() - start) / 1000, plan };
}

/** One thread and two take turns, so that a drift in the machine's speed meets both. */
const oneAgainstTwo = (name: string, scenario: Scenario): Promise<BenchResult[]> =>
  withPlanner(1, (alone) =>
    withPlanner(2, async (paired) => {
      const rounds: Awaited<ReturnType<typeof timedPlan>>[][] = [];
      while (rounds.length < ROUNDS) rounds.push([await timedPlan(alone, scenario), await timedPlan(paired, scenario)]);
      const [one, two] = [0, 1].map((k) => minOf(rounds.map((round) => round[k].seconds)));
      const isSame = rounds.every(([a, b]) => isDeepStrictEqual(a.plan, b.plan));
      const note = `${(one / two).toFixed(2)} times as fast as one (${one.toPrecision(3)} s), with ${isSame ? 'the same' : 'ANOTHER'} plan of ${rounds[0][0].plan.acquisitions.length}`;
      return [{ name, backend: 'reference', seconds: two, note }];
    }),
  );

export const planningThreadWorkloads: Record<string, () => Promise<BenchResult[]>> = Object.fromEntries(
  Object.entries(SCENARIOS).map(([what, scenarioOf]) => {
    const name = `planning on two threads, ${what}`;
    return [name, () => oneAgainstTwo(name, scenarioOf())];
  }),
);
