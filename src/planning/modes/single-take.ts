import { utcToSeconds } from '../../earth/time';
import { onPlatform, platformOf, platformsInUse } from '../../scenario/platforms/fleet';
import { requestName } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { explain, lostProblem } from '../campaign/reasons';
import { withFailures } from '../evaluation/failures';
import { deliveredShareOf, evaluateTake } from '../evaluation/evaluate';
import { isFlyable, type Plan } from '../plan';
import { planMode } from '.';

/** The mode's plan for satellites that all have the scenario's own platform. */
function planOnPlatform(scenario: Scenario): Plan {
  const { take, problems, ...rest } = planMode(scenario);
  const evaluation = take && evaluateTake(scenario, take);
  const coverage = evaluation ? deliveredShareOf(evaluation) : 0;
  const flownCoverage = evaluation?.flown.coveredShare ?? 0;
  const designCoverage = evaluation?.design.coveredShare ?? 0;
  const partOfLine = (share: number) => `${Math.round(100 * share)} % of the line`;
  const gaps = [
    ...(flownCoverage < designCoverage ? [lostProblem(scenario, partOfLine(designCoverage - flownCoverage))] : []),
    ...(coverage < flownCoverage ? [explain('hidden', scenario, partOfLine(flownCoverage - coverage))] : []),
  ];
  return {
    ...rest,
    acquisitions: take && evaluation ? [{ ...take, evaluation, design: rest.design, allowsCutDwells: true }] : [],
    coverage,
    designCoverage,
    problems: [...problems, ...gaps],
    requests: [
      {
        name: requestName(scenario.target, 0),
        shape: 'line',
        priority: scenario.target.priority,
        coverage,
        designCoverage,
        acquisitions: take ? [0] : [],
        problems,
      },
    ],
    satellites: [],
    shares: [],
    opportunities: [],
  };
}

const startOf = ({ acquisitions: [first] }: Plan) => (first ? utcToSeconds(first.acquisition.startUtc) : Infinity);

/** Plans a mode of one acquisition on each platform. It takes a flyable one, then the most coverage, then the earliest. */
export function planSingleTake(scenario: Scenario): Plan {
  const tried = platformsInUse(scenario).map((platform) => {
    const carriers = scenario.satellites.filter((satellite) => platformOf(scenario, satellite).name === platform.name);
    return { platform, plan: planOnPlatform(onPlatform(scenario, platform, carriers)) };
  });
  const [best] = tried
    .map(({ plan }) => plan)
    .sort(
      (a, b) => Number(isFlyable(b)) - Number(isFlyable(a)) || b.coverage - a.coverage || startOf(a) - startOf(b) || 0,
    );
  const satellites = scenario.satellites.map((satellite) => {
    const platform = platformOf(scenario, satellite).name;
    const { plan } = tried.find((each) => each.platform.name === platform) ?? tried[0];
    const acquisitions = best.acquisitions.filter(({ acquisition }) => acquisition.satellite === satellite.name).length;
    const { problems, warnings } = withFailures(plan);
    const isAble = isFlyable(plan) && plan.coverage > 0;
    return { name: satellite.name, platform, acquisitions, problem: isAble ? undefined : (problems[0] ?? warnings[0]) };
  });
  return { ...best, satellites };
}
