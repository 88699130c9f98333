import { hasChosenLoss } from '../acquire';
import { slotOf, type Slot } from '../campaign/slots';
import { deliveryJudge } from '../evaluation/delivery';
import { dwellJudge } from '../evaluation/dwells';
import type { Outcome } from '../evaluation/evaluate';
import type { Pass } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { TargetPoint } from '../take';
import type { TargetSample } from '../targets';

/** An acquisition that has been planned for real, and what it does for its request. */
export interface Booking {
  readonly planned: PlannedAcquisition;
  readonly pass: Pick<Pass, 'satellite' | 'scenario' | 'period' | 'epoch'>;
  readonly slot: Slot;
  /** For each sample of the request: whether it is delivered, whether the design lights it well, and whether it needs no other pass. */
  readonly covers: readonly boolean[];
  readonly designCovers: readonly boolean[];
  readonly settles: readonly boolean[];
  readonly repeatOf?: Booking;
}

/** `counts` tells the samples that this pass may be credited with. */
export function bookingOf(
  samples: readonly TargetSample[],
  pass: Booking['pass'],
  planned: PlannedAcquisition,
  counts: (sample: number) => boolean = () => true,
): Booking {
  const { acquisition, points, evaluation, allowsCutDwells } = planned;
  const own = new Map<TargetPoint, number>(points.map((point, i) => [point, i]));
  const isCovered = ({ dwells }: Outcome, judge: ReturnType<typeof dwellJudge>, sample: TargetSample) => {
    const known = own.get(sample);
    return (known === undefined ? judge(sample) : dwells[known])?.covered ?? false;
  };
  const asFlown = deliveryJudge(acquisition, allowsCutDwells);
  const asDesigned = dwellJudge(acquisition, acquisition.design, allowsCutDwells);
  const covers = samples.map((sample, i) => counts(i) && isCovered(evaluation.flown, asFlown, sample));
  const designCovers = samples.map(
    (sample, i) => covers[i] || (counts(i) && isCovered(evaluation.design, asDesigned, sample)),
  );
  const { scenario, period } = pass;
  const settles = hasChosenLoss(scenario) ? designCovers : covers;
  return { planned, pass, covers, designCovers, settles, slot: slotOf(acquisition, scenario.agility, period) };
}
