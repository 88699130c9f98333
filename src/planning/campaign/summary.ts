import { maxOf } from '../../math/scalar';
import { platformOf, soloOf } from '../../scenario/platforms/fleet';
import { requestName } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Satellite } from '../../scenario/sections/satellite';
import { obstacles } from '../passes/abeam';
import { isNamed } from '../passes/names';
import type { Survey } from '../passes/survey';
import type { LineShare, Plan, PlannedAcquisition, SatelliteUse } from '../plan';
import type { Problem } from '../take';
import { lengthOf, type TargetSample } from '../targets';
import { explain, outrunProblem, type Reason } from './reasons';
import type { Slot } from './slots';

/** What the search of the window found. */
export interface Findings {
  readonly samples: readonly TargetSample[];
  readonly surveys: readonly Survey[];
  /** For each satellite and sample, the place in `obstacles` of the nearest that a pass came to imaging it. */
  readonly hindrances: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly Problem[];
}

export interface Booking {
  readonly planned: PlannedAcquisition;
  readonly survey: Survey;
  readonly slot: Slot;
  /** For each sample of the whole target: whether it is delivered, whether the design lights it well, and whether it needs no other pass. */
  readonly covers: readonly boolean[];
  readonly designCovers: readonly boolean[];
  readonly settles: readonly boolean[];
}

/** In time order, without those whose samples the others have all come to cover, unless the user pinned them. */
function neededBookings({ planning }: Scenario, bookings: readonly Booking[]): Booking[] {
  let kept = [...bookings];
  for (const booking of bookings) {
    const others = kept.filter((other) => other !== booking);
    const isSpare = booking.settles.every((settles, i) => !settles || others.some((other) => other.settles[i]));
    if (isSpare && !isNamed(planning.pinned, booking.survey.opportunity)) kept = others;
  }
  return kept.sort((a, b) => a.slot.start.time - b.slot.start.time);
}

/** Why a sample is not imaged, by the satellite that came nearest to it. */
interface Excuse {
  readonly reason: Reason;
  readonly satellite: string;
  /** An acquisition whose pass sees the sample, but which met a limit before it got there. */
  readonly outrun?: Booking;
}

/** A satellite that can never give the resolution explains nothing while another lacks only a pass. */
const promiseOf = (hindrance: number) =>
  obstacles[hindrance] === 'resolution' || obstacles[hindrance] === 'prf' ? -1 : hindrance;

function excuseAt(
  { planning }: Scenario,
  { surveys, hindrances }: Findings,
  bookings: readonly Booking[],
  i: number,
): Excuse {
  const lighting = bookings.find(({ designCovers }) => designCovers[i]);
  if (lighting) return { reason: 'lost', satellite: lighting.slot.satellite };
  const [satellite, nearest] = [...hindrances].reduce((a, b) => (promiseOf(b[1][i]) > promiseOf(a[1][i]) ? b : a));
  const obstacle = obstacles[nearest[i]];
  if (obstacle === 'steering' || (obstacle === 'timing' && bookings.length === 0))
    return { reason: obstacle, satellite };
  const able = surveys.filter((survey) => survey.reach[i] >= 0);
  if (able.length > 0 && able.every((survey) => isNamed(planning.dropped, survey.opportunity)))
    return { reason: 'dropped', satellite };
  const isTaken = able.length > 0 || (obstacle === 'too-far' && surveys.some((survey) => survey.rolls[i] !== 0));
  if (!isTaken) return { reason: obstacle, satellite };
  const outrun = bookings.find(({ survey }) => survey.rolls[i] !== 0 && survey.isOutrun);
  return { reason: 'taken', satellite, outrun };
}

const keyOf = ({ reason, outrun }: Excuse) => (outrun ? 'outrun' : reason);

function satelliteNamed(scenario: Scenario, name: string): Scenario {
  return soloOf(scenario, scenario.satellites.find((each) => each.name === name) ?? scenario.satellites[0]);
}

