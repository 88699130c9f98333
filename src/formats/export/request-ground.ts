import { lonLatToEcef, type LonLat } from '../../earth/wgs84';
import type { Vec3 } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { standing } from '../../scenario/heights';
import { requestName, requestsOf } from '../../scenario/requests';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import type { Area } from './shapes';

/** A request, with its ground in Earth-fixed coordinates. */
export interface RequestGround {
  readonly request: Target;
  readonly name: string;
  readonly lines: readonly (readonly Vec3[])[];
  readonly area: Area;
  readonly points: readonly Vec3[];
}

export const verticesOf = ({ lines, area, points }: RequestGround): Vec3[] => [
  ...lines.flat(),
  ...area.flat(2),
  ...points,
];

function placeOn(scenario: Scenario, target: Target): (vertex: LonLat) => Vec3 {
  const stand = standing({ ...scenario, target });
  return (vertex) => lonLatToEcef(stand(vertex));
}

/** A lone request without a name goes by the scenario's. */
export const groundsOf = (scenario: Scenario): RequestGround[] =>
  requestsOf(scenario).map((request, i, all) => ({
    request,
    name: all.length === 1 ? request.name || scenario.name : requestName(request, i),
    lines: routesOf({
      ...scenario,
      target: { ...request, lines: request.lines.filter((line) => line.length > 1) },
    }).map(({ points }) => points),
    area: request.areas
      .filter(([outline = []]) => outline.length > 2)
      .map((rings) => rings.filter((ring) => ring.length > 2).map((ring) => ring.map(placeOn(scenario, request)))),
    points: request.points.map(placeOn(scenario, request)),
  }));

/** The place of the request that an acquisition serves. */
export const requestServedBy = ({ requests }: Plan, acquisition: number): number =>
  Math.max(
    0,
    requests.findIndex(({ acquisitions }) => acquisitions.includes(acquisition)),
  );
