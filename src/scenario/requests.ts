import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../earth/time';
import type { Scenario } from './scenario';
import type { PassName } from './sections/planning';
import { shapeOf, targetSchema, type Target } from './sections/target';

/** All of a scenario's requests. They are its own objects, so a draft's can be edited in place. */
export const requestsOf = ({ target, requests }: Scenario): Target[] => [target, ...requests];

export const withRequests = (scenario: Scenario, [target, ...requests]: readonly Target[]): Scenario => ({
  ...scenario,
  target,
  requests,
});

/** A request with the defaults for all that is not given. */
export const newRequest = (given: Partial<Target> = {}): Target => ({ ...targetSchema.parse({}), ...given });

/** Its own name, or else one from its shape and its place in the list. */
export function requestName(request: Target, index: number): string {
  const noun = { line: 'Line', area: 'Area', point: 'Point' }[shapeOf(request)];
  return request.name || `${noun} ${index + 1}`;
}

/** The moment that a request's acquisitions must lie on both sides of, in seconds since 1970. */
export const eventOf = ({ eventUtc, repeats }: Target): number | undefined =>
  eventUtc !== undefined && repeats > 1 ? utcToSeconds(eventUtc) : undefined;

/** The scenario with one request alone, over its own dates. The window is empty if they miss the scenario's. */
export function withOnlyRequest(scenario: Scenario, target: Target): Scenario {
  if (!target.dates) return { ...scenario, target, requests: [] };
  const windows = [scenario.window, target.dates];
  const start = Math.max(...windows.map(({ startUtc }) => utcToSeconds(startUtc)));
  const end = Math.min(...windows.map(({ startUtc, days }) => utcToSeconds(startUtc) + days * SECONDS_PER_DAY));
  const window = { startUtc: secondsToUtc(start), days: Math.max(0, end - start) / SECONDS_PER_DAY };
  return { ...scenario, target, requests: [], window };
}

/** The scenario without one request, and without its pins and drops. Those of later requests follow them up the list. */
export function withoutRequest(scenario: Scenario, gone: number): Scenario {
  const kept = (names: readonly PassName[]) =>
    names
      .filter(({ request }) => request !== gone)
      .map((name) =>
        name.request !== undefined && name.request > gone ? { ...name, request: name.request - 1 } : name,
      );
  const { planning } = scenario;
  return {
    ...withRequests(scenario, requestsOf(scenario).toSpliced(gone, 1)),
    planning: { ...planning, pinned: kept(planning.pinned), dropped: kept(planning.dropped) },
  };
}
