import { upAt } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { maxOf } from '../../math/scalar';
import { addScaled, distance } from '../../math/vec3';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Satellite } from '../../scenario/sections/satellite';
import { shapeOf, type Constraints } from '../../scenario/sections/target';
import { explain, outrunCause } from '../campaign/reasons';
import { deliveryJudge } from '../evaluation/delivery';
import type { Booking } from '../judge/booking';
import { contradictionOf } from '../judge/contradictions';
import { NO_MARGINS } from '../margins';
import { obstacles, type Obstacle } from '../passes/abeam';
import { constraintsInWords } from '../passes/constraints';
import { isNamed } from '../passes/names';
import { shortfall, type Problem } from '../take';
import { lengthOf, type TargetSample } from '../targets';
import type { Findings } from './prospect';

/** Why a sample is not imaged, by the satellite that came nearest to it. */
interface Excuse {
  readonly reason: Obstacle | 'taken' | 'dropped';
  /** An acquisition that images it, but not as this constraint asks. */
  readonly breach?: keyof Constraints;
  readonly satellite: string;
  /** An acquisition whose pass sees the sample, but which met a limit before it got there. */
  readonly outrun?: { readonly booking: Booking; readonly limit: string };
}

/** A satellite that can never give the resolution explains nothing while another lacks only a pass. */
const promiseOf = (hindrance: number) =>
  obstacles[hindrance] === 'resolution' || obstacles[hindrance] === 'prf' ? -1 : hindrance;

function excuseAt(
  { scenario, ground, sighted, hindrances }: Findings,
  bookings: readonly Booking[],
  i: number,
  { wasRefused, isAlone }: Contest,
): Excuse {
  const breaching = bookings.find(({ breaches }) => breaches?.[i]);
  if (breaching) return { reason: 'constraints', satellite: breaching.slot.satellite, breach: breaching.breaches?.[i] };
  const lighting = bookings.find(({ designCovers }) => designCovers[i]);
  if (lighting) return { reason: lighting.hiding?.[i] ? 'hidden' : 'lost', satellite: lighting.slot.satellite };
  const [satellite, nearest] = [...hindrances].reduce((a, b) => (promiseOf(b[1][i]) > promiseOf(a[1][i]) ? b : a));
  const obstacle = obstacles[nearest[i]];
  const able = sighted.filter(({ reach, hidden }) => reach[i] >= 0 && !hidden?.[i]);
  // A line's pass gives up a stretch that was tried in vain, but keeps its rolls.
  const wasAble = able.length > 0 || (ground.kind === 'line' && sighted.some(({ rolls }) => rolls[i] !== 0));
  const hasFailed = obstacle === 'steering' || (obstacle === 'timing' && bookings.length === 0);
  if (hasFailed && !(wasAble && wasRefused)) return { reason: obstacle, satellite };
  if (able.length > 0 && able.every(({ opportunity }) => isNamed(scenario.planning.dropped, opportunity)))
    return { reason: 'dropped', satellite };
  const isTaken = able.length > 0 || (wasAble && (wasRefused || obstacle === 'too-far'));
  if (!isTaken) return { reason: obstacle, satellite };
  // Nothing can have taken the passes, so each was tried in vain.
  if (isAlone && bookings.length === 0 && !wasRefused) return { reason: 'steering', satellite };
  for (const booking of bookings) {
    const own = sighted.find(({ pass }) => pass === booking.pass);
    if (own?.isOutrun && own.rolls[i] !== 0)
      return { reason: 'taken', satellite, outrun: { booking, limit: own.opportunity.tightestLimit } };
  }
  return { reason: 'taken', satellite };
}

const keyOf = ({ reason, outrun, breach }: Excuse) => (outrun ? 'outrun' : (breach ?? reason));

const satelliteNamed = (scenario: Scenario, name: string): Scenario =>
  soloOf(scenario, scenario.satellites.find((each) => each.name === name) ?? scenario.satellites[0]);

/** Such as "the line", "12.0 km of the line" or "8 % of the area". */
export function partInWords({ scenario, ground }: Findings, length: number): string {
  const noun = { line: ground.kind === 'line' ? 'line' : 'corridor', area: 'area', point: 'scene' }[
    shapeOf(scenario.target)
  ];
  const share = length / lengthOf(ground.samples);
  if (share > 0.9999) return `the ${noun}`;
  const extent = length < 100 ? `${Math.ceil(length)} m` : `${(length / 1000).toFixed(1)} km`;
  return `${ground.kind === 'line' ? extent : `${Number((100 * share).toPrecision(2))} %`} of the ${noun}`;
}

