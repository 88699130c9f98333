import { localTimeAt } from '../../earth/sun';
import { utcToSeconds } from '../../earth/time';
import { degrees, thinned } from '../../math/scalar';
import { cross, distance, dot, norm, subtract, type Vec3 } from '../../math/vec3';
import { periodOf } from '../../orbit/kepler';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import type { Hiding } from '../../radar/hiding';
import { incidenceAngle, middleOf, type Dwell } from '../../radar/resolution';
import { soloOf } from '../../scenario/platforms/fleet';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import type { Constraints } from '../../scenario/sections/target';
import { hasChosenLoss } from '../acquire';
import { slotOf, type Slot } from '../campaign/slots';
import { evaluateTake, fareJudge, type Evaluation, type Fare } from '../evaluation/evaluate';
import { constraintsInWords, isWithinHours } from '../passes/constraints';
import { isAscending } from '../passes/opportunity';
import type { Pass } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { RequestGround } from '../requests/ground';
import type { Take } from '../take';
import type { TargetSample } from '../targets';

/** An acquisition that has been planned for real, and what it does for its request. */
export interface Booking {
  readonly planned: PlannedAcquisition;
  readonly pass: Pick<Pass, 'satellite' | 'scenario' | 'period' | 'epoch'>;
  readonly slot: Slot;
  /** For each sample of the request: whether it is imaged as asked, whether the design lights it well, and whether it needs no other pass. */
  readonly covers: readonly boolean[];
  readonly designCovers: readonly boolean[];
  readonly settles: readonly boolean[];
  /** How the relief hides each sample that it lights, where the relief is known. */
  readonly hiding?: readonly (Hiding | undefined)[];
  /** For each sample that it would deliver, a constraint of the request that it breaks there. */
  readonly breaches?: readonly (keyof Constraints | undefined)[];
  readonly repeatOf?: Booking;
}

/** Wide ground is judged at every cell, and its charts and budgets are made from so many of them. */
const MOST_WIDE_POINTS = 64;

/** The first of a request's constraints that a dwell on a place breaks. The squint's is a check of the whole acquisition. */
function breachIn(
  { incidenceDeg, direction, side, localTime }: Constraints,
  acquisition: Acquisition,
  place: Vec3,
  dwell: Dwell,
): keyof Constraints | undefined {
  const time = middleOf(dwell);
  const satellite = positionAt(acquisition.trajectory, time);
  const incidence = incidenceDeg ? degrees(incidenceAngle(satellite, place)) : NaN;
  if (incidenceDeg && !(incidence >= incidenceDeg[0] && incidence <= incidenceDeg[1])) return 'incidenceDeg';
  if (direction && isAscending(acquisition, time) !== (direction === 'ascending')) return 'direction';
  const isRight =
    side && dot(subtract(place, satellite), cross(velocityAt(acquisition.trajectory, time), satellite)) > 0;
  if (side && isRight !== (side === 'right')) return 'side';
  const hour = localTime ? localTimeAt(place, utcToSeconds(acquisition.startUtc) + time) : NaN;
  return localTime && !isWithinHours(hour, localTime) ? 'localTime' : undefined;
}

/** What a planner has already found at its own points need not be found again. */
function faresOf(scenario: Scenario, samples: readonly TargetSample[], take: Take, earlier?: Evaluation): Fare[] {
  const own = new Map(earlier ? take.points.map(({ position }, i) => [position, i]) : []);
  const judge = fareJudge(scenario, take);
  return samples.map((sample) => {
    const i = own.get(sample.position);
    return earlier && i !== undefined
      ? { design: earlier.design.dwells[i], flown: earlier.flown.dwells[i], hiding: earlier.hiding[i] }
      : judge(sample);
  });
}

/**
 * The samples by which an acquisition's figures are given: those that it images as asked, or else any that it lights. Along a
 * line, those between them count too where they fall short.
 */
function judgedSamples(
  { samples, kind }: RequestGround,
  fares: readonly Fare[],
  breaches: Booking['breaches'],
): number[] {
  const all = [...samples.keys()];
  const lit = all.filter((i) => fares[i].design);
  const imaged = lit.filter((i) => fares[i].design?.covered);
  const allowed = imaged.filter((i) => !breaches?.[i]);
  const visible = kind === 'cells' ? allowed.filter((i) => !fares[i].hiding) : [];
  const own = [visible, allowed, imaged].find((some) => some.length > 0) ?? lit;
  if (kind === 'cells')
    return thinned(own, MOST_WIDE_POINTS).toSorted(
      (a, b) => (fares[a].design?.dwell.start ?? 0) - (fares[b].design?.dwell.start ?? 0),
    );
  const isOwn = new Set(own);
  const fallsShort = (i: number) => !fares[i].design?.covered && fares[i].design?.dwell.complete;
  return lit.filter((i) => isOwn.has(i) || (i > own[0] && i < own[own.length - 1] && fallsShort(i)));
}

/**
 * Judges an acquisition on all of its request's ground, from its commands alone. So it has the same figures whether it has
 * just been planned, or was locked. `pass.scenario` holds that request and that satellite alone.
 */
export function bookingOf(
  ground: RequestGround,
  pass: Booking['pass'],
  given: Take & Partial<PlannedAcquisition>,
): Booking {
  const { samples, kind } = ground;
  const { scenario, period } = pass;
  const { constraints } = scenario.target;
  const { acquisition } = given;
  const allowsCutDwells = kind === 'cells' || scenario.mode.type !== 'terrain-matching';
  const fares = faresOf(scenario, samples, { ...given, allowsCutDwells }, given.evaluation);
  const breaches =
    constraintsInWords(constraints).size > 0
      ? fares.map(({ design }, i) =>
          design?.covered ? breachIn(constraints, acquisition, samples[i].position, design.dwell) : undefined,
        )
      : undefined;
  const judged = judgedSamples(ground, fares, breaches);
  const points = judged.map((i) =>
    kind === 'line' ? samples[i] : { ...samples[i], along: distance(samples[i].position, samples[judged[0]].position) },
  );
  const take = { ...given, points, allowsCutDwells };
  const evaluation = evaluateTake(
    scenario,
    take,
    judged.map((i) => fares[i]),
    given.evaluation,
  );
  const hiding = reliefOf(scenario) && fares.map((fare) => fare.hiding);
  const designCovers = fares.map(({ design }, i) => !!design?.covered && !breaches?.[i]);
  const isInSight = designCovers.map((isLit, i) => isLit && !hiding?.[i]);
  const covers = isInSight.map((isSeen, i) => isSeen && !!fares[i].flown?.covered);
  return {
    planned: { ...take, evaluation },
    pass,
    covers,
    designCovers,
    settles: hasChosenLoss(scenario) ? isInSight : covers,
    hiding,
    breaches,
    slot: slotOf(acquisition, scenario.agility, period),
  };
}

/** The pass of an acquisition that no search has found, for the one request of `alone`. */
export function passOf(alone: Scenario, { satellite, trajectory, startUtc }: Acquisition): Booking['pass'] {
  return {
    satellite,
    scenario: soloOf(alone, alone.satellites.find(({ name }) => name === satellite) ?? alone.satellites[0]),
    period: periodOf(norm(positionAt(trajectory, 0))),
    epoch: utcToSeconds(startUtc),
  };
}
