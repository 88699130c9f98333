import { tabulate } from '../../math/scalar';
import { taskOf, type Crew } from '../crew';
import type { Pass } from '../passes/search';
import { surveyPass, type Survey } from '../passes/survey';
import { asPart, type Work } from '../progress';
import type { Findings } from '../requests/prospect';
import { lookFromEach, searching } from '../requests/search-window';
import type { TargetSample } from '../targets';

/** Passes times samples. A batch takes about a tenth of a second, which is worth sending to another thread. */
const BATCH = 40_000;

/** Each survey has its pass's place in the batch, since another thread would send back a copy of the pass. */
export function* surveyBatch(passes: readonly Pass[], samples: readonly TargetSample[]) {
  const hindrances = new Map(passes.map(({ satellite }) => [satellite, new Uint8Array(samples.length)]));
  const surveys = yield* lookFromEach(passes, hindrances, (pass, own) => {
    const survey = surveyPass(pass, samples, own);
    return survey && { ...survey, pass: passes.indexOf(pass) };
  });
  return { surveys, hindrances };
}

/** Surveys a line from every pass, in batches that the crew shares. */
export function* surveyLine(
  passes: readonly Pass[],
  samples: readonly TargetSample[],
  hindrances: Findings['hindrances'],
  crew: Crew,
): Work<Survey[]> {
  const size = Math.ceil(BATCH / samples.length);
  const batches = tabulate(Math.ceil(passes.length / size), (k) => passes.slice(k * size, (k + 1) * size));
  const tasks = batches.map((batch) => taskOf(surveyBatch, batch, samples));
  const surveys: Survey[] = [];
  crew.expect(tasks);
  for (const [k, task] of tasks.entries()) {
    const found = yield* asPart(crew.perform(task), searching(k / tasks.length));
    surveys.push(...found.surveys.map((survey) => ({ ...survey, pass: batches[k][survey.pass] })));
    for (const [satellite, nearest] of found.hindrances)
      hindrances.get(satellite)?.forEach((known, i, all) => (all[i] = Math.max(known, nearest[i])));
  }
  return surveys;
}
