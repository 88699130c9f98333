import { piecewiseAt } from '../../math/polynomial';
import { linspace, maxOf, mean, minOf, thinned } from '../../math/scalar';
import { swathCut, type SwathCut } from '../../radar/swath';
import type { Scenario } from '../../scenario/scenario';
import type { Take, TargetPoint } from '../take';
import { dataLossOf } from '../timing/pulse-train';
import { budgetChecks, limitChecks, passes, type Check, type Totals } from './checks';
import { dwellJudge, type PointDwell } from './dwells';
import { motionOf, type Instant } from './motion';
import { budgetAt, type PointBudget } from './points';

/** How the take's points fare under one beam law. */
export interface Outcome {
  /** One for each of the take's points; missing where it is never lit. */
  readonly dwells: readonly (PointDwell | undefined)[];
  readonly coveredShare: number;
  readonly meanResolution: number;
  readonly fluctuation: number;
}

export interface Evaluation extends Totals {
  readonly flyable: boolean;
  readonly checks: readonly Check[];
  readonly design: Outcome;
  readonly flown: Outcome;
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

function outcomeOf(points: readonly TargetPoint[], judge: ReturnType<typeof dwellJudge>): Outcome {
  const dwells = points.map(judge);
  const resolutions = dwells.flatMap((lit) => (lit ? [lit.resolution] : []));
  return {
    dwells,
    coveredShare: dwells.filter((lit) => lit?.covered).length / Math.max(1, points.length),
    meanResolution: mean(resolutions),
    fluctuation: fluctuationOf(resolutions),
  };
}

/** Judges a take of any mode from its acquisition alone, knowing nothing of how it was planned. */
export function evaluateTake(scenario: Scenario, take: Take): Evaluation {
  const { acquisition, points } = take;
  const { duration } = acquisition;
  const allowsCutDwells = scenario.mode.type !== 'terrain-matching';
  const design = outcomeOf(points, dwellJudge(acquisition, acquisition.design, allowsCutDwells));
  const flown = outcomeOf(points, dwellJudge(acquisition, acquisition.flown, allowsCutDwells));
  const motion = motionOf(acquisition);
  const lit = design.dwells.flatMap((found, i) => (found ? [{ point: points[i], dwell: found.dwell }] : []));
  const budgets = thinned(lit, BUDGET_POINTS).map(({ point, dwell }) => budgetAt(acquisition, point, dwell));
  const swath = linspace(0, duration, 201).map((time) =>
    swathCut(acquisition, acquisition.design, time, piecewiseAt(acquisition.groundHeight, time)),
  );

  const dataLoss = dataLossOf(acquisition.pulses, duration);
  const dataVolume = (mean(motion.map((at) => at.dataRate)) * duration * (1 - dataLoss)) / 8;
  const totals = { dataLoss, dataVolume };
  const limits = limitChecks(scenario, take, motion);
  return {
    flyable: limits.every(passes),
    checks: [...limits, ...budgetChecks(scenario, motion, budgets, totals)],
    ...totals,
    design,
    flown,
    motion,
    budgets,
    swath,
    area: mean(swath.map((cut) => cut.width * cut.footprintSpeed)) * duration,
  };
}
