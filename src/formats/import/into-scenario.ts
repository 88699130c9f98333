import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { asKepler } from '../../scenario/orbits';
import { requestName, requestsOf, withRequests } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import type { Line } from './features';
import { groundsOf, notesOnEach, requestToFeature, type Ground, type ImportedRequest } from './requests';
import type { Part } from './target';

export const verticesOf = ({ lines, areas, points }: Ground): Line => [...lines.flat(), ...areas.flat(2), ...points];

/** Of its first satellite, by which a deck's look angles become angles of incidence. */
export const orbitHeightKmOf = ({ satellites }: Scenario): number =>
  asKepler(satellites[0].orbit).semiMajorAxisKm - EQUATORIAL_RADIUS / 1000;

/** The scenario with these requests, and without what belonged to the old ground. */
const onNewGround = (scenario: Scenario, requests: readonly Target[]): Scenario => ({
  ...withRequests(scenario, requests),
  planning: { ...scenario.planning, pinned: [], dropped: [] },
});

/** A request takes from `model` whatever its file does not say. */
const modelledOn = (model: Target, { wishes, ...given }: ImportedRequest): Target => ({
  ...model,
  ...given,
  heightErrorM: undefined,
  priority: 1,
  ...wishes,
  constraints: { ...model.constraints, ...wishes?.constraints },
  smooth: false,
  stretches: [],
});

/** The scenario with imported requests in place of the one at `index` or, without one, of all. */
export function withImported(scenario: Scenario, imported: readonly ImportedRequest[], index?: number): Scenario {
  const present = requestsOf(scenario);
  const requests = imported.map((request) => modelledOn(present[index ?? 0], request));
  if (index === undefined || present.length === 1) return onNewGround(scenario, requests);
  return withRequests(scenario, present.toSpliced(index, 1, ...requests));
}

/** The scenario with imported requests after its own. They are modelled on the one at `index`. */
export function withAdded(scenario: Scenario, imported: readonly ImportedRequest[], index: number): Scenario {
  const present = requestsOf(scenario);
  return withRequests(scenario, [...present, ...imported.map((request) => modelledOn(present[index], request))]);
}

/** Whether the user has marked anything that belongs to the whole target. */
export const hasMarks = (scenario: Scenario): boolean =>
  scenario.planning.pinned.length + scenario.planning.dropped.length > 0 ||
  requestsOf(scenario).some(({ stretches }) => stretches.length > 0);
export const MARKS_NOTE = 'The stretches, pins and drops of the whole target do not apply to its part.';

const cutTo = (request: Target, { lines, areas, points }: Ground): Target => ({
  ...request,
  lines,
  areas,
  points,
  stretches: [],
});

/** The scenario with only a part of the request at `index`, which is smoothed if the whole was. */
export function withPart(scenario: Scenario, part: Ground, index: number): Scenario {
  const requests = requestsOf(scenario);
  return onNewGround(scenario, requests.with(index, cutTo(requests[index], part)));
}

/** The scenario with only a part of each request, and without those that have none. */
export function clipped(scenario: Scenario, part: Part): { scenario: Scenario; notes: string[] } {
  const requests = requestsOf(scenario);
  const features = requests.map((request, i) => ({ ...requestToFeature(request), name: requestName(request, i) }));
  const grounds = groundsOf(features, { fill: true, toleranceM: 0, part });
  const kept = requests.flatMap((request, i) => (grounds[i] ? [cutTo(request, grounds[i].ground)] : []));
  const notes = [...(hasMarks(scenario) ? [MARKS_NOTE] : []), ...notesOnEach(features, grounds)];
  return { scenario: onNewGround(scenario, kept), notes };
}
