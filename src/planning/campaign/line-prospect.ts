import { tabulate } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
import { obstacles } from '../passes/abeam';
import { withdraw, type Survey } from '../passes/survey';
import type { Work } from '../progress';
import type { RequestGround } from '../requests/ground';
import {
  after,
  disjointCovers,
  type Candidate,
  type Prospect,
  type Search,
  type Sighted,
  type Situation,
} from '../requests/prospect';
import { searchWindow } from '../requests/search-window';
import { chooseCover, earliestCover, easedFirst, estimatedSlot, type Assignment } from './cover';
import { firstTryAt, fulfil } from './fulfil';
import { surveyLine } from './line-surveys';
import { sketchStretch } from './sketch-stretch';
import { fitsAmong } from './slots';

function longestAssignment(survey: Survey, wanted: readonly number[]): Assignment | undefined {
  const starts = wanted.filter((i) => survey.reach[i] > i);
  const first = starts.reduce((a, b) => (survey.reach[b] - b > survey.reach[a] - a ? b : a), starts[0]);
  return starts.length > 0 ? { survey, first, last: survey.reach[first] } : undefined;
}

/** So many assignments are guessed ahead, whatever the number of threads, since a guess can shape the plan. */
const FORESIGHT = 3;
/** The share of a stretch by which a guess's ends may be off. */
const GUESS_SLACK = 0.04;

/**
 * An acquisition lights a little beyond its stretch, so the next one starts later than was guessed. The guess, which a
 * helper may have flown by then, is kept if it only overlaps that little more.
 */
function canStandFor(guess: Assignment, { survey, first, last }: Assignment, mayEndEarly: boolean): boolean {
  const slack = GUESS_SLACK * (last - first);
  const startsAlike = guess.first <= first && guess.first >= first - slack;
  const endsAlike = guess.last <= last + slack && guess.last >= last - (mayEndEarly ? slack : 0);
  return guess.survey === survey && startsAlike && endsAlike && survey.reach[guess.first] >= guess.last;
}

/** Terrain matching: the beam follows the line, and each pass takes a stretch of it. */
export function* lineProspect(
  scenario: Scenario,
  ground: RequestGround,
  { crew, keepsBudgets }: Search,
): Work<Prospect> {
  const { samples } = ground;
  const findings = yield* searchWindow(scenario, ground, keepsBudgets, (passes, hindrances) =>
    surveyLine(passes, samples, hindrances, crew),
  );
  const surveysOf = (passes: readonly Sighted[]) => findings.sighted.filter((survey) => passes.includes(survey));
  const choose = scenario.planning.objective === 'earliest' ? earliestCover : chooseCover;

  function candidateOf(assignment: Assignment): Candidate {
    const { survey } = assignment;
    // A failure may concern only a part of the stretch.
    let failed: { first: number; last: number } = assignment;
    return {
      sighted: survey,
      slot: estimatedSlot(assignment),
      samples: tabulate(assignment.last - assignment.first + 1, (i) => assignment.first + i).filter(
        (i) => !survey.hidden?.[i],
      ),
      sketch: () => sketchStretch(samples, assignment),
      firstTry: () => firstTryAt(samples, assignment),
      *fly() {
        const result = yield* fulfil(samples, assignment, crew);
        if (!('obstacle' in result)) return result;
        failed = result;
        const nearest = findings.hindrances.get(survey.pass.satellite) ?? [];
        for (let i = result.first; i <= result.last; i++)
          nearest[i] = Math.max(nearest[i], obstacles.indexOf(result.obstacle));
        return result.obstacle;
      },
      withdraw: () => withdraw(survey, failed.first, failed.last),
    };
  }

  let foreseen: readonly Assignment[] = [];

  function nextAssignment({ wanted, passes, taken }: Situation): Assignment | undefined {
    const surveys = surveysOf(passes);
    // From a single pass the longest stretch is the best, wherever along the line it lies.
    const longest = surveys.length === 1 && taken.length === 0 ? longestAssignment(surveys[0], wanted) : undefined;
    const { assignments, gain } = choose(surveys, wanted, taken);
    if (longest && longest.last - longest.first >= gain) return longest;
    if (assignments.length === 0) return undefined;
    const eased = easedFirst(assignments);
    const mayEndEarly = eased.last < assignments[0].last;
    return (
      foreseen.find((guess) => canStandFor(guess, eased, mayEndEarly) && fitsAmong(taken, estimatedSlot(guess))) ??
      eased
    );
  }

  return {
    findings,
    crew,
    next(situation) {
      const assignment = nextAssignment(situation);
      return assignment && candidateOf(assignment);
    },
    foresee(situation, next) {
      const guesses: Assignment[] = [];
      for (let left = after(situation, next); guesses.length < FORESIGHT && left.wanted.length > 0;) {
        const guess = nextAssignment(left);
        if (!guess) break;
        guesses.push(guess);
        left = after(left, candidateOf(guess));
      }
      foreseen = guesses;
      return guesses.map(candidateOf);
    },
    alternatives: (passes) =>
      disjointCovers(passes, (free) => choose(surveysOf(free), [...samples.keys()], []).assignments.map(candidateOf)),
  };
}