/** One problem for each reason, placed in the middle of the samples that it holds back. The one that holds most is first. */
function problemsOf(scenario: Scenario, samples: readonly TargetSample[], excuses: readonly (Excuse | undefined)[]) {
  const keys = new Set(excuses.flatMap((excuse) => (excuse ? keyOf(excuse) : [])));
  const groups = [...keys].map((key) => {
    const places = [...samples.keys()].filter((i) => excuses[i] && keyOf(excuses[i]) === key);
    return { key, middle: places[places.length >> 1], length: lengthOf(places.map((i) => samples[i])) };
  });
  return new Map(
    groups
      .sort((a, b) => b.length - a.length)
      .map(({ key, middle, length }) => {
        const { reason, satellite, outrun } = excuses[middle] ?? { reason: 'taken', satellite: '' };
        const what = length === lengthOf(samples) ? 'the line' : `${(length / 1000).toFixed(1)} km of the line`;
        const problem = outrun
          ? outrunProblem(outrun.survey.pass.scenario, outrun.planned, outrun.survey.opportunity.tightestLimit, what)
          : explain(reason, satelliteNamed(scenario, satellite), what);
        return [key, { ...problem, position: samples[middle].position }];
      }),
  );
}

function useOf(
  scenario: Scenario,
  { surveys, hindrances }: Findings,
  bookings: readonly Booking[],
  satellite: Satellite,
): SatelliteUse {
  const { name } = satellite;
  const acquisitions = bookings.filter(({ slot }) => slot.satellite === name).length;
  const isAble =
    acquisitions > 0 || surveys.some(({ pass, reach }) => pass.satellite === name && reach.some((last) => last >= 0));
  const obstacle = obstacles[maxOf([...(hindrances.get(name) ?? [0])])];
  const problem = isAble ? undefined : explain(obstacle, soloOf(scenario, satellite), 'the line');
  return { name, platform: platformOf(scenario, satellite).name, acquisitions, problem };
}

export function assemblePlan(scenario: Scenario, findings: Findings, allBookings: readonly Booking[]): Plan {
  const { samples } = findings;
  const bookings = neededBookings(scenario, allBookings);
  let owner = -1;
  const owners = samples.map((_, i) => {
    if (!bookings[owner]?.covers[i]) owner = bookings.findIndex((booking) => booking.covers[i]);
    return owner;
  });
  const excuses = owners.map((each, i) => (each < 0 ? excuseAt(scenario, findings, bookings, i) : undefined));
  const fates = excuses.map((excuse, i) => (excuse ? keyOf(excuse) : owners[i]));
  const problems = problemsOf(scenario, samples, excuses);
  const shareOf = (isIn: (sample: number) => boolean) =>
    lengthOf(samples.filter((_, i) => isIn(i))) / lengthOf(samples);

  const shares: LineShare[] = [];
  for (let first = 0, last = 0; first < samples.length; first = ++last) {
    const [{ line }, fate] = [samples[first], fates[first]];
    while (samples[last + 1]?.line === line && fates[last + 1] === fate) last++;
    const edge = (inside: number, outside: number) =>
      (samples[inside].along + samples[samples[outside]?.line === line ? outside : inside].along) / 2;
    const outcome = typeof fate === 'number' ? { acquisition: fate } : { problem: problems.get(fate) };
    shares.push({ request: 0, line, from: edge(first, first - 1), to: edge(last, last + 1), ...outcome });
  }
  const coverage = shareOf((i) => owners[i] >= 0);
  const designCoverage = shareOf((i) => bookings.some(({ designCovers }) => designCovers[i]));
  return {
    acquisitions: bookings.map((booking) => booking.planned),
    coverage,
    designCoverage,
    requests: [
      {
        name: requestName(scenario.target, 0),
        shape: 'line',
        priority: scenario.target.priority,
        coverage,
        designCoverage,
        acquisitions: [...bookings.keys()],
        problems: [...problems.values()],
      },
    ],
    satellites: scenario.satellites.map((satellite) => useOf(scenario, findings, bookings, satellite)),
    shares,
    opportunities: findings.surveys.map((survey) => survey.opportunity),
    problems: [...problems.values()],
    warnings: findings.warnings,
  };
}
