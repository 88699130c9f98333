import { utcToSeconds } from '../../earth/time';
import { onPlatform, platformOf, platformsInUse } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { assemblePlan } from '../judge/assemble';
import { judgePlan } from '../judge/judge-plan';
import { isFlyable, type Plan } from '../plan';
import { Ledger } from '../requests/ledger';
import { planMode } from '.';

/** The mode's plan for satellites that all have the scenario's own platform. */
function planOnPlatform(scenario: Scenario): Plan {
  const { take, design, problems, warnings } = planMode(scenario);
  if (!take) return { ...assemblePlan(scenario, [problems[0]], new Ledger(scenario)), warnings };
  const plan = judgePlan(scenario, [{ request: 0, acquisition: take.acquisition, segments: take.segments, design }]);
  return { ...plan, warnings: [...warnings, ...plan.warnings] };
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
      (a, b) =>
        Number(isFlyable(b)) - Number(isFlyable(a)) ||
        b.coverage - a.coverage ||
        b.relaxedCoverage - a.relaxedCoverage ||
        startOf(a) - startOf(b) ||
        0,
    );
  const satellites = scenario.satellites.map((satellite) => {
    const platform = platformOf(scenario, satellite).name;
    const { plan } = tried.find((each) => each.platform.name === platform) ?? tried[0];
    const acquisitions = best.acquisitions.filter(({ acquisition }) => acquisition.satellite === satellite.name).length;
    const { problems, warnings } = plan;
    const isAble = isFlyable(plan) && plan.relaxedCoverage > 0;
    return { name: satellite.name, platform, acquisitions, problem: isAble ? undefined : (problems[0] ?? warnings[0]) };
  });
  return { ...best, satellites };
}
