import { maxOf, minOf, radians } from '../../math/scalar';
import { reliefOf } from '../../scenario/relief';
import { hidingAtTime } from '../evaluation/hidden';
import { steeringLimits, type SteeringLimits } from '../limits';
import { abeamViewer, obstacles, type Abeam, type Obstacle } from '../passes/abeam';
import { abeamLocator } from '../passes/locate';
import { opportunityOf } from '../passes/opportunity';
import type { Pass } from '../passes/search';
import type { RequestGround } from '../requests/ground';
import type { Sighted } from '../requests/prospect';

/** How one pass sees ground with a width: each sample's abeam time and roll. */
export interface WideSurvey extends Sighted {
  readonly limits: SteeringLimits;
  readonly times: Float32Array;
  /** One for each step of time and of roll that holds a sample: see `viewAt`. */
  readonly views: ReadonlyMap<number, Abeam | Obstacle>;
  /** How often a plan for this pass has failed. Later ones are more careful. */
  setbacks: number;
}

/** Ground within these steps of roll and of time is all seen alike. */
const ROLL_STEP = radians(0.1);
const TIME_STEP = 10;

const keyAt = (time: number, roll: number) => 4096 * Math.round(time / TIME_STEP) + Math.round(roll / ROLL_STEP);

/** How the pass sees ground near a sample that it can image. */
export const viewAt = ({ views, times, rolls }: Pick<WideSurvey, 'views' | 'times' | 'rolls'>, sample: number): Abeam =>
  views.get(keyAt(times[sample], rolls[sample])) as Abeam;

/** Nothing if the pass can image none of it. A `resolution` replaces the samples' own. */
export function surveyWide(
  pass: Pass,
  { samples }: RequestGround,
  hindrances: Uint8Array,
  resolution?: number,
): WideSurvey | undefined {
  const limits = steeringLimits(pass.scenario);
  const locate = abeamLocator(pass, limits.zeroDoppler);
  const view = abeamViewer(pass.scenario, pass);
  const reach = new Int32Array(samples.length).fill(-1);
  const times = new Float32Array(samples.length);
  const rolls = new Float32Array(samples.length);
  const views = new Map<number, Abeam | Obstacle>();
  const keyOf = (i: number) => keyAt(times[i], rolls[i]);
  const relief = reliefOf(pass.scenario);
  const seen: number[] = [];
  samples.forEach((sample, i) => {
    const located = locate(sample.position);
    if (!located) return;
    times[i] = located.time;
    rolls[i] = located.roll;
    const found =
      views.get(keyOf(i)) ?? view({ position: sample.position, resolution: resolution ?? sample.resolution });
    views.set(keyOf(i), found);
    const isHidden = typeof found !== 'string' && relief && hidingAtTime(relief, pass.trajectory, located.time, sample);
    const obstacle = isHidden ? 'hidden' : found;
    if (typeof obstacle === 'string') hindrances[i] = Math.max(hindrances[i], obstacles.indexOf(obstacle));
    else reach[i] = seen.push(i);
  });
  if (seen.length === 0) return undefined;

  const middle = seen[seen.length >> 1];
  const seenViews = [...views.values()].filter((each) => typeof each !== 'string');
  const incidences = seenViews.map(({ incidence }) => incidence);
  const place = samples[middle].position;
  const opportunity = {
    ...opportunityOf(pass, [viewAt({ views, times, rolls }, middle)], place),
    incidence: [minOf(incidences), maxOf(incidences)] as const,
    share: seen.length / samples.length,
    tightestLimit: seen.length < samples.length ? 'Reach' : 'Beam height',
    scanLoad: 0,
  };
  return { pass, limits, reach, times, rolls, views, place, opportunity, isOutrun: false, setbacks: 0 };
}
