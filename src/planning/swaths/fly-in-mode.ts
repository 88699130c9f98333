import { secondsToUtc } from '../../earth/time';
import { ecefToLonLat } from '../../earth/wgs84';
import { maxOf, minOf } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
import { stares } from '../../scenario/sections/mode';
import { dwellJudge } from '../evaluation/dwells';
import { evaluateTake } from '../evaluation/evaluate';
import { brokenLimitsOf } from '../evaluation/failures';
import { planMode } from '../modes';
import type { PlannedAcquisition } from '../plan';
import type { RequestGround } from '../requests/ground';
import type { Problem } from '../take';
import { middleLine, pointsOf } from './fly-swath';
import type { Swath } from './swath';
import { MODE_CHORD } from './swath-pace';
import { rollOnPath } from './swath-path';
import { viewAt } from './wide-survey';

/** Seconds either side of a swath in which the mode looks for its pass. */
const SEARCH = 400;

/** The scenario whose line and corridor are the swath's rectangle, in a window that holds only its pass. */
function scenarioOfSwath(swath: Swath, ground: RequestGround): Scenario {
  const { survey, path, from, to, samples } = swath;
  const { scenario, epoch } = survey.pass;
  const { mode, target, planning } = scenario;
  const view = viewAt(survey, samples[0]);
  const offsets = samples.map((i) => survey.rolls[i] - rollOnPath(path, survey.times[i]));
  const shift = (maxOf(offsets) + minOf(offsets)) / 2;
  const placeAt = middleLine({ ...swath, path: { ...path, rolls: path.rolls.map((roll) => roll + shift) } }, ground);
  const beyond = Math.max(ground.spacing / 2, 20) / (view.scanRate * view.slantRange);
  const keepsResolution = stares(mode) || mode.type === 'stripmap' || mode.type === 'meo';
  return {
    ...scenario,
    mode: 'requests' in mode ? { ...mode, requests: [] } : mode,
    target: {
      ...target,
      lines: [[from - beyond, to + beyond].map((abeam) => ecefToLonLat(placeAt(abeam).position))],
      areas: [],
      points: [],
      stretches: [],
      heightErrorM: survey.limits.heightError,
      corridorWidthM: ((maxOf(offsets) - minOf(offsets)) * view.slantRange) / Math.cos(view.incidence) + ground.spacing,
      resolutionM: minOf(samples.map((i) => ground.samples[i].resolution)) * (keepsResolution ? 1 : MODE_CHORD),
    },
    window: { startUtc: secondsToUtc(epoch - SEARCH), days: (2 * SEARCH) / 86_400 },
    planning: { ...planning, pinned: [], dropped: [] },
  };
}

/** Hands a swath to the scenario's mode as its one strip. Returns the mode's own words if it cannot fly that. */
export function flyInMode(swath: Swath, ground: RequestGround): PlannedAcquisition | Problem {
  const { scenario } = swath.survey.pass;
  const { take: designed, design, problems, warnings } = planMode(scenarioOfSwath(swath, ground));
  const nothingLit = {
    cause: 'The mode’s beam gives none of this ground its resolution.',
    fix: 'Ask for a coarser resolution.',
  };
  if (!designed) return problems[0] ?? nothingLit;
  const judge = dwellJudge(designed.acquisition, designed.acquisition.design, true);
  const points = pointsOf(swath, ground).filter((point) => judge(point)?.covered);
  if (points.length === 0) return warnings[0] ?? nothingLit;
  const take = { ...designed, points, allowsCutDwells: true };
  const planned = { ...take, design, evaluation: evaluateTake(scenario, take) };
  return brokenLimitsOf([planned])[0] ?? planned;
}
