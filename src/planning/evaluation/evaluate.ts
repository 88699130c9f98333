import { piecewiseAt } from '../../math/polynomial';
import { linspace, maxOf, mean, minOf, thinned } from '../../math/scalar';
import { recordedCut, type SwathCut } from '../../radar/swath';
import type { Hiding } from '../../radar/hiding';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import type { Take, TargetPoint } from '../take';
import { dataLossOf } from '../timing/pulse-train';
import { budgetChecks, limitChecks, passes, requestChecks, type Check, type Totals } from './checks';
import { deliveryJudge } from './delivery';
import { dwellJudge, type PointDwell } from './dwells';
import { hidingInDwell } from './hidden';
import { motionOf, type Instant } from './motion';
import { budgetAt, type PointBudget } from './points';

/** An azimuth resolution, beside the one that was asked for at its place. */
export interface Sharpness {
  readonly resolution: number;
  readonly asked: number;
}

export const worstOf = (all: readonly Sharpness[]): Sharpness | undefined =>
  all.reduce<Sharpness | undefined>(
    (a, b) => (a && a.resolution / a.asked >= b.resolution / b.asked ? a : b),
    undefined,
  );

/** How the take's points fare under one beam law. */
export interface Outcome {
  /** One for each of the take's points; missing where it is never lit. */
  readonly dwells: readonly (PointDwell | undefined)[];
  readonly coveredShare: number;
  readonly meanResolution: number;
  readonly fluctuation: number;
  /** Of the covered points, or of the lit ones if none is. */
  readonly worst?: Sharpness;
}

export interface Evaluation extends Totals {
  readonly flyable: boolean;
  readonly checks: readonly Check[];
  readonly design: Outcome;
  /** With the hardware's steps. Its coverage counts lost pulses, and holds within the margins of error. */
  readonly flown: Outcome;
  /** For each of the take's points, how the relief hides it. The outcomes judge the beam alone, and leave this out. */
  readonly hiding: readonly (Hiding | undefined)[];
  readonly motion: readonly Instant[];
  readonly budgets: readonly PointBudget[];
  /** At even steps of time, from the start to the end. */
  readonly swath: readonly SwathCut[];
  /** Square metres that the footprint sweeps. */
  readonly area: number;
}

const BUDGET_POINTS = 160;

/** `(max - min) / mean`. */
export const fluctuationOf = (resolutions: readonly number[]): number =>
  resolutions.length > 0 ? (maxOf(resolutions) - minOf(resolutions)) / mean(resolutions) : 0;

/** The share that is covered as flown, and in plain sight. */
export const deliveredShareOf = ({ flown, hiding }: Evaluation): number =>
  flown.dwells.filter((lit, i) => lit?.covered && !hiding[i]).length / Math.max(1, hiding.length);

function outcomeOf(points: readonly TargetPoint[], judge: ReturnType<typeof dwellJudge>): Outcome {
  const dwells = points.map(judge);
  const resolutions = dwells.flatMap((lit) => (lit ? [lit.resolution] : []));
  const judged = dwells.flatMap((lit, i) => (lit ? [{ ...lit, asked: points[i].resolution }] : []));
  const worst = worstOf(judged.filter(({ covered }) => covered)) ?? worstOf(judged);
  return {
    dwells,
    worst: worst && { resolution: worst.resolution, asked: worst.asked },
    coveredShare: dwells.filter((lit) => lit?.covered).length / Math.max(1, points.length),
    meanResolution: mean(resolutions),
    fluctuation: fluctuationOf(resolutions),
  };
}

/** Judges a take of any mode from its acquisition alone, against the scenario's own platform. It knows nothing of how it was planned. */
export function evaluateTake(scenario: Scenario, take: Take): Evaluation {
  const { acquisition, points } = take;
  const { duration } = acquisition;
  const allowsCutDwells = take.allowsCutDwells ?? scenario.mode.type !== 'terrain-matching';
  const design = outcomeOf(points, dwellJudge(acquisition, acquisition.design, allowsCutDwells));
  const flown = outcomeOf(points, deliveryJudge(acquisition, allowsCutDwells));
  const relief = reliefOf(scenario);
  const hiding = points.map((point, i) => hidingInDwell(relief, acquisition.trajectory, point, flown.dwells[i]));
  const motion = motionOf(acquisition, scenario.agility.zeroDoppler);
  const lit = design.dwells.flatMap((found, i) => (found ? [{ point: points[i], dwell: found.dwell }] : []));
  const budgets = thinned(lit, BUDGET_POINTS).map(({ point, dwell }) => budgetAt(acquisition, point, dwell));
  const swath = linspace(0, duration, 201).map((time) =>
    recordedCut(acquisition, time, piecewiseAt(acquisition.groundHeight, time)),
  );

  const dataLoss = dataLossOf(acquisition.pulses, duration);
  const dataVolume = (mean(motion.map((at) => at.dataRate)) * duration * (1 - dataLoss)) / 8;
  const totals = { dataLoss, dataVolume, nadirOverlap: acquisition.pulses.nadirOverlap };
  const limits = [...limitChecks(scenario, take, motion), ...requestChecks(scenario, motion, budgets)];
  return {
    flyable: limits.every(passes),
    checks: [...limits, ...budgetChecks(scenario, motion, budgets, totals)],
    ...totals,
    design,
    flown,
    hiding,
    motion,
    budgets,
    swath,
    area: mean(swath.map((cut) => cut.width * cut.footprintSpeed)) * duration,
  };
}
