import { maxOf } from '../../math/scalar';
import type { Acquisition } from '../../radar/acquisition';
import { heightErrorOf } from '../../scenario/heights';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { survivalMeter } from '../evaluation/tolerance';
import { orbitErrorOf } from '../margins';
import { WHOLE, type Plan } from '../plan';
import { satelliteWarnings } from '../satellite-warnings';
import type { Problem } from '../take';

/** Says so if a margin of the user's own is less than the orbit's usual error, and that error would cost coverage. */
function orbitErrorDoubt(scenario: Scenario, plan: Plan): Problem[] {
  const { timingErrorS } = scenario.planning;
  const errorOf = (take: Acquisition) =>
    orbitErrorOf({ satellites: scenario.satellites.filter(({ name }) => name === take.satellite) });
  const usual = maxOf(plan.acquisitions.map(({ acquisition }) => errorOf(acquisition)));
  if (timingErrorS === undefined || timingErrorS >= usual || plan.coverage === 0) return [];
  const survival = survivalMeter(plan)((take) => ({
    ...take.requested,
    timingError: Math.max(timingErrorS, errorOf(take)),
  }));
  if (!(survival < WHOLE)) return [];
  return [
    {
      cause: `The plan allows for ${timingErrorS} s of timing error, and such an orbit is usually up to ${usual} s off. With that error, about ${Math.floor(100 * survival * plan.coverage)} % would be delivered.`,
      fix: `Leave the timing margin empty, so that it follows the orbit${scenario.lock ? ', and refit the plan' : ''}.`,
      headline: 'Flyable only if the orbit is exact',
    },
  ];
}

/** The same for a request that lies on the coarse world grid, with less than that grid's own error as its margin. */
function heightErrorDoubt(scenario: Scenario, plan: Plan): Problem[] {
  const usual = new Map(
    requestsOf(scenario).flatMap((target, request) => {
      const { heights, acquisitions } = plan.requests[request];
      if (heights?.source !== 'world' || target.heightErrorM === undefined) return [];
      const error = heightErrorOf({ ...scenario, target: { ...target, heightErrorM: undefined } });
      return error > heights.error ? acquisitions.map((i) => [plan.acquisitions[i].acquisition, error] as const) : [];
    }),
  );
  if (usual.size === 0 || plan.coverage === 0) return [];
  const survival = survivalMeter(plan)((take) => ({
    ...take.requested,
    heightError: usual.get(take) ?? take.requested.heightError,
  }));
  if (!(survival < WHOLE)) return [];
  return [
    {
      cause: `The heights are from a coarse world grid, which can be ${maxOf([...usual.values()])} m off here, and the plan allows for less. With that error, about ${Math.floor(100 * survival * plan.coverage)} % would be delivered.`,
      fix: `Give the target its heights, or leave the height margin empty${scenario.lock ? ' and refit the plan' : ''}.`,
      headline: 'Flyable only if the heights are exact',
    },
  ];
}

/** A warning if the verdict rests on something that may well be untrue. */
export const doubtsOf = (scenario: Scenario, plan: Plan): Problem[] => [
  ...orbitErrorDoubt(scenario, plan),
  ...heightErrorDoubt(scenario, plan),
  ...satelliteWarnings(scenario, plan.acquisitions),
];
