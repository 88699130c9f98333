import { dwellFinder } from '../../radar/dwell';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import type { Crew } from '../crew';
import { brokenLimitsOf } from '../evaluation/failures';
import { constraintsInWords } from '../passes/constraints';
import { hiddenShareOf, isFlyable, type Plan } from '../plan';
import type { Work } from '../progress';
import { planAlone } from '../requests/schedule';
import { planSingleTake } from './single-take';
import { targetPoints } from './strip';

/** One strip is the mode's own answer if it lights this share of the line, in plain sight. */
const LIT_ENOUGH = 0.98;
/** Pieces replace a strip that breaks a limit only if they deliver this much. Otherwise the limit is the answer. */
const WORTH_PIECES = 0.5;

function isOneLine({ target }: Scenario): boolean {
  return (
    shapeOf(target) === 'line' &&
    target.repeats === 1 &&
    !target.dates &&
    constraintsInWords(target.constraints).size === 0
  );
}

/** A plan that cannot be flown, or lights nothing well, offers the example that the mode was made for. */
function withExample(plan: Plan): Plan {
  if (isFlyable(plan) && plan.designCoverage > 0) return plan;
  const offer = {
    cause: 'These satellites cannot serve the request in this mode.',
    fix: 'Choose another mode, or see this one with the radar and the orbit of its own example.',
    remedy: 'paper-example',
  } as const;
  return { ...plan, problems: [...plan.problems, offer] };
}

/** The mode's one strip, if the request is one line, and the coverage that a campaign of strips must beat to replace it. */
export function oneStripFor(scenario: Scenario): { single: Plan; toBeat: number } | undefined {
  if (!isOneLine(scenario)) return undefined;
  const single = planSingleTake(scenario);
  if (!isFlyable(single)) return { single, toBeat: single.acquisitions.length > 0 ? WORTH_PIECES : 0 };
  // A strip that lights all of the line is the mode's answer, even where it is too coarse or over its budgets.
  const [{ acquisition, evaluation }] = single.acquisitions;
  const dwellsOf = dwellFinder(acquisition, acquisition.design);
  const line = targetPoints(routesOf(scenario), () => 0);
  const isLit = line.filter(({ position }) => dwellsOf(position).length > 0).length >= LIT_ENOUGH * line.length;
  const isInSight =
    hiddenShareOf(single.acquisitions[0], 'shadow') + hiddenShareOf(single.acquisitions[0], 'layover') <=
    1 - LIT_ENOUGH;
  const holdsWidth = evaluation.swath[0].width >= scenario.target.corridorWidthM;
  return { single, toBeat: holdsWidth ? (isLit && isInSight ? 1 : single.relaxedCoverage) : 0 };
}

/** One request in a mode of straight strips: one strip if that holds it, and otherwise a campaign of them. */
export function* serveInMode(scenario: Scenario, crew: Crew): Work<Plan> {
  const strip = oneStripFor(scenario);
  if (!strip) return withExample(yield* planAlone(scenario, crew));
  const { single, toBeat } = strip;
  if (toBeat < 1 && !scenario.target.lines.some((line) => line.length > 1)) return single;
  const pieces = toBeat < 1 ? yield* planAlone(scenario, crew) : undefined;
  if (!pieces || pieces.relaxedCoverage <= toBeat) return withExample(single);
  const limits = pieces.problems.length > 0 ? brokenLimitsOf(single.acquisitions) : [];
  const whyPieces = limits.map((problem) => ({
    ...problem,
    cause: `It cannot be flown as one strip. ${problem.cause}`,
  }));
  return { ...pieces, problems: [...whyPieces, ...pieces.problems] };
}
