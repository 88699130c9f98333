import { piecewiseAt } from '../../math/polynomial';
import { decibels, linspace, maxOf, mean, minOf, thinned } from '../../math/scalar';
import type { Hiding } from '../../radar/hiding';
import { recordedCut, type SwathCut } from '../../radar/swath';
import { reliefOf } from '../../scenario/relief';
import type { Scenario } from '../../scenario/scenario';
import type { Take, TargetPoint } from '../take';
import { dataLossOf } from '../timing/pulse-train';
import { budgetChecks, limitChecks, passes, requestChecks, type Check, type Totals } from './checks';
import { deliveryJudge } from './delivery';
import { dwellJudge, type PointDwell } from './dwells';
import { hidingInDwell } from './hidden';
import { motionOf, type Instant } from './motion';
import { apertureOf, budgetAt, type PointBudget } from './points';
import { worstOf, type Sharpness } from './sharpness';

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

/** How one point fares: under the design's law, as flown, and behind the relief. */
export interface Fare {
  readonly design?: PointDwell;
  readonly flown?: PointDwell;
  readonly hiding?: Hiding;
}

export function fareJudge(scenario: Scenario, take: Take): (point: TargetPoint) => Fare {
  const { acquisition, allowsCutDwells = scenario.mode.type !== 'terrain-matching' } = take;
  const asDesigned = dwellJudge(acquisition, acquisition.design, allowsCutDwells);
  const asFlown = deliveryJudge(acquisition, allowsCutDwells);
  const relief = reliefOf(scenario);
  return (point) => {
    const design = asDesigned(point);
    const flown = design && asFlown(point);
    return { design, flown, hiding: hidingInDwell(relief, acquisition.trajectory, point, flown) };
  };
}

function outcomeOf(points: readonly TargetPoint[], dwells: Outcome['dwells']): Outcome {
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

/**
 * Judges a take of any mode from its acquisition alone, against the scenario's own platform. It knows nothing of how it was
 * planned. `fares` are those of its points, and `earlier` is an evaluation of the same acquisition at other points.
 */
export function evaluateTake(
  scenario: Scenario,
  take: Take,
  fares: readonly Fare[] = take.points.map(fareJudge(scenario, take)),
  earlier?: Evaluation,
): Evaluation {
  const { acquisition, points } = take;
  const { duration } = acquisition;
  const [design, flown] = (['design', 'flown'] as const).map((law) =>
    outcomeOf(
      points,
      fares.map((fare) => fare[law]),
    ),
  );
  const hiding = fares.map((fare) => fare.hiding);
  const motion = earlier?.motion ?? motionOf(acquisition, scenario.agility.zeroDoppler);
  const lit = design.dwells.flatMap((found, i) => (found ? [{ point: points[i], ...found }] : []));
  const imaged = design.coveredShare > 0 ? lit.filter(({ covered }) => covered) : lit;
  const aperture = apertureOf(scenario);
  const budgets = thinned(imaged, BUDGET_POINTS).map(({ point, dwell }) =>
    budgetAt(acquisition, point, dwell, aperture),
  );
  const swath =
    earlier?.swath ??
    linspace(0, duration, 201).map((time) =>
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

export const keepsBudgets = ({ checks }: Evaluation): boolean =>
  checks.every((check) => check.kind === 'limit' || passes(check));

/** The worst of each figure over the ground that an acquisition images, for the processor in use. */
export function worstBudgetsOf({ budgets }: Evaluation) {
  const worst = (figure: keyof Omit<PointBudget, 'point'>) => maxOf(budgets.map((at) => at[figure]));
  return {
    neszDb: decibels(worst('nesz')),
    peakGainNeszDb: decibels(worst('peakGainNesz')),
    azimuthAmbiguityDb: Math.max(-99, decibels(worst('azimuthAmbiguity'))),
    rangeAmbiguityDb: Math.max(-99, decibels(worst('rangeAmbiguity'))),
    groundRangeResolutionM: worst('groundRangeResolution'),
  };
}
