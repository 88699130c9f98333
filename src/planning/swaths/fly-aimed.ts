import { piecewiseAt, piecewiseLinear, type Piecewise } from '../../math/polynomial';
import type { Scenario } from '../../scenario/scenario';
import { dwellJudge } from '../evaluation/dwells';
import { evaluateTake } from '../evaluation/evaluate';
import type { Stint } from '../flight';
import { steeringLimits } from '../limits';
import type { Obstacle } from '../passes/abeam';
import type { PlannedAcquisition } from '../plan';
import { sharePointing, type Pointing } from '../steering/share';
import type { Take, TargetPoint } from '../take';
import { designTiming } from '../timing/timing';

/** A flight whose pointing is settled, on its own clock. */
export interface Aimed extends Pick<Take, 'allowsCutDwells'> {
  readonly flight: Stint['flight'];
  readonly pointing: Pointing;
  /** Where it is judged. Those that its design does not cover are left out. */
  readonly points: readonly TargetPoint[];
  /** For an array that scans at one rate in each PRF segment: the scan to meet at each switch, and when to switch if it can. */
  readonly segmented?: { readonly scan: Piecewise; readonly knots: readonly number[] };
}

/** Shares out the pointing, times it and judges it. Returns what stands in its way if it breaks a limit or covers nothing. */
export function flyAimed(
  scenario: Scenario,
  { flight, pointing, points: wanted, segmented, allowsCutDwells }: Aimed,
): PlannedAcquisition | Obstacle {
  const { scan, scanStep, scanHasInertia } = steeringLimits(scenario);
  const design = sharePointing(scenario.agility, pointing, flight.duration);
  const steppedDesign = { ...design, scanStep };
  const judge = dwellJudge(flight, design, allowsCutDwells);
  const lit = wanted.flatMap((point) => {
    const found = judge(point);
    return found?.covered ? { point, position: point.position, dwell: found.dwell } : [];
  });
  if (lit.length === 0) return 'steering';

  const hasSegmentedScan = scan > 0 && !scanHasInertia;
  const chords = (knots: number[]) =>
    piecewiseLinear(
      knots,
      knots.map((knot) => piecewiseAt(segmented?.scan ?? design.scan, knot)),
    );
  const task = {
    flight,
    design,
    steppedDesign,
    fly: (knots: number[]) => ({
      law: hasSegmentedScan ? { ...steppedDesign, scan: chords(knots) } : steppedDesign,
      holds: true,
    }),
    sensitivity: (time: number) =>
      hasSegmentedScan ? 1 / Math.max(1e-4, Math.abs(piecewiseAt(design.scan, time, 1))) : 0,
    switchesApart: Math.min(flight.duration / 2, 1.2 * (lit[0].dwell.end - lit[0].dwell.start)),
    likedKnots: segmented?.knots,
  };
  const timing = designTiming(scenario, task, lit);
  if (!timing) return 'timing';
  const { flown, pulses, segments } = timing;
  const take = {
    acquisition: { ...flight, design, flown, pulses },
    points: lit.map(({ point }) => point),
    segments,
    allowsCutDwells,
  };
  const evaluation = evaluateTake(scenario, take);
  if (!evaluation.flyable) return 'steering';
  return { ...take, evaluation };
}
