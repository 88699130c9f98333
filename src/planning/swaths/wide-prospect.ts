import { clamp, thinned } from '../../math/scalar';
import { dot, norm, subtract } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { HALF_POWER_WIDTH, wavelengthOf } from '../../radar/radar';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import { fitsAmong } from '../campaign/slots';
import { taskOf } from '../crew';
import { obstacles, type Obstacle } from '../passes/abeam';
import type { Pass } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { Work } from '../progress';
import type { RequestGround } from '../requests/ground';
import {
  disjointCovers,
  USUAL_CANDIDATES,
  type Candidate,
  type Prospect,
  type Search,
  type Sighted,
  type Situation,
} from '../requests/prospect';
import { lookFromEach, searchWindow } from '../requests/search-window';
import type { Problem } from '../take';
import { FULL_SAMPLING, type TargetSample } from '../targets';
import { flyInMode } from './fly-in-mode';
import { flySwath } from './fly-swath';
import { sketchSwath } from './sketch-swath';
import { delaysToTry, edgeSwath, stareAt, type Swath } from './swath';
import { bestCover, coverFromEdge, NEGLIGIBLE, strategiesFor, type Strategy } from './swath-cover';
import { surveyWide, viewAt, type WideSurvey } from './wide-survey';

/** A pass is given up after this many of its swaths have failed. */
const MOST_SETBACKS = 3;
/** Any resolution this coarse needs no scan, so a survey with it tells only where the beam can point. */
const ANY_RESOLUTION = 1000;
const MOST_STARES_A_PASS = 25;

/** The samples of each point's scene, its centre first. */
function scenesOf({ samples }: RequestGround): number[][] {
  const scenes: number[][] = [];
  samples.forEach(({ line }, i) => (scenes[line] ??= []).push(i));
  return scenes;
}

/** Seconds from a sample's abeam moment to its closest approach. They differ unless the platform rests at zero Doppler. */
function zeroDopplerDelay(
  { pass: { trajectory }, times }: WideSurvey,
  sample: number,
  samples: readonly TargetSample[],
): number {
  const closing = (delay: number) =>
    dot(
      subtract(samples[sample].position, positionAt(trajectory, times[sample] + delay)),
      velocityAt(trajectory, times[sample] + delay),
    );
  let delay = 0;
  for (let step = 0; step < 2; step++) delay += closing(delay) / (closing(delay - 0.5) - closing(delay + 0.5));
  return delay;
}

/** Stares at a scene from one pass, at up to `count` squints: at zero Doppler first, and then ever farther from it. */
function staresOf({ samples }: RequestGround, survey: WideSurvey, scene: readonly number[], count: number): Swath[] {
  if (survey.reach[scene[0]] < 0) return [];
  const { scenario, trajectory } = survey.pass;
  const view = viewAt(survey, scene[0]);
  const turn = (HALF_POWER_WIDTH * wavelengthOf(scenario.radar)) / (2 * scenario.target.resolutionM);
  const dwell = (turn * view.slantRange) / norm(velocityAt(trajectory, view.time));
  const [, ...others] = delaysToTry(survey, view, count);
  // A beam that cannot reach zero Doppler stares about the moment when the scene is square to its own axis.
  const centred =
    stareAt(survey, scene, dwell, zeroDopplerDelay(survey, scene[0], samples)) ?? stareAt(survey, scene, dwell, 0);
  return [centred, ...others.map((delay) => stareAt(survey, scene, dwell, delay))].filter(
    (stare) => stare !== undefined,
  );
}

/** Plans a swath for real. A mode that cannot fly it says why in its own words. */
export function* trySwath(swath: Swath, ground: RequestGround): Work<PlannedAcquisition | Obstacle | Problem> {
  yield { stage: 'Planning acquisitions' };
  return swath.survey.pass.scenario.mode.type === 'terrain-matching'
    ? flySwath(swath, ground)
    : flyInMode(swath, ground);
}

