import { placeOnRoute } from '../earth/route';
import { ecefToLonLat } from '../earth/wgs84';
import { linspace } from '../math/scalar';
import { shortfallOf } from '../planning/plan';
import { planScenario, scheduleScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { routesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import { largeArea, mixedDeck } from './decks';
import { estimateWorkloads } from './estimates';
import { timed, type Workload } from './workload';

/** The planner uses no backend, so it runs once, beside the plain JavaScript one. */
const planningOf = (name: string, scenarioOf: () => Scenario): Workload => ({
  name,
  suits: (backend) => backend.name === 'reference',
  async run() {
    const scenario = scenarioOf();
    const { seconds, result } = await timed(() => planScenario(scenario));
    return { seconds, note: `${(100 * result.coverage).toFixed(1)} % in ${result.acquisitions.length}` };
  },
});

/** Timed once, with the time to its first result. */
const schedulingOf = (name: string, scenarioOf: () => Scenario): Workload => ({
  name,
  suits: (backend) => backend.name === 'reference',
  isLong: true,
  async run() {
    const scenario = scenarioOf();
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    let first = Infinity;
    const { coverage, acquisitions, merit } = await scheduleScenario(scenario, ({ partial }) => {
      if (partial) first = Math.min(first, elapsed());
    });
    const shortfall = merit ? `, within ${(100 * shortfallOf(merit)).toFixed(1)} % of the best` : '';
    return {
      seconds: elapsed(),
      note: `${(100 * coverage).toFixed(1)} % in ${acquisitions.length}, the first after ${first.toFixed(1)} s${shortfall}`,
    };
  },
});

function movedVertex(): Scenario {
  const scenario = exampleScenario('lj2-01');
  scenario.target.lines[0][20][0] += 0.003;
  return scenario;
}

/** The example's coast, with each leg cut into `vertexFactor` pieces. */
export function coast(days: number, vertexFactor: number): Scenario {
  const scenario = exampleScenario('ligurian-coast');
  const line = scenario.target.lines[0];
  const denser = line.slice(1).flatMap((to, i) => {
    const [leg] = routesOf({ ...scenario, target: { ...scenario.target, lines: [[line[i], to]] } });
    return linspace(0, leg.length, vertexFactor + 1)
      .slice(1)
      .map((along) => ecefToLonLat(placeOnRoute(leg, along).position));
  });
  scenario.target.lines = [[line[0], ...denser.map(([lon, lat]): [number, number] => [lon, lat])]];
  scenario.window.days = days;
  return scenario;
}

export const DECK = 'schedule, 200 requests';
export const LARGE_DECK = 'schedule, ten times the requests';

export const planningWorkloads: readonly Workload[] = [
  planningOf('replan lj2-01 after a moved vertex', movedVertex),
  ...estimateWorkloads,
  planningOf('campaign, Ligurian coast, 30 days', () => coast(30, 1)),
  planningOf('campaign, ten times the vertices', () => coast(30, 10)),
  planningOf('campaign, ten times the days', () => coast(300, 1)),
  schedulingOf(DECK, () => mixedDeck(200)),
  schedulingOf(LARGE_DECK, () => mixedDeck(2000)),
  schedulingOf('area of Croatia’s size, 18 satellites', largeArea),
];
