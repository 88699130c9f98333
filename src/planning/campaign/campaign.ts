import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { InputError } from '../../math/errors';
import { maxOf } from '../../math/scalar';
import { canVaryInterval } from '../../radar/radar';
import { platformsInUse, soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { hasChosenLoss } from '../acquire';
import { deliveryJudge } from '../evaluation/delivery';
import { dwellJudge } from '../evaluation/dwells';
import type { Outcome } from '../evaluation/evaluate';
import { obstacles, type Obstacle } from '../passes/abeam';
import { finestResolutionOf } from '../passes/finest';
import { isNamed } from '../passes/names';
import { findPasses } from '../passes/search';
import { surveyPass, withdraw, type Survey } from '../passes/survey';
import type { Plan, PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import type { Problem, TargetPoint } from '../take';
import { sampleTarget, type TargetSample } from '../targets';
import { chooseCover, earliestCover, easedFirst, type Assignment } from './cover';
import { fulfil } from './fulfil';
import { fitsAmong, slotOf, type Slot } from './slots';
import { assemblePlan, type Booking, type Findings } from './summary';

const MAX_SATELLITE_DAYS = 1100;
/** The search ends after this many assignments in a row that could not be flown at all. */
const PATIENCE = 6;
const MOST_ROUNDS = 600;

function* surveyWindow(scenario: Scenario, samples: readonly TargetSample[]): Work<Findings> {
  const satelliteDays = scenario.satellites.length * scenario.window.days;
  if (satelliteDays > MAX_SATELLITE_DAYS) {
    throw new InputError(
      `Satellites times days is ${Math.round(satelliteDays)}, and the limit is ${MAX_SATELLITE_DAYS}. Search fewer days or fewer satellites.`,
    );
  }
  const coarsest = maxOf(samples.map((sample) => sample.resolution));
  const able = scenario.satellites.filter((satellite) => finestResolutionOf(soloOf(scenario, satellite)) <= coarsest);
  const hindrances = new Map(
    scenario.satellites.map((satellite) => {
      const obstacle = obstacles.indexOf(able.includes(satellite) ? 'too-far' : 'resolution');
      return [satellite.name, new Uint8Array(samples.length).fill(obstacle)];
    }),
  );
  const positions = samples.map((sample) => sample.position);
  const { passes, warnings } = findPasses({ ...scenario, satellites: able }, positions);
  const surveys: Survey[] = [];
  for (const [i, pass] of passes.entries()) {
    const survey = surveyPass(pass, samples, hindrances.get(pass.satellite) ?? new Uint8Array());
    if (survey) surveys.push(survey);
    yield { stage: 'Searching for passes', share: (0.15 * i) / passes.length };
  }
  return { samples, surveys, hindrances, warnings };
}

function isInWindow({ window }: Scenario, { start, end }: Slot): boolean {
  const opening = utcToSeconds(window.startUtc);
  return start.time >= opening && end.time <= opening + window.days * SECONDS_PER_DAY;
}

function bookingOf(samples: readonly TargetSample[], survey: Survey, planned: PlannedAcquisition): Booking {
  const { acquisition, points, evaluation } = planned;
  const own = new Map<TargetPoint, number>(points.map((point, i) => [point, i]));
  const coversUnder = ({ dwells }: Outcome, judge: ReturnType<typeof dwellJudge>) =>
    samples.map((sample) => {
      const known = own.get(sample);
      return (known === undefined ? judge(sample) : dwells[known])?.covered ?? false;
    });
  const { scenario, period } = survey.pass;
  const covers = coversUnder(evaluation.flown, deliveryJudge(acquisition));
  const designCovers = coversUnder(evaluation.design, dwellJudge(acquisition, acquisition.design));
  const settles = hasChosenLoss(scenario) ? designCovers : covers;
  return { planned, covers, designCovers, settles, slot: slotOf(acquisition, scenario.agility, period), survey };
}

function longestAssignment(survey: Survey, wanted: readonly number[]): Assignment | undefined {
  const starts = wanted.filter((i) => survey.reach[i] > i);
  const first = starts.reduce((a, b) => (survey.reach[b] - b > survey.reach[a] - a ? b : a), starts[0]);
  return starts.length > 0 ? { survey, first, last: survey.reach[first] } : undefined;
}

function missingPins({ planning }: Scenario, bookings: readonly Booking[]): Problem[] {
  return planning.pinned
    .filter((name) => !bookings.some(({ survey }) => isNamed([name], survey.opportunity)))
    .map(({ satellite, utc }) => ({
      cause: `The pinned pass of ${satellite} at ${secondsToUtc(utcToSeconds(utc)).slice(0, 16)} cannot image this target.`,
      fix: 'Unpin it in the Passes step.',
    }));
}

/**
 * Terrain matching over the whole window. The cover is chosen from estimates, its first assignment is planned for real,
 * and the rest is chosen again in the light of what that achieved.
 */
export function* planCampaign(scenario: Scenario): Work<Plan> {
  const { planning } = scenario;
  const rigid = platformsInUse(scenario).find(({ radar }) => !canVaryInterval(radar));
  if (planning.timing === 'continuous' && rigid) {
    throw new InputError(
      `The radar of ${rigid.name} cannot vary its pulse interval continuously. Allow that in the radar’s settings, or choose a segmented timing.`,
    );
  }
  const samples = sampleTarget(scenario);
  const findings = yield* surveyWindow(scenario, samples);
  const usable = findings.surveys.filter((survey) => !isNamed(planning.dropped, survey.opportunity));
  const pinned = usable.filter((survey) => isNamed(planning.pinned, survey.opportunity));
  const choose = planning.objective === 'earliest' ? earliestCover : chooseCover;
  const bookings: Booking[] = [];
  const everything = [...samples.keys()];
  let wanted = everything;

  const nextAssignment = (): Assignment | undefined => {
    for (const survey of pinned.filter((each) => !bookings.some((booking) => booking.survey === each))) {
      const assignment = longestAssignment(survey, wanted) ?? longestAssignment(survey, everything);
      if (assignment) return assignment;
    }
    const { assignments } = choose(
      usable,
      wanted,
      bookings.map((booking) => booking.slot),
    );
    return assignments.length > 0 ? easedFirst(assignments) : undefined;
  };

  const giveUp = (survey: Survey, first: number, last: number, obstacle: Obstacle) => {
    withdraw(survey, first, last);
    const nearest = findings.hindrances.get(survey.pass.satellite) ?? [];
    for (let i = first; i <= last; i++) nearest[i] = Math.max(nearest[i], obstacles.indexOf(obstacle));
  };

  for (let [round, failures] = [0, 0]; round < MOST_ROUNDS && failures < PATIENCE; round++) {
    const assignment = nextAssignment();
    if (!assignment) break;
    const { survey, first, last } = assignment;
    const result = yield* fulfil(samples, assignment);
    if ('obstacle' in result) {
      giveUp(survey, result.first, result.last, result.obstacle);
      if (result.obstacle === 'steering' || result.obstacle === 'timing') failures++;
      continue;
    }
    const booking = bookingOf(samples, survey, result);
    const remaining = wanted.filter((i) => !booking.settles[i]);
    const fits =
      isInWindow(scenario, booking.slot) &&
      fitsAmong(
        bookings.map(({ slot }) => slot),
        booking.slot,
      );
    const isWanted =
      remaining.length < wanted.length ||
      (pinned.includes(survey) && !bookings.some((other) => other.survey === survey));
    if (!fits || !isWanted) {
      withdraw(survey, first, last);
      continue;
    }
    bookings.push(booking);
    [wanted, failures] = [remaining, 0];
    const share = 1 - (0.85 * wanted.length) / samples.length;
    if (wanted.length > 0)
      yield {
        stage: 'Planning acquisitions',
        share,
        partial: { ...assemblePlan(scenario, findings, bookings), problems: [] },
      };
  }
  return assemblePlan(
    scenario,
    { ...findings, warnings: [...findings.warnings, ...missingPins(scenario, bookings)] },
    bookings,
  );
}
