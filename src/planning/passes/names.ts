import { secondsToUtc, utcToSeconds } from '../../earth/time';
import type { Scenario } from '../../scenario/scenario';
import type { PassName } from '../../scenario/sections/planning';

interface Timed {
  readonly satellite: string;
  readonly time: number;
  readonly request?: number;
}

/** Times this many seconds apart name the same pass: far less than an orbit, far more than an edit moves it. */
const SAME_PASS = 600;

export const nameOf = ({ satellite, time, request }: Timed): PassName => ({
  satellite,
  utc: secondsToUtc(Math.round(time)),
  request,
});

const isFor = (name: PassName, request?: number) =>
  name.request === undefined || request === undefined || name.request === request;

export const isNamed = (names: readonly PassName[], { satellite, time, request }: Timed): boolean =>
  names.some(
    (name) =>
      name.satellite === satellite && isFor(name, request) && Math.abs(utcToSeconds(name.utc) - time) < SAME_PASS,
  );

/** The scenario with only the pins and drops of one request, as that request planned alone has them. */
export function withMarksOf(scenario: Scenario, request: number): Scenario {
  const own = (names: readonly PassName[]) =>
    names.filter((name) => isFor(name, request)).map(({ satellite, utc }) => ({ satellite, utc }));
  const { planning } = scenario;
  return { ...scenario, planning: { ...planning, pinned: own(planning.pinned), dropped: own(planning.dropped) } };
}