/** Metres. Commands follow the ground's height only roughly, so a smaller difference explains nothing. */
const NOTABLE_RISE = 50;

/** Says so if commands that miss a sample would deliver it at the height for which they were made. */
function heightCause(bookings: readonly Booking[], sample: TargetSample, what: string): string | undefined {
  for (const { acquisition, evaluation, allowsCutDwells } of bookings.map(({ planned }) => planned)) {
    const nearest = evaluation.motion.reduce((a, b) =>
      distance(b.centre, sample.position) < distance(a.centre, sample.position) ? b : a,
    );
    const assumed = piecewiseAt(acquisition.groundHeight, nearest.time);
    if (Math.abs(assumed - sample.height) < Math.max(NOTABLE_RISE, acquisition.requested.heightError)) continue;
    const position = addScaled(sample.position, upAt(sample.position), assumed - sample.height);
    if (deliveryJudge(acquisition, allowsCutDwells, NO_MARGINS)({ ...sample, position })?.covered)
      return `The commands were made for ground at a height of ${Math.round(assumed)} m, and ${what} lies at ${Math.round(sample.height)} m.`;
  }
  return undefined;
}

/** How a request fared against the satellites' time and storage. */
export interface Contest {
  /** Whether a satellite had to turn down an acquisition of it. */
  readonly wasRefused: boolean;
  /** Whether no other request has any acquisition. */
  readonly isAlone: boolean;
  /** Words the case of passes that could image `what`, but that went to other requests or lacked something. */
  readonly explain: (what: string) => Problem | undefined;
}

/** One problem for each reason, placed in the middle of the samples that it holds back. The one that holds most is first. */
export function problemsOf(
  findings: Findings,
  bookings: readonly Booking[],
  missed: readonly number[],
  contest: Contest,
) {
  const { scenario, ground, refusals } = findings;
  const groups = new Map<string, { excuse: Excuse; sample: number }[]>();
  for (const sample of missed) {
    const excuse = excuseAt(findings, bookings, sample, contest);
    if (!groups.has(keyOf(excuse))) groups.set(keyOf(excuse), []);
    groups.get(keyOf(excuse))?.push({ excuse, sample });
  }
  const problemOf = ({ reason, satellite, outrun, breach }: Excuse, what: string, sample: number): Problem => {
    const asked = breach && constraintsInWords(scenario.target.constraints).get(breach);
    if (asked) return shortfall('constraints', `The plan images ${what}, but not with ${asked}, as the request asks.`);
    const misplaced = (reason === 'lost' || reason === 'missed') && heightCause(bookings, ground.samples[sample], what);
    if (misplaced) return shortfall('height', misplaced);
    const own = reason === 'taken' ? contest.explain(what) : reason === 'steering' ? refusals?.at(-1) : undefined;
    if (outrun && !(own && contest.wasRefused))
      return shortfall('taken', outrunCause(outrun.booking.pass.scenario, outrun.booking.planned, outrun.limit, what));
    return own ?? explain(reason, satelliteNamed(scenario, satellite), what);
  };
  return [...groups.values()]
    .map((group) => ({ group, length: lengthOf(group.map(({ sample }) => ground.samples[sample])) }))
    .sort((a, b) => b.length - a.length)
    .map(({ group, length }) => {
      const { excuse, sample } = group[group.length >> 1];
      const problem = {
        ...problemOf(excuse, partInWords(findings, length), sample),
        position: ground.samples[sample].position,
      };
      return { problem, samples: group.map((each) => each.sample) };
    });
}

/** Why a satellite can image none of a request. Nothing if it can image some. */
export function satelliteProblem(findings: Findings, satellite: Satellite): Problem | undefined {
  const { scenario, sighted, hindrances, ground } = findings;
  const contradiction = contradictionOf(soloOf(scenario, satellite));
  if (contradiction) return contradiction;
  const own = sighted.filter(({ pass }) => pass.satellite === satellite.name);
  const decay = findings.warnings.find((warning) => warning.satellite === satellite.name);
  if (decay && own.length === 0)
    return {
      cause: 'Its orbit cannot be followed through the window.',
      fix: 'Give it fresher elements, or remove it.',
    };
  const obstacle = obstacles[maxOf([...(hindrances.get(satellite.name) ?? [0])])];
  const hasFailed = obstacle === 'steering' || obstacle === 'timing';
  if (own.some(({ reach }) => !hasFailed || reach.some((last) => last >= 0))) return undefined;
  return explain(obstacle, soloOf(scenario, satellite), partInWords(findings, lengthOf(ground.samples)));
}
