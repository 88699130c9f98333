import { clamp, linspace, maxOf, mean, minOf, radians } from '../../math/scalar';
import { bearsOn, fitsAmong, type Attitude, type Slot } from '../campaign/slots';
import { canPitch } from '../limits';
import type { Abeam } from '../passes/abeam';
import { widestBreadth } from '../passes/breadth';
import type { RequestGround } from '../requests/ground';
import { squintPenalty } from '../steering/pace';
import { audibleRoll, driftOver, paceOver, scanLag, type SwathPace } from './swath-pace';
import { pathAlongEdge, rollOnPath, type PathKind, type SwathPath } from './swath-path';
import { viewAt, type WideSurvey } from './wide-survey';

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

const isBusyAt = ({ start, end, agility }: Slot, time: number) =>
  time > start.time - agility.settleS && time < end.time + agility.settleS;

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

/** The seconds between the abeam times of the first and the last of some samples in time order. */
const spanOf = ({ times }: WideSurvey, run: readonly number[]) => times[run[run.length - 1]] - times[run[0]];

/** A path moved as a whole into the platform's reach, with `room` to spare if it can be, and cut where it still leaves it. */
function withinReach({ limits: { leastRoll, mostRoll } }: WideSurvey, path: SwathPath, room: number): SwathPath {
  const side = Math.sign(mean(path.rolls));
  const sizes = path.rolls.map((roll) => side * roll);
  const spare = leastRoll < mostRoll ? room : 0;
  const inwards = Math.max(0, maxOf(sizes) - mostRoll + spare) - Math.max(0, leastRoll + spare - minOf(sizes));
  return { times: path.times, rolls: sizes.map((size) => side * clamp(size - inwards, leastRoll, mostRoll)) };
}

/** The path along one edge of a run of samples. Ground that is narrower than the swath lies in its middle instead. */
function pathOver(
  { times, rolls }: WideSurvey,
  run: readonly number[],
  { from, kind }: Tactic,
  pace: SwathPace,
  inset: number,
): SwathPath {
  const abeam = run.map((i) => times[i]);
  const alongEdge = (edge: number, by: number) =>
    pathAlongEdge(
      abeam,
      run.map((i) => -edge * rolls[i]),
      kind,
      pace,
      by,
    );
  const near = alongEdge(from, inset);
  const far = alongEdge(-from, 0);
  const overhang = Math.max(0, minOf(near.rolls.map((roll, k) => roll + inset + far.rolls[k])));
  return { times: near.times, rolls: near.rolls.map((roll) => -from * (roll - overhang / 2)) };
}

/** `seen` are the wanted samples that the pass can image, in time order. */
function swathAlongEdge(
  survey: WideSurvey,
  { spacing }: RequestGround,
  seen: readonly number[],
  tactic: Tactic,
  delay: number,
): Swath | undefined {
  const { times, rolls } = survey;
  const outermost = seen.reduce((a, b) => (tactic.from * rolls[b] > tactic.from * rolls[a] ? b : a));
  const view = viewAt(survey, outermost);
  // Ground lies up to half a cell's diagonal beyond the last sample, and the swath must overlap that.
  const overlap = (0.75 * spacing * Math.cos(view.incidence)) / view.slantRange;
  let run = fullestRun(
    seen.filter((i) => rolls[i] * rolls[outermost] > 0),
    times,
    Infinity,
  );
  let swath: Swath | undefined;
  // The first round finds which ground the swath meets. The second is paced and shaped for that alone.
  for (let round = 0; round < 2; round++) {
    const span = spanOf(survey, run);
    const pace = paceOver(survey, view, span, delay);
    if (!pace) return undefined;
    const lag = Math.abs(delay) + Math.min(scanLag(survey, view), (span + pace.runUp) / (2 * pace.sliding || 1));
    const wanted = pathOver(survey, run, tactic, pace, Math.max(0, pace.room - overlap));
    const path = withinReach(survey, wanted, driftOver(survey, view, lag));
    const inBand = run.filter((i) => Math.abs(rolls[i] - rollOnPath(path, times[i])) <= pace.room);
    if (inBand.length === 0) return swath;
    const samples = fullestRun(inBand, times, pace.longest);
    const extent = { survey, path, pace, from: times[samples[0]], to: times[samples[samples.length - 1]], delay };
    if (samples.length >= (swath?.samples.length ?? 0)) swath = { ...extent, samples, slot: slotOfSwath(extent, view) };
    if (spanOf(survey, samples) >= 0.9 * span) break;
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
  const near = taken.filter((slot) => bearsOn(slot, survey.pass));
  let undelayed = NaN;
  for (const delay of delaysToTry(survey, viewAt(survey, seen[0]), 15)) {
    // Shaping a swath is slow, so a delay is passed over if the swath's very middle would then meet another slot.
    if (near.some((other) => isBusyAt(other, undelayed + delay))) continue;
    const swath = swathAlongEdge(survey, ground, seen, tactic, delay);
    if (!swath) return undefined;
    if (isOpen(survey, swath.slot) && fitsAmong(near, swath.slot)) return swath;
    if (delay === 0) undelayed = (swath.slot.start.time + swath.slot.end.time) / 2;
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
  const view = viewAt(survey, centre);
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
