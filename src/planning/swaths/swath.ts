import { clamp, linspace, maxOf, minOf, radians } from '../../math/scalar';
import { fitsAmong, type Attitude, type Slot } from '../campaign/slots';
import { canPitch } from '../limits';
import type { Abeam } from '../passes/abeam';
import { widestBreadth } from '../passes/breadth';
import type { RequestGround } from '../requests/ground';
import { squintPenalty } from '../steering/pace';
import { audibleRoll, driftOver, paceOver, scanLag, type SwathPace } from './swath-pace';
import { pathAlongEdge, rollOnPath, type PathKind, type SwathPath } from './swath-path';
import type { WideSurvey } from './wide-survey';

/** One sweep of the beam over wide ground, or one stare at it, as geometry estimates it. */
export interface Swath {
  readonly survey: WideSurvey;
  readonly path: SwathPath;
  readonly pace: SwathPace;
  /** The abeam times of its first and last ground, and the seconds after their middle at which that is imaged. */
  readonly from: number;
  readonly to: number;
  readonly delay: number;
  readonly samples: readonly number[];
  readonly slot: Slot;
}

/** A way of working across the ground: from its left or its right as the satellite flies, with one kind of path. */
export interface Tactic {
  readonly from: -1 | 1;
  readonly kind: PathKind;
}

/** Seconds added to each end of an estimated slot. */
const SLOT_SLACK = 0.4;
/** A gap in the ground of more than this many seconds of abeam time is not worth flying over. */
const LONGEST_GAP = 6;
/** Staring and sweeping need at most this much longer a dwell for their squint. */
const MOST_PENALTY = 1.7;

function slotOfSwath(
  { survey, path, pace, from, to, delay }: Omit<Swath, 'slot' | 'samples'>,
  { scanRate }: Abeam,
): Slot {
  const { pass } = survey;
  const { agility } = pass.scenario;
  const middle = (from + to) / 2;
  const duration = pace.sliding > 0 ? (to - from + pace.runUp) / pace.sliding : pace.dwell;
  const pitchShare = canPitch(agility) ? agility.maxPitchDeg / (agility.maxPitchDeg + agility.maxScanDeg) : 0;
  const attitudeAt = (offset: number): Attitude => {
    const abeam = middle + offset * pace.sliding;
    const roll = rollOnPath(path, abeam);
    const rollRate = (rollOnPath(path, abeam + 0.05) - rollOnPath(path, abeam - 0.05)) * 10 * pace.sliding;
    const pitch = Math.atan((abeam - middle - delay - offset) * scanRate);
    return {
      time: pass.epoch + middle + delay + offset,
      angles: [agility.holdsRoll ? Math.sign(roll) * radians(agility.maxRollDeg) : roll, pitchShare * pitch, 0],
      rates: [agility.holdsRoll ? 0 : rollRate, pitchShare * (pace.sliding - 1) * scanRate, 0],
    };
  };
  const half = duration / 2 + SLOT_SLACK;
  return { satellite: pass.satellite, agility, period: pass.period, start: attitudeAt(-half), end: attitudeAt(half) };
}

/** No delay first, and then more and more of it either way, as far as the beam reaches. */
export function delaysToTry(survey: WideSurvey, view: Abeam, count: number): number[] {
  const reach = survey.pass.scenario.mode.type === 'terrain-matching' ? scanLag(survey, view) : 0;
  if (reach < 2 || count < 3) return [0];
  const sizes = linspace(0, 0.85 * reach, (count + 1) >> 1).slice(1);
  const usable = sizes.filter((delay) => squintPenalty(view.roll, Math.atan(delay * view.scanRate)) <= MOST_PENALTY);
  return [0, ...usable.flatMap((delay) => [-delay, delay])];
}

const isOpen = ({ pass: { usable } }: WideSurvey, { start, end }: Slot) =>
  start.time >= usable.from && end.time <= usable.to;

/** Of samples in time order, the most that lie within `longest` seconds with no long gap. */
function fullestRun(ordered: readonly number[], times: Float32Array, longest: number): readonly number[] {
  let best = { first: 0, last: 0 };
  for (let first = 0, last = 0; last < ordered.length; last++) {
    if (last > 0 && times[ordered[last]] - times[ordered[last - 1]] > LONGEST_GAP) first = last;
    while (times[ordered[last]] - times[ordered[first]] > longest) first++;
    if (last - first > best.last - best.first) best = { first, last };
  }
  return ordered.slice(best.first, best.last + 1);
}