/**
 * Ground with a width, and any ground in a mode of straight strips. A point's scene is stared at if the beam holds it.
 * All else is swept by swaths that lie side by side. With coarser samples than usual, it also tries fewer ways.
 */
export function* wideProspect(scenario: Scenario, ground: RequestGround, search: Search): Work<Prospect> {
  const { crew, keepsBudgets } = search;
  const isBrief = search.sampling !== FULL_SAMPLING;
  const isModeOfStrips = scenario.mode.type !== 'terrain-matching';
  const scenes = shapeOf(scenario.target) === 'point' && !isModeOfStrips ? scenesOf(ground) : [];
  const staresFrom = (survey: WideSurvey, scene: readonly number[], count: number) =>
    staresOf(ground, survey, scene, count);
  /** The passes that can only stare, since a sweep would not give the resolution. */
  const starers = new Set<WideSurvey>();
  const look = (pass: Pass, hindrances: Uint8Array) => {
    const sweeping = surveyWide(pass, ground, hindrances);
    const staring = sweeping ?? (scenes.length > 0 ? surveyWide(pass, ground, hindrances, ANY_RESOLUTION) : undefined);
    if (!staring) return undefined;
    const stared = scenes.filter((scene) => staresFrom(staring, scene, 1).length > 0);
    if (stared.length > 0) {
      if (!sweeping) starers.add(staring);
      return Object.assign(staring, { opportunity: { ...staring.opportunity, share: 1 / scenes.length } });
    }
    const seen = [...staring.reach.keys()]
      .filter((i) => staring.reach[i] >= 0)
      .sort((a, b) => staring.times[a] - staring.times[b]);
    const swath = sweeping && edgeSwath(sweeping, ground, seen, strategiesFor([sweeping])[0], []);
    if (swath)
      return Object.assign(staring, {
        opportunity: { ...staring.opportunity, share: swath.samples.length / ground.samples.length },
      });
    for (const i of seen) hindrances[i] = Math.max(hindrances[i], obstacles.indexOf('resolution'));
    return undefined;
  };
  const found = yield* searchWindow(scenario, ground, keepsBudgets, (passes, hindrances) =>
    lookFromEach(passes, hindrances, look),
  );
  const refusals: Problem[] = [];
  const surveysOf = (passes: readonly Sighted[]) =>
    found.sighted.filter((survey) => survey.setbacks < MOST_SETBACKS && passes.includes(survey));

  const candidateOf = (swath: Swath): Candidate => ({
    sighted: swath.survey,
    slot: swath.slot,
    samples: swath.samples,
    sketch: () => sketchSwath(swath, ground),
    firstTry: () => taskOf(trySwath, swath, ground),
    *fly() {
      const tried = yield* crew.perform(taskOf(trySwath, swath, ground));
      const isRefusal = typeof tried !== 'string' && 'cause' in tried;
      if (isRefusal) refusals.push(tried);
      const result = isRefusal ? 'steering' : tried;
      const nearest = found.hindrances.get(swath.slot.satellite) ?? [];
      if (typeof result === 'string')
        for (const i of swath.samples) nearest[i] = Math.max(nearest[i], obstacles.indexOf(result));
      return result;
    },
    withdraw() {
      swath.survey.setbacks++;
    },
  });

  /** The earliest stare that fits, at a scene that is still wanted. Among hills, the pass that sees most goes first. */
  function nextStare({ wanted, passes, taken }: Situation): Swath | undefined {
    const open = new Set(wanted.map((i) => ground.samples[i].line));
    const fresh = surveysOf(passes).filter(({ setbacks }) => setbacks === 0);
    if (scenes.length > 0 && reliefOf(scenario)) {
      const seen = new Map(fresh.map((survey) => [survey, wanted.filter((i) => survey.reach[i] >= 0).length]));
      fresh.sort((a, b) => (seen.get(b) ?? 0) - (seen.get(a) ?? 0));
    }
    for (const survey of fresh) {
      const stares = scenes.flatMap((scene, part) =>
        open.has(part) ? staresFrom(survey, scene, MOST_STARES_A_PASS).map((each, rank) => ({ each, rank })) : [],
      );
      const stare = stares.sort((a, b) => a.rank - b.rank).find(({ each }) => fitsAmong(taken, each.slot))?.each;
      if (stare) return stare;
    }
    return undefined;
  }

  /** The passes up to the earliest time that lets them image as much as all of them do. */
  function earliestOf(
    surveys: readonly WideSurvey[],
    { wanted, taken }: Situation,
    strategy: Strategy,
  ): readonly WideSurvey[] {
    const gainOf = (count: number) => coverFromEdge(surveys.slice(0, count), ground, wanted, taken, strategy).gain;
    const enoughGain = gainOf(surveys.length) - NEGLIGIBLE * ground.samples.length;
    let enough = surveys.length;
    for (let tooFew = 0; enough - tooFew > 1;) {
      const count = (tooFew + enough) >> 1;
      if (gainOf(count) >= enoughGain) enough = count;
      else tooFew = count;
    }
    return surveys.slice(0, enough);
  }

  /** Chosen once, since the swaths that follow must lie beside the first. */
  let course: { strategy: Strategy; until: number } | undefined;

  function nextSweep(situation: Situation): Swath | undefined {
    const { wanted, passes, taken } = situation;
    const surveys = surveysOf(passes).filter((survey) => !starers.has(survey));
    if (surveys.length === 0) return undefined;
    if (!course) {
      const { strategy } = bestCover(surveys, ground, wanted, taken, strategiesFor(surveys, isBrief));
      const used = scenario.planning.objective === 'earliest' ? earliestOf(surveys, situation, strategy) : surveys;
      course = { strategy, until: used[used.length - 1].pass.epoch };
    }
    const { strategy, until } = course;
    const firstOf = (some: readonly WideSurvey[]) =>
      coverFromEdge(some, ground, wanted, taken, strategy, 1).swaths.at(0);
    const later = surveys.filter(({ pass }) => pass.epoch > until);
    return later.reduce(
      (swath, survey) => swath ?? firstOf([survey]),
      firstOf(surveys.filter(({ pass }) => pass.epoch <= until)),
    );
  }

  function alternatives(passes: readonly Sighted[]): Candidate[] {
    const surveys = surveysOf(passes);
    const stared = scenes.map((scene) => {
      const able = surveys.filter((survey) => staresFrom(survey, scene, 1).length > 0);
      const used =
        scenario.planning.objective === 'earliest' ? able.slice(0, USUAL_CANDIDATES) : thinned(able, USUAL_CANDIDATES);
      const squints = clamp(Math.floor((2 * USUAL_CANDIDATES) / used.length), 1, MOST_STARES_A_PASS);
      return used.flatMap((survey) => staresFrom(survey, scene, squints));
    });
    const wanted = [...ground.samples.keys()].filter((i) => !(stared[ground.samples[i].line]?.length > 0));
    const sweepers = surveys.filter((survey) => !starers.has(survey));
    if (wanted.length === 0 || sweepers.length === 0) return stared.flat().map(candidateOf);
    const { strategy } = bestCover(sweepers, ground, wanted, [], strategiesFor(sweepers, true));
    const swept = disjointCovers(sweepers, (free) =>
      coverFromEdge(surveysOf(free), ground, wanted, [], strategy).swaths.map(candidateOf),
    );
    return [...stared.flat().map(candidateOf), ...swept];
  }

  return {
    findings: { ...found, refusals },
    crew,
    next(situation) {
      const swath = nextStare(situation) ?? nextSweep(situation);
      return swath && candidateOf(swath);
    },
    alternatives,
  };
}
