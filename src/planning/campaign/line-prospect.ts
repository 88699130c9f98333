import { tabulate } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
import { obstacles } from '../passes/abeam';
import { surveyPass, withdraw, type Survey } from '../passes/survey';
import type { Work } from '../progress';
import type { RequestGround } from '../requests/ground';
import { disjointCovers, type Candidate, type Prospect, type Sighted } from '../requests/prospect';
import { searchWindow } from '../requests/search-window';
import { chooseCover, earliestCover, easedFirst, estimatedSlot, type Assignment } from './cover';
import { fulfil } from './fulfil';
import { sketchStretch } from './sketch-stretch';

function longestAssignment(survey: Survey, wanted: readonly number[]): Assignment | undefined {
  const starts = wanted.filter((i) => survey.reach[i] > i);
  const first = starts.reduce((a, b) => (survey.reach[b] - b > survey.reach[a] - a ? b : a), starts[0]);
  return starts.length > 0 ? { survey, first, last: survey.reach[first] } : undefined;
}

/** Terrain matching: the beam follows the line, and each pass takes a stretch of it. */
export function* lineProspect(scenario: Scenario, ground: RequestGround): Work<Prospect> {
  const { samples } = ground;
  const findings = yield* searchWindow(scenario, ground, (pass, hindrances) => surveyPass(pass, samples, hindrances));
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
      *fly() {
        const result = yield* fulfil(samples, assignment);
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

  return {
    findings,
    next({ wanted, passes, taken }) {
      const surveys = surveysOf(passes);
      // From a single pass the longest stretch is the best, wherever along the line it lies.
      const longest = surveys.length === 1 && taken.length === 0 ? longestAssignment(surveys[0], wanted) : undefined;
      const { assignments, gain } = choose(surveys, wanted, taken);
      if (longest && longest.last - longest.first >= gain) return candidateOf(longest);
      return assignments.length > 0 ? candidateOf(easedFirst(assignments)) : undefined;
    },
    alternatives: (passes) =>
      disjointCovers(passes, (free) => choose(surveysOf(free), [...samples.keys()], []).assignments.map(candidateOf)),
  };
}