/** `seen` are the wanted samples that the pass can image, in time order. */
function swathAlongEdge(
  survey: WideSurvey,
  { spacing }: RequestGround,
  seen: readonly number[],
  tactic: Tactic,
  delay: number,
): Swath | undefined {
  const { times, rolls, limits } = survey;
  const outermost = seen.reduce((a, b) => (tactic.from * rolls[b] > tactic.from * rolls[a] ? b : a));
  const side = Math.sign(rolls[outermost]);
  const view = survey.viewAt(outermost);
  const spanOf = (run: readonly number[]) => times[run[run.length - 1]] - times[run[0]];
  // Ground lies up to one cell beyond the last sample, and the next swath must overlap that.
  const overlap = (spacing * Math.cos(view.incidence)) / view.slantRange;
  let run = fullestRun(
    seen.filter((i) => side * rolls[i] > 0),
    times,
    Infinity,
  );
  let swath: Swath | undefined;
  // The first round finds which ground the swath meets. The second is paced and shaped for that alone.
  for (let round = 0; round < 2; round++) {
    const pace = paceOver(survey, view, spanOf(run), delay);
    if (!pace) return undefined;
    const { room } = pace;
    const mirrored = (run.length > 0 ? run : seen).map((i) => [times[i], -tactic.from * rolls[i]] as const);
    const edge = pathAlongEdge(mirrored, tactic.kind, pace, Math.max(0, room - 0.75 * overlap));
    const far = pathAlongEdge(
      mirrored.map(([time, roll]) => [time, -roll] as const),
      tactic.kind,
      pace,
      0,
    );
    const drift =
      limits.leastRoll < limits.mostRoll
        ? driftOver(
            survey,
            view,
            Math.abs(delay) + Math.min(scanLag(survey, view), (spanOf(run) + pace.runUp) / (2 * pace.sliding || 1)),
          )
        : 0;
    // Ground that is narrower than the swath lies best in its middle.
    const spare = Math.max(0, minOf(edge.rolls.map((roll, k) => roll + room - 0.75 * overlap + far.rolls[k])) / 2);
    const wanted = edge.rolls.map((roll) => -tactic.from * side * (roll - spare));
    const inward =
      Math.max(0, maxOf(wanted) - limits.mostRoll + drift) - Math.max(0, limits.leastRoll + drift - minOf(wanted));
    const path = {
      times: edge.times,
      rolls: wanted.map((roll) => side * clamp(roll - inward, limits.leastRoll, limits.mostRoll)),
    };
    const inBand = run.filter((i) => Math.abs(rolls[i] - rollOnPath(path, times[i])) <= room);
    if (inBand.length === 0) return swath;
    const samples = fullestRun(inBand, times, pace.longest);
    const extent = { survey, path, pace, from: times[samples[0]], to: times[samples[samples.length - 1]], delay };
    if (!swath || samples.length >= swath.samples.length)
      swath = { ...extent, samples, slot: slotOfSwath(extent, view) };
    if (spanOf(samples) >= 0.9 * spanOf(run)) break;
    run = run.filter((i) => times[i] >= extent.from && times[i] <= extent.to);
  }
  return swath;
}

/** The swath along one edge of the wanted ground, at the least squint that leaves time for what the satellite has taken on. */
export function edgeSwath(
  survey: WideSurvey,
  ground: RequestGround,
  seen: readonly number[],
  tactic: Tactic,
  taken: readonly Slot[],
): Swath | undefined {
  if (seen.length === 0) return undefined;
  for (const delay of delaysToTry(survey, survey.viewAt(seen[0]), 15)) {
    const swath = swathAlongEdge(survey, ground, seen, tactic, delay);
    if (!swath) return undefined;
    if (isOpen(survey, swath.slot) && fitsAmong(taken, swath.slot)) return swath;
  }
  return undefined;
}

/** The share of a staring beam that a scene may fill. */
const STARING_RADIUS = 0.93;

/** A stare at the scene that is these samples, of which the first is its centre. Nothing if the beam cannot hold it so long. */
export function stareAt(
  survey: WideSurvey,
  samples: readonly number[],
  dwell: number,
  delay: number,
): Swath | undefined {
  const { times, rolls, limits, reach } = survey;
  const [centre] = samples;
  if (reach[centre] < 0) return undefined;
  const view = survey.viewAt(centre);
  const along = maxOf(samples.map((i) => Math.abs(times[i] - times[centre]))) * view.scanRate;
  const across = maxOf(samples.map((i) => Math.abs(rolls[i] - rolls[centre])));
  const squint = Math.atan(Math.abs(delay) * view.scanRate);
  // Under squint, ground at another range comes earlier or later.
  const sheared = Math.hypot(along, across * Math.tan(view.incidence) * Math.sin(squint));
  const radius = Math.max(sheared / limits.halfAzimuth, across / limits.halfElevation) + widestBreadth(view.breadth);
  const needed = dwell * squintPenalty(view.roll, squint);
  const lag = Math.abs(delay) + needed / 2;
  const drift = driftOver(survey, view, lag);
  const isInReach =
    lag <= scanLag(survey, view) &&
    Math.abs(rolls[centre]) + drift < limits.mostRoll &&
    Math.abs(rolls[centre]) - drift > limits.leastRoll;
  if (
    radius > STARING_RADIUS ||
    across > audibleRoll(survey, view) ||
    !isInReach ||
    needed > survey.pass.scenario.agility.maxImagingPerOrbitS
  )
    return undefined;
  const time = times[centre];
  const pace = { sliding: 0, room: across, slope: 0, bendTime: 1, longest: 0, runUp: 0, dwell: needed };
  const stare = {
    survey,
    path: { times: [time, time + 1], rolls: [rolls[centre], rolls[centre]] },
    pace,
    from: time,
    to: time,
    delay,
  };
  const slot = slotOfSwath(stare, view);
  return isOpen(survey, slot) ? { ...stare, samples, slot } : undefined;
}
